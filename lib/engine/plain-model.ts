import type { Comparison } from './comparison.ts';
import type { Frontier } from './frontier.ts';
import { addsOwnVariances, type IndependentUnits } from './noise/independent-units.ts';
import type { StepObjective } from './objectives/step-objective.ts';
import { fixesTotal, signOf } from './returns-to-scale.ts';
import { sizeAt } from './row.ts';

/** The usual comparison, which the kernels solve and prove whole: see kernels/model.ts. */
export interface PlainComparison extends Comparison {
  readonly objective: StepObjective;
}

/** Leaving aside its noise. */
export function isPlainWithoutMargins(comparison: Comparison): comparison is PlainComparison {
  const { objective, stageCount, tradeOffs, closedRows } = comparison;
  return objective.kind === 'step' && stageCount === 1 && tradeOffs.length === 0 && closedRows.length === 0;
}

export function isPlain(comparison: Comparison): comparison is PlainComparison {
  const { sample, rows, leftOut } = comparison;
  return (
    isPlainWithoutMargins(comparison) && sample.stretch === null && leftOut.length <= 1 && rows.every(addsOwnVariances)
  );
}

/** Into the kernels that hold a frontier. The rule on the total weight is one more row, about a constant amount. */
export function writeModel(comparison: PlainComparison, { totals: { arena, positions } }: Frontier): void {
  if (arena.model === comparison) return;
  arena.model = comparison;
  const { kernels } = arena;
  const { rows, rule, objective, sizeMultipliers, inside } = comparison;
  const { expected } = objective.frameFor();
  kernels.beginModel(objective.direction, objective.neutralStep, inside);
  for (let i = 0; i < rows.length; i++) {
    const { base, perStep, observed, equality, terms } = rows[i];
    kernels.addModelRow(base, perStep, observed, sizeAt(rows[i], expected), sizeMultipliers[i], equality);
    for (let k = 0; k < terms.length; k++) kernels.addModelTerm(positions[terms[k].variable], terms[k].weight);
    const noise = rows[i].noise as IndependentUnits | null;
    if (noise && addsOwnVariances(rows[i])) kernels.addModelNoise(noise.moving.base, noise.moving.move, noise.steady);
  }
  const sign = signOf(rule);
  if (sign === 0) return;
  kernels.addModelRow(sign, 0, sign, 1, rule.atMostOne ? 1 : 0, fixesTotal(rule));
  kernels.addModelTerm(positions.length, sign);
}
