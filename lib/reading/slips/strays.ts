// Figures that are far out of line with their unit's others, as a slipped decimal mark leaves them. All is in logarithms.
import { groupBy, membersOf } from '../grouping.ts';
import { logOf, medianOf } from './median.ts';

export interface Stray {
  readonly observation: number;
  readonly variable: number;
  /** The figure over what would be in line. */
  readonly factor: number;
}

/** A stray is off by more than this factor, and by so many robust deviations of its column's departures. */
const AMONG_VARIABLES = { factor: 12, deviations: 5 };
const AMONG_PERIODS = { factor: 8, deviations: 6 };
const GAP = Math.log(2.5);
const DEVIATIONS_PER_MEDIAN_ERROR = 1.4826;
const FEWEST_OBSERVATIONS = 5;
const FEWEST_PERIODS = 3;

/** The observations that are far out, and that a gap parts from the rest: a long tail is no slip. */
function farOut(departures: Float64Array, { factor, deviations }: typeof AMONG_PERIODS): number[] {
  const least = Math.max(Math.log(factor), deviations * DEVIATIONS_PER_MEDIAN_ERROR * medianOf(departures, Math.abs));
  const near: number[] = [];
  for (let at = 0; at < departures.length; at++) if (Math.abs(departures[at]) > least - GAP) near.push(at);
  return [-1, 1].flatMap((side) => {
    const sizes = Float64Array.from(near, (at) => side * departures[at]).sort();
    const limit = sizes.reduce((reach, size) => (size > reach ? reach : Math.max(reach, size + GAP)), least);
    return near.filter((at) => side * departures[at] > limit);
  });
}

/** Each column about its median, with each observation's sum and count of the cells that are not zero. */
function centre(columns: readonly Float64Array[]): { centred: Float64Array[]; sums: Float64Array; counts: Int32Array } {
  const { length } = columns[0];
  const [sums, counts] = [new Float64Array(length), new Int32Array(length)];
  const centred = columns.map((values) => {
    const logs = new Float64Array(length);
    for (let at = 0; at < length; at++) logs[at] = logOf(values[at]);
    const usual = medianOf(logs);
    for (let at = 0; at < length; at++) {
      logs[at] -= usual;
      if (Number.isNaN(logs[at])) continue;
      sums[at] += logs[at];
      counts[at]++;
    }
    return logs;
  });
  return { centred, sums, counts };
}

/** From the unit's median over its periods. NaN for a unit with too few. */
function departuresFromOwn(logs: Float64Array, histories: readonly Int32Array[]): Float64Array {
  const departures = new Float64Array(logs.length).fill(NaN);
  for (const history of histories) {
    let [least, most] = [Infinity, -Infinity];
    for (const at of history) [least, most] = [Math.min(least, logs[at]), Math.max(most, logs[at])];
    // Nearly every history is narrow, and needs no sorting.
    const usual = most - least < GAP ? (least + most) / 2 : medianOf(Float64Array.from(history, (at) => logs[at]));
    for (const at of history) departures[at] = logs[at] - usual;
  }
  return departures;
}

function historiesOf(unitOf: Int32Array, unitCount: number): Int32Array[] {
  if (unitCount === unitOf.length) return [];
  const byUnit = groupBy(unitOf, unitCount);
  const all = Array.from({ length: unitCount }, (_, unit) => membersOf(byUnit, unit));
  return all.filter(({ length }) => length >= FEWEST_PERIODS);
}

/**
 * The worst first, and at most one for each observation, since a stray also makes its unit's other figures look odd.
 * A figure is held against the size of its unit, as the other variables show it. A unit with enough periods is held
 * against itself instead: what it shows in every period is no slip.
 */
export function findStrays(columns: readonly Float64Array[], unitOf: Int32Array, unitCount: number): Stray[] {
  const { centred, sums, counts } = centre(columns);
  const histories = historiesOf(unitOf, unitCount);
  const fromSize = new Float64Array(sums.length);
  const strays = new Map<number, Stray & { weight: number }>();
  centred.forEach((logs, variable) => {
    for (let at = 0; at < logs.length; at++) fromSize[at] = logs[at] - (sums[at] - logs[at]) / (counts[at] - 1);
    // A stray moves its column's median, and with it every departure.
    const usual = medianOf(fromSize);
    for (let at = 0; at < logs.length; at++) fromSize[at] -= usual;
    const fromOwn = departuresFromOwn(logs, histories);
    const offSize = logs.length < FEWEST_OBSERVATIONS ? [] : farOut(fromSize, AMONG_VARIABLES);
    for (const observation of [
      ...(histories.length === 0 ? [] : farOut(fromOwn, AMONG_PERIODS)),
      ...offSize.filter((at) => Number.isNaN(fromOwn[at])),
    ]) {
      const departure = fromOwn[observation] || fromSize[observation];
      // With two variables both depart alike, and the one that is odder in its own column is to blame.
      const weight = Math.abs(departure) + Math.abs(logs[observation]) / columns.length ** 2;
      if (weight <= (strays.get(observation)?.weight ?? 0)) continue;
      strays.set(observation, { observation, variable, factor: Math.exp(departure), weight });
    }
  });
  return [...strays.values()].sort((a, b) => b.weight - a.weight);
}
