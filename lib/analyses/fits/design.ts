import { INEFFICIENCIES } from '../../statistics/frontier/inefficiency.ts';
import type { FrontierSample } from '../../statistics/frontier/search-space.ts';
import { centred, columnOf, termsUpTo, type Term } from '../../statistics/polynomial.ts';
import { mean } from '../../statistics/summaries.ts';
import { equationOf, logsOf, nameOf, type Equation, type Logarithm } from './equation.ts';
import { valuesAt, type Task } from './fit.ts';

interface Named {
  readonly name: string;
  readonly values: Float64Array;
}

/** An SFA model of a dataset. Its columns are the terms, and then the controls. */
export interface Design {
  readonly equation: Equation;
  readonly terms: readonly Term[];
  /** The indicators of zeros, and the trend. */
  readonly controls: readonly Named[];
  /** What the mean of a truncated normal is linear in. */
  readonly determinants: readonly Named[];
  readonly decays: boolean;
}

/** False too where a reference file has no periods. */
export function isPanel({ dataset: { periods }, members }: Task): boolean {
  return !!periods && !periods.of.includes(-1) && members.some((unit) => periods.of[unit] !== periods.of[members[0]]);
}

export function designOf(task: Task): Design {
  const { dataset, choices } = task;
  const { circumstances, periods, units } = dataset;
  const equation = equationOf(task);
  const zeros = equation.regressors
    .filter(({ of }) => of.values.includes(0))
    .map(({ of }) => ({ name: `${of.name} = 0`, values: of.values.map((value) => Number(value === 0)) }));
  const trend =
    periods && isPanel(task) ? [{ name: 'trend', values: Float64Array.from(periods.of, (at) => at + 1) }] : [];
  const isLocated = circumstances || INEFFICIENCIES[choices.inefficiency].located;
  return {
    equation,
    terms: termsUpTo(choices.form === 'translog' ? 2 : 1, equation.regressors.length),
    controls: [...zeros, ...trend],
    determinants: isLocated
      ? [{ name: 'mean', values: new Float64Array(units.length).fill(1) }, ...(circumstances ?? [])]
      : [],
    decays: choices.persistence === 'decay',
  };
}

export function columnNamesOf({ equation, terms, controls }: Design): string[] {
  const names = terms.map((term) => term.map((k) => nameOf(equation.regressors[k])).join(' × ') || 'intercept');
  return [...names, ...controls.map(({ name }) => name)];
}

/**
 * A zero takes the mean of the other logarithms, and its indicator makes up the difference (Battese, 1997). A translog is
 * centred on that mean, so that its first-order terms are the elasticities there.
 */
function regressorOf(logarithm: Logarithm, { members, choices }: Task): Float64Array {
  const logs = logsOf(logarithm);
  const centre = mean(valuesAt(members, logs).filter(Number.isFinite)) || 0;
  const filled = logs.map((log) => (Number.isFinite(log) ? log : centre));
  return choices.form === 'translog' ? centred(filled, centre) : filled;
}

/** The model at some observations, with its regressors there. */
export function sampleOf(
  task: Task,
  design: Design,
  positions: readonly number[],
): FrontierSample & { regressors: Float64Array[] } {
  const { dataset, choices } = task;
  const { equation, terms, controls, determinants, decays } = design;
  const regressors = equation.regressors.map((logarithm) => valuesAt(positions, regressorOf(logarithm, task)));
  const ownerOf = (position: number): string | number =>
    choices.persistence === 'none' ? position : dataset.units[position];
  const lastSeen = new Map(positions.map((position) => [ownerOf(position), position]));
  const drawOf = new Map([...lastSeen.keys()].map((owner, draw) => [owner, draw]));
  const { periods } = dataset;
  return {
    regressors,
    values: valuesAt(positions, logsOf(equation.left)).map((log) => equation.sign * log),
    columns: [
      ...terms.map((term) => columnOf(term, regressors, positions.length)),
      ...controls.map(({ values }) => valuesAt(positions, values)),
    ],
    inefficiency: INEFFICIENCIES[determinants.length > 0 ? 'truncated-normal' : choices.inefficiency],
    draws: Int32Array.from(positions, (position) => drawOf.get(ownerOf(position)) as number),
    determinants: determinants.map(({ values }) => valuesAt([...lastSeen.values()], values)),
    ages: decays && periods ? Float64Array.from(positions, (at) => periods.names.length - 1 - periods.of[at]) : null,
  };
}
