import { dot } from '../../solver/vectors.ts';
import type { DistanceFit } from './distance-fit.ts';
import { HEAVY_TAIL_ALLOWANCE, splitWeights, type Scatter } from './scatter.ts';
import { allShapes, REACH, STEP, type Shape } from './shapes.ts';

/** No shape is exactly right, so more observations than this make the estimate no surer. */
const MOST_EVIDENCE = 500;
/** The true mean and deviation are tried at so many standard errors from the sample's. */
const SHIFTS = [-1.6, -0.8, 0, 0.8, 1.6];
const STRETCHES = [-3, -1.5, 0, 1.5, 3];
/** Where this share of the units is efficient, too little noise wrongs nearly all of them. So it gets an allowance. */
const CROWDED = 0.9;
const CROWDING_ALLOWANCE = 1.15;
/** Noise of this share of the residuals' deviation is too fine to be seen, so it is always allowed for. */
const UNSEEN = 0.13;
const CAUTIOUS_QUANTILE = 0.72;
const RANGE_TAIL = 0.05;
/** Errors above this share of the figures are held to be less likely, down to this part of the others' odds. */
const LARGE_NOISE = 0.14;
const ODDS_OF_LARGE_NOISE = 0.2;
/** The data has told noise from inefficiency if it leaves less than this chance that there is only noise. */
const DOUBT = 0.1;

interface Candidate {
  readonly shape: Shape;
  /** As a share of each variable. */
  readonly noise: number;
  readonly logLikelihood: number;
}

/** Counts at the points of the shapes, with each value shared between the two beside it. */
function histogramOf(values: Float64Array, centre: number, deviation: number): Float64Array {
  const counts = new Float64Array(2 * REACH + 1);
  for (const value of values) {
    const place = Math.min(Math.max((value - centre) / deviation / STEP + REACH, 0), 2 * REACH - 1);
    const below = Math.floor(place);
    counts[below] += 1 - (place - below);
    counts[below + 1] += place - below;
  }
  return counts;
}

function candidatesFor({ residuals, leverage }: DistanceFit, spread: number, gain: number): Candidate[] {
  const evidence = Math.min(residuals.length, MOST_EVIDENCE);
  return STRETCHES.flatMap((stretch) => {
    const deviation = spread * Math.exp(stretch / Math.sqrt(2 * evidence));
    const histograms = SHIFTS.map((shift) => histogramOf(residuals, (shift * spread) / Math.sqrt(evidence), deviation));
    return allShapes().map((shape) => {
      const logs = histograms.map(
        (counts) => evidence * (dot(counts, shape.logMasses) / residuals.length - Math.log(deviation)),
      );
      const most = Math.max(...logs);
      const logLikelihood = most + Math.log(logs.reduce((sum, log) => sum + Math.exp(log - most), 0));
      // The fit's own error blurs the frontier as noise does. It is taken out, up to half of what is seen.
      const sharp = Math.sqrt(Math.max(shape.noise ** 2 / 4, (shape.noise ** 2 - leverage) / (1 - leverage)));
      return { shape, noise: (sharp * deviation) / gain, logLikelihood };
    });
  });
}

function weightedQuantile(values: readonly number[], weights: readonly number[]): (share: number) => number {
  const order = [...values.keys()].sort((a, b) => values[a] - values[b]);
  return (share) => {
    let below = 0;
    return values[order.find((k) => (below += weights[k]) >= share) as number];
  };
}

/**
 * Noise scatters the units to both sides of the frontier, and inefficiency to one. So the residuals' shape tells them
 * apart, as far as anything can. This is the posterior of the noise over many such shapes.
 */
export function scatterOfShape(fit: DistanceFit): Scatter {
  const { gain, weights } = splitWeights(fit.weights);
  const spread = Math.sqrt(dot(fit.residuals, fit.residuals) / fit.residuals.length);
  if (spread === 0) return { median: 0, cautious: 0, low: 0, high: 0, weights, separable: true };
  const candidates = candidatesFor(fit, spread, gain);
  const most = Math.max(...candidates.map(({ logLikelihood }) => logLikelihood));
  const odds = candidates.map(({ shape, noise, logLikelihood }) => {
    const ofSize = ODDS_OF_LARGE_NOISE + (1 - ODDS_OF_LARGE_NOISE) / (1 + (noise / LARGE_NOISE) ** 6);
    return shape.prior * ofSize * Math.exp(logLikelihood - most);
  });
  const total = odds.reduce((sum, odd) => sum + odd);
  const chances = odds.map((odd) => odd / total);
  const withAllowances = ({ noise, shape: { heavy, efficient } }: Candidate): number =>
    Math.hypot(noise, (UNSEEN * spread) / gain) *
    (heavy ? HEAVY_TAIL_ALLOWANCE : 1) *
    (efficient >= CROWDED ? CROWDING_ALLOWANCE : 1);
  const plain = weightedQuantile(
    candidates.map(({ noise }) => noise),
    chances,
  );
  const allowed = weightedQuantile(candidates.map(withAllowances), chances);
  const onlyNoise = chances.reduce((sum, chance, k) => sum + (candidates[k].shape.efficient === 1 ? chance : 0), 0);
  return {
    median: plain(0.5),
    cautious: allowed(CAUTIOUS_QUANTILE),
    low: plain(RANGE_TAIL),
    high: allowed(1 - RANGE_TAIL),
    weights,
    separable: onlyNoise < DOUBT,
  };
}
