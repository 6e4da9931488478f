import type { Comparison } from '../../engine/comparison.ts';
import { SlackObjective, type SlackWeights } from '../../engine/objectives/slack-objective.ts';
import { reportedSlack } from '../../engine/proof/feasibility.ts';
import type { Solved } from '../../engine/proof/verdict.ts';
import { SCALE_RULES } from '../../engine/returns-to-scale.ts';
import type { Row } from '../../engine/row.ts';
import { outcomeOf } from '../details.ts';
import { COMMON } from '../families/slacks.ts';
import { onSbmScale, toneWeights } from '../families/tone.ts';
import type { Measure, Side, Words } from '../measure.ts';
import { HELD, sideOf } from '../rows.ts';
import { solveRecipe, type Recipe, type View } from '../view.ts';
import { obstacleToNetwork } from './obstacles.ts';
import { addStages } from './reports.ts';
import { networkOf, networkRows, stagesOf } from './rows.ts';

/** The whole, and two stages alone. */
const USUAL_SOLVES = 4;

/** Each stage's own ratio, as the engine numbers them. The links have no slack, and so no part in it. */
function ratiosOf(view: View, rows: readonly Row[], sides: readonly Side[]): SlackWeights[] {
  const { sample } = view.scope.frontiers;
  const { variables } = sample.dataset;
  return stagesOf(view).map((_, stage) => {
    const weighed = rows.map((row, position) => {
      const side = position < variables.length && row.stage === stage ? sideOf(variables[position]) : null;
      return { side, position, amount: Math.abs(row.observed), size: row.size };
    });
    return toneWeights(sides)(weighed, sample);
  });
}

/** They sum to 1. */
function sharesOf(view: View): number[] {
  const { stages } = networkOf(view);
  const weights = stagesOf(view).map((stage) => view.scope.choices.stageWeights[stages.indexOf(stage)] ?? 1);
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}

function termsOf(view: View, { rows }: Comparison, { balances }: Solved, sides: readonly Side[]): number[] {
  const slacks = balances.map(reportedSlack);
  return ratiosOf(view, rows, sides).map((ratio) => new SlackObjective(rows, ratio).valueAt(0, slacks));
}

/** Tone and Tsutsui's measure: the stages' numerators over their denominators, each sum with the stages' weights. */
function networkSbmOf<Name extends string>(words: Words<Name>, sides: readonly Side[]): Measure<Name> {
  const recipe: Recipe = {
    name: words.name,
    hasAlpha: false,
    build(view) {
      const fixedLinks = view.scope.choices.links === 'fixed';
      const rows = networkRows(view, { motionOf: () => HELD, exactBads: false, exactLinks: true, fixedLinks });
      const [ratios, shares] = [ratiosOf(view, rows, sides), sharesOf(view)];
      const [above, below] = (['above', 'below'] as const).map((part) =>
        rows.map(({ stage }, i) => shares[stage] * ratios[stage][part][i]),
      );
      const objective = new SlackObjective(rows, { constant: 1, above, below });
      return { rows, objective, rule: SCALE_RULES[view.rts], tradeOffs: [], stageCount: ratios.length };
    },
  };
  return {
    ...words,
    ...COMMON,
    efficient: 1,
    better: 'higher',
    hasAlpha: false,
    hasPeers: false,
    needs: { stages: true, sides: sides.includes('output') ? [] : ['input'] },
    returns: 'sbmRts',
    follows: ['links', 'stageWeights'],
    obstacle: (dataset, choices) => obstacleToNetwork(dataset, choices.sbmRts, '--sbm-rts'),
    solves: () => USUAL_SOLVES,
    scaledSides: () => sides,
    outcomes(given) {
      const view = onSbmScale(given);
      const { comparison, verdicts } = solveRecipe(view, recipe);
      const outcome = outcomeOf(comparison, verdicts[0], view.scope.detailed, (outcome, solved) => {
        addStages(outcome, view, { comparison, solved, level: null, split: termsOf(view, comparison, solved, sides) });
        outcome.slacks = outcome.targets.map(({ variable }, i) => ({
          variable,
          slack: reportedSlack(solved.balances[i]),
        }));
      });
      return [outcome];
    },
  };
}

export const networkSbm = networkSbmOf(
  {
    name: 'network-sbm',
    title: 'Network slacks-based measure',
    label: 'Network slacks-based',
    meaning: "one ratio for the slack in every stage's inputs and outputs, on the means",
  },
  ['input', 'output', 'bad'],
);

export const networkSbmInput = networkSbmOf(
  {
    name: 'network-sbm-input',
    title: 'Network slacks-based measure (inputs)',
    label: 'Network slacks-based (input)',
    meaning: "the stages' weighted mean share of each input that would do, on the means",
  },
  ['input'],
);
