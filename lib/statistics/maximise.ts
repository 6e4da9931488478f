import { Cholesky } from '../solver/cholesky.ts';
import { addScaled, dot, largestMagnitude } from '../solver/vectors.ts';
import type { Work } from './work.ts';

const MAX_STEPS = 2000;
const MAX_TRIALS = 40;
/** The search ends when a step promises less than this gain, which is about the objective's rounding. */
const TOLERANCE = 1e-14;
/** No parameter moves further in one step, so that a search stays on the hill where it began. */
const LONGEST_MOVE = 0.5;
/** Wolfe's conditions: the share of its promise that a step must keep, and the share of the slope that may be left. */
const ENOUGH_GAIN = 1e-4;
const FLAT_ENOUGH = 0.9;
const DIFFERENCE = 1e-5;
/** About so many steps are usual. It serves only to show progress. */
const USUAL_STEPS = 40;

export interface Point {
  readonly parameters: Float64Array;
  readonly value: number;
  readonly gradient: Float64Array;
}

export interface Summit extends Point {
  /** What one more step would gain, as far as the search has learnt. */
  readonly promise: number;
}

/** Its parameters and its curvature should be of the order of 1. */
export type Objective = (parameters: Float64Array) => Point;

function moved(parameters: Float64Array, length: number, direction: Float64Array): Float64Array {
  return parameters.map((parameter, k) => parameter + length * direction[k]);
}

/** By doubling and halving. Null if no step gains. */
function searchLine(objective: Objective, from: Point, direction: Float64Array): Point | null {
  const slope = dot(from.gradient, direction);
  const longest = LONGEST_MOVE / largestMagnitude(direction);
  let [tooShort, tooLong, length] = [0, Infinity, Math.min(1, longest)];
  let found: Point | null = null;
  for (let trials = 0; trials < MAX_TRIALS; trials++) {
    const point = objective(moved(from.parameters, length, direction));
    if (point.value >= from.value + ENOUGH_GAIN * length * slope - TOLERANCE) {
      if (length === longest || dot(point.gradient, direction) <= FLAT_ENOUGH * slope) return point;
      [found, tooShort] = [point, length];
    } else tooLong = length;
    length = tooLong < Infinity ? (tooShort + tooLong) / 2 : Math.min(2 * length, longest);
  }
  return found;
}

/** The BFGS update of the inverse curvature. */
function learn(inverse: readonly Float64Array[], from: Point, to: Point): void {
  const step = moved(to.parameters, -1, from.parameters);
  const fall = moved(from.gradient, -1, to.gradient);
  const curvature = dot(step, fall);
  if (!(curvature > 0)) return;
  const expected = Float64Array.from(inverse, (row) => dot(row, fall));
  const stretch = 1 + dot(fall, expected) / curvature;
  inverse.forEach((row, k) => {
    addScaled(row, (stretch * step[k] - expected[k]) / curvature, step);
    addScaled(row, -step[k] / curvature, expected);
  });
}

/** Climbs to a local maximum. */
export function* maximise(objective: Objective, start: Float64Array): Work<Summit> {
  const inverse = Array.from(start, (_, row) => start.map((_, column) => Number(row === column)));
  let point = objective(start);
  for (let steps = 0; ; steps++) {
    const direction = Float64Array.from(inverse, (row) => dot(row, point.gradient));
    const promise = Math.abs(dot(point.gradient, direction));
    const next = promise > TOLERANCE && steps < MAX_STEPS ? searchLine(objective, point, direction) : null;
    if (next === null) return { ...point, promise };
    learn(inverse, point, next);
    point = next;
    yield steps / (steps + USUAL_STEPS);
  }
}

/** The derivative of some values by one parameter, by central differences. */
export function differentiate(
  valuesAt: (parameters: Float64Array) => Float64Array,
  parameters: Float64Array,
  by: number,
): Float64Array {
  const [above, below] = [DIFFERENCE, -DIFFERENCE].map((change) =>
    valuesAt(parameters.map((parameter, k) => (k === by ? parameter + change : parameter))),
  );
  return above.map((value, k) => (value - below[k]) / (2 * DIFFERENCE));
}

/** Minus the Hessian, factored. Null unless the objective falls in every direction. */
export function* curvatureAt(objective: Objective, parameters: Float64Array): Work<Cholesky | null> {
  const curvature = new Cholesky(parameters.length);
  for (let row = 0; row < parameters.length; row++) {
    const changes = differentiate((near) => objective(near).gradient, parameters, row);
    for (let column = 0; column <= row; column++) curvature.add(row, column, -changes[column]);
    yield row / parameters.length;
  }
  return curvature.factor() ? curvature : null;
}
