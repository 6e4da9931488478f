import { respectTradeOffs, type Comparison, type Valuation } from '../comparison.ts';
import type { OwnMove } from '../noise/noise.ts';
import type { Cut } from '../objectives/goal.ts';
import { combine, meanAt } from '../row.ts';
import { signIn } from '../stages.ts';

/** A cut that holds for every feasible mix of the whole frontier. `perSlack` has the multipliers that show it. */
export interface DualBound extends Cut {
  readonly scaleMultipliers: readonly number[];
  /** The size of the terms that `limit` sums, by which to judge its rounding. */
  readonly magnitude: number;
}

/**
 * Turns any valuation into a valid cut, trusting nothing about it. A mix that meets a chance constraint meets it in
 * every scenario within z deviations. So it meets the rows' weighted sum, which is linear. If no possible peer has a
 * negative coefficient in that sum, the mix drops out, and a bound on the step and the slacks is left. Where one has,
 * the inputs' multipliers are raised until none does, which weakens the bound by as much as the valuation was wrong.
 */
export function dualBound(comparison: Comparison, given: Valuation, z: number): DualBound {
  const { rows, rule, stageCount, sizeMultipliers } = comparison;
  const multipliers = given.multipliers.map((multiplier, i) =>
    rows[i].equality ? multiplier : Math.max(0, multiplier),
  );
  respectTradeOffs(multipliers, comparison.tradeOffs);
  const scaleMultipliers: number[] = [];
  const own = { base: 0, move: 0 };
  let [limit, magnitude] = [0, 0];
  // Raising a link's multiplier lowers the coefficients of the stage that makes it, so the last stage goes first.
  for (let stage = stageCount - 1; stage >= 0; stage--) {
    let scaleMultiplier = given.scaleMultipliers[stage];
    if (scaleMultiplier > 0 ? !rule.atMostOne : !rule.atLeastOne) scaleMultiplier = 0;
    const negative = findNegative(comparison, stage, given, multipliers, scaleMultiplier, z, own);
    let raise = repair(comparison, stage, negative, multipliers, scaleMultiplier);
    if (comparison.inside && stageCount === 1)
      raise = Math.max(raise, raiseForItself(comparison, multipliers, scaleMultiplier, own));
    for (let i = 0; i < rows.length; i++) if (rows[i].stage === stage) multipliers[i] += raise * sizeMultipliers[i];
    scaleMultiplier += raise * (rule.atMostOne ? 1 : 0);
    scaleMultipliers.push(scaleMultiplier);
    limit += scaleMultiplier;
    magnitude += Math.abs(scaleMultiplier);
  }
  let perStep = -own.move;
  limit += own.base;
  for (let i = 0; i < rows.length; i++) {
    perStep += multipliers[i] * rows[i].perStep;
    limit += multipliers[i] * rows[i].base;
    magnitude += Math.abs(multipliers[i] * rows[i].base);
  }
  return { perStep, perSlack: multipliers, limit, scaleMultipliers: scaleMultipliers.reverse(), magnitude };
}

/** Lists the members whose coefficient in one stage is negative, and returns their count. */
function findNegative(
  { sample, rows, frontier, leftOut }: Comparison,
  stage: number,
  given: Valuation,
  multipliers: readonly number[],
  scaleMultiplier: number,
  z: number,
  own: OwnMove,
): number {
  frontier.beginPass();
  given.scenarios().forEach((scenario, i) => {
    const sign = signIn(rows[i], stage);
    if (!scenario || sign === 0) return;
    // Both stages of a link must meet the same scenario, so its reach is from the multiplier before any repair.
    const reach = z * (rows[i].maker === null ? multipliers[i] : Math.max(0, given.multipliers[i]));
    const length = Math.sqrt(scenario.weights.reduce((sum, weight) => sum + weight * weight, 0));
    rows[i].noise?.addMoves(scenario, sign * (length > reach ? reach / length : 1), frontier, own);
  });
  frontier.passOver(leftOut);
  return frontier.totals.below(-scaleMultiplier, combine(sample, rows, multipliers, stage), frontier.placed.length);
}

/** The same as `repair`, for an observation that the pass left out and that may be its own peer. */
function raiseForItself(
  { rows, rule, objective, sizeMultipliers }: Comparison,
  multipliers: readonly number[],
  scaleMultiplier: number,
  own: OwnMove,
): number {
  let [coefficient, size] = [scaleMultiplier + own.base + own.move * objective.neutralStep, rule.atMostOne ? 1 : 0];
  for (let i = 0; i < rows.length; i++) {
    coefficient += multipliers[i] * rows[i].observed;
    size += sizeMultipliers[i] * rows[i].observed;
  }
  if (coefficient >= 0) return 0;
  return size > 0 ? -coefficient / size : NaN;
}

/**
 * How many times a stage's size multipliers must be added, for the `count` members that the last pass listed. Those of inputs
 * that the observation does without cost the bound nothing, and are raised in place. NaN in gives NaN out.
 */
function repair(
  comparison: Comparison,
  stage: number,
  count: number,
  multipliers: number[],
  scaleMultiplier: number,
): number {
  const { sample, rows, rule, frontier, sizeMultipliers, closedRows } = comparison;
  const { list, sums } = frontier.totals;
  const original = closedRows.map((i) => multipliers[i]);
  let raise = 0;
  for (let k = 0; k < count; k++) {
    const other = frontier.placed[list[k]];
    const shortfall = -scaleMultiplier - sums[list[k]];
    let size = rule.atMostOne ? 1 : 0;
    for (let i = 0; i < rows.length; i++) {
      if (sizeMultipliers[i] > 0 && rows[i].stage === stage)
        size += sizeMultipliers[i] * meanAt(sample, rows[i], other);
    }
    for (let c = 0; c < closedRows.length; c++) {
      const amount = meanAt(sample, rows[closedRows[c]], other);
      if (amount === 0 || rows[closedRows[c]].stage !== stage) continue;
      multipliers[closedRows[c]] = Math.max(multipliers[closedRows[c]], original[c] + shortfall / amount);
      size = Infinity;
    }
    raise = Math.max(raise, size > 0 ? shortfall / size : NaN);
  }
  return raise;
}
