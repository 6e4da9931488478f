import { addScaled, dot } from '../../solver/vectors.ts';
import { basisOf, leastSquares, type Basis, type LeastSquares } from '../least-squares.ts';
import type { Point } from '../maximise.ts';
import { likelihoodOf, type ComposedError } from './composed-error.ts';
import type { Inefficiency } from './inefficiency.ts';

/** σᵥ and σᵤ stay within this factor of the deviation of the least-squares residuals. */
const SIGMA_RANGE = 1e5;
const LOG_RANGE = Math.log(SIGMA_RANGE);

/** values = columns·β + v − exp(η·age)·u. Every array has an entry for each observation, unless it says otherwise. */
export interface FrontierSample {
  readonly values: Float64Array;
  /** The intercept's is first. */
  readonly columns: readonly Float64Array[];
  readonly inefficiency: Inefficiency;
  /** Which draw of u it bears. They are numbered from 0, with no gaps. */
  readonly draws: Int32Array;
  /** With an entry for each draw: what the mean of u before truncation is linear in. Empty unless that is estimated. */
  readonly determinants: readonly Float64Array[];
  /** How many periods it lies before the last. Null if u does not decay. */
  readonly ages: Float64Array | null;
}

export interface FrontierParameters {
  readonly coefficients: Float64Array;
  readonly sigmaV: number;
  readonly sigmaU: number;
  /** The coefficients of the determinants. */
  readonly shifts: Float64Array;
  readonly decay: number;
}

export function combine(columns: readonly Float64Array[], weights: ArrayLike<number>, length: number): Float64Array {
  const sum = new Float64Array(length);
  columns.forEach((column, k) => addScaled(sum, weights[k], column));
  return sum;
}

export function drawCountOf({ draws }: FrontierSample): number {
  return draws.reduce((last, draw) => Math.max(last, draw)) + 1;
}

/** `means` are those of the draws before truncation. */
export function errorOf(
  { inefficiency, draws, ages }: FrontierSample,
  { sigmaV, sigmaU, decay }: Pick<FrontierParameters, 'sigmaV' | 'sigmaU' | 'decay'>,
  means: Float64Array,
): ComposedError {
  const curvature = inefficiency.square / sigmaU ** 2;
  const slopes = means.map((mean) => curvature * mean - inefficiency.linear / sigmaU);
  const weights = ages?.map((age) => Math.exp(decay * age)) ?? new Float64Array(draws.length).fill(1);
  return { sigmaV, curvature, slopes, draws, weights };
}

/** A sine folds the range back at its ends, so that a fit on the edge is a smooth maximum like any other. */
const sigmaAt = (angle: number): number => Math.exp(LOG_RANGE * Math.sin(angle / LOG_RANGE));
const logSigmaByAngle = (angle: number): number => Math.cos(angle / LOG_RANGE);
const angleOf = (sigma: number): number => LOG_RANGE * Math.asin(Math.log(sigma) / LOG_RANGE);

/**
 * The likelihood, in parameters that no unit of measure and no order of columns bears on: the angles of σᵥ and σᵤ, the
 * frontier's move from least squares, the locations, and the decay over the whole span. Moves and locations are on
 * orthonormal bases, in deviations of the residuals. The mean of u is its location × (1 + σᵤ²), which keeps the location
 * finite where the mean runs to −∞ and u becomes exponential.
 */
export class SearchSpace {
  readonly basis: Basis;
  readonly determinants: Basis;
  readonly leastSquares: LeastSquares;
  /** Those of least squares, over their deviation. */
  readonly residuals: Float64Array;
  readonly deviation: number;
  private readonly sample: FrontierSample;
  private readonly drawCount: number;
  private readonly span: number;

  constructor(sample: FrontierSample) {
    this.sample = sample;
    this.basis = basisOf(sample.columns);
    this.determinants = basisOf(sample.determinants);
    this.leastSquares = leastSquares(this.basis, sample.values);
    const { residuals, sumOfSquares } = this.leastSquares;
    this.deviation = Math.max(Number.EPSILON, Math.sqrt(sumOfSquares / residuals.length));
    this.residuals = residuals.map((residual) => residual / this.deviation);
    this.drawCount = drawCountOf(sample);
    this.span = sample.ages?.reduce((oldest, age) => Math.max(oldest, age), 1) ?? 1;
  }

