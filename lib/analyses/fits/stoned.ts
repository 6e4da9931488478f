import { observationName } from '../../dataset/wording.ts';
import { partition, totalOf } from '../../measures/fitted/fitted.ts';
import { scoredCount } from '../../measures/frontiers.ts';
import { fitConvex, type ConvexFit } from '../../statistics/convex/convex-least-squares.ts';
import { scoreResiduals, splitResiduals } from '../../statistics/frontier/pseudo-likelihood.ts';
import { during, type Work } from '../../statistics/work.ts';
import { scoreOutsiders } from './extrapolation.ts';
import { valuesAt, type Coefficient, type Method, type Task } from './fit.ts';

const NOT_CONVERGED = 'The sum of squares did not come down to its bound. Try fewer variables, or the other --fit-rts.';
/** The share of the work that goes into the least squares. */
const FITTING = 0.95;

type Residual = number | 'infeasible' | 'failed';

/** For each scored observation: v − u, but for its mean. */
function* residualsOf(task: Task, levels: Float64Array, { residuals, effects }: ConvexFit): Work<Residual[]> {
  const { measure, dataset, members } = task;
  const sign = measure.side === 'output' ? 1 : -1;
  const found = new Map<number, Residual>(members.map((unit, row) => [unit, sign * residuals[row]]));
  const scored = [...Array(scoredCount(dataset)).keys()];
  const outsiders = scored.filter((unit) => !found.has(unit));
  const shiftAt = (unit: number): number =>
    (dataset.circumstances ?? []).reduce(
      (sum, { values }, k) => sum + (effects[k]?.estimate ?? 0) * (values[unit] - values[0]),
      0,
    );
  const comparable = Float64Array.from([...outsiders, ...members], (unit, row) => {
    const residual = row < outsiders.length ? 0 : residuals[row - outsiders.length];
    return levels[unit] / Math.exp(shiftAt(unit) + residual);
  });
  const outcomes = outsiders.length > 0 ? yield* scoreOutsiders(task, outsiders, comparable) : [];
  outcomes.forEach(({ status, score }, row) =>
    found.set(outsiders[row], score ? Math.log(score) : status === 'failed' ? status : 'infeasible'),
  );
  return scored.map((unit) => found.get(unit) as Residual);
}

export const stoned: Method = {
  parameterCount: ({ dataset }) => dataset.variables.length + (dataset.circumstances?.length ?? 0) + 2,
  obstacles: () => [],
  // A hundred steps, each with a dense factorisation, and then a program for each outsider.
  solves: ({ members, dataset }) => members.length ** 3 / 1e5 + 5 * members.length + dataset.units.length,
  *fit(task) {
    const { measure, dataset, choices, members } = task;
    const { circumstances = [], units, periods } = dataset;
    const { own, others } = partition(dataset, measure.side);
    const isOutput = measure.side === 'output';
    const levels = own.length > 1 ? totalOf(own) : own[0].means;
    // Output rises with inputs and bads, and cost with outputs. Each falls with the rest.
    const variables = others.map(({ means, role, kind }) =>
      valuesAt(members, means).map((mean) => ((role === 'input' || kind === 'bad') === isOutput ? mean : -mean)),
    );
    const fitting = fitConvex({
      levels: valuesAt(members, levels),
      variables,
      circumstances: circumstances.map(({ values }) => valuesAt(members, values)),
      shape: isOutput ? 'concave' : 'convex',
      constantReturns: choices.fitRts === 'crs',
    });
    const fit = yield* during(0, FITTING, fitting);
    if (!fit) return NOT_CONVERGED;

    const split = splitResiduals(fit.residuals.map((residual) => (isOutput ? residual : -residual)));
    const residuals = yield* during(FITTING, 1, residualsOf(task, levels, fit));
    const efficiencies = scoreResiduals(
      Float64Array.from(residuals, (one) => (typeof one === 'number' ? one : 0)),
      split,
    );
    const { effects, sumOfSquares, lowerBound, beyondBound } = fit;
    const nameAt = (unit: number): string =>
      observationName({ unit: units[unit], period: periods?.names[periods.of[unit]] });
    return {
      found: {
        leftSide: `ln(${own.length > 1 ? (isOutput ? 'revenue' : 'cost') : own[0].name})`,
        ...split,
        coefficients: circumstances.flatMap(({ name }, k): Coefficient[] =>
          effects[k] ? [{ name, part: 'frontier', ...effects[k] }] : [],
        ),
        dropped: circumstances.filter((_, k) => !effects[k]).map(({ name }) => name),
        sumOfSquares,
        lowerBound,
        beyondBound: beyondBound.map((row) => nameAt(members[row])),
      },
      efficiencies: residuals.map((residual, unit) => (typeof residual === 'number' ? efficiencies[unit] : residual)),
    };
  },
};
