import type { ConeProgram, Constraint, Solution } from '../../solver/program.ts';
import { zeros } from '../../solver/vectors.ts';
import type { WideProgram } from '../../solver/working-set.ts';
import type { Claim, Valuation } from '../comparison.ts';
import type { Columns, Spread } from '../noise/noise.ts';
import { signOf } from '../returns-to-scale.ts';
import { meanAt } from '../row.ts';
import { signIn, stageOf, unitOf } from '../stages.ts';
import { LEAD, RELIEF, type Layout } from './layout.ts';
import { MixBuilder } from './mix-builder.ts';
import type { UnitColumns } from './unit-columns.ts';

const NO_MIX = { units: [], weights: [] };

export interface Demand {
  /** The cost of a unit of relief. Infinity allows none. */
  readonly penalty: number;
  /** Only asks for a step at least this good, so that the relief alone is minimised. */
  readonly stepLimit?: number;
  /** Only asks for a feasible point. */
  readonly anyStep?: boolean;
}

/**
 * A comparison at one risk level, with the observation left out of its own mix where there is only one: with it in, an
 * efficient unit's solution is the apex of every cone, where interior-point methods are slow. The `relief` column eases
 * all rows at a penalty, so that there is an interior, and a few columns have a solution whose duals can price the rest.
 */
export class ChanceProgram implements WideProgram {
  private readonly layout: Layout;
  private readonly columns: UnitColumns;
  private readonly z: number;
  private readonly demand: Demand;
  private readonly sizes: number[];
  private spreads: (Spread | null)[] = [];

  constructor(layout: Layout, columns: UnitColumns, z: number, demand: Demand) {
    this.layout = layout;
    this.columns = columns;
    this.z = z;
    this.demand = demand;
    this.sizes = layout.sizes.slice();
    // No peer uses an input that the observation does without, so that row is all risk margin, and as small as z.
    if (z > 0) for (const i of layout.comparison.closedRows) this.sizes[i] *= z;
  }

  restrict(peers: readonly number[]): ConeProgram {
    const { layout, z, sizes } = this;
    const { fixedCount, one, step, comparison } = layout;
    const { sample, rows, rule, stageCount } = comparison;
    const { penalty, stepLimit, anyStep } = this.demand;
    const staged = stageCount > 1;
    const units = staged ? peers.map((peer) => unitOf(sample, peer)) : peers;
    const weights = peers.map((peer) => 1 / this.columns.sizeOf(peer));
    const all: Columns = { units, weights, fixedCount, staged, one, step };
    const columns = rows.map((row): Columns =>
      staged ? { ...all, weights: weights.map((weight, k) => weight * signIn(row, stageOf(sample, peers[k]))) } : all,
    );
    const widened = (fixed: Float64Array): Float64Array => {
      const entries = zeros(fixedCount + units.length);
      for (let j = 0; j < fixedCount; j++) entries[j] = fixed[j];
      return entries;
    };
    const relief = penalty < Infinity ? 1 : 0;
    this.spreads = rows.map(({ noise }, i) => (z > 0 && noise ? noise.spread(columns[i], z / sizes[i]) : null));
    const constraints = layout.constraints.map((fixed, i): Constraint => {
      const [linear, equality] = [widened(fixed), layout.equalities[i]];
      if (i < rows.length) {
        const signed = columns[i].weights;
        for (let k = 0; k < units.length; k++)
          linear[fixedCount + k] = (signed[k] * meanAt(sample, rows[i], units[k])) / sizes[i];
        const own = rows[i].maker === null ? rows[i].observed : 0;
        linear[RELIEF] = equality ? (relief * own) / sizes[i] / this.enoughRelief() : -relief;
      } else if (i < rows.length + layout.scaleRowCount) {
        for (let k = 0; k < units.length; k++)
          if (stageOf(sample, peers[k]) === i - rows.length) linear[fixedCount + k] = signOf(rule) * weights[k];
        linear[RELIEF] = equality ? relief / this.enoughRelief() : -relief;
      }
      return { linear, norm: this.spreads[i]?.norm ?? null, equality };
    });
    const cost = anyStep ? zeros(fixedCount + units.length) : widened(layout.cost);
    if (stepLimit !== undefined) {
      const linear = zeros(cost.length);
      linear[0] = (-cost[LEAD] * (stepLimit - step[0])) / step[LEAD];
      linear[LEAD] = cost[LEAD];
      cost[LEAD] = 0;
      constraints.push({ linear, norm: null, equality: false });
    }
    cost[RELIEF] = relief ? penalty : 1;
    return { cost, constraints };
  }

  price(solution: Solution, units: readonly number[], count: number): number[] {
    if (solution.status === 'unbounded') return [];
    const { rows, stageCount } = this.layout.comparison;
    // Among independent units, one outside all mixes adds no variance at the margin, so the means alone price it.
    const linked = stageCount > 1 || rows.some(({ noise }) => noise?.linksUnits);
    const { peers, bestGain } = this.columns.cheapest(this.valuation(solution, linked), units, count);
    const isEnough =
      solution.status !== 'infeasible' && solution.objective - this.reach * bestGain > this.efficientCost;
    return isEnough ? [] : peers;
  }

  /** A cost that is proven to stay above this shows that the observation is efficient. */
  get efficientCost(): number {
    const { inside, stageCount } = this.layout.comparison;
    if (!inside || stageCount > 1) return Infinity;
    return this.demand.stepLimit !== undefined || this.demand.anyStep ? 0 : this.layout.ownCost;
  }

  /** More than the size of any feasible mix that improves on the observation. */
  get reach(): number {
    return 2 * this.columns.sizeOf(this.layout.comparison.unit);
  }

  claim(solution: Solution, units: readonly number[]): Claim {
    const { layout } = this;
    const mix = new MixBuilder(layout.divisorOf(solution.x));
    units.forEach((unit, k) => mix.add(unit, solution.x[layout.fixedCount + k], this.columns.sizeOf(unit)));
    return layout.claim(solution.x, mix, this.valuation(solution, true));
  }

  private valuation(solution: Solution, withScenarios: boolean): Valuation {
    const scenarios = withScenarios
      ? this.spreads.map((spread, i) => spread && spread.scenario(solution.direction(i), this.z / this.sizes[i]))
      : [];
    return this.layout.valuation(solution.multipliers, this.sizes, () => scenarios, solution.status === 'infeasible');
  }

  /** More than an empty mix needs. In an equality, that much relief stands in for the observation itself. */
  private enoughRelief(): number {
    const { rows, objective } = this.layout.comparison;
    const shares = rows.map(({ noise }, i) => (noise?.deviation(NO_MIX, objective.neutralStep) ?? 0) / this.sizes[i]);
    return 2 + this.z * Math.max(...shares);
  }
}
