// Regressions whose intervals assume neither equal spread nor, within a cluster, independence.
import { riskScale } from '../engine/risk.ts';
import { Cholesky } from '../solver/cholesky.ts';
import { addScaled, dot, scaled } from '../solver/vectors.ts';
import { curvatureAt, maximise, type Objective } from './maximise.ts';
import { logDensityOf, momentsOf } from './truncated-normal.ts';
import type { Work } from './work.ts';

/** An observation with a leverage this near 1 is fitted exactly, so its residual tells nothing of its error. */
const FITTED_EXACTLY = 1 - 1e-8;
/** A likelihood that is flatter than this in some parameter only seems to have stopped rising. */
const LEAST_CURVATURE = 1e-6;
const FEWEST_DEGREES = 3;

export interface RobustFit {
  readonly coefficients: Float64Array;
  readonly sigma: number;
  /** For each observation, about how far it moves the coefficients. */
  readonly influences: readonly Float64Array[];
}

/** The rows must not be collinear. The influences are those of leaving an observation out (HC3). */
export function robustLeastSquares(rows: readonly Float64Array[], values: ArrayLike<number>): RobustFit {
  const count = rows[0].length;
  const products = new Cholesky(count);
  const moments = new Float64Array(count);
  rows.forEach((row, at) => {
    addScaled(moments, values[at], row);
    for (let a = 0; a < count; a++) for (let b = 0; b <= a; b++) products.add(a, b, row[a] * row[b]);
  });
  products.factor();
  const coefficients = products.solve(moments);
  const residuals = Float64Array.from(rows, (row, at) => values[at] - dot(row, coefficients));
  const sigma = Math.sqrt(dot(residuals, residuals) / (rows.length - count));
  const influences = rows.map((row, at) => {
    const direction = products.solve(row);
    const leverage = dot(row, direction);
    return scaled(leverage < FITTED_EXACTLY ? residuals[at] / (1 - leverage) : sigma, direction);
  });
  return { coefficients, sigma, influences };
}

/** One observation's log-likelihood, in Olsen's parameters: the coefficients over σ, and then 1/σ. Its slope goes in `slope`. */
function censoredTerm(row: Float64Array, value: number, parameters: Float64Array, slope: Float64Array): number {
  const [centre, precision] = [dot(row, parameters), parameters[row.length]];
  const byCoefficient = slope.subarray(0, row.length);
  if (value > 0) {
    const residual = precision * value - centre;
    addScaled(byCoefficient, residual, row);
    slope[row.length] += 1 / precision - residual * value;
    return Math.log(precision) - residual ** 2 / 2;
  }
  const tail = momentsOf({ curvature: 1, slope: -centre });
  addScaled(byCoefficient, -(tail.mean + centre), row);
  return -logDensityOf(tail, 0) - centre ** 2 / 2;
}

/** Tobit's model, where values below 0 are seen as 0. Null if its likelihood has no maximum. */
export function* tobit(rows: readonly Float64Array[], given: Float64Array): Work<RobustFit | null> {
  const count = rows[0].length;
  const size = Math.sqrt(dot(given, given) / given.length);
  if (size === 0) return null;
  const values = scaled(1 / size, given);
  const objective: Objective = (parameters) => {
    const slope = new Float64Array(count + 1);
    const sum = rows.reduce((total, row, at) => total + censoredTerm(row, values[at], parameters, slope), 0);
    return { parameters, value: sum / rows.length, gradient: scaled(1 / rows.length, slope) };
  };
  const { parameters } = yield* maximise(objective, new Float64Array(count + 1).with(count, 1));
  const curvature = yield* curvatureAt(objective, parameters);
  const axes = Array.from(parameters, (_, k) => new Float64Array(count + 1).with(k, 1));
  if (!curvature || axes.some((axis, k) => curvature.solve(axis)[k] > 1 / LEAST_CURVATURE)) return null;
  const sigma = size / parameters[count];
  const coefficients = scaled(sigma, parameters.subarray(0, count));
  const influences = rows.map((row, at) => {
    const slope = new Float64Array(count + 1);
    censoredTerm(row, values[at], parameters, slope);
    const move = scaled(1 / Math.sqrt(rows.length * (rows.length - count)), curvature.solve(slope));
    return coefficients.map((coefficient, k) => sigma * move[k] - (coefficient * move[count]) / parameters[count]);
  });
  return { coefficients, sigma, influences };
}

/** Half the width of each coefficient's 95% interval, by Student's t. */
export function robustMargins(influences: readonly ArrayLike<number>[], clusters: readonly string[]): number[] {
  const count = influences[0].length;
  const sums = new Map(clusters.map((cluster) => [cluster, new Float64Array(count)]));
  influences.forEach((one, at) => addScaled(sums.get(clusters[at]) as Float64Array, 1, Float64Array.from(one)));
  const degrees = Math.max(FEWEST_DEGREES, Math.min(sums.size - 1, influences.length - count));
  // The engine's t has a variance of 1.
  const quantile = riskScale(`t${degrees}`).safetyFactor(0.025) * Math.sqrt(degrees / (degrees - 2));
  return Array.from(
    { length: count },
    (_, k) => quantile * Math.sqrt([...sums.values()].reduce((sum, one) => sum + one[k] ** 2, 0)),
  );
}
