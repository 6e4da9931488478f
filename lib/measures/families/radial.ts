import type { Role } from '../../dataset/dataset.ts';
import { Factor } from '../../engine/objectives/step-objective.ts';
import { mirrored } from '../../engine/proof/mirror.ts';
import type { Verdict } from '../../engine/proof/verdict.ts';
import { SCALE_RULES } from '../../engine/returns-to-scale.ts';
import { meanAt } from '../../engine/row.ts';
import { addConstraints, outcomeOf, targetsOf } from '../details.ts';
import type { Measure, Words } from '../measure.ts';
import type { Outcome } from '../outcome.ts';
import { rowsOf, scaling, sideOf, tradeOffsOf } from '../rows.ts';
import { solveRecipe, type Recipe, type Solution, type View } from '../view.ts';

export const FACTORS = { input: new Factor('shrink'), output: new Factor('grow') };

/** A measure that shrinks the free inputs, or grows the free outputs, by one factor. */
export interface Radial<Name extends string = string> extends Measure<Name> {
  readonly orientation: Role;
  readonly priced: boolean;
  /** The models whose lowest value is the score. */
  recipes(view: View): Recipe[];
}

interface RadialPlan<Name extends string> extends Words<Name> {
  readonly orientation: Role;
  /** The name of the one row that values the side at its prices, and the measure that does without prices. */
  readonly money?: { readonly row: string; readonly unpriced: Radial };
  /** The measure that scales the other side, where this one can take over its proofs. */
  readonly mirrors?: Radial;
}

/** The radial measure that a measure is, or is first made from. */
export function radialRootOf(measure: Measure): Radial | undefined {
  if (measure.parts.length > 0) return radialRootOf(measure.parts[0]);
  return 'orientation' in measure ? (measure as Radial) : undefined;
}

function valueOf(verdict: Verdict): number {
  return verdict.status === 'optimal' ? verdict.value : verdict.status === 'failed' ? -Infinity : Infinity;
}

export function radial<Name extends string>({ orientation, money, mirrors, ...words }: RadialPlan<Name>): Radial<Name> {
  const sum = money && { name: money.row, sides: [orientation] };
  const recipe: Recipe = {
    name: words.name,
    hasAlpha: true,
    build(view) {
      const rows = rowsOf(view, scaling(orientation), sum);
      return {
        rows,
        objective: FACTORS[orientation],
        rule: SCALE_RULES[view.rts],
        tradeOffs: tradeOffsOf(view, rows, !!sum),
      };
    },
    implied(view) {
      const isMirror =
        mirrors && view.rts === 'crs' && !view.scope.frontiers.sample.dataset.variables.some(({ kind }) => kind);
      return isMirror ? solveRecipe(view, mirrors.recipes(view)[0]).verdicts.map(mirrored) : null;
    },
  };

  // The technical mix is better at any positive prices, which the margin for random ones does not know.
  function recipes(view: View): Recipe[] {
    const { variables } = view.scope.frontiers.sample.dataset;
    const random = variables.some((one) => sideOf(one) === orientation && one.priceDeviations?.[view.host]);
    return money && random ? [recipe, ...money.unpriced.recipes(view)] : [recipe];
  }

  function outcomeAt(view: View, solutions: Solution[], level: number): Outcome {
    const { comparison, verdicts } = solutions.reduce((best, other) =>
      valueOf(other.verdicts[level]) < valueOf(best.verdicts[level]) ? other : best,
    );
    const { sample, unit } = comparison;
    const outcome = outcomeOf(comparison, verdicts[level], view.scope.detailed, (outcome, solved) => {
      outcome.targets = targetsOf(
        comparison,
        solved,
        (v) => !sum || sideOf(sample.dataset.variables[v]) === orientation,
      );
      addConstraints(outcome, comparison, solved);
    });
    if (sum && outcome.score !== null) {
      const observed = Math.abs(meanAt(sample, solutions[0].comparison.rows[0], unit));
      outcome.total = {
        observed,
        target: orientation === 'input' ? observed * outcome.score : observed / outcome.score,
      };
    }
    return outcome;
  }

  return {
    ...words,
    form: 'level',
    efficient: 1,
    better: 'higher',
    hasAlpha: true,
    hasPeers: true,
    needs: { prices: sum ? [orientation] : [], sides: [orientation] },
    returns: 'rts',
    follows: sum ? [] : ['weightRatios'],
    parts: [],
    orientation,
    priced: !!sum,
    recipes,
    solves: () => 1,
    scaledSides: () => [orientation],
    outcomes(view) {
      const solutions = recipes(view).map((one) => solveRecipe(view, one));
      return view.scope.alphas.map((_, level) => outcomeAt(view, solutions, level));
    },
  };
}
