import { respectTradeOffs, type Comparison, type Valuation } from '../comparison.ts';
import type { Cut } from '../objectives/goal.ts';
import { combine, meanAt } from '../row.ts';

/** A cut that holds for every feasible mix of the whole frontier. `perSlack` has the multipliers that show it. */
export interface DualBound extends Cut {
  readonly scaleMultiplier: number;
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
  const { sample, rows, rule, frontier, objective, sizeMultipliers } = comparison;
  const multipliers = given.multipliers.map((multiplier, i) =>
    rows[i].equality ? multiplier : Math.max(0, multiplier),
  );
  respectTradeOffs(multipliers, comparison.tradeOffs);
  let { scaleMultiplier } = given;
  if (scaleMultiplier > 0 ? !rule.atMostOne : !rule.atLeastOne) scaleMultiplier = 0;

  const own = { base: 0, move: 0 };
  frontier.beginPass();
  given.scenarios.forEach((scenario, i) => {
    if (!scenario) return;
    const length = Math.sqrt(scenario.weights.reduce((sum, weight) => sum + weight * weight, 0));
    rows[i].noise?.addMoves(scenario, length > z * multipliers[i] ? (z * multipliers[i]) / length : 1, frontier, own);
  });
  frontier.passOver(comparison.leftOut);
  const negative = frontier.totals.below(-scaleMultiplier, combine(sample, rows, multipliers));
  let raise = repair(comparison, negative, multipliers, scaleMultiplier);

  const capWeight = rule.atMostOne ? 1 : 0;
  if (comparison.inside) {
    let [coefficient, size] = [scaleMultiplier + own.base + own.move * objective.neutralStep, capWeight];
    for (let i = 0; i < rows.length; i++) {
      coefficient += multipliers[i] * rows[i].observed;
      size += sizeMultipliers[i] * rows[i].observed;
    }
    if (!(coefficient >= 0)) raise = Math.max(raise, size > 0 ? -coefficient / size : NaN);
  }
  scaleMultiplier += raise * capWeight;
  let [perStep, limit, magnitude] = [-own.move, scaleMultiplier + own.base, Math.abs(scaleMultiplier)];
  for (let i = 0; i < rows.length; i++) {
    multipliers[i] += raise * sizeMultipliers[i];
    perStep += multipliers[i] * rows[i].perStep;
    limit += multipliers[i] * rows[i].base;
    magnitude += Math.abs(multipliers[i] * rows[i].base);
  }
  return { perStep, perSlack: multipliers, limit, scaleMultiplier, magnitude };
}

/**
 * How many times the size multipliers must be added, for the `count` members that the last pass listed. Those of inputs
 * that the observation does without cost the bound nothing, and are raised in place. NaN in gives NaN out.
 */
function repair(comparison: Comparison, count: number, multipliers: number[], scaleMultiplier: number): number {
  const { sample, rows, rule, frontier, sizeMultipliers, closedRows } = comparison;
  const { list, values } = frontier.totals;
  const original = closedRows.map((i) => multipliers[i]);
  let raise = 0;
  for (let k = 0; k < count; k++) {
    const other = frontier.members[list[k]];
    const shortfall = -scaleMultiplier - values[list[k]];
    let size = rule.atMostOne ? 1 : 0;
    for (let i = 0; i < rows.length; i++) {
      if (sizeMultipliers[i] > 0) size += sizeMultipliers[i] * meanAt(sample, rows[i], other);
    }
    for (let c = 0; c < closedRows.length; c++) {
      const amount = meanAt(sample, rows[closedRows[c]], other);
      if (amount === 0) continue;
      multipliers[closedRows[c]] = Math.max(multipliers[closedRows[c]], original[c] + shortfall / amount);
      size = Infinity;
    }
    raise = Math.max(raise, size > 0 ? shortfall / size : NaN);
  }
  return raise;
}
