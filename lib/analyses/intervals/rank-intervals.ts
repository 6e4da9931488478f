import { collect } from '../../dataset/collect.ts';
import type { Dataset } from '../../dataset/dataset.ts';
import type { Estimates } from '../../measures/estimates.ts';
import type { Outcome } from '../../measures/outcome.ts';
import { ranksOf } from '../../statistics/ranks.ts';
import { quantiles } from '../../statistics/summaries.ts';
import { valueOf } from './copies.ts';

const UNPROVEN = 'A score of this period could not be proven, so no rank in it is certain.';

/**
 * The data is to a copy as the truth is to the data, so score² / copy's score is a score that the unit may truly have.
 * That takes out the bias which a lucky frontier puts on all. The interval of a contender reaches the first place.
 */
export function rankIntervals(
  { periods, referenceCount }: Dataset,
  observed: readonly (Outcome | undefined)[],
  copies: readonly Float32Array[],
  contenders: readonly boolean[],
): Estimates {
  // Against a reference file a score may pass 1, and a unit that nothing can match is not comparable.
  const ranked = (value: number): number => (referenceCount ? (value < Infinity ? value : NaN) : Math.min(1, value));
  const scores: Estimates['scores'][number][] = observed.map(() => 'failed');
  const intervals: ([number, number] | null)[] = observed.map(() => null);
  for (const members of collect(observed.keys(), (unit) => periods?.of[unit]).values()) {
    const values = members.map((unit) => valueOf(observed[unit]));
    if (values.some(Number.isNaN)) continue;
    const ranks = ranksOf(values.map(ranked));
    const drawn = copies.map((copy) =>
      ranksOf(
        values.map((value, k) => ranked(Number.isFinite(copy[members[k]]) ? value ** 2 / copy[members[k]] : value)),
      ),
    );
    members.forEach((unit, k) => {
      scores[unit] = Number.isNaN(ranks[k]) ? 'infeasible' : ranks[k];
      if (Number.isNaN(ranks[k])) return;
      const [low, high] = quantiles(
        drawn.map((list) => list[k]),
        [0.025, 0.975],
      );
      intervals[unit] = [
        contenders[unit] ? 1 : Math.min(ranks[k], Math.floor(low)),
        Math.max(ranks[k], Math.ceil(high)),
      ];
    });
  }
  return { scores, intervals, reason: UNPROVEN };
}
