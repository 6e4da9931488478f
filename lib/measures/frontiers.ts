import type { Dataset } from '../dataset/dataset.ts';
import type { Setting } from '../engine/comparison.ts';
import { Frontier } from '../engine/frontier.ts';
import { prepareSample, type Sample } from '../engine/sample.ts';
import type { Frontiers } from './view.ts';

/** Frontiers can overlap, so their tables are dropped when they hold this many numbers in all. */
const MOST_NUMBERS_KEPT = 30_000_000;
const ANY = -1;

type Place = Parameters<Frontiers['settingOf']>[0];

export function scoredCount({ units, referenceCount = 0 }: Dataset): number {
  return units.length - referenceCount;
}

/** The observations that frontiers are made of: those of the reference file, or else all. */
export function peerPositions({ units, referenceCount }: Dataset): Int32Array {
  const count = referenceCount || units.length;
  return Int32Array.from({ length: count }, (_, k) => units.length - count + k);
}

/** The frontiers of a study. Each is built when it is first needed. */
export class StudyFrontiers implements Frontiers {
  readonly sample: Sample;
  private readonly excluded: ReadonlySet<string>;
  private readonly barred: ReadonlySet<number>;
  /** The units that the others' frontiers lack, in some period or in all. */
  private readonly leftOut: ReadonlySet<string>;
  private readonly usable: Int32Array;
  private readonly built = new Map<string, Frontier>();
  private numbersKept = 0;
  private earlier: number[] | undefined;
  private byUnit: Map<string, number[]> | undefined;

  constructor(dataset: Dataset, excluded: readonly string[], barred: readonly number[] = []) {
    this.sample = prepareSample(dataset);
    this.excluded = new Set(excluded);
    this.barred = new Set(barred);
    this.leftOut = new Set([...excluded, ...barred.map((position) => dataset.units[position])]);
    this.usable = peerPositions(dataset);
  }

  settingOf(place: Place): Setting {
    const { sample } = this;
    const { unit, withoutUnit } = place;
    const inside = !withoutUnit && unit >= this.usable[0] && this.admits(place, unit);
    return { sample, unit, frontier: this.frontierOf(place), inside };
  }

  before(unit: number): number | undefined {
    const { dataset } = this.sample;
    const { periods } = dataset;
    if (!periods) return undefined;
    return this.observationsOf(unit).find(
      (other) => other < scoredCount(dataset) && periods.of[other] === this.periodBefore(periods.of[unit]),
    );
  }

  /** A reference file may have periods that the scored one lacks. */
  private periodBefore(period: number): number {
    const { dataset } = this.sample;
    this.earlier ??= [...new Set(dataset.periods?.of.subarray(0, scoredCount(dataset)))].sort((a, b) => a - b);
    return this.earlier[this.earlier.indexOf(period) - 1];
  }

  private observationsOf(unit: number): number[] {
    const { units } = this.sample.dataset;
    if (this.byUnit === undefined) {
      const byUnit = (this.byUnit = new Map<string, number[]>());
      units.forEach((name, position) => byUnit.get(name)?.push(position) ?? byUnit.set(name, [position]));
    }
    return this.byUnit.get(units[unit]) ?? [];
  }

  private admits({ unit, host, span, withinGroup }: Place, other: number): boolean {
    const { periods, groups } = this.sample.dataset;
    if (withinGroup && groups && groups.of[other] !== ANY && groups.of[other] !== groups.of[unit]) return false;
    if (!periods || span === 'global' || periods.of[other] === ANY) return true;
    return span === 'period' ? periods.of[other] === periods.of[host] : periods.of[other] <= periods.of[host];
  }

  /** The sequential frontiers are the first parts of one, whose members are placed in the order of their periods. */
  private frontierOf(place: Place): Frontier {
    const { periods } = this.sample.dataset;
    const whole = this.wholeFrontierOf(place);
    if (!periods || place.span !== 'sequential') return whole;
    let [low, high] = [0, whole.placed.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (periods.of[whole.placed[middle]] <= periods.of[place.host]) low = middle + 1;
      else high = middle;
    }
    return whole.firstPart(low);
  }

  /** A unit that is left out has a frontier of its own, since a unit is always in its own frontier. */
  private wholeFrontierOf(place: Place): Frontier {
    const { sample, built, excluded, barred } = this;
    const { units, periods, groups } = sample.dataset;
    const name = units[place.unit];
    const period = !periods ? '' : place.span === 'period' ? periods.of[place.host] : place.span;
    const group = place.withinGroup ? groups?.of[place.unit] : '';
    const key = `${period}/${group}/${this.leftOut.has(name) ? name : ''}`;
    let frontier = built.get(key);
    if (frontier === undefined) {
      const mayBePeer = (other: number): boolean =>
        units[other] === name || !(excluded.has(units[other]) || barred.has(other));
      const isSequential = periods && place.span === 'sequential';
      const reach: Place = isSequential ? { ...place, span: 'global' } : place;
      const members = this.usable.filter((other) => this.admits(reach, other) && mayBePeer(other));
      if (isSequential) members.sort((a, b) => periods.of[a] - periods.of[b] || a - b);
      frontier = new Frontier(sample, members);
      this.numbersKept += frontier.members.length * sample.means.length;
      if (this.numbersKept > MOST_NUMBERS_KEPT) {
        built.clear();
        this.numbersKept = 0;
      }
      built.set(key, frontier);
    }
    return frontier;
  }
}
