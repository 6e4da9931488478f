import type { Problem } from '../../dataset/errors.ts';
import { formatCount, quote } from '../../dataset/wording.ts';
import { scoredCount } from '../../measures/frontiers.ts';
import {
  fitFrontier,
  scoreSample,
  type Failure,
  type FrontierFit,
} from '../../statistics/frontier/stochastic-frontier.ts';
import { slopesOf } from '../../statistics/polynomial.ts';
import { columnNamesOf, designOf, isPanel, sampleOf, type Design } from './design.ts';
import { shapeOf } from './elasticities.ts';
import { nameOf } from './equation.ts';
import type { Coefficient, Method, Task } from './fit.ts';
import { simplerModels } from './words.ts';

/** Observations × terms. A fit holds a few copies of them, and must have room in the service's smallest function. */
const MOST_NUMBERS = 6_000_000;
/** So many of those numbers take about as long to fit as one program does to solve. */
const NUMBERS_PER_SOLVE = 200;

const FAILURES: Record<Failure, string> = {
  'not-converged': 'The search found no maximum of the likelihood.',
  unidentified: 'The inefficiency came out normal, like the noise, so the data cannot tell how high the frontier lies.',
};

function columnCountOf(task: Task): number {
  const { terms, controls } = designOf(task);
  return terms.length + controls.length;
}

function changingCircumstance({ dataset: { circumstances, units } }: Task): string | undefined {
  const lastSeen = new Map(units.map((unit, position) => [unit, position]));
  return circumstances?.find(({ values }) => units.some((unit, at) => values[at] !== values[lastSeen.get(unit) ?? at]))
    ?.name;
}

function obstacles(task: Task): Problem[] {
  const { measure, dataset, choices } = task;
  const { persistence, inefficiency, form } = choices;
  const changing = persistence !== 'none' && changingCircumstance(task);
  const most = Math.floor(MOST_NUMBERS / dataset.units.length);
  return [
    persistence !== 'none' &&
      !isPanel(task) && {
        reason: `--persistence ${persistence} follows each unit through two periods or more.`,
        fix: 'Give --time the column that holds them, or leave --persistence out.',
      },
    !!changing && {
      reason: `--persistence ${persistence} gives a unit one inefficiency, so ${quote(changing)}, which changes over time, cannot explain it.`,
      fix: 'Leave it out of --explain, or leave --persistence out.',
    },
    dataset.circumstances &&
      inefficiency === 'exponential' && {
        reason: '--explain shifts the mean of a truncated normal, so the inefficiency cannot be exponential.',
        fix: 'Leave --inefficiency out.',
      },
    columnCountOf(task) > most && {
      reason: `The measure ${measure.name} would have ${formatCount(columnCountOf(task))} terms, and can hold ${most} for so many observations.`,
      fix: `Use fewer variables${form === 'translog' ? ', or give --form cobb-douglas' : ''}.`,
    },
  ].filter((problem) => !!problem);
}

/** A term that was dropped has only its name. */
function coefficientsOf(design: Design, fit: FrontierFit, sign: number): (Coefficient | string)[] {
  const { kept, standardErrors } = fit;
  const frontier = columnNamesOf(design).map((name, k): Coefficient | string => {
    const standardError = standardErrors?.coefficients[k] ?? null;
    return kept.columns.includes(k)
      ? { name, part: 'frontier', estimate: sign * fit.coefficients[k], standardError }
      : name;
  });
  if (fit.sigmaU === 0) return frontier;
  const part = 'inefficiency';
  const shifts = design.determinants.map(({ name }, k): Coefficient | string => {
    const standardError = standardErrors?.shifts[k] ?? null;
    return kept.determinants.includes(k) ? { name, part, estimate: fit.shifts[k], standardError } : name;
  });
  const decay: Coefficient = { name: 'decay', part, estimate: fit.decay, standardError: standardErrors?.decay ?? null };
  return [...frontier, ...shifts, ...(design.decays ? [decay] : [])];
}

export const sfa: Method = {
  parameterCount(task) {
    const { determinants, decays } = designOf(task);
    return columnCountOf(task) + 2 + determinants.length + Number(decays);
  },
  obstacles,
  solves: (task) => (task.members.length * columnCountOf(task)) / NUMBERS_PER_SOLVE,
  *fit(task) {
    const { measure, dataset, members, choices } = task;
    const design = designOf(task);
    const sample = sampleOf(task, design, members);
    const fit = yield* fitFrontier(sample);
    if (fit.failure) return `${FAILURES[fit.failure]} ${simplerModels(choices, !!dataset.circumstances)}`;

    // A cost function is known by its own coefficients, and a distance function by those of the distance.
    const sign = measure.needs.prices ? -1 : 1;
    const coefficients = coefficientsOf(design, fit, sign);
    const { logLikelihood, sigmaU, sigmaV, noiseShare, skewness, test, edge } = fit;
    const { equation, terms } = design;
    const scored = [...Array(scoredCount(dataset)).keys()];
    return {
      found: {
        leftSide: `${sign * equation.sign < 0 ? '−' : ''}ln(${nameOf(equation.left)})`,
        ...{ logLikelihood, sigmaU, sigmaV, noiseShare, skewness, test, edge },
        coefficients: coefficients.filter((one) => typeof one !== 'string'),
        dropped: coefficients.filter((one) => typeof one === 'string'),
        ...shapeOf(equation, slopesOf(terms, fit.coefficients, sample.regressors), members),
      },
      efficiencies: scoreSample(members.length === dataset.units.length ? sample : sampleOf(task, design, scored), fit),
    };
  },
};
