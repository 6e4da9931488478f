import { addScaled, dot } from '../../solver/vectors.ts';
import { basisOf, leastSquares } from '../least-squares.ts';
import { NO_UNIT, type Plane } from './plane.ts';
import { excessesOf, type ConvexProblem } from './problem.ts';

/** The square of an excess is convex in the ratio only up to this excess. */
export const CONVEX_UP_TO = 1;
const LOWEST_EXCESS = -50;
const HALVINGS = 60;
const ROUNDING = 1e-13;

/** The plane through its own unit's fitted level, moved only so that it lies further from breaking any other inequality. */
function touching({ points, slopeCount }: ConvexProblem, { unit, coefficients }: Plane, ratio: number): Float64Array {
  const point = points[unit];
  const hasIntercept = point.length > slopeCount;
  const direction = coefficients.map((value, k) =>
    hasIntercept ? Number(k === slopeCount) : point[k] > 0 ? value : 0,
  );
  const moved = coefficients.slice();
  addScaled(moved, (ratio - dot(point, coefficients)) / dot(point, direction), direction);
  return moved.map((value, k) => (k < slopeCount ? Math.max(0, value) : value));
}

/** The ratios on the envelope of all the planes, which meet every one of Afriat's inequalities by construction. */
export function envelopeOf(problem: ConvexProblem, planes: readonly Plane[], ratios: Float64Array): Float64Array {
  const { side, points } = problem;
  const faces = planes.map((plane) => touching(problem, plane, ratios[plane.unit]));
  return Float64Array.from(points, (point) => {
    let innermost = Infinity;
    for (const face of faces) innermost = Math.min(innermost, side * dot(point, face));
    return side * innermost;
  });
}

/** The nearest multipliers, none negative, at which the plane drops out of the Lagrangian. Each pass may zero some. */
function balancedMultipliers({ inequalities, coefficients }: Plane): Float64Array {
  let roots: Float64Array = Float64Array.from(inequalities, ({ multiplier }) => Math.sqrt(multiplier));
  for (;;) {
    const columns = Array.from(coefficients, (_, k) =>
      roots.map((root, row) => root * inequalities[row].sign * inequalities[row].point[k]),
    );
    const { residuals } = leastSquares(basisOf(columns, ROUNDING), roots);
    const multipliers = roots.map((root, row) => root * residuals[row]);
    if (!multipliers.some((multiplier) => multiplier < 0)) return multipliers;
    roots = roots.map((root, row) => (multipliers[row] < 0 ? 0 : root));
  }
}

/** The least of excess²/2 + price·exp(excess) over the convex range, on which its slope changes sign once. */
function leastWithin(price: number): number {
  let [low, high] = [LOWEST_EXCESS, CONVEX_UP_TO];
  for (let halvings = 0; halvings < HALVINGS; halvings++) {
    const middle = (low + high) / 2;
    if (middle + price * Math.exp(middle) > 0) high = middle;
    else low = middle;
  }
  return (high * high) / 2 + price * Math.exp(high);
}

/**
 * By weak duality, no fit with this δ and with every excess in the convex range has a smaller sum of squares. An
 * inequality that is in no working set has a multiplier of zero, so the bound holds for them all. For a unit beyond that
 * range it takes the Gauss–Newton model, and the result then only tells how nearly the fit is stationary.
 */
export function lowerBound(problem: ConvexProblem, planes: readonly Plane[], ratios: Float64Array): number {
  const prices = new Float64Array(ratios.length);
  for (const plane of planes) {
    const multipliers = balancedMultipliers(plane);
    plane.inequalities.forEach(({ unit, sign }, row) => {
      if (unit !== NO_UNIT) prices[unit] += sign * multipliers[row];
    });
  }
  let half = 0;
  excessesOf(problem, ratios).forEach((excess, unit) => {
    const price = prices[unit] * ratios[unit];
    if (excess <= CONVEX_UP_TO) half += leastWithin(price / Math.exp(excess));
    else half += (excess * excess) / 2 + price - (excess + price) ** 2 / 2;
  });
  return Math.max(0, 2 * half);
}
