import type { Norm } from '../../solver/norms.ts';
import type { Frontier } from '../frontier.ts';

/** A variable's part in a row. */
export interface Term {
  readonly variable: number;
  /** Positive on the input side and negative on the output side. In a sum of money its size is the price. */
  readonly weight: number;
  /** The observation under study counts base + move × step times. */
  readonly base: number;
  readonly move: number;
  /** The deviation of a price that is random. */
  readonly priceDeviation: number;
}

/** A weighted sum of different observations. */
export interface Mix {
  readonly units: readonly number[];
  readonly weights: readonly number[];
}

/** A weighted sum of different standard normal shocks. Its length is its standard deviation. */
export interface Scenario {
  readonly shocks: readonly number[];
  readonly weights: readonly number[];
}

/** A program's columns: some fixed ones, then one for each peer. The first two hold the observation under study. */
export interface Columns extends Mix {
  readonly fixedCount: number;
  /** With several stages: an observation can have several columns, the one under study too, and a weight any sign. */
  readonly staged: boolean;
  /** The constant 1 and the step, each as a sum of columns 0 and 1. Column 1 has a part in only one of them. */
  readonly one: readonly [number, number];
  readonly step: readonly [number, number];
}

/** The standard deviation of a row over some columns, in the solver's terms. */
export interface Spread {
  readonly norm: Norm;
  /** The scenario that a direction of the norm stands for, times `factor`. */
  scenario(direction: Float64Array, factor: number): Scenario;
}

/** How far a scenario moves the part of a row that is the observation's own, which is base + move × step. */
export interface OwnMove {
  base: number;
  move: number;
}

/** How one row varies around its mean. A mix holds the observation under study only if the row has one term. */
export interface RowNoise {
  /** Whether a scenario about some observations can move the others. */
  readonly linksUnits: boolean;
  deviation(mix: Mix, step: number): number;
  /** Null if all is certain in these columns. */
  spread(columns: Columns, factor: number): Spread | null;
  /** Adds `factor` times the scenario's effect to each member's total, and to `own`. */
  addMoves(scenario: Scenario, factor: number, frontier: Frontier, own: OwnMove): void;
}

/** How many times a term counts the observation under study in column 0 or 1. */
export function timesIn({ one, step }: Pick<Columns, 'one' | 'step'>, column: 0 | 1, { base, move }: OwnMove): number {
  return base * one[column] + move * step[column];
}
