import { toDigits } from '../../dataset/figures.ts';
import type { ResultRow } from '../../study/result.ts';
import { Budget } from '../budget.ts';
import { levelsByInterest } from '../emphasis.ts';
import type { ScoreColumn, ScoreSheet } from '../score-sheet.ts';
import { SIDES } from '../sides.ts';
import {
  type Block,
  blockId,
  type BlockKind,
  type Observation,
  type PageMeasure,
  type UnitDetail,
  type UnitValues,
} from './data.ts';
import { keyOf } from '../evidence/reliance.ts';

const MOST_PEERS = 20;
/** More than the page shows. */
const [DIGITS, WEIGHT_DIGITS] = [7, 5];
const OBSERVATIONS_SHELF = 0;

function shorten(value: number): number {
  return toDigits(value, DIGITS);
}

/** Gathers peers, targets and weights as the rows stream past, as far as they fit in a page. */
export class Details {
  readonly peers: Observation[] = [];
  readonly #sheet: ScoreSheet;
  readonly #columns: readonly ScoreColumn[];
  /** The shelf of each of the sheet's columns. Its weights come after all of these, so they are the first to go. */
  readonly #shelves: readonly number[];
  readonly #budget: Budget<string>;
  readonly #variables: ReadonlyMap<string, number>;
  readonly #peerPositions = new Map<string, number>();

  constructor(sheet: ScoreSheet, measures: readonly PageMeasure[], mostCharacters: number) {
    const columns = levelsByInterest(sheet.levels, sheet.header.calibration).flatMap((alpha, rank) =>
      measures
        .filter(({ hasPeers, hasAlpha }) => hasPeers && (rank === 0 || hasAlpha))
        .map(({ name }) => sheet.columns[sheet.columnOf(name, alpha)]),
    );
    this.#sheet = sheet;
    this.#columns = columns;
    this.#shelves = sheet.columns.map((column) => (columns.includes(column) ? 1 + columns.indexOf(column) : -1));
    this.#budget = new Budget(1 + 2 * columns.length, mostCharacters);
    this.#variables = new Map(sheet.header.variables.map(({ name }, position) => [name, position]));
  }

  get isComplete(): boolean {
    return this.#budget.keeps(this.#columns.length);
  }

  add(position: number, rows: readonly ResultRow[]): void {
    const observed = new Map<number, number>();
    for (const row of rows) {
      const shelf = this.#shelves[this.#sheet.columnOf(row.measure, row.alpha)];
      if (row.status !== 'optimal' || !this.#budget.keeps(shelf)) continue;
      const [peers, targets]: number[][] = [[], []];
      for (const peer of row.peers.slice(0, MOST_PEERS)) peers.push(this.#intern(peer), shorten(peer.weight));
      for (const target of row.targets) {
        const variable = this.#variables.get(target.variable) ?? -1;
        observed.set(variable, target.observed);
        targets.push(variable, shorten(target.target));
      }
      const detail: UnitDetail = [position, row.peers.length, peers, targets];
      // The totals of a decomposition follow from its scores.
      if (row.total && !SIDES.some(({ overall }) => overall === row.measure))
        detail[4] = [shorten(row.total.observed), shorten(row.total.target)];
      this.#keep(shelf, detail);
      const weights = this.#weightsOf(row);
      if (weights.length > 0) this.#keep(shelf + this.#columns.length, [position, weights]);
    }
    this.#keep(OBSERVATIONS_SHELF, [
      position,
      [...observed].flatMap(([variable, value]) => [variable, shorten(value)]),
    ]);
  }

  *blocks(): Generator<Block> {
    const idsOf = (kind: BlockKind): string[] =>
      this.#columns.map(({ measure, alpha }) => blockId(kind, measure, alpha));
    const ids = ['observations', ...idsOf('details'), ...idsOf('weights')];
    for (const [shelf, id] of ids.entries()) {
      if (this.#budget.keeps(shelf)) yield [id, `[${this.#budget.itemsOn(shelf).join(',')}]`];
    }
  }

  /** The shadow prices of the rows that are one variable each. In a network a variable may have several rows. */
  #weightsOf({ constraints = [], stages }: ResultRow): number[] {
    if (stages || !constraints.every(({ shadowPrice }) => Number.isFinite(shadowPrice))) return [];
    const weights: number[] = [];
    for (const { name, shadowPrice } of constraints) {
      const variable = this.#variables.get(name);
      if (variable !== undefined) weights.push(variable, toDigits(shadowPrice, WEIGHT_DIGITS));
    }
    return weights;
  }

  #keep(shelf: number, item: UnitDetail | UnitValues): void {
    const json = JSON.stringify(item);
    this.#budget.add(shelf, json, json.length);
  }

  #intern({ unit, period }: Observation): number {
    const key = keyOf({ unit, period });
    let position = this.#peerPositions.get(key);
    if (position === undefined) this.#peerPositions.set(key, (position = this.peers.push({ unit, period }) - 1));
    return position;
  }
}
