import { Cholesky } from '../../solver/cholesky.ts';
import { addScaled } from '../../solver/vectors.ts';
import { Plane } from './plane.ts';
import { excessesOf, type ConvexProblem } from './problem.ts';

const NEIGHBOURS = 6;
export const FIRST_BARRIER = 0.01;
/** A step goes this share of the way to the nearest bound, and changes no ratio by more than this share. */
const TO_BOUNDARY = 0.99;
const LARGEST_CHANGE = 0.5;
/** The barrier keeps at least this share of itself in a step while inequalities are joining, and this once none is. */
const SLOW_FALL = 0.1;
const FAST_FALL = 0.01;
/** Inequalities are eased by so many times the barrier. Units with equal variables would leave no interior otherwise. */
const LEEWAY = 3;

/** For each unit, those whose variables are most alike: in their mix, and in their size if returns to scale vary. */
function neighboursOf({ points }: ConvexProblem): number[][] {
  // Rounded, so that equal units tie. Each takes the next of its equals, which links them all in a ring.
  const directions = points.map((point) => point.map((value) => Math.fround(value / Math.hypot(...point))));
  return directions.map((own, from) => {
    const nearest: { unit: number; distance: number }[] = [];
    for (let offset = 1; offset < points.length; offset++) {
      const unit = (from + offset) % points.length;
      let distance = 0;
      for (let k = 0; k < own.length; k++) distance += (own[k] - directions[unit][k]) ** 2;
      if (nearest.length >= NEIGHBOURS && distance >= nearest[NEIGHBOURS - 1].distance) continue;
      nearest.splice(nearest.findLastIndex((other) => other.distance <= distance) + 1, 0, { unit, distance });
    }
    return nearest.slice(0, NEIGHBOURS).map(({ unit }) => unit);
  });
}

/** One primal-dual interior-point path, which inequalities join as they come near to binding. */
export class Path {
  readonly ratios: Float64Array;
  readonly planes: readonly Plane[];
  /** The mean of slack × multiplier. */
  barrier = FIRST_BARRIER;
  private joining = true;
  private readonly problem: ConvexProblem;
  private readonly system: Cholesky;

  constructor(problem: ConvexProblem) {
    const { points, slopeCount } = problem;
    const start = points[0].map((_, k) => (k < slopeCount ? 1 / slopeCount : 0));
    this.problem = problem;
    this.system = new Cholesky(points.length);
    this.ratios = new Float64Array(points.length).fill(1);
    this.planes = neighboursOf(problem).map((neighbours, unit) => {
      const plane = new Plane(problem, unit, start, this.ratios, this.barrier);
      for (const neighbour of neighbours) plane.admit(neighbour, this.ratios, this.barrier);
      return plane;
    });
  }

  /** Mehrotra's predictor and corrector. False if rounding has spoilt the system. */
  step(): boolean {
    const { planes, ratios } = this;
    const excesses = excessesOf(this.problem, ratios);
    if (!this.factor(excesses)) return false;
    const descent = excesses.map((excess, unit) => -excess / ratios[unit]);
    const predicted = this.barrierAfter(Math.min(1, this.direction(0, descent).longest));
    const centring = Math.max((predicted / this.barrier) ** 3, this.joining ? SLOW_FALL : FAST_FALL);
    const { ratioSteps, longest } = this.direction(Math.min(1, centring) * this.barrier, descent);
    const change = ratioSteps.reduce((largest, step, unit) => Math.max(largest, Math.abs(step) / ratios[unit]), 0);
    const length = Math.min(1, TO_BOUNDARY * longest, LARGEST_CHANGE / change);
    this.barrier = this.barrierAfter(length);
    addScaled(ratios, length, ratioSteps);
    this.joining = false;
    for (const plane of planes) {
      plane.advance(length);
      if (plane.admitTightest(ratios, this.barrier)) this.joining = true;
    }
    return this.barrier > 0;
  }

  /** With δ eliminated. The squares' curvature is held at or above Gauss–Newton's, which keeps it positive. */
  private factor(excesses: Float64Array): boolean {
    const { system, ratios } = this;
    system.clear();
    excesses.forEach((excess, unit) => system.add(unit, unit, Math.max(1, 1 - excess) / ratios[unit] ** 2));
    for (const control of this.problem.controls.vectors.slice(1)) {
      const scaled = control.map((value, unit) => value / ratios[unit]);
      for (let row = 0; row < scaled.length; row++)
        for (let column = 0; column <= row; column++) system.add(row, column, -scaled[row] * scaled[column]);
    }
    for (const plane of this.planes) plane.eliminate(ratios, this.barrier, LEEWAY * this.barrier, system);
    return system.factor();
  }

  private direction(barrier: number, descent: Float64Array): { ratioSteps: Float64Array; longest: number } {
    const rightSide = descent.slice();
    for (const plane of this.planes) plane.addToRightSide(barrier, rightSide);
    const ratioSteps = this.system.solve(rightSide);
    return { ratioSteps, longest: Math.min(...this.planes.map((plane) => plane.follow(barrier, ratioSteps))) };
  }

  private barrierAfter(length: number): number {
    let [sum, count] = [0, 0];
    for (const plane of this.planes) {
      sum += plane.complementarity(length);
      count += plane.inequalities.length;
    }
    return sum / count;
  }
}
