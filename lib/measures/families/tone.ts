import { withSuffix, type Measure, type Side, type Words } from '../measure.ts';
import type { Outcome } from '../outcome.ts';
import { solveRecipe, type View } from '../view.ts';
import { COMMON, slackOutcomes, slackRecipe, type Weigh } from './slacks.ts';

/** Tone's weights: each slack as a share of the unit's own amount, averaged over its side. Bads count as outputs. */
export function toneWeights(sides: readonly Side[], eases = false): Weigh {
  return (variables) => {
    const weightsOn = (part: readonly Side[]): number[] => {
      const count = variables.filter(({ side }) => side !== null && part.includes(side)).length;
      return variables.map(({ side, amount }) =>
        side !== null && part.includes(side) && sides.includes(side) && amount > 0 ? 1 / (amount * count) : 0,
      );
    };
    return { constant: 1, above: weightsOn(['input']), below: weightsOn(['output', 'bad']), eases };
  };
}

export function onSbmScale(view: View): View {
  return { ...view, rts: view.scope.choices.sbmRts };
}

/** Tone's ratio, over the slacks of some sides. */
export function slacksBased<Name extends string>(
  words: Words<Name>,
  sides: readonly Side[],
  hasAlpha = false,
): Measure<Name> {
  const recipe = slackRecipe(words.name, hasAlpha, toneWeights(sides));
  const eased = slackRecipe(`${words.name}-super`, false, toneWeights(sides, true));
  const outcomes = (view: View): Outcome[] => slackOutcomes(view, solveRecipe(onSbmScale(view), recipe));

  function uncapped(view: View): Outcome[] {
    const [plain] = outcomes(view);
    if (plain.status === 'failed' || (plain.score !== null && plain.score < 1)) return [plain];
    return slackOutcomes(view, solveRecipe({ ...onSbmScale(view), withoutUnit: true }, eased));
  }

  return {
    ...words,
    ...COMMON,
    efficient: 1,
    better: 'higher',
    hasAlpha,
    needs: { sides: sides.includes('input') ? (sides.length === 1 ? ['input'] : []) : ['output'] },
    returns: 'sbmRts',
    scaledSides: () => sides,
    outcomes,
    ...(!hasAlpha && { uncapped }),
  };
}

export function superSbmOf<Name extends string>(base: Measure<Name>, title: string): Measure<`${Name}-super`> {
  return withSuffix(base, 'super', {
    title,
    meaning: `${base.name} where that is below 1; otherwise how far the others fall short of it`,
    form: 'super',
    solves: () => 2,
    outcomes: base.uncapped ?? base.outcomes,
  });
}
