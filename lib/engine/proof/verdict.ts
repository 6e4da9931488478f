import { ownMix, type Claim, type Comparison, type Valuation } from '../comparison.ts';
import type { Goal } from '../objectives/goal.ts';
import { dualBound, type DualBound } from './dual-bound.ts';
import { balancesOf, worthOfViolations, type Balance, type Point } from './feasibility.ts';
import { EFFICIENCY_TOLERANCE, GOOD_GAP, LARGEST_SCORE, MAX_GAP } from './tolerances.ts';

/** No model is called infeasible on a limit that is negative by less than this share of its terms. */
const ROUNDING = 1e-14;

export interface Solved extends Point {
  readonly status: 'optimal';
  readonly value: number;
  /** The proven error of the value. */
  readonly error: number;
  /** Whether the mix is the observation itself. */
  readonly ownPeer: boolean;
  readonly balances: readonly Balance[];
  /** The solver's valuation, and the cut that came of it. Both are null where one peer is allowed, which needs no cut. */
  readonly valuation: Valuation | null;
  readonly bound: DualBound | null;
}

/** The little that was proven: every value lies between these. */
export interface Unproven {
  readonly status: 'failed';
  readonly lowest: number;
  readonly highest: number;
}

export type Verdict = Solved | Unproven | { readonly status: 'infeasible' };

export const INFEASIBLE: Verdict = { status: 'infeasible' };
export const NOTHING_PROVEN: Unproven = { status: 'failed', lowest: -Infinity, highest: Infinity };

/** The error relative to the value, where that or the objective's scale is above 1. */
export function gapOf({ scale }: Goal, { value, error }: Pick<Solved, 'value' | 'error'>): number {
  return error / Math.max(1, scale, Math.abs(value));
}

export function isFinal({ scale }: Goal, verdict: Verdict): boolean {
  if (verdict.status !== 'optimal') return verdict.status === 'infeasible';
  return verdict.error <= GOOD_GAP * Math.max(scale, Math.abs(verdict.value));
}

/** Below this value a mix has beaten the observation. */
export function thresholdOf({ efficient, scale }: Goal): number {
  return efficient - EFFICIENCY_TOLERANCE * (scale || 1);
}

export function ownPeer(
  comparison: Comparison,
  error: number,
  valuation: Valuation | null,
  bound: DualBound | null,
): Solved {
  const { rows, objective, tradeOffs } = comparison;
  const balances = rows.map(({ size }) => ({ margin: 0, traded: 0, slack: 0, size }));
  const [value, step, mix, trades] = [
    objective.efficient,
    objective.neutralStep,
    ownMix(comparison),
    tradeOffs.map(() => 0),
  ];
  return { status: 'optimal', value, error, ownPeer: true, step, mix, trades, balances, valuation, bound };
}

function loosened({ perStep, perSlack, limit }: DualBound, by: number): Parameters<Goal['lowestWithin']>[0] {
  return { perStep, perSlack, limit: limit + by };
}

/** The value that no mix gets below: Infinity if there is no mix. */
export function lowestOf({ objective }: Comparison, bound: DualBound): number {
  const lowest = objective.lowestWithin(bound);
  if (lowest < LARGEST_SCORE * (objective.scale || 1)) return lowest;
  const despiteRounding = objective.lowestWithin(loosened(bound, ROUNDING * bound.magnitude));
  return despiteRounding >= LARGEST_SCORE * (objective.scale || 1) ? Infinity : despiteRounding;
}

/** Holds a claim against the data. Nothing of the solver's work is used but the claim's numbers. */
export function judge(comparison: Comparison, claim: Claim, z: number): Verdict {
  return conclude(comparison, claim, dualBound(comparison, claim.valuation, z), balancesOf(comparison, claim, z));
}

/** What follows from a valid cut, and from the rows' true balances at the claimed point. */
export function conclude(
  comparison: Comparison,
  claim: Claim,
  bound: DualBound,
  balances: readonly Balance[],
): Verdict {
  const { objective, inside } = comparison;
  const lowest = lowestOf(comparison, bound);
  if (!inside && lowest === Infinity) return INFEASIBLE;

  const { step, mix, trades, valuation } = claim;
  const found =
    objective.kind === 'step'
      ? objective.valueAt(step)
      : objective.valueAt(
          step,
          balances.map(({ slack }) => slack),
        );
  const worth = worthOfViolations(comparison, claim, balances, bound);
  const threshold = thresholdOf(objective);
  const value = Math.abs(found - objective.efficient) <= objective.efficient - threshold ? objective.efficient : found;
  let verdict: Solved;
  if (inside && !(worth < Infinity && value < threshold && lowest < threshold)) {
    verdict = ownPeer(comparison, Math.abs(objective.efficient - lowest), valuation, bound);
  } else {
    const gained = worth > 0 ? Math.max(0, lowest - objective.lowestWithin(loosened(bound, worth))) : 0;
    const error = worth < Infinity ? Math.abs(found - lowest) + Math.abs(value - found) + gained : Infinity;
    verdict = { status: 'optimal', value, error, ownPeer: false, step, mix, trades, balances, valuation, bound };
  }
  if (gapOf(objective, verdict) <= MAX_GAP && (objective.scale > 0 || verdict.value > 0)) return verdict;
  const highest = objective.highestWithin(loosened(bound, ROUNDING * bound.magnitude));
  return {
    status: 'failed',
    lowest: Number.isNaN(lowest) ? -Infinity : lowest,
    highest: Number.isNaN(highest) ? Infinity : highest,
  };
}
