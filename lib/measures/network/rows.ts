import type { Network, Stage, Variable } from '../../dataset/dataset.ts';
import { inOrderOfWork } from '../../dataset/stages.ts';
import { makeRow, signOfVariable, type Row, type RowPlan } from '../../engine/row.ts';
import { HELD, sideOf, type Motion } from '../rows.ts';
import type { View } from '../view.ts';

/** A free link is between two mixes, so the observation's own amount has no part in it. */
const ABSENT: Motion = { base: 0, move: 0, shift: 0 };

export interface RowRules {
  motionOf(variable: Variable): Motion;
  /** Whether a bad must be met exactly, and whether a link must. */
  readonly exactBads: boolean;
  readonly exactLinks: boolean;
  /** Whether every link is held at the observation's own amount, as a fixed one is. */
  readonly fixedLinks: boolean;
}

export function networkOf({ scope }: View): Network {
  return scope.frontiers.sample.dataset.network as Network;
}

/** The stages as the engine numbers them. */
export function stagesOf(view: View): Stage[] {
  return inOrderOfWork(networkOf(view).stages);
}

function planOf(name: string, variable: number, weight: number, { base, move }: Motion): RowPlan {
  return { name, terms: [{ variable, weight, base, move, priceDeviation: 0 }] };
}

/** A row for each input and output, in their order, and then those of the links. */
export function networkRows(view: View, { motionOf, exactBads, exactLinks, fixedLinks }: RowRules): Row[] {
  const { sample } = view.scope.frontiers;
  const stages = stagesOf(view);
  const plans = sample.variables.flatMap((variable, position): RowPlan[] => {
    const { name, kind } = variable;
    const user = stages.findIndex(({ uses }) => uses.includes(name));
    const maker = stages.findIndex(({ makes }) => makes.includes(name));
    if (user < 0 || maker < 0) {
      const plan = planOf(name, position, signOfVariable(variable), motionOf(variable));
      return [{ ...plan, stage: Math.max(user, maker), equality: exactBads && kind === 'bad' }];
    }
    if (!fixedLinks && kind !== 'fixed') {
      return [{ ...planOf(name, position, 1, ABSENT), stage: user, maker, equality: exactLinks }];
    }
    return [
      { ...planOf(`${name}, made`, position, -1, HELD), stage: maker, equality: exactLinks },
      { ...planOf(`${name}, used`, position, 1, HELD), stage: user, equality: exactLinks },
    ];
  });
  return plans.map((plan) => makeRow(sample, view.unit, plan));
}

/** The rows of one stage as if it were the whole unit, in which the links that it uses are inputs. */
export function rowsAlone(view: View, { uses, makes }: Stage, rules: Pick<RowRules, 'motionOf' | 'exactBads'>): Row[] {
  const { sample } = view.scope.frontiers;
  return sample.variables.flatMap((given, position) => {
    if (!uses.includes(given.name) && !makes.includes(given.name)) return [];
    const variable: Variable = { ...given, role: uses.includes(given.name) ? 'input' : 'output' };
    const plan = planOf(variable.name, position, signOfVariable(variable), rules.motionOf(variable));
    return makeRow(sample, view.unit, { ...plan, equality: rules.exactBads && sideOf(variable) === 'bad' });
  });
}
