import { compare, type Comparison } from './comparison.ts';
import type { DualBound } from './proof/dual-bound.ts';
import { reportedSlack } from './proof/feasibility.ts';
import type { Solved } from './proof/verdict.ts';
import type { Row } from './row.ts';
import { solve } from './solve.ts';

/** How far the rows are tilted, as shares of the score. Too far gives up some of the score, and too little is rounding. */
const TILTS = [1e-3, 1e-5, 1e-7];
/** The share of the score that the weights may give up. */
const SCORE_TOLERANCE = 1e-10;
/** A weight on a row that is worth less than this, beside inputs that are worth 1, is rounding. */
const NEGLIGIBLE_WORTH = 1e-12;

export interface Weights {
  /** For each row. They make the observation's inputs worth 1. */
  readonly values: readonly number[];
  /** How far they may fall short of the score and, relative to its size, of the second aim. */
  readonly error: number;
}

function weightsOf({ perSlack, perStep }: DualBound, rows: readonly Row[]): number[] {
  const weights = perSlack.map((multiplier) => multiplier / -perStep);
  return weights.map((weight, i) => (weight * rows[i].size < NEGLIGIBLE_WORTH ? 0 : weight));
}

/** Where the step, the peers and the slacks fill a whole basis, only one set of weights proves the score. */
function hasOneProof({ mix, balances }: Solved): boolean {
  return 1 + mix.units.length + balances.filter((balance) => reportedSlack(balance) > 0).length === balances.length;
}

/**
 * Of the weights that prove a classical score that shrinks the inputs under constant returns, those with the largest
 * Σ weight × gain. Each row is tightened a little in proportion to its gain, which adds that sum to the dual's objective.
 * If the weights of that program still prove the score, no others that do have a larger sum.
 */
export function breakTie(comparison: Comparison, best: Solved, gains: readonly number[]): Weights | null {
  const { rows, inside } = comparison;
  const largest = Math.max(...rows.map(({ size }, i) => Math.abs(gains[i]) / size));
  if (best.bound && (largest === 0 || hasOneProof(best))) {
    return { values: weightsOf(best.bound, rows), error: best.error };
  }
  for (const tilt of TILTS) {
    const tilted = rows.map((row, i) => ({ ...row, base: row.base - (tilt * best.value * gains[i]) / largest }));
    // The tilted rows are no longer the observation's own, so it is a peer like any other.
    const plain = compare({ ...comparison, inside: false }, { ...comparison, rows: tilted });
    const [verdict] = solve({ ...plain, leftOut: inside ? [] : plain.leftOut }, [0]);
    if (verdict.status !== 'optimal' || verdict.bound === null) continue;
    const values = weightsOf(verdict.bound, rows);
    const shortfall = Math.max(0, best.value + rows.reduce((sum, { base }, i) => sum + values[i] * base, 0));
    if (shortfall <= SCORE_TOLERANCE * best.value + best.error) {
      return { values, error: best.error + shortfall + verdict.error / tilt };
    }
  }
  return null;
}
