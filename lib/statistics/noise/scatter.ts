import type { Amounts } from './distance-fit.ts';

/** Heavy tails push the frontier out as far as normal noise of so many times their deviation does. */
export const HEAVY_TAIL_ALLOWANCE = 1.2;

export interface Observations {
  readonly variables: readonly Amounts[];
  /** Each class, such as a period, has a level of its own. They are numbered from 0. */
  readonly classes: Int32Array;
  /** The same unit's observation before this one, or −1. */
  readonly before: Int32Array;
}

/** Sizes of the noise. */
export interface Levels {
  readonly median: number;
  /** Errs on the side of the unit. */
  readonly cautious: number;
  /** The truth lies between these about nine times in ten. */
  readonly low: number;
  readonly high: number;
}

/** What the data shows of its noise, as a share that all the variables have. */
export interface Scatter extends Levels {
  /** How much each variable's noise counts in it. They sum to 1. */
  readonly weights: readonly number[];
  /** False if the units may differ by noise alone. */
  readonly separable: boolean;
}

/** The root of the summed weights of a fit, which turns a share of every variable into a deviation of the residual. */
export function splitWeights(weights: readonly number[]): { gain: number; weights: number[] } {
  const total = weights.reduce((sum, weight) => sum + weight);
  return { gain: Math.sqrt(total), weights: weights.map((weight) => weight / total) };
}
