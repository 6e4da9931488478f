import type { Start } from '../../solver/program.ts';
import { zeros } from '../../solver/vectors.ts';
import type { Claim, Comparison, Valuation } from '../comparison.ts';
import type { Columns, Mix } from '../noise/noise.ts';
import type { SlackObjective } from '../objectives/slack-objective.ts';
import type { Frame, StepObjective } from '../objectives/step-objective.ts';
import { reportedSlack } from '../proof/feasibility.ts';
import type { Solved } from '../proof/verdict.ts';
import { fixesTotal, signOf } from '../returns-to-scale.ts';
import { sizeAt } from '../row.ts';

/** Column 0 is the constant. Column 1 is the step, or the scale of a ratio. Slacks and trade-offs follow the relief. */
export const [LEAD, RELIEF, FIRST_EXTRA] = [1, 2, 3];
/** A ray has no scale, so the slacks' least multipliers are kept this small beside it. */
const FLOOR_BESIDE_RAY = 1e-6;

export interface LayoutOptions {
  readonly frame?: Frame;
  /** For a step: what a unit of each row's slack is worth beside a stride. */
  readonly rewards?: readonly number[];
}

/**
 * A comparison as a program, but for the peers' columns and the risk margins. Its constraints are the rows, each divided
 * by its size, then the rule on each stage's total weight if there is one, then the equation that fixes the scale of a ratio.
 */
export class Layout {
  readonly comparison: Comparison;
  readonly sizes: readonly number[];
  readonly fixedCount: number;
  readonly scaleRowCount: number;
  readonly cost: Float64Array;
  /** Each constraint's entries in the fixed columns. */
  readonly constraints: Float64Array[];
  readonly equalities: boolean[];
  one: Columns['one'] = [1, 0];
  step: Columns['step'] = [0, 0];
  /** The lead column's value, and the cost, where the observation is its own only peer. */
  ownLead = 0;
  ownCost = 0;
  /** The rows that have a column for their slack. */
  private readonly slackRows: number[];
  private readonly tradeSizes: number[];

  constructor(comparison: Comparison, { frame, rewards }: LayoutOptions = {}) {
    const { rows, rule, objective, tradeOffs, stageCount } = comparison;
    const stepFrame = objective.kind === 'step' ? (frame ?? objective.frameFor()) : null;
    const sizes = rows.map((row) => (stepFrame ? sizeAt(row, stepFrame.expected) : row.size));
    this.comparison = comparison;
    this.sizes = sizes;
    this.slackRows = [];
    rows.forEach((_, i) => (objective.kind === 'slack' ? objective.counts(i) : rewards?.[i]) && this.slackRows.push(i));
    this.fixedCount = FIRST_EXTRA + this.slackRows.length + tradeOffs.length;
    this.cost = zeros(this.fixedCount);
    this.constraints = rows.map(() => zeros(this.fixedCount));
    this.equalities = rows.map(({ equality }) => equality);
    this.scaleRowCount = signOf(rule) === 0 ? 0 : stageCount;
    for (let stage = 0; stage < this.scaleRowCount; stage++) this.addConstraint(fixesTotal(rule));
    if (objective.kind === 'slack') this.layOutSlacks(objective);
    else this.layOutStep(objective, stepFrame as Frame, rewards ?? []);

    for (const column of [0, LEAD] as const) {
      rows.forEach(({ base, perStep }, i) => {
        this.constraints[i][column] = (perStep * this.step[column] - base * this.one[column]) / sizes[i];
      });
      for (let stage = 0; stage < this.scaleRowCount; stage++)
        this.constraints[rows.length + stage][column] = -signOf(rule) * this.one[column];
    }
    this.tradeSizes = tradeOffs.map(({ adds, takes, rate }, k) => {
      const [column, size] = [this.fixedCount - tradeOffs.length + k, Math.min(sizes[adds], sizes[takes] / rate)];
      this.constraints[adds][column] = size / sizes[adds];
      this.constraints[takes][column] = (-rate * size) / sizes[takes];
      return size;
    });
  }

  /** What the peers' columns must be divided by to give the mix. */
  divisorOf(x: ArrayLike<number>): number {
    return this.one[0] + this.one[LEAD] * x[LEAD];
  }

