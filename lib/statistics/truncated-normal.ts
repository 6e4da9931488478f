import { NORMAL } from '../engine/risk.ts';

/** From so many deviations below zero on, the normal tail cancels, and a continued fraction takes its place. */
const FAR_BELOW = 5;
const FRACTION_TERMS = 30;
const MAX_QUANTILE_STEPS = 50;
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

export interface Moments {
  /** The logarithm of the integral of exp(slope·u − curvature·u²/2). */
  readonly logMass: number;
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
    return { logMass: -Math.log(curvature * mean - slope), mean, variance: mean * (secondOverFirst - mean) };
  }
  const z = slope / root;
  const logMass = LOG_ROOT_TWO_PI + (z * z) / 2 + Math.log(NORMAL.riskOf(-z) / root);
  const hazard = Math.exp(-logMass) / root;
  return { logMass, mean: (z + hazard) / root, variance: (1 - hazard * (z + hazard)) / curvature };
}

/** E[exp(−weight·u)] */
export function meanDecay(density: TruncatedNormal, weight: number): number {
  const tilted = { curvature: density.curvature, slope: density.slope - weight };
  return Math.min(1, Math.exp(momentsOf(tilted).logMass - momentsOf(density).logMass));
}

/** The value that u exceeds with this chance. The log of that chance is concave, so Newton's method cannot miss. */
export function exceededWith(density: TruncatedNormal, chance: number): number {
  const { curvature, slope } = density;
  const { logMass, mean, variance } = momentsOf(density);
  const deviation = Math.sqrt(variance);
  let value = mean;
  for (let steps = 0; steps < MAX_QUANTILE_STEPS; steps++) {
    const beyond = momentsOf({ curvature, slope: slope - curvature * value }).logMass;
    const logChance = value * (slope - (curvature * value) / 2) + beyond - logMass;
    const step = (logChance - Math.log(chance)) * Math.exp(beyond);
    value += step;
    if (Math.abs(step) < QUANTILE_TOLERANCE * deviation) break;
  }
  return value;
}
