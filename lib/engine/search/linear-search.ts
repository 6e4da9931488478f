import { DenseSimplex, type SimplexStatus } from '../../solver/dense-simplex.ts';
import { MOST_COLUMNS } from '../../solver/tableau.ts';
import { zeros } from '../../solver/vectors.ts';
import { ownMix, type Claim, type Valuation } from '../comparison.ts';
import { FIRST_EXTRA, LEAD, type Layout } from './layout.ts';
import { MixBuilder } from './mix-builder.ts';
import type { UnitColumns } from './unit-columns.ts';

const SEED_UNITS = 8;
/** How many join after each pass. More would save few passes, and slow every pivot. */
const UNITS_PER_ROW = 0.6;

/**
 * A comparison with no risk margins, by the simplex method. Its columns are the slacks, the lead, the extras and then the
 * units.
 */
export class LinearSearch {
  protected readonly layout: Layout;
  protected readonly simplex: DenseSimplex;
  protected readonly firstUnit: number;
  protected readonly units: number[] = [];
  protected readonly firstBasis: number[] = [];
  private readonly columns: UnitColumns;
  private readonly sizes: number[] = [];
  private readonly values: Float64Array;
  private readonly fixedValues: Float64Array;

  constructor(layout: Layout, columns: UnitColumns) {
    const { constraints, fixedCount } = layout;
    const simplex = new DenseSimplex(layout.equalities);
    const { tableau } = simplex;
    this.layout = layout;
    this.columns = columns;
    this.simplex = simplex;
    this.values = zeros(constraints.length);
    this.fixedValues = zeros(fixedCount);
    for (let j = LEAD; j < fixedCount; j = Math.max(j + 1, FIRST_EXTRA)) {
      const at = tableau.addColumn(layout.cost[j], true);
      for (let i = 0; i < constraints.length; i++) tableau.numbers[at + i] = constraints[i][j];
    }
    for (let i = 0; i < constraints.length; i++) simplex.bounds[i] = -constraints[i][0];
    this.firstUnit = tableau.columnCount;
  }

  /** It can go on only until the next linear search is made. */
  get canGoOn(): boolean {
    return this.simplex.isInUse;
  }

  /** Call this first. An observation that may be its own peer is a feasible start. */
  begin(fromItself: boolean): this {
    const { layout, simplex, firstBasis } = this;
    if (fromItself) {
      for (const peer of ownMix(layout.comparison).units) {
        firstBasis.push(this.firstUnit + this.units.length);
        this.add(peer);
      }
      if (layout.ownLead > 0) firstBasis.push(simplex.rowCount);
    }
    simplex.start(firstBasis);
    const { nearby } = this.columns;
    for (const unit of nearby.length > 0 ? nearby : this.columns.seed(SEED_UNITS))
      if (!this.units.includes(unit)) this.add(unit);
    return this;
  }

  /** Goes on from the last basis. */
  claim(): Claim {
    const { simplex, columns } = this;
    for (;;) {
      const status = simplex.optimise();
      const hasDuals = status === 'solved' || status === 'infeasible';
      const entering = hasDuals
        ? columns.cheapest(this.valuation(status), this.units, Math.ceil(UNITS_PER_ROW * simplex.rowCount)).units
        : [];
      if (entering.length === 0 || !this.hasRoomFor(entering.length)) {
        if (status === 'solved') simplex.refineMultipliers();
        return this.claimOf(status);
      }
      for (const unit of entering) this.add(unit);
    }
  }

  /** The other units that came nearest to being in the solution, those in it first. */
  nearest(count: number): number[] {
    const { simplex, units, firstUnit } = this;
    const costs = units.map((_, k) => simplex.reducedCost(firstUnit + k));
    const others = [...units.keys()].filter((k) => !this.layout.comparison.leftOut.includes(units[k]));
    return others
      .sort((a, b) => costs[a] - costs[b])
      .slice(0, count)
      .map((k) => units[k]);
  }

  protected hasRoomFor(count: number): boolean {
    return this.simplex.tableau.columnCount + count <= MOST_COLUMNS;
  }

  protected claimOf(status: SimplexStatus): Claim {
    const { simplex, layout, values, fixedValues: x, firstUnit } = this;
    const { basis, rowCount } = simplex;
    simplex.exactValues(values);
    for (let j = 0; j < x.length; j++) x[j] = 0;
    for (let i = 0; i < rowCount; i++) {
      const fixed = basis[i] - rowCount;
      if (fixed >= 0 && basis[i] < firstUnit) x[fixed === 0 ? LEAD : FIRST_EXTRA + fixed - 1] = values[i];
    }
    const mix = new MixBuilder(layout.divisorOf(x));
    for (let i = 0; i < rowCount; i++) {
      const k = basis[i] - firstUnit;
      if (k >= 0 && !layout.comparison.leftOut.includes(this.units[k]))
        mix.add(this.units[k], values[i], this.sizes[k]);
    }
    return layout.claim(x, mix, this.valuation(status));
  }

  protected add(unit: number): void {
    const { tableau } = this.simplex;
    const size = this.columns.sizeOf(unit);
    const at = tableau.addColumn(0, true);
    this.layout.writePeer(unit, size, tableau.numbers, at);
    this.units.push(unit);
    this.sizes.push(size);
  }

  private valuation(status: SimplexStatus): Valuation {
    return this.layout.valuation(this.simplex.multipliers, this.layout.sizes, [], status === 'infeasible');
  }
}
