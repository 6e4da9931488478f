import { dot } from '../../solver/vectors.ts';
import { skewness } from '../summaries.ts';
import { HALF_NORMAL_MEAN, LOG_ROOT_TWO_PI } from '../truncated-normal.ts';
import { efficienciesOf, likelihoodOf, type ComposedError, type Efficiency } from './composed-error.ts';
import { NO_GAIN, testOfNoInefficiency } from './likelihood-ratio.ts';
import { edgeOfNoise, FULLY_EFFICIENT, type Split } from './split.ts';

/** Each round tries so many shares between the two neighbours of the last round's best. */
const GRID = 20;
const ROUNDS = 8;
/** It leaves the noise a thousandth of the deviation. */
const LARGEST_SHARE = Math.sqrt(1 - 1e-6);
/** Residuals with a smaller deviation are the error of the fit's own method. */
const NO_RESIDUAL = 1e-5;

/**
 * Fan, Li and Weersink's split of residuals v − u + E[u] into normal noise and half-normal inefficiency. Their variance
 * is given, so the one unknown is the share of their deviation that is u's.
 */
export function splitResiduals(residuals: Float64Array): Split & { efficiencies: Efficiency[] } {
  const count = residuals.length;
  const deviation = Math.max(Number.EPSILON, Math.sqrt(dot(residuals, residuals) / count));
  const independent = {
    slopes: new Float64Array(count),
    draws: Int32Array.from(residuals.keys()),
    weights: new Float64Array(count).fill(1),
  };
  function at(share: number): {
    share: number;
    sigmaU: number;
    shifted: Float64Array;
    error: ComposedError;
    value: number;
  } {
    const sigmaU = (share * deviation) / Math.sqrt(1 - HALF_NORMAL_MEAN ** 2);
    const shifted = residuals.map((residual) => residual - HALF_NORMAL_MEAN * sigmaU);
    const error = { ...independent, sigmaV: deviation * Math.sqrt(1 - share ** 2), curvature: sigmaU ** -2 };
    return { share, sigmaU, shifted, error, value: likelihoodOf(shifted, error).value };
  }

  let best = at(1 / 2);
  for (let round = 0, reach = 1 / 2; round < ROUNDS; round++, reach *= 2 / GRID) {
    const lowest = best.share - reach;
    for (let k = 1; k <= GRID; k++) {
      const tried = at(Math.min(LARGEST_SHARE, lowest + (2 * reach * k) / GRID));
      if (tried.share > 0 && tried.value > best.value) best = tried;
    }
  }

  const withNoInefficiency = -count * (LOG_ROOT_TWO_PI + 1 / 2 + Math.log(deviation));
  const exact = deviation < NO_RESIDUAL;
  const gain = exact ? 0 : best.value - withNoInefficiency;
  const common = { skewness: exact ? 0 : skewness(residuals), test: testOfNoInefficiency(gain, 1) };
  if (gain < NO_GAIN) {
    const efficiencies = Array.from(residuals, () => FULLY_EFFICIENT);
    return {
      ...common,
      logLikelihood: withNoInefficiency,
      sigmaV: deviation,
      sigmaU: 0,
      edge: 'no-inefficiency',
      efficiencies,
    };
  }
  const { value: logLikelihood, sigmaU, shifted, error } = best;
  const { sigmaV } = error;
  const efficiencies = efficienciesOf(shifted, error);
  return { ...common, logLikelihood, sigmaV, sigmaU, edge: edgeOfNoise(sigmaV, deviation), efficiencies };
}
