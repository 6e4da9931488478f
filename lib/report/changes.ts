import { measureOf, type MeasureName } from '../measures/catalogue.ts';
import { hasMix } from '../measures/measure.ts';
import { isSlack } from '../measures/suffixes/slack.ts';
import { bearsOnResults } from './provenance.ts';
import { INFEASIBLE, isAnswered, isEfficient } from '../measures/score.ts';
import { decodeScores, type ScoreSnapshot } from './snapshot.ts';

/** Ten times the certified error of a score: anything smaller may be the solver's and not the data's. */
const SMALLEST_MOVE = 1e-6;
/** Keeps the record inside one API response. */
const LONGEST_LIST = 5000;

export interface ScoreChange {
  unit: string;
  /** Only in runs that have periods. */
  period?: string;
  alpha: number | null;
  measure: MeasureName;
  /** Null where the model was infeasible. */
  before: number | null;
  after: number | null;
}

/** What moved between two runs. Only cells that both runs solved are compared. */
export interface Changes {
  formatVersion: 1;
  dataChanged: boolean;
  engineChanged: boolean;
  /** The names of the settings that differ. */
  changedSettings: string[];
  /** Complete, whereas each list stops at 5,000 entries. */
  counts: Record<'compared' | 'moved' | 'joined' | 'left' | 'addedUnits' | 'removedUnits', number>;
  /** Largest move first, here and in `joined` and `left`. */
  moved: ScoreChange[];
  /** Units that became efficient, on a measure at a risk level. */
  joined: ScoreChange[];
  left: ScoreChange[];
  addedUnits: string[];
  removedUnits: string[];
}

function sizeOf({ before, after }: ScoreChange): number {
  return before === null || after === null ? Number.MAX_VALUE : Math.abs(after - before);
}

/** Counts every change and holds only the largest. */
class LargestChanges {
  count = 0;
  #kept: ScoreChange[] = [];
  #floor = -1;

  add(change: ScoreChange): void {
    this.count += 1;
    if (sizeOf(change) > this.#floor) this.#kept.push(change);
    if (this.#kept.length < 2 * LONGEST_LIST) return;
    this.#kept = this.list();
    this.#floor = sizeOf(this.#kept[LONGEST_LIST - 1]);
  }

  list(): ScoreChange[] {
    return this.#kept.sort((a, b) => sizeOf(b) - sizeOf(a)).slice(0, LONGEST_LIST);
  }
}

function* answeredInBoth(previous: ScoreSnapshot, current: ScoreSnapshot): Generator<ScoreChange> {
  const keysOf = ({ units, periods }: ScoreSnapshot): string[] =>
    units.map((unit, at) => JSON.stringify([unit, periods?.[at]]));
  const previousPositions = new Map(keysOf(previous).map((key, position) => [key, position]));
  const positions = keysOf(current).map((key) => previousPositions.get(key));
  const scoreOf = (value: number): number | null => (value === INFEASIBLE ? null : value);
  for (const { measure, alpha, scores } of current.columns) {
    const earlier = previous.columns.find((column) => column.measure === measure && column.alpha === alpha);
    if (!earlier) continue;
    const [before, after] = [decodeScores(previous, earlier.scores), decodeScores(current, scores)];
    for (const [now, then] of positions.entries()) {
      if (then === undefined || !isAnswered(before[then]) || !isAnswered(after[now])) continue;
      const whose = { unit: current.units[now], ...(current.periods && { period: current.periods[now] }) };
      yield { ...whose, alpha, measure, before: scoreOf(before[then]), after: scoreOf(after[now]) };
    }
  }
}

/** The order of an object's keys means nothing. */
function textOf(setting: unknown): string {
  const isObject = typeof setting === 'object' && setting !== null && !Array.isArray(setting);
  return JSON.stringify(isObject ? Object.entries(setting).sort(([a], [b]) => (a < b ? -1 : 1)) : setting);
}

function changedSettings(previous: object, current: object): string[] {
  const [before, after] = [previous, current].map((settings) => new Map(Object.entries(settings)));
  const keys = [...new Set([...before.keys(), ...after.keys()])].filter(bearsOnResults).sort();
  return keys.filter((key) => textOf(before.get(key)) !== textOf(after.get(key)));
}

function without(units: readonly string[], others: readonly string[]): string[] {
  const excluded = new Set(others);
  return [...new Set(units)].filter((unit) => !excluded.has(unit));
}

export function compareRuns(previous: ScoreSnapshot, current: ScoreSnapshot): Changes {
  const [moved, joined, left] = [new LargestChanges(), new LargestChanges(), new LargestChanges()];
  const wasAgainstReference = previous.isAgainstReference ?? current.isAgainstReference;
  let compared = 0;
  for (const change of answeredInBoth(previous, current)) {
    const { measure, before, after } = change;
    compared += 1;
    if (before !== after && sizeOf(change) > SMALLEST_MOVE * Math.max(1, Math.abs(before ?? 0))) moved.add(change);
    if (!hasMix(measureOf(measure)) || isSlack(measureOf(measure))) continue;
    const efficient = isEfficient(measureOf(measure), after ?? INFEASIBLE, current.isAgainstReference);
    const wasEfficient = isEfficient(measureOf(measure), before ?? INFEASIBLE, wasAgainstReference);
    if (efficient !== wasEfficient) (efficient ? joined : left).add(change);
  }
  const added = without(current.units, previous.units);
  const removed = without(previous.units, current.units);
  return {
    formatVersion: 1,
    dataChanged: previous.dataHash !== current.dataHash,
    engineChanged: previous.engineVersion !== current.engineVersion,
    changedSettings: changedSettings(previous.settings, current.settings),
    counts: {
      compared,
      moved: moved.count,
      joined: joined.count,
      left: left.count,
      addedUnits: added.length,
      removedUnits: removed.length,
    },
    moved: moved.list(),
    joined: joined.list(),
    left: left.list(),
    addedUnits: added.slice(0, LONGEST_LIST),
    removedUnits: removed.slice(0, LONGEST_LIST),
  };
}
