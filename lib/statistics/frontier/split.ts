import type { Efficiency } from './composed-error.ts';
import type { LikelihoodRatio } from './likelihood-ratio.ts';

/** A σ below this share of the residuals' deviation has run to 0. */
export const VANISHED = 0.01;

/**
 * Where the likelihood is highest, if not inside its range. `no-inefficiency`: at least squares. `no-noise`: at σᵥ = 0.
 * `exponential`: at a mean of −∞. `all-explained`: at σᵤ = 0, so that the determinants fix u.
 */
export const EDGES = ['no-inefficiency', 'no-noise', 'exponential', 'all-explained'] as const;
export type Edge = (typeof EDGES)[number];

/** How a frontier's residuals divide into noise and inefficiency. */
export interface Split {
  readonly logLikelihood: number;
  readonly sigmaV: number;
  readonly sigmaU: number;
  /** Of the residuals' variance. */
  readonly noiseShare: number;
  /** Of the least-squares residuals. Inefficiency makes it negative. Null if the fit is exact. */
  readonly skewness: number | null;
  /** Of no inefficiency. */
  readonly test: LikelihoodRatio;
  readonly edge: Edge | null;
}

export const FULLY_EFFICIENT: Efficiency = { score: 1, interval: [1, 1] };
