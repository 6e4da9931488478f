import {
  exceededWith,
  LOG_ROOT_TWO_PI,
  meanDecay,
  momentsOf,
  logDensityOf,
  type Moments,
} from '../truncated-normal.ts';

/** The chance on each side of a 95% interval. */
const TAIL = 0.025;

/** Each residual is v − weight·u, with normal noise v. Observations may share a draw of the inefficiency u. */
export interface ComposedError {
  readonly sigmaV: number;
  /** Each draw is a truncated normal with this curvature and a slope of its own. */
  readonly curvature: number;
  readonly slopes: Float64Array;
  /** For each observation: its draw, and how much of that it bears. */
  readonly draws: Int32Array;
  readonly weights: Float64Array;
}

/** The log-likelihood and its derivatives. */
export interface Likelihood {
  value: number;
  byLogSigmaV: number;
  byCurvature: number;
  readonly bySlope: Float64Array;
  readonly byResidual: Float64Array;
  readonly byWeight: Float64Array;
}

export interface Efficiency {
  /** E[exp(−weight·u)], given the residuals. */
  readonly score: number;
  /** Horrace and Schmidt's, which takes the fit as known. */
  readonly interval: [number, number];
}

/** The density of each draw, given the residuals. */
function posteriorsOf(residuals: Float64Array, error: ComposedError): (draw: number) => Moments {
  const { draws, weights } = error;
  const precision = error.sigmaV ** -2;
  const slopes = error.slopes.slice();
  const curvatures = new Float64Array(slopes.length).fill(error.curvature);
  for (let row = 0; row < residuals.length; row++) {
    curvatures[draws[row]] += precision * weights[row] * weights[row];
    slopes[draws[row]] -= precision * weights[row] * residuals[row];
  }
  return (draw) => momentsOf({ curvature: curvatures[draw], slope: slopes[draw] });
}

/**
 * The likelihood is the joint density of the residuals and any u, over that of this u given the residuals: here, its mode.
 * By Fisher's identity, each derivative is the mean, given the residuals, of what it would be if u were seen.
 */
export function likelihoodOf(residuals: Float64Array, error: ComposedError): Likelihood {
  const { sigmaV, curvature, slopes, draws, weights } = error;
  const posteriorOf = posteriorsOf(residuals, error);
  const [modes, means, variances, bySlope] = Array.from({ length: 4 }, () => new Float64Array(slopes.length));
  const [byResidual, byWeight] = Array.from({ length: 2 }, () => new Float64Array(residuals.length));
  let value = -residuals.length * (LOG_ROOT_TWO_PI + Math.log(sigmaV));
  let [byLogSigmaV, byCurvature] = [0, 0];

  let prior = momentsOf({ curvature, slope: slopes[0] });
  for (let draw = 0; draw < slopes.length; draw++) {
    if (draw > 0 && slopes[draw] !== slopes[draw - 1]) prior = momentsOf({ curvature, slope: slopes[draw] });
    const { mode, logWidth, mean, variance } = posteriorOf(draw);
    value += logDensityOf(prior, mode) + logWidth;
    bySlope[draw] = mean - prior.mean;
    byCurvature -= (variance - prior.variance + bySlope[draw] * (mean + prior.mean)) / 2;
    modes[draw] = mode;
    means[draw] = mean;
    variances[draw] = variance;
  }

  const precision = sigmaV ** -2;
  for (let row = 0; row < residuals.length; row++) {
    const noise = residuals[row] + weights[row] * means[draws[row]];
    const weightedVariance = weights[row] * variances[draws[row]];
    value -= (precision * (residuals[row] + weights[row] * modes[draws[row]]) ** 2) / 2;
    byLogSigmaV += precision * (noise * noise + weights[row] * weightedVariance) - 1;
    byResidual[row] = -precision * noise;
    byWeight[row] = -precision * (noise * means[draws[row]] + weightedVariance);
  }
  return { value, byLogSigmaV, byCurvature, bySlope, byResidual, byWeight };
}

export function efficienciesOf(residuals: Float64Array, error: ComposedError): Efficiency[] {
  const posteriorOf = posteriorsOf(residuals, error);
  return Array.from(error.weights, (weight, row) => {
    const posterior = posteriorOf(error.draws[row]);
    const atChance = (chance: number): number => Math.exp(-weight * exceededWith(posterior, chance));
    return { score: meanDecay(posterior, weight), interval: [atChance(TAIL), atChance(1 - TAIL)] };
  });
}

/** The noise's share of the variance of v − weight·u, over all the observations. */
export function noiseShareOf({ sigmaV, curvature, slopes, draws, weights }: ComposedError): number {
  let [sum, sumOfSquares] = [0, 0];
  weights.forEach((weight, row) => {
    const { mean, variance } = momentsOf({ curvature, slope: slopes[draws[row]] });
    sum += weight * mean;
    sumOfSquares += weight * weight * (mean * mean + variance);
  });
  return sigmaV ** 2 / (sigmaV ** 2 + sumOfSquares / weights.length - (sum / weights.length) ** 2);
}
