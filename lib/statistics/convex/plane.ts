import type { Cholesky } from '../../solver/cholesky.ts';
import { orthogonalise } from '../../solver/orthogonalise.ts';
import { addScaled, dot, zeros } from '../../solver/vectors.ts';
import type { ConvexProblem } from './problem.ts';

/** The unit of an inequality that only keeps a slope from falling below zero. */
export const NO_UNIT = -1;
/** An inequality joins when its slack is below this share of the barrier's root, and starts with at least that slack. */
const NEAR = 0.1;

/** sign × (point·plane − the unit's ratio) ≥ 0, with its state on the interior-point path. */
export interface Inequality {
  readonly unit: number;
  readonly sign: number;
  readonly point: Float64Array;
  slack: number;
  multiplier: number;
  slackStep: number;
  multiplierStep: number;
  /** √(multiplier / slack) */
  weight: number;
  /** The left side less the slack, which a full step makes zero. */
  mismatch: number;
}

/**
 * One unit's plane, with the few of Afriat's inequalities that it has needed so far. At its own unit it need only reach
 * the fitted level, and may pass it: that changes no fit, and gives the inequalities an interior.
 *
 * Given the step in the ratios, Newton's step in the plane is a weighted least-squares problem, whose residuals are the
 * new multipliers. Its weights span twenty decades, so it is solved by orthogonalising.
 */
export class Plane {
  readonly unit: number;
  readonly coefficients: Float64Array;
  /** Those of the units, in their order, come after those of the slopes. */
  readonly inequalities: Inequality[] = [];
  private readonly problem: ConvexProblem;
  private readonly units = new Set<number>();
  private readonly step: Float64Array;
  private factors: ReturnType<typeof orthogonalise> = { basis: [], rows: [] };

  constructor(problem: ConvexProblem, unit: number, coefficients: Float64Array, ratios: Float64Array, barrier: number) {
    this.problem = problem;
    this.unit = unit;
    this.coefficients = coefficients.slice();
    this.step = zeros(coefficients.length);
    for (let slope = 0; slope < problem.slopeCount; slope++) {
      const axis = coefficients.map((_, k) => Number(k === slope));
      this.insert(NO_UNIT, 1, axis, coefficients[slope], barrier);
    }
    this.admit(unit, ratios, barrier);
  }

  /** Adds a unit's inequality, on the path. */
  admit(unit: number, ratios: Float64Array, barrier: number): void {
    const { side, points } = this.problem;
    const distance = Math.abs(dot(points[unit], this.coefficients) - ratios[unit]);
    const sign = unit === this.unit ? -side : side;
    this.insert(unit, sign, points[unit], Math.max(distance, NEAR * Math.sqrt(barrier)), barrier);
  }

  /** Looks at all the inequalities that it lacks, and admits the tightest if that is near. */
  admitTightest(ratios: Float64Array, barrier: number): boolean {
    const { side, points } = this.problem;
    let [tightest, lowest] = [NO_UNIT, NEAR * Math.sqrt(barrier)];
    for (let unit = 0; unit < points.length; unit++) {
      const slack = side * (dot(points[unit], this.coefficients) - ratios[unit]);
      if (slack < lowest && !this.units.has(unit)) [tightest, lowest] = [unit, slack];
    }
    if (tightest !== NO_UNIT) this.admit(tightest, ratios, barrier);
    return tightest !== NO_UNIT;
  }

