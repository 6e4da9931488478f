import type { Stage } from '../../dataset/dataset.ts';
import type { Comparison } from '../../engine/comparison.ts';
import type { Solved } from '../../engine/proof/verdict.ts';
import { SCALE_RULES } from '../../engine/returns-to-scale.ts';
import { meanOfMix } from '../../engine/row.ts';
import { mixIn, signIn } from '../../engine/stages.ts';
import { peersOf } from '../details.ts';
import { FACTORS } from '../families/radial.ts';
import { rounded, type Outcome, type StageReport, type Target } from '../outcome.ts';
import { scaling } from '../rows.ts';
import { solveRecipe, type Recipe, type View } from '../view.ts';
import { networkOf, rowsAlone, stagesOf } from './rows.ts';

/** `technical` on one stage's own variables, at each risk level. Null where it has none, or it could not be proven. */
function scoresAlone(view: View, stage: Stage, hasAlpha: boolean): (number | null)[] {
  const { sample } = view.scope.frontiers;
  const rows = rowsAlone(view, stage, {
    motionOf: scaling('input'),
    exactBads: view.scope.choices.disposal === 'weak',
  });
  const shrunk = rows.filter(({ terms }) => terms[0].move !== 0);
  const canShrink = shrunk.some(({ observed }) => observed > 0);
  if (!canShrink || shrunk.some(({ terms }) => sample.lowest[terms[0].variable] < 0)) return [];
  const recipe: Recipe = {
    name: `${stage.name} alone${hasAlpha ? '' : ' on the means'}`,
    hasAlpha,
    build: () => ({ rows, objective: FACTORS.input, rule: SCALE_RULES[view.rts], tradeOffs: [] }),
  };
  return solveRecipe(view, recipe).verdicts.map((one) => (one.status === 'optimal' ? rounded(one.value) : null));
}

/** What one stage's mix uses and makes. A free link's margin lies between its two stages, so it is in neither's target. */
function targetsIn({ sample, unit, rows }: Comparison, { mix, balances }: Solved, stage: number): Target[] {
  const own = mixIn(sample, { stage, maker: null }, mix);
  return rows.flatMap((row, i) => {
    if (signIn(row, stage) === 0) return [];
    const [{ variable, weight }] = row.terms;
    const { name, means } = sample.variables[variable];
    const margin = row.maker === null ? balances[i].margin : 0;
    return { variable: name, observed: means[unit], target: weight * (meanOfMix(sample, row, own) + margin) + 0 };
  });
}

export interface StageSolution {
  readonly comparison: Comparison;
  readonly solved: Solved;
  /** Which of the view's risk levels it is at. Null for a model on the means. */
  readonly level: number | null;
  /** Each stage's part of the whole score, as the engine numbers them, where there is such a thing. */
  readonly split: readonly number[] | null;
}

/** Gives an outcome its stages, in the order in which they were named, and the targets of its inputs and outputs. */
export function addStages(outcome: Outcome, view: View, { comparison, solved, level, split }: StageSolution): void {
  const { sample } = comparison;
  const ordered = stagesOf(view);
  // Even a network of one stage has its peers there.
  outcome.peers = [];
  outcome.stages = networkOf(view).stages.map((one): StageReport => {
    const stage = ordered.indexOf(one);
    const targets = targetsIn(comparison, solved, stage);
    return {
      name: one.name,
      alone: scoresAlone(view, one, level !== null)[level ?? 0] ?? null,
      ...(split && { score: rounded(split[stage]) }),
      peers: peersOf(sample, mixIn(sample, { stage, maker: null }, solved.mix)),
      targets: [...one.uses, ...one.makes].flatMap((name) => targets.filter(({ variable }) => variable === name)),
    };
  });
  const all = outcome.stages.flatMap(({ targets }) => targets);
  outcome.targets = sample.dataset.variables.flatMap(({ name }) => all.filter(({ variable }) => variable === name));
}
