import type { Role } from '../../dataset/dataset.ts';
import { mirrored } from '../../engine/proof/mirror.ts';
import { EFFICIENCY_TOLERANCE } from '../../engine/proof/tolerances.ts';
import { CONVEX_RETURNS, SCALE_RULES } from '../../engine/returns-to-scale.ts';
import { breakTie } from '../../engine/tie-break.ts';
import { addConstraints, outcomeOf } from '../details.ts';
import { FACTORS, type Radial } from '../families/radial.ts';
import type { Words } from '../measure.ts';
import { scaling } from '../rows.ts';
import { solveRecipe, type Recipe, type View } from '../view.ts';
import { obstacleToNetwork } from './obstacles.ts';
import { addStages } from './reports.ts';
import { networkOf, networkRows, stagesOf } from './rows.ts';

/** The whole, and two stages alone. */
const USUAL_SOLVES = 5;

function isScalable({ rts, scope }: View): boolean {
  return rts === 'crs' && !scope.frontiers.sample.variables.some(({ kind }) => kind);
}

function recipeOf(name: string, orientation: Role): Recipe {
  return {
    name,
    hasAlpha: true,
    build(view) {
      const exactBads = view.scope.choices.disposal === 'weak';
      return {
        rows: networkRows(view, { motionOf: scaling(orientation), exactBads, exactLinks: false, fixedLinks: false }),
        objective: FACTORS[orientation],
        rule: SCALE_RULES[view.rts],
        tradeOffs: [],
        stageCount: networkOf(view).stages.length,
      };
    },
    implied: (view) =>
      orientation === 'output' && isScalable(view) ? solveRecipe(view, SHRINKING).verdicts.map(mirrored) : null,
  };
}

const SHRINKING = recipeOf('network', 'input');

/** Kao and Hwang's two factors, with the first at its largest. They exist for a plain chain of two with no margins. */
function factorsOf(view: View, level: number): number[] | null {
  const [first, second, ...more] = stagesOf(view);
  const linkCount = networkOf(view).links.length;
  const isChain = more.length === 0 && first.makes.length === linkCount && second?.uses.length === linkCount;
  if (!isChain || !isScalable(view)) return null;
  const { comparison, zs, verdicts } = solveRecipe(view, SHRINKING);
  const best = verdicts[level];
  if (best.status !== 'optimal' || (zs[level] > 0 && comparison.rows.some(({ noise }) => noise))) return null;
  const linked = comparison.rows.map(({ maker, observed }) => (maker === null ? 0 : observed));
  const weights = breakTie(comparison, best, linked);
  if (weights === null) return null;
  const factor = linked.reduce((sum, amount, i) => sum + weights.values[i] * amount, 0);
  return [factor, best.value / factor].map((one) => (Math.abs(one - 1) <= EFFICIENCY_TOLERANCE ? 1 : one));
}

function radialNetwork<Name extends string>(words: Words<Name>, orientation: Role): Radial<Name> {
  const recipe = recipeOf(words.name, orientation);
  return {
    ...words,
    form: 'level',
    efficient: 1,
    better: 'higher',
    hasAlpha: true,
    hasPeers: false,
    needs: { stages: true, sides: [orientation], returns: CONVEX_RETURNS },
    returns: 'rts',
    follows: [],
    parts: [],
    orientation,
    priced: false,
    recipes: () => [recipe],
    obstacle: (dataset, { rts }) => obstacleToNetwork(dataset, rts, '--rts'),
    solves: () => USUAL_SOLVES,
    scaledSides: () => [orientation],
    outcomes(view) {
      const { comparison, verdicts } = solveRecipe(view, recipe);
      return verdicts.map((verdict, level) =>
        outcomeOf(comparison, verdict, view.scope.detailed, (outcome, solved) => {
          addStages(outcome, view, { comparison, solved, level, split: factorsOf(view, level) });
          addConstraints(outcome, comparison, solved);
        }),
      );
    },
  };
}

export const network = radialNetwork(
  {
    name: 'network',
    title: 'Network efficiency',
    label: 'Network',
    meaning: 'the share of its inputs that would be enough if each stage did as well as the best at that stage',
  },
  'input',
);

export const networkOutput = radialNetwork(
  {
    name: 'network-output',
    title: 'Network efficiency (outputs)',
    label: 'Network (output)',
    meaning: 'its outputs as a share of what it could make if each stage did as well as the best at that stage',
  },
  'output',
);
