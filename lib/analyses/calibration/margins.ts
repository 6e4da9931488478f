import type { Dataset } from '../../dataset/dataset.ts';
import type { Verdict } from '../../engine/proof/verdict.ts';
import { solverFor } from '../../engine/solve.ts';
import type { Radial } from '../../measures/families/radial.ts';
import { sideOf } from '../../measures/rows.ts';
import { comparisonOf, type View } from '../../measures/view.ts';
import { commonShare, noisyCopy, type Observing } from '../../statistics/noisy-copy.ts';
import { seededRandom, type Random } from '../../statistics/random.ts';
import { classicalVerdict } from '../../measures/families/resampling.ts';
import { stretchFor } from '../../statistics/smoothed-draws.ts';
import { mean, quantiles } from '../../statistics/summaries.ts';
import { during, type Work } from '../../statistics/work.ts';

const STREAM = -200;
const FIRST_WORLD_Z = 0.8;
/** Each round's world is built at the z that the round before found to miss this share, and has so many noisy copies. */
const ROUNDS = [
  { builtToMiss: null, copies: 40 },
  { builtToMiss: 0.5, copies: 60 },
  { builtToMiss: 0.04, copies: 160 },
];
const UNITS_PER_COPY = 10;
const LARGEST_Z = 8;
const Z_TOLERANCE = 0.02;
const MAX_PROBES = 8;
const SAME_SCORE = 1e-7;

export interface Calibrating extends Observing {
  readonly dataset: Dataset;
  readonly measure: Radial;
  /** So many of the first observations are scored. */
  readonly scoredCount: number;
  readonly seed: number;
  /** The view of each observation, in a dataset of the same shape. */
  viewsOf(dataset: Dataset): (unit: number) => View;
}

function valueOf(verdict: Verdict): number {
  return verdict.status === 'optimal' ? verdict.value : verdict.status === 'infeasible' ? Infinity : NaN;
}

/**
 * A unit that is moved to the frontier at its own prices can be beyond it at another's, which would scatter the true
 * scores and hide how crowded the frontier is. So in the simulated worlds all pay the average prices.
 */
function atCommonPrices(dataset: Dataset): Dataset {
  const averaged = (values: Float64Array): Float64Array => new Float64Array(values.length).fill(mean(values));
  const variables = dataset.variables.map(({ prices, priceDeviations, ...variable }) => ({
    ...variable,
    prices: prices && averaged(prices),
    ...(priceDeviations && { priceDeviations: averaged(priceDeviations) }),
  }));
  return { ...dataset, variables };
}

/** The data with each unit moved from its classical score to its score at z, which takes out about the luck in it. */
function* worldAt({ dataset, measure, viewsOf }: Calibrating, z: number): Work<Dataset> {
  const viewOf = viewsOf(dataset);
  const factors = new Float64Array(dataset.units.length).fill(1);
  for (let unit = 0; unit < factors.length && z > 0; unit++) {
    const view = viewOf(unit);
    const comparison = comparisonOf(view, measure.recipes(view)[0]);
    const solveAt = solverFor(comparison);
    const classical = valueOf(solveAt(0));
    const factor =
      comparison.inside && classical === 1 ? 1 : stretchFor(measure.orientation, classical, valueOf(solveAt(z)));
    if (factor > 0 && factor < Infinity) factors[unit] = factor;
    yield unit / factors.length;
  }
  const variables = dataset.variables.map((variable) => {
    if (sideOf(variable) !== measure.orientation) return variable;
    const moved = (values: Float64Array): Float64Array => values.map((value, unit) => value * factors[unit]);
    const follows = dataset.covariance === null && commonShare(variable) !== null;
    return {
      ...variable,
      means: moved(variable.means),
      deviations: follows ? moved(variable.deviations) : variable.deviations,
    };
  });
  return { ...dataset, variables };
}

/** The least z at which a score is not below the truth. Scores rise almost in a line with z, so secants find it quickly. */
function marginNeeded(scoreAt: (z: number) => number, truth: number, guess: number): number {
  let [low, lowScore, high, highScore] = [0, scoreAt(0), Infinity, Infinity];
  if (!(lowScore < truth - SAME_SCORE)) return 0;
  let z = guess;
  for (let probes = 0; probes < MAX_PROBES && low < LARGEST_Z; probes++) {
    const score = scoreAt(z);
    const onward = z + ((truth - score) * (z - low)) / (score - lowScore);
    if (score < truth - SAME_SCORE) [low, lowScore] = [z, score];
    else [high, highScore] = [z, score];
    const between =
      highScore < Infinity ? low + ((truth - lowScore) * (high - low)) / (highScore - lowScore) : (low + high) / 2;
    const next = high < Infinity ? between : Math.min(LARGEST_Z, onward > z ? onward : Infinity, 3 * z);
    if (Math.abs(next - z) < Z_TOLERANCE) return next;
    z = next;
  }
  return z;
}

/** For random units of noisy copies of a world: the margin below which each would be scored under its true score. */
function* marginsIn(task: Calibrating, world: Dataset, copies: number, guess: number, random: Random): Work<number[]> {
  const { measure, viewsOf, scoredCount } = task;
  const trueViewOf = viewsOf(world);
  const truths = new Map<number, number>();
  const margins: number[] = [];
  for (let copy = 0; copy < copies; copy++) {
    const viewOf = viewsOf(noisyCopy(world, task, random));
    for (let picked = 0; picked < UNITS_PER_COPY; picked++) {
      const unit = Math.floor(random.uniform() * scoredCount);
      const truth = truths.get(unit) ?? valueOf(classicalVerdict(measure, trueViewOf(unit)));
      truths.set(unit, truth);
      if (!Number.isFinite(truth)) continue;
      // Without the unit itself, the score goes on rising past 1, where a secant can follow it.
      const view = { ...viewOf(unit), withoutUnit: true };
      const solvers = measure.recipes(view).map((recipe) => solverFor(comparisonOf(view, recipe)));
      margins.push(marginNeeded((z) => Math.min(...solvers.map((solveAt) => valueOf(solveAt(z)))), truth, guess));
    }
    yield copy / copies;
  }
  return margins;
}

/** For each confidence, the margin z at which the rest of the units are scored below their true score. */
export function* calibrate(task: Calibrating, confidences: readonly number[]): Work<number[]> {
  const random = seededRandom(task.seed, STREAM);
  const rounds = ROUNDS.slice(0, confidences.every((confidence) => confidence === 0.5) ? 2 : 3);
  const dataset = atCommonPrices(task.dataset);
  const found: number[][] = [];
  for (const [round, { builtToMiss, copies }] of rounds.entries()) {
    const z = builtToMiss === null ? FIRST_WORLD_Z : quantiles(found[round - 1], [1 - builtToMiss])[0] || 0;
    const [from, middle, to] = [0, 0.5, 1].map((share) => (round + share) / rounds.length);
    const world = yield* during(from, middle, worldAt({ ...task, dataset }, z));
    found.push(yield* during(middle, to, marginsIn(task, world, copies, Math.max(z / 2, 0.5), random)));
  }
  const [best] = quantiles(found[1], [0.5]);
  return confidences.map((confidence) =>
    confidence === 0.5 ? best : Math.max(best, quantiles(found[2], [confidence])[0]),
  );
}
