import { NORMAL } from '../../engine/risk.ts';
import type { Estimates } from '../../measures/estimates.ts';
import type { Outcome } from '../../measures/outcome.ts';
import { mean, variance } from '../../statistics/summaries.ts';

/** An index that fewer of the copies have lies at the edge of what is feasible, and those that are left understate its spread. */
const LEAST_SHARE_DEFINED = 0.5;
const TOO_FEW =
  'With the noise added again this index is mostly undefined, or could not be proven, so it has no interval.';

export interface Growth {
  measure: string;
  /** The geometric mean of the classical index, over all units and all steps from one period to the next. */
  mean: number;
  interval: [number, number];
}

function intervalAround(logarithm: number, deviation: number): [number, number] {
  const margin = NORMAL.safetyFactor(0.025) * deviation;
  return [Math.exp(logarithm - margin), Math.exp(logarithm + margin)];
}

/** An index moves between copies about as it does between the truth and the data. */
export function indexIntervals(
  observed: readonly (Outcome | undefined)[],
  copies: readonly Float32Array[],
): { estimates: Estimates; growth?: Omit<Growth, 'measure'> } {
  const sums = new Float64Array(copies.length);
  const logarithms: number[] = [];
  const intervals = observed.map((outcome, unit) => {
    if (typeof outcome?.score !== 'number') return null;
    const drawn = copies.map((copy) => Math.log(copy[unit]));
    const defined = drawn.filter(Number.isFinite);
    if (defined.length < LEAST_SHARE_DEFINED * copies.length) return null;
    const centre = mean(defined);
    drawn.forEach((value, copy) => (sums[copy] += Number.isFinite(value) ? value - centre : 0));
    logarithms.push(Math.log(outcome.score));
    return intervalAround(Math.log(outcome.score), Math.sqrt(variance(defined)));
  });
  const scores = observed.map((outcome, unit) => {
    if (!outcome) return null;
    return intervals[unit] ? outcome.score : outcome.status === 'infeasible' ? 'infeasible' : 'failed';
  });
  const estimates = { scores, intervals, reason: TOO_FEW };
  if (logarithms.length === 0) return { estimates };
  const interval = intervalAround(mean(logarithms), Math.sqrt(variance(sums)) / logarithms.length);
  return { estimates, growth: { mean: Math.exp(mean(logarithms)), interval } };
}