  /** Takes the plane out of Newton's system, and adds what that leaves to the system in the ratios. */
  eliminate(ratios: Float64Array, ridge: number, leeway: number, system: Cholesky): void {
    const { inequalities, coefficients, problem } = this;
    const count = inequalities.length;
    const columns = Array.from(coefficients, () => zeros(count + coefficients.length));
    for (let row = 0; row < count; row++) {
      const inequality = inequalities[row];
      const { unit, sign, point, slack, multiplier } = inequality;
      inequality.weight = Math.sqrt(multiplier / slack);
      inequality.mismatch =
        sign * dot(point, coefficients) + (unit === NO_UNIT ? 0 : leeway - sign * ratios[unit]) - slack;
      for (let k = 0; k < columns.length; k++) columns[k][row] = inequality.weight * point[k];
    }
    // The plane of a unit at the rim of the sample could tilt without end, so a ridge damps each step.
    const own = problem.points[this.unit];
    columns.forEach((column, k) => (column[count + k] = Math.sqrt(ridge) * (k < problem.slopeCount ? 1 : own[k])));
    this.factors = orthogonalise(columns, 0);

    const { basis } = this.factors;
    const projection = zeros(count);
    for (let row = problem.slopeCount; row < count; row++) {
      projection.fill(0, 0, row)[row] = 1;
      for (const vector of basis) for (let k = 0; k <= row; k++) projection[k] -= vector[row] * vector[k];
      const { unit, weight } = inequalities[row];
      for (let k = problem.slopeCount; k <= row; k++)
        system.add(unit, inequalities[k].unit, weight * inequalities[k].weight * projection[k]);
    }
  }

  /** Subtracts the multipliers that the step would give if the ratios stood still. */
  addToRightSide(barrier: number, rightSide: Float64Array): void {
    const { residuals } = this.project(barrier, null);
    this.inequalities.forEach(({ unit, weight }, row) => {
      if (unit !== NO_UNIT) rightSide[unit] -= weight * residuals[row];
    });
  }

  /** Finds the plane's part of the step. Returns how much of it can be taken before a slack or multiplier is zero. */
  follow(barrier: number, ratioSteps: Float64Array): number {
    const { step, inequalities } = this;
    const { rows } = this.factors;
    const { along, residuals } = this.project(barrier, ratioSteps);
    for (let k = step.length - 1; k >= 0; k--) step[k] = (along[k] - dot(rows[k], step, k + 1)) / rows[k][k];
    let fastestFall = 0;
    for (let row = 0; row < inequalities.length; row++) {
      const inequality = inequalities[row];
      const { unit, sign, point, slack, multiplier, weight, mismatch } = inequality;
      inequality.slackStep = mismatch + sign * (dot(point, step) - (unit === NO_UNIT ? 0 : ratioSteps[unit]));
      inequality.multiplierStep = sign * weight * residuals[row] - multiplier;
      fastestFall = Math.max(fastestFall, -inequality.slackStep / slack, -inequality.multiplierStep / multiplier);
    }
    return 1 / fastestFall;
  }

  /** The sum of slack × multiplier after so much of the step. */
  complementarity(length: number): number {
    let sum = 0;
    for (const { slack, slackStep, multiplier, multiplierStep } of this.inequalities)
      sum += (slack + length * slackStep) * (multiplier + length * multiplierStep);
    return sum;
  }

  advance(length: number): void {
    addScaled(this.coefficients, length, this.step);
    for (const inequality of this.inequalities) {
      inequality.slack += length * inequality.slackStep;
      inequality.multiplier += length * inequality.multiplierStep;
      inequality.slackStep = inequality.multiplierStep = 0;
    }
  }

  /** A step that was found and not yet taken is Mehrotra's predictor, and this one corrects for its curvature. */
  private project(barrier: number, ratioSteps: Float64Array | null): { along: number[]; residuals: Float64Array } {
    const { inequalities } = this;
    const residuals = zeros(inequalities.length + this.step.length);
    for (let row = 0; row < inequalities.length; row++) {
      const { unit, sign, slack, slackStep, multiplierStep, weight, mismatch } = inequalities[row];
      const aim = (barrier - slackStep * multiplierStep) / (slack * weight) - weight * mismatch;
      residuals[row] = sign * aim + (ratioSteps && unit !== NO_UNIT ? weight * ratioSteps[unit] : 0);
    }
    const along = this.factors.basis.map((vector) => {
      const share = dot(vector, residuals);
      addScaled(residuals, -share, vector);
      return share;
    });
    return { along, residuals };
  }

  private insert(unit: number, sign: number, point: Float64Array, slack: number, barrier: number): void {
    const place = this.inequalities.findLastIndex((inequality) => inequality.unit <= unit) + 1;
    this.units.add(unit);
    const still = { slackStep: 0, multiplierStep: 0, weight: 0, mismatch: 0 };
    this.inequalities.splice(place, 0, { unit, sign, point, slack, multiplier: barrier / slack, ...still });
  }
}
