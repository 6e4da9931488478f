import { dot } from '../../solver/vectors.ts';
import { skewness } from '../summaries.ts';
import { HALF_NORMAL_MEAN, LOG_ROOT_TWO_PI } from '../truncated-normal.ts';
import { efficienciesOf, likelihoodOf, type ComposedError, type Efficiency } from './composed-error.ts';
import { NO_GAIN, testOfNoInefficiency } from './likelihood-ratio.ts';
import { FULLY_EFFICIENT, VANISHED, type Split } from './split.ts';

/** Each round tries so many shares between the two neighbours of the last round's best. */
const GRID = 10;
const ROUNDS = 11;
/** It leaves the noise a thousandth of the deviation. */
const LARGEST_SHARE = Math.sqrt(1 - 1e-6);
/** Residuals with a smaller deviation are the error of the fit's own method. */
const NO_RESIDUAL = 1e-5;

type Sigmas = Pick<Split, 'sigmaV' | 'sigmaU'>;

/** The residuals from the frontier, which lies above the mean by that of u, and their distribution. */
function composed(residuals: Float64Array, { sigmaV, sigmaU }: Sigmas): [Float64Array, ComposedError] {
  const count = residuals.length;
  const draws = new Int32Array(count).map((_, row) => row);
  return [
    residuals.map((residual) => residual - HALF_NORMAL_MEAN * sigmaU),
    {
      sigmaV,
      curvature: sigmaU ** -2,
      slopes: new Float64Array(count),
      draws,
      weights: new Float64Array(count).fill(1),
    },
  ];
}

/**
 * Fan, Li and Weersink's split of residuals from a mean into normal noise and half-normal inefficiency. Their variance
 * is given, so the one unknown is the share of their deviation that is u's.
 */
export function splitResiduals(residuals: Float64Array): Split {
  const count = residuals.length;
  const deviation = Math.max(Number.EPSILON, Math.sqrt(dot(residuals, residuals) / count));
  const sigmasAt = (share: number): Sigmas => ({
    sigmaV: deviation * Math.sqrt(1 - share ** 2),
    sigmaU: (deviation * share) / Math.sqrt(1 - HALF_NORMAL_MEAN ** 2),
  });
  const ofNoiseAlone = -count * (LOG_ROOT_TWO_PI + 1 / 2 + Math.log(deviation));
  const isExact = deviation < NO_RESIDUAL;
  let best = { share: 0, gain: 0 };
  for (let round = 0, reach = 1; round < ROUNDS && !isExact; round++, reach *= 2 / GRID) {
    const [low, high] = [Math.max(0, best.share - reach), Math.min(LARGEST_SHARE, best.share + reach)];
    for (let k = 1; k <= GRID; k++) {
      const share = low + ((high - low) * k) / GRID;
      const gain = likelihoodOf(...composed(residuals, sigmasAt(share))).value - ofNoiseAlone;
      if (gain > Math.max(best.gain, NO_GAIN)) best = { share, gain };
    }
  }
  const sigmas = sigmasAt(best.share);
  return {
    ...sigmas,
    logLikelihood: ofNoiseAlone + best.gain,
    noiseShare: 1 - best.share ** 2,
    skewness: isExact ? null : skewness(residuals),
    test: testOfNoInefficiency(best.gain, 1),
    edge: best.share === 0 ? 'no-inefficiency' : sigmas.sigmaV < VANISHED * deviation ? 'no-noise' : null,
  };
}

/** They need not be the residuals that were split. */
export function scoreResiduals(residuals: Float64Array, sigmas: Sigmas): Efficiency[] {
  return sigmas.sigmaU === 0
    ? Array.from(residuals, () => FULLY_EFFICIENT)
    : efficienciesOf(...composed(residuals, sigmas));
}