  claim(x: ArrayLike<number>, mix: Mix, valuation: Valuation): Claim {
    const first = this.fixedCount - this.tradeSizes.length;
    const trades = this.tradeSizes.map((size, k) => size * Math.max(0, x[first + k]));
    return { step: this.step[0] + this.step[LEAD] * x[LEAD], mix, trades, valuation };
  }

  /** The duals in the data's units, given what each row was divided by. No slack that counts is left without a worth. */
  valuation(
    duals: ArrayLike<number>,
    sizes: readonly number[],
    scenarios: Valuation['scenarios'],
    isRay: boolean,
  ): Valuation {
    const { rule, objective, stageCount } = this.comparison;
    const multipliers = sizes.map((size, i) => duals[i] / size);
    if (objective.kind === 'step' || objective.sign > 0) {
      const last = this.constraints.length - 1;
      this.slackRows.forEach((i, k) => {
        const inRatio = this.one[LEAD] * duals[last] * this.constraints[last][FIRST_EXTRA + k];
        const floor = (-(this.cost[FIRST_EXTRA + k] + inRatio) * (isRay ? FLOOR_BESIDE_RAY : 1)) / this.sizes[i];
        multipliers[i] = Math.max(multipliers[i], floor);
      });
    }
    const scaleMultipliers: number[] = [];
    for (let stage = 0; stage < stageCount; stage++)
      scaleMultipliers.push(signOf(rule) && signOf(rule) * duals[sizes.length + stage]);
    return { multipliers, scenarios, scaleMultipliers };
  }

  /** A proven solution of a step's model, in this program's terms. `shares` are the values of the peers' columns. */
  startFrom({ step, balances, bound }: Solved, shares: readonly number[]): Start {
    const x = zeros(this.fixedCount + shares.length);
    x.set(shares, this.fixedCount);
    x[LEAD] = (step - this.step[0]) / this.step[LEAD];
    const multipliers = zeros(this.constraints.length);
    if (bound === null) return { x, multipliers };
    const scale = 1 / Math.abs(bound.perStep * this.step[LEAD]);
    this.sizes.forEach(
      (size, i) => (multipliers[i] = reportedSlack(balances[i]) > 0 ? 0 : scale * bound.perSlack[i] * size),
    );
    for (let stage = 0; stage < this.scaleRowCount; stage++)
      multipliers[this.sizes.length + stage] = scale * signOf(this.comparison.rule) * bound.scaleMultipliers[stage];
    this.slackRows.forEach((i, k) => {
      x[FIRST_EXTRA + k] = Math.max(0, reportedSlack(balances[i])) / this.sizes[i];
      multipliers[i] = Math.max(multipliers[i], -this.cost[FIRST_EXTRA + k]);
    });
    return { x, multipliers };
  }

  private addConstraint(equality: boolean): Float64Array {
    this.equalities.push(equality);
    this.constraints.push(zeros(this.fixedCount));
    return this.constraints[this.constraints.length - 1];
  }

  private layOutStep(
    { direction, neutralStep }: StepObjective,
    { origin, stride }: Frame,
    rewards: readonly number[],
  ): void {
    this.step = [origin, stride];
    this.cost[LEAD] = -direction * Math.sign(stride);
    this.ownLead = (neutralStep - origin) / stride;
    this.ownCost = this.cost[LEAD] * this.ownLead;
    this.slackRows.forEach((i, k) => {
      this.constraints[i][FIRST_EXTRA + k] = 1;
      this.cost[FIRST_EXTRA + k] = -rewards[i] * this.sizes[i];
    });
  }

  /** A ratio becomes linear when all columns are multiplied by the scale that makes its denominator 1 (Charnes and Cooper). */
  private layOutSlacks({ above, below, sign, scale, efficient }: SlackObjective): void {
    const denominator = below.some((weight) => weight > 0) ? this.addConstraint(true) : null;
    this.cost[LEAD] = 1;
    if (denominator) {
      this.one = [0, 1];
      this.ownLead = 1;
      this.ownCost = efficient;
      denominator.set([-1, 1]);
    }
    this.slackRows.forEach((i, k) => {
      this.constraints[i][FIRST_EXTRA + k] = sign;
      this.cost[FIRST_EXTRA + k] = (-sign * above[i] * this.sizes[i]) / (scale || 1);
      if (denominator) denominator[FIRST_EXTRA + k] = sign * below[i] * this.sizes[i];
    });
  }
}
