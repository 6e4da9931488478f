import type { CovarianceFactor, Dataset } from '../../lib/dataset/dataset.ts';
import type { Random } from '../../lib/statistics/random.ts';
import { fixtureRandom } from './random.ts';

export const HARDSHIPS = ['zeros', 'noisy-zeros', 'certain', 'copies', 'magnitudes', 'noisy', 'ties'] as const;
export const CORRELATIONS = ['independent', 'within-units', 'common-shocks', 'panel'] as const;

export interface Recipe {
  seed: number;
  units: number;
  inputs: number;
  outputs: number;
  hardships?: readonly (typeof HARDSHIPS)[number][];
  correlation?: (typeof CORRELATIONS)[number];
}

const times = <T>(length: number, make: (index: number) => T) => Array.from({ length }, (_, index) => make(index));

/** A Cobb–Douglas frontier with slightly decreasing returns, and half-normal inefficiency. */
function drawUnit(random: Random, { inputs, outputs }: Recipe, size: number) {
  const spent = times(inputs, () => size * Math.exp(0.35 * random.normal()));
  const frontier = Math.exp((0.92 * spent.reduce((sum, amount) => sum + Math.log(amount), 0)) / inputs);
  const level = frontier * Math.exp(-Math.abs(0.4 * random.normal()));
  const shares = times(outputs, () => Math.abs(1 + 0.3 * random.normal()) + 0.05);
  return [...spent, ...shares.map((share) => (level * share) / Math.hypot(...shares))];
}

/** Each cell's loadings as [shock, weight] pairs, before they are scaled to its deviation. */
function drawLoadings(random: Random, { units, inputs, outputs, correlation }: Recipe) {
  const width = inputs + outputs;
  const rank = 1 + Math.floor(random.uniform() * (correlation === 'panel' ? 8 : width));
  return times(units, (unit) =>
    times(width, (v) => {
      if (correlation === 'within-units') return times(rank, (k) => [unit * rank + k, random.normal()]);
      if (correlation === 'panel') return times(rank, (k) => [k, random.normal()]);
      return [
        [0, random.uniform()],
        [1, random.normal() / 2],
        [2 + unit * width + v, 1],
      ];
    }),
  );
}

function factorOf(loadings: number[][][][], deviations: number[][], linksUnits: boolean): CovarianceFactor {
  const cells = deviations[0].flatMap((_, v) =>
    deviations.map((row, unit) => {
      const length = Math.hypot(...loadings[unit][v].map(([, weight]) => weight));
      return row[v] > 0 ? loadings[unit][v].map(([shock, weight]) => [shock, (row[v] * weight) / length]) : [];
    }),
  );
  const starts = new Int32Array(cells.length + 1);
  cells.forEach((entries, cell) => (starts[cell + 1] = starts[cell] + entries.length));
  const shocks = Int32Array.from(cells.flat(), ([shock]) => shock);
  const shockCount = shocks.reduce((count, shock) => Math.max(count, shock + 1), 0);
  return { shockCount, starts, shocks, loadings: Float64Array.from(cells.flat(), ([, weight]) => weight), linksUnits };
}

/** A seeded dataset with prices for every variable. */
export function synthesise(recipe: Recipe): Dataset {
  const { seed, units, inputs, outputs, hardships = [], correlation = 'independent' } = recipe;
  const random = fixtureRandom(seed);
  const has = (hardship: (typeof HARDSHIPS)[number]) => hardships.includes(hardship);
  const between = (low: number, high: number) => low + (high - low) * random.uniform();
  const pick = (count: number) => Math.floor(between(0, count));
  const width = inputs + outputs;

  const scales = times(width, () => 10 ** (has('magnitudes') ? pick(19) - 6 : pick(3)));
  const certain = times(width, () => has('certain') && random.uniform() < 0.5);
  const loadings = correlation === 'independent' ? null : drawLoadings(random, recipe);
  const means: number[][] = [];
  const deviations: number[][] = [];
  for (let unit = 0; unit < units; unit++) {
    const size = has('magnitudes') ? 10 ** between(0, 4) : Math.exp(3 + 0.7 * random.normal());
    const drawn = has('ties') ? times(width, () => 1 + pick(4)) : drawUnit(random, recipe, size);
    const kept = [pick(inputs), inputs + pick(outputs)];
    const isZero = times(
      width,
      (v) => (has('zeros') || has('noisy-zeros')) && !kept.includes(v) && random.uniform() < 0.25,
    );
    means[unit] = drawn.map((amount, v) => (isZero[v] ? 0 : amount * scales[v]));
    deviations[unit] = drawn.map((amount, v) => {
      if (certain[v] || (isZero[v] && !(has('noisy-zeros') && random.uniform() < 0.5))) return 0;
      return amount * scales[v] * (has('noisy') ? between(0.1, 0.6) : between(0.02, 0.1));
    });
    if (has('copies') && unit > 0 && random.uniform() < 0.35) {
      const [original, factor] = [pick(unit), [1, 1, 10, 0.5][pick(4)]];
      means[unit] = means[original].map((amount) => factor * amount);
      deviations[unit] = deviations[original].map((amount) => factor * amount);
      if (loadings && correlation === 'panel') loadings[unit] = loadings[original];
    }
  }

  return {
    units: times(units, (unit) => `U${unit + 1}`),
    variables: times(width, (v) => ({
      name: v < inputs ? `x${v + 1}` : `y${v - inputs + 1}`,
      role: v < inputs ? 'input' : 'output',
      means: Float64Array.from(means, (row) => row[v]),
      deviations: Float64Array.from(deviations, (row) => row[v]),
      prices: Float64Array.from(means, () => (Math.exp(0.15 * random.normal()) * 100) / scales[v]),
    })),
    covariance: loadings && factorOf(loadings, deviations, correlation !== 'within-units'),
    warnings: [],
  };
}

/** Each mean with log-normal noise of this size. */
export function seenThrough(noise: number, dataset: Dataset, seed = 0): Dataset {
  const random = fixtureRandom(seed);
  const seen = (means: Float64Array) => means.map((mean) => mean * Math.exp(noise * random.normal()));
  return { ...dataset, variables: dataset.variables.map((variable) => ({ ...variable, means: seen(variable.means) })) };
}

/** Independent data as a file with tagged headers, to the last digit. */
export function toCsv({ units, variables }: Dataset) {
  const header = variables.flatMap(({ name, role }) => [`${role}:${name}`, `price:${name}`, `sd:${name}`]);
  const rows = units.map((name, unit) => [
    name,
    ...variables.flatMap(({ means, prices, deviations }) => [means[unit], prices?.[unit], deviations[unit]]),
  ]);
  return [['unit', ...header], ...rows].map((row) => `${row.join(',')}\n`).join('');
}
