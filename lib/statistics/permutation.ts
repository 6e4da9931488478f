import type { Random } from './random.ts';
import { mean } from './summaries.ts';
import type { Work } from './work.ts';

export const PERMUTATIONS = 1999;
/** The same split, summed in another order, must count as being as large. */
const ROUNDING = 1e-9;

/** The sum of squares between groups that are consecutive runs of the centred values. */
function betweenGroups(values: Float64Array, sizes: readonly number[]): number {
  let [from, sum] = [0, 0];
  for (const size of sizes) sum += size * mean(values.subarray(from, (from += size))) ** 2;
  return sum;
}

/** The chance that samples' means lie so far apart if their values were dealt out to them by lot. */
export function* permutationTest(samples: readonly (readonly number[])[], random: Random): Work<number> {
  const sizes = samples.map(({ length }) => length);
  const centre = mean(samples.flat());
  const values = Float64Array.from(samples.flat(), (value) => value - centre);
  const observed = betweenGroups(values, sizes) - ROUNDING * mean(values.map((value) => value ** 2));
  let asLarge = 1;
  for (let deal = 0; deal < PERMUTATIONS; deal++) {
    for (let last = values.length - 1; last > 0; last--) {
      const other = Math.floor(random.uniform() * (last + 1));
      [values[last], values[other]] = [values[other], values[last]];
    }
    if (betweenGroups(values, sizes) >= observed) asLarge++;
    yield deal / PERMUTATIONS;
  }
  return asLarge / (PERMUTATIONS + 1);
}
