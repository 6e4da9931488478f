import { NORMAL } from '../engine/risk.ts';

/** From so many deviations below zero on, the normal tail cancels, and a continued fraction takes its place. */
const FAR_BELOW = 5;
const FRACTION_TERMS = 30;
const MAX_QUANTILE_STEPS = 50;
/** Of a step's square, over the variance. The error left is about that square. */
const QUANTILE_TOLERANCE = 1e-10;
export const LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;
/** In units of its σ. */
export const HALF_NORMAL_MEAN = Math.sqrt(2 / Math.PI);

/**
 * The density on u ≥ 0 that is proportional to exp(slope·u − curvature·u²/2). It is half-normal with no slope and
 * exponential with no curvature, and it keeps its form when u is seen through normal noise.
 */
export interface TruncatedNormal {
  readonly curvature: number;
  readonly slope: number;
}

export interface Moments extends TruncatedNormal {
  readonly mode: number;
  /** Minus the log density at the mode. Densities are taken from there, since far from it large squares would cancel. */
  readonly logWidth: number;
  readonly mean: number;
  readonly variance: number;
}

export function momentsOf({ curvature, slope }: TruncatedNormal): Moments {
  const root = Math.sqrt(curvature);
  if (slope < -FAR_BELOW * root) {
    // Laplace's fraction for Mills' ratio, whose successive tails are the ratios of successive moments.
    let secondOverFirst = 0;
    for (let k = FRACTION_TERMS; k >= 2; k--) secondOverFirst = k / (curvature * secondOverFirst - slope);
    const mean = 1 / (curvature * secondOverFirst - slope);
    const variance = mean * (secondOverFirst - mean);
    return { curvature, slope, mode: 0, logWidth: -Math.log(curvature * mean - slope), mean, variance };
  }
  const z = slope / root;
  const logMass = LOG_ROOT_TWO_PI + Math.log(NORMAL.riskOf(-z));
  const hazard = Math.exp((-z * z) / 2 - logMass);
  return {
    curvature,
    slope,
    mode: Math.max(0, z) / root,
    logWidth: logMass + Math.min(0, z) ** 2 / 2 - Math.log(root),
    mean: (z + hazard) / root,
    variance: (1 - hazard * (z + hazard)) / curvature,
  };
}

export function logDensityOf({ curvature, slope, mode, logWidth }: Moments, value: number): number {
  return (value - mode) * (Math.min(0, slope) - (curvature * (value - mode)) / 2) - logWidth;
}

/** E[exp(−weight·u)] */
export function meanDecay(density: Moments, weight: number): number {
  const { mode, logWidth } = momentsOf({ curvature: density.curvature, slope: density.slope - weight });
  return Math.min(1, Math.exp(logDensityOf(density, mode) - weight * mode + logWidth));
}

/** The value that u exceeds with this chance. The log of that chance is concave, so Newton's method cannot miss. */
export function exceededWith(density: Moments, chance: number): number {
  const { curvature, slope, mean, variance } = density;
  let value = mean;
  for (let steps = 0; steps < MAX_QUANTILE_STEPS; steps++) {
    const rest = momentsOf({ curvature, slope: slope - curvature * value });
    const logChance = logDensityOf(density, value + rest.mode) + rest.logWidth;
    const step = (logChance - Math.log(chance)) / Math.exp(logDensityOf(rest, 0));
    value += step;
    if (step * step < QUANTILE_TOLERANCE * variance) break;
  }
  return value;
}
