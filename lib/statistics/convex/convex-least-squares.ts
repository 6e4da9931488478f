import { dot } from '../../solver/vectors.ts';
import { leastSquares, standardErrorsOf } from '../least-squares.ts';
import type { Work } from '../work.ts';
import { CONVEX_UP_TO, envelopeOf, lowerBound } from './bounds.ts';
import { FIRST_BARRIER, Path } from './path.ts';
import { excessesOf, problemOf, type ConvexProblem, type ConvexSample } from './problem.ts';

const MAX_STEPS = 300;
/** The gap between the bounds is taken at every step from this barrier on. */
const CHECKING_BARRIER = 2e-11;
/** Below this one, a step is mostly rounding. */
const LAST_BARRIER = 1e-15;
/** The path is followed until the gap is this share of the sum of squares. If it breaks off sooner, the larger will do. */
const WANTED_GAP = 1e-8;
const LARGEST_GAP = 1e-6;
/** A gap is held against at least this square for each unit, so that an exact fit can converge. */
const LEAST_SQUARE = 1e-4;

export interface ConvexFit {
  /** ln(observed / fitted). The fitted levels meet all of Afriat's inequalities. */
  readonly residuals: Float64Array;
  readonly sumOfSquares: number;
  /** No fit with this δ, and with no level above e times the observed, does better. Null if this fit has such a level. */
  readonly lowerBound: number | null;
  /** The units whose fitted level is more than e times the observed. */
  readonly beyondBound: readonly number[];
  /** δ, with the standard errors of least squares, which take the fitted function as known. Null if it is collinear. */
  readonly effects: readonly ({ readonly estimate: number; readonly standardError: number } | null)[];
}

function effectsOf({ controls }: ConvexProblem, ratios: Float64Array): ConvexFit['effects'] {
  const fit = leastSquares(controls, ratios.map(Math.log));
  return Array.from(standardErrorsOf(controls, fit), (standardError, column) =>
    controls.kept.includes(column) ? { estimate: -fit.coefficients[column], standardError } : null,
  ).slice(1);
}

function judge(problem: ConvexProblem, { planes, ratios }: Path): { fit: ConvexFit; gap: number } {
  const feasible = envelopeOf(problem, planes, ratios);
  const excesses = excessesOf(problem, feasible);
  const sumOfSquares = dot(excesses, excesses);
  const bound = lowerBound(problem, planes, feasible);
  const beyondBound = [...excesses.keys()].filter((unit) => excesses[unit] > CONVEX_UP_TO);
  const fit = {
    residuals: excesses.map((excess) => -excess),
    sumOfSquares,
    lowerBound: beyondBound.length > 0 ? null : Math.min(bound, sumOfSquares),
    beyondBound,
    effects: effectsOf(problem, feasible),
  };
  return { fit, gap: Math.abs(sumOfSquares - bound) / Math.max(sumOfSquares, LEAST_SQUARE * ratios.length) };
}

/** Convex nonparametric least squares, in logarithms. Null if it has not converged. */
export function* fitConvex(sample: ConvexSample): Work<ConvexFit | null> {
  const problem = problemOf(sample);
  const path = new Path(problem);
  let best: { fit: ConvexFit | null; gap: number } = { fit: null, gap: LARGEST_GAP };
  let share = 0;
  for (let steps = 0; steps < MAX_STEPS && best.gap > WANTED_GAP && path.barrier > LAST_BARRIER; steps++) {
    yield share;
    const stepped = path.step();
    if (!stepped || path.barrier < CHECKING_BARRIER) {
      const judged = judge(problem, path);
      if (judged.gap < best.gap) best = judged;
    }
    if (!stepped) break;
    const fallen = Math.log(path.barrier / FIRST_BARRIER) / Math.log(CHECKING_BARRIER / FIRST_BARRIER);
    share = Math.min(1, Math.max(share, fallen));
  }
  return best.fit;
}
