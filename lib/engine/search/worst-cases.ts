import type { Comparison } from '../comparison.ts';
import { IndependentUnits } from '../noise/independent-units.ts';
import type { Mix, Scenario } from '../noise/noise.ts';
import { mixIn } from '../stages.ts';

/** At a solution among independent units, each row's scenario is its worst case for the mix. */
export function worstCases(
  { sample, rows, stageCount }: Comparison,
  mix: Mix,
  step: number,
  multipliers: readonly number[],
  z: number,
): (Scenario | null)[] {
  return rows.map((row, i) => {
    const length = z * multipliers[i];
    if (!(length > 0 && row.noise instanceof IndependentUnits)) return null;
    return row.noise.worstCase(stageCount === 1 ? mix : mixIn(sample, row, mix), step, length);
  });
}