  /** The frontier of least squares, raised by `lift`, with the same mean for every draw. */
  start(sigmaV: number, sigmaU: number, lift: number, mean = 0): Float64Array {
    const others = this.basis.kept.length + this.determinants.kept.length + (this.sample.ages ? 1 : 0);
    const parameters = new Float64Array(2 + others);
    parameters.set([angleOf(sigmaV), angleOf(sigmaU), lift]);
    if (mean !== 0) parameters[2 + this.basis.kept.length] = mean / (1 + sigmaU ** 2);
    return parameters;
  }

  /** The log-likelihood for each observation, but for the constant −ln(deviation). */
  evaluate(parameters: Float64Array): Point {
    const { sample, basis, determinants, drawCount } = this;
    const count = sample.values.length;
    const { moves, meanWeights, ...scales } = this.unpack(parameters);
    const residuals = this.residuals.slice();
    basis.vectors.forEach((vector, k) => addScaled(residuals, -moves[k], vector));
    const means = combine(determinants.vectors, meanWeights, drawCount);
    const error = errorOf(sample, scales, means);
    const { value, byLogSigmaV, byCurvature, bySlope, byResidual, byWeight } = likelihoodOf(residuals, error);

    const { curvature, weights } = error;
    const slopeByLogSigmaU = means.map(
      (mean) => sample.inefficiency.linear / scales.sigmaU - (2 * curvature * mean) / (1 + scales.sigmaU ** 2),
    );
    const byLogSigmaU = dot(bySlope, slopeByLogSigmaU) - 2 * curvature * byCurvature;
    const weightByDecay = sample.ages?.map((age, row) => (age / this.span) * weights[row]);
    const derivatives = [
      byLogSigmaV * logSigmaByAngle(parameters[0]),
      byLogSigmaU * logSigmaByAngle(parameters[1]),
      ...basis.vectors.map((vector) => -Math.sqrt(count) * dot(vector, byResidual)),
      ...determinants.vectors.map((vector) => Math.sqrt(drawCount) * (1 + curvature) * dot(vector, bySlope)),
      ...(weightByDecay ? [dot(byWeight, weightByDecay)] : []),
    ];
    return { parameters, value: value / count, gradient: Float64Array.from(derivatives, (total) => total / count) };
  }

  /** In the data's own terms. */
  natural(parameters: Float64Array): FrontierParameters {
    const { deviation } = this;
    const { moves, meanWeights, sigmaV, sigmaU, decay } = this.unpack(parameters);
    return {
      coefficients: this.basis.coefficientsOf(moves.map((move, k) => this.leastSquares.weights[k] + deviation * move)),
      sigmaV: deviation * sigmaV,
      sigmaU: deviation * sigmaU,
      shifts: this.determinants.coefficientsOf(meanWeights.map((weight) => deviation * weight)),
      decay,
    };
  }

  private unpack(
    parameters: Float64Array,
  ): Record<'moves' | 'meanWeights', Float64Array> & Record<'sigmaV' | 'sigmaU' | 'decay', number> {
    const [sigmaV, sigmaU] = [sigmaAt(parameters[0]), sigmaAt(parameters[1])];
    const locationsAt = 2 + this.basis.kept.length;
    const decayAt = locationsAt + this.determinants.kept.length;
    const meanPerLocation = Math.sqrt(this.drawCount) * (1 + sigmaU ** 2);
    return {
      sigmaV,
      sigmaU,
      moves: parameters.subarray(2, locationsAt).map((move) => move * Math.sqrt(this.residuals.length)),
      meanWeights: parameters.subarray(locationsAt, decayAt).map((location) => location * meanPerLocation),
      decay: this.sample.ages ? parameters[decayAt] / this.span : 0,
    };
  }
}
