import { SlackObjective, type SlackWeights } from '../../engine/objectives/slack-objective.ts';
import { CONVEX_RETURNS, SCALE_RULES } from '../../engine/returns-to-scale.ts';
import type { Row } from '../../engine/row.ts';
import type { Sample } from '../../engine/sample.ts';
import { addSlacks, outcomeOf } from '../details.ts';
import type { Measure, Side, Words } from '../measure.ts';
import type { Outcome } from '../outcome.ts';
import { HELD, rowsOf, sideOf } from '../rows.ts';
import { solveRecipe, type Recipe, type Solution, type View } from '../view.ts';

/** A variable as a weight on its slack sees it. The side is null if it is fixed. */
export interface Weighed {
  readonly side: Side | null;
  readonly position: number;
  /** The observation's own amount, and the row's size, which is never zero. */
  readonly amount: number;
  readonly size: number;
}

export type Weigh = (variables: readonly Weighed[], sample: Sample) => SlackWeights;

export function weighedOf({ dataset }: Sample, rows: readonly Row[]): Weighed[] {
  return rows.map(({ observed, size }, position) => ({
    side: sideOf(dataset.variables[position]),
    position,
    amount: Math.abs(observed),
    size,
  }));
}

/** Every variable is held, and every row keeps its margin. */
export function slackRecipe(name: string, hasAlpha: boolean, weigh: Weigh): Recipe {
  return {
    name,
    hasAlpha,
    build(view) {
      const { sample } = view.scope.frontiers;
      const rows = rowsOf(view, () => HELD, undefined, 'free');
      const objective = new SlackObjective(rows, weigh(weighedOf(sample, rows), sample));
      return { rows, objective, rule: SCALE_RULES[view.rts], tradeOffs: [] };
    },
  };
}

export function slackOutcomes(view: View, { comparison, verdicts }: Solution): Outcome[] {
  return verdicts.map((verdict) =>
    outcomeOf(comparison, verdict, view.scope.detailed, (outcome, solved) => addSlacks(outcome, comparison, solved)),
  );
}

export const COMMON = { form: 'level', hasPeers: true, follows: [], parts: [], solves: () => 1 } as const;

/** The largest weighted sum of the free variables' slacks. */
export function additiveMeasure<Name extends string>(
  words: Words<Name>,
  scaledSides: readonly Side[],
  weightOf: (variable: Weighed, sample: Sample, freeCount: number) => number,
): Measure<Name> & { recipe: Recipe } {
  const recipe = slackRecipe(words.name, true, (variables, sample) => {
    const freeCount = variables.filter(({ side }) => side !== null).length;
    const above = variables.map((variable) => (variable.side === null ? 0 : weightOf(variable, sample, freeCount)));
    return { constant: 0, above, below: variables.map(() => 0) };
  });
  return {
    ...words,
    ...COMMON,
    efficient: 0,
    better: 'lower',
    hasAlpha: true,
    needs: { returns: CONVEX_RETURNS },
    returns: 'rts',
    recipe,
    scaledSides: () => scaledSides,
    outcomes: (view) => slackOutcomes(view, solveRecipe(view, recipe)),
  };
}
