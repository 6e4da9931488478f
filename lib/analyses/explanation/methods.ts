import { robustLeastSquares, robustMargins, tobit, type RobustFit } from '../../statistics/robust-regression.ts';
import type { Work } from '../../statistics/work.ts';
import type { Regression } from './design.ts';
import { doubleBootstrap, EFFICIENT, type Explaining } from './double-bootstrap.ts';

export interface Method {
  readonly title: string;
  /** What it regresses. In each, more is less efficient. */
  readonly response: string;
  /** What a coefficient moves. */
  readonly centre: string;
  readonly scores: string;
  /** Text says why it has no answer. */
  fit(task: Explaining): Work<Regression | string>;
}

/** The periods of one unit are not independent, so they count as one cluster. */
function withIntervals({ design, viewOf }: Explaining, { coefficients, sigma, influences }: RobustFit): Regression {
  const { units } = viewOf(0).scope.frontiers.sample.dataset;
  const margins = robustMargins(
    influences.map((influence) => design.inOwnUnits(influence)),
    design.positions.map((position) => units[position]),
  );
  return {
    coefficients: design.named(coefficients, (estimate, k) => [estimate - margins[k], estimate + margins[k]]),
    sigma,
    observations: design.rows.length,
  };
}

export function onLogScores(task: Explaining): Regression {
  return withIntervals(task, robustLeastSquares(task.design.rows, task.distances.map(Math.log)));
}

export const METHODS = {
  truncated: {
    title: 'Simar and Wilson’s truncated regression',
    response: '1 / score',
    centre: 'the centre of 1 / score',
    scores: 'bootstrapped',
    fit: doubleBootstrap,
  },
  'least-squares': {
    title: 'Least squares',
    response: '−ln score',
    centre: 'the mean of −ln score',
    scores: 'classical',
    *fit(task) {
      yield 0;
      return onLogScores(task);
    },
  },
  tobit: {
    title: 'Tobit regression',
    response: '1 − score',
    centre: 'the centre of 1 − score',
    scores: 'classical',
    *fit(task) {
      const shortfalls = task.distances.map((distance) => (distance > EFFICIENT ? 1 - 1 / distance : 0));
      const fit = yield* tobit(task.design.rows, shortfalls);
      return fit ? withIntervals(task, fit) : 'its likelihood has no maximum, as when a whole class is efficient';
    },
  },
} satisfies Record<string, Method>;

export type MethodName = keyof typeof METHODS;
