import { quote } from '../../dataset/wording.ts';
import type { Radial } from '../../measures/families/radial.ts';
import { Resampler } from '../../measures/families/resampling.ts';
import type { View } from '../../measures/view.ts';
import { seededRandom, type Random } from '../../statistics/random.ts';
import { stretchFor } from '../../statistics/smoothed-draws.ts';
import { mean, quantiles } from '../../statistics/summaries.ts';
import { drawTruncated, fitTruncated, type Fit } from '../../statistics/truncated-regression.ts';
import { during, type Work } from '../../statistics/work.ts';
import type { Design, Regression } from './design.ts';

const FRONTIER_DRAWS = 100;
const STREAM = -100;
export const EFFICIENT = 1 + 1e-6;
const TAIL = 0.025;
const NO_MAXIMUM = 'the inefficiencies have so long a tail that its likelihood has no clear maximum';

type FitOfRows = Fit & { rows: Float64Array[] };

/** Fits the observations whose distance is above 1, or says why they cannot carry the fit. */
function fitInefficient(design: Design, distances: Float64Array): FitOfRows | string {
  const rows = design.rows.filter((_, row) => distances[row] > EFFICIENT);
  if (rows.length < design.rowsNeeded)
    return `it needs ${design.rowsNeeded} inefficient observations, and there are ${rows.length}`;
  const dependent = design.dependentIn(rows);
  if (dependent) return `among the inefficient units, ${quote(dependent.name)} cannot be told from the other columns`;
  return {
    ...fitTruncated(
      rows,
      distances.filter((distance) => distance > EFFICIENT),
    ),
    rows,
  };
}

/** The distances, corrected for how far the sample's frontier lies inside the true one. Null if one is not proven. */
function* corrected(
  { measure, design, distances, viewOf }: Explaining,
  first: Fit,
  random: Random,
): Work<Float64Array | null> {
  const factors = Array.from({ length: FRONTIER_DRAWS }, () => {
    const byPosition = new Float64Array(distances.length);
    design.positions.forEach((unit, row) => {
      byPosition[unit] = stretchFor(
        measure.orientation,
        drawTruncated(first, design.rows[row], random),
        distances[row],
      );
    });
    return byPosition;
  });
  const resampler = new Resampler(measure, ({ members }) =>
    factors.map((all) => Float64Array.from(members, (unit) => all[unit])),
  );
  const result = new Float64Array(distances.length);
  for (const [row, unit] of design.positions.entries()) {
    const found = resampler.distances(viewOf(unit));
    if (found === null || typeof found === 'string') return null;
    result[row] = 2 * distances[row] - mean(found.values);
    yield row / distances.length;
  }
  return result;
}

/** Null if more than a tail's worth have no maximum: an end of the intervals is then wherever the search gave up. */
function* refitsOf(design: Design, fit: FitOfRows, draws: number, random: Random): Work<number[][] | null> {
  const refits: number[][] = [];
  for (let draw = 0, unbounded = 0; draw < draws; draw++) {
    const values = fit.rows.map((row) => drawTruncated(fit, row, random));
    const refit = fitTruncated(fit.rows, values, fit);
    if (!refit.converged && ++unbounded > TAIL * draws) return null;
    refits.push(design.inOwnUnits(refit.coefficients));
    yield draw / draws;
  }
  return refits;
}

export interface Explaining {
  readonly measure: Radial;
  readonly design: Design;
  /** 1 / score, for each of the design's rows. */
  readonly distances: Float64Array;
  viewOf(unit: number): View;
}

/** Simar and Wilson's (2007) second algorithm, on a dataset with no reference file. Text says why it has no answer. */
export function* doubleBootstrap(task: Explaining): Work<Regression | string> {
  const { design } = task;
  const { draws, seed } = task.viewOf(0).scope.choices;
  const random = seededRandom(seed, STREAM);
  const first = fitInefficient(design, task.distances);
  if (typeof first === 'string') return first;
  const distances = yield* during(0, 0.65, corrected(task, first, random));
  if (!distances) return 'a score against a redrawn frontier could not be proven';
  const fit = fitInefficient(design, distances);
  if (typeof fit === 'string') return fit;
  const refits = fit.converged && (yield* during(0.65, 1, refitsOf(design, fit, draws, random)));
  if (!refits) return NO_MAXIMUM;
  const coefficients = design.named(fit.coefficients, (estimate, k) => {
    const [low, high] = quantiles(
      refits.map((refit) => refit[k]),
      [TAIL, 1 - TAIL],
    );
    return [2 * estimate - high, 2 * estimate - low];
  });
  return { coefficients, sigma: fit.sigma, observations: fit.rows.length };
}
