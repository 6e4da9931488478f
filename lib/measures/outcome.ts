import { toDigits } from '../dataset/figures.ts';
import { MAX_GAP } from '../engine/proof/tolerances.ts';

const SCORE_DIGITS = 12;

export type Status = 'optimal' | 'infeasible' | 'failed';

export interface Peer {
  unit: string;
  /** Only in a run that has periods. */
  period?: string;
  weight: number;
}

export interface Target {
  variable: string;
  observed: number;
  target: number;
}

/** One chance constraint at the reported mix, in the quantity's own unit of measurement. */
export interface ConstraintReport {
  /** A variable, or `total cost`, `total revenue` or `profit`. */
  name: string;
  /** What is left after the risk margin: zero where the constraint binds. */
  slack: number;
  /** z times the standard deviation of the constraint. */
  riskMargin: number;
  /** How far the step improves when the constraint is eased by one unit. */
  shadowPrice: number;
  /** With weight ratios: what the trade-offs add to the mix's amount. */
  tradeOff?: number;
}

export interface Slack {
  variable: string;
  slack: number;
}

/** One stage of a network. */
export interface StageReport {
  name: string;
  /** `technical` on the stage's own variables. Null where that has no score. */
  alone: number | null;
  /** Its part of the whole score, where the method splits that. Another best solution may split it otherwise. */
  score?: number;
  peers: Peer[];
  /** What it uses and then what it makes, links included. */
  targets: Target[];
}

/** A unit's ratio of outputs to inputs at its own weights, and its mean at the others'. */
export interface Appraisal {
  own: number;
  others: number;
  /** own / others − 1 */
  maverick: number;
}

/** What a measure finds for one observation at one risk level. */
export interface Outcome {
  status: Status;
  /** Null unless the status is `optimal`. */
  score: number | null;
  /** Heaviest first. Empty for a measure that has no mix of its own, and where there is no score. */
  peers: Peer[];
  /** The variables that have a price for the measures in money, and every variable for the others. */
  targets: Target[];
  /** A proven bound on the error of the score. */
  gap?: number;
  /** Radial and directional measures only. */
  constraints?: ConstraintReport[];
  /** With `constraints`: the multiplier of the returns-to-scale row, where there is one. */
  scalePrice?: number;
  /** The measures in money only: what the observed amounts and the targets come to, at the unit's prices. */
  total?: { observed: number; target: number };
  /** The measures of slack only. */
  slacks?: Slack[];
  /** The measures of scale only: the returns to scale at the unit's size. */
  returns?: 'increasing' | 'constant' | 'decreasing';
  /** The bootstrap only: the 95% interval of the score. */
  interval?: [number, number];
  /** The networks only. */
  stages?: StageReport[];
  /** Cross-efficiency only, where some other unit rates it above zero. */
  appraisal?: Appraisal;
  /** Why the status is `failed`. */
  reason?: string;
}

export function infeasible(): Outcome {
  return { status: 'infeasible', score: null, peers: [], targets: [] };
}

export function failed(reason = 'No solution could be proven to be within 1e-7 of the true score.'): Outcome {
  return { status: 'failed', score: null, peers: [], targets: [], reason };
}

/** A score that has no mix of its own. */
export function derived(score: number, gap: number): Outcome {
  return gap >= 0 && gap <= MAX_GAP ? { status: 'optimal', score, peers: [], targets: [], gap } : failed();
}

/** Drops the digits that are only rounding, so that a half reads 0.5. */
export function rounded(score: number): number {
  return toDigits(score, SCORE_DIGITS) + 0;
}

/** With its score rounded. The gap grows by that, if it may. */
export function tidied(outcome: Outcome): Outcome {
  const { score, gap = 0 } = outcome;
  if (score === null) return outcome;
  const short = rounded(score);
  const widened = gap + Math.abs(short - score) / Math.max(1, Math.abs(score));
  if (widened > MAX_GAP) return outcome;
  outcome.score = short;
  if (outcome.gap !== undefined) outcome.gap = widened;
  return outcome;
}
