import type { Variable } from '../../dataset/dataset.ts';
import { Arena } from '../../solver/arena.ts';

export const UNITS_PER_BLOCK = 8;
/** The weights of a pass lie at address 0, below the kernels' own arrays. */
export const MOST_WEIGHTS = 128;
/** For fewer units, rounding the weights costs more than a sketch saves. */
const FEWEST_SKETCHED = 128;

/** Columns, each with a number for every unit. */
export type Table = readonly Float64Array[];

/** A running total for each of some units, to be used within one call, and a fast search for the few that end up low. */
export class UnitTotals {
  readonly arena: Arena;
  /** The address of the means' table: see kernels/table.ts. */
  readonly table: number;
  /** Where `below` lists its places, and leaves the sum at each of them. */
  readonly list: Int32Array;
  readonly sums: Float64Array;
  /** Each variable's position in the table, where those that are stretched come first. */
  readonly positions: readonly number[];
  private readonly values: Float64Array;
  private readonly units: Int32Array;
  private readonly others: readonly number[];
  private hasDeviations = false;

  /**
   * `means` has each variable's mean in every unit. The table holds `units`, and knows them by their place there. If some
   * variables are `stretched`, a pass starts not from totals but from each unit's factor on those variables.
   */
  constructor(
    means: Table,
    units: ArrayLike<number>,
    stretched: readonly number[] = [],
    others: readonly Table[] = [],
  ) {
    const count = units.length;
    const widths = [means, ...others].map(({ length }) => length);
    const { kernels, buffer } = (this.arena = Arena.withRoomFor(count, widths));
    const table = (this.table = kernels.reserveTable(count, means.length, stretched.length));
    const order = [...new Set([...stretched, ...means.keys()])];
    this.positions = means.map((_, variable) => order.indexOf(variable));
    this.values = new Float64Array(buffer, kernels.totalsOf(table), count);
    this.sums = new Float64Array(buffer, kernels.sumsOf(table), count);
    this.list = new Int32Array(buffer, kernels.foundOf(table), count);
    this.units = new Int32Array(buffer, kernels.namesOf(table), count);
    this.units.set(units);
    this.fill(kernels.amountsOf(table), means, this.positions);
    if (count >= FEWEST_SKETCHED) kernels.addSketch(table);
    this.others = others.map((columns) => {
      const other = kernels.reserveTable(count, columns.length, 0);
      this.fill(kernels.amountsOf(other), columns, [...columns.keys()]);
      return other;
    });
  }

  /** Many tables never need them, so they are filled in when they are first given. */
  useDeviations(variables: readonly Pick<Variable, 'deviations'>[]): void {
    if (this.hasDeviations) return;
    const columns = variables.map(({ deviations }) => deviations);
    this.fill(this.arena.kernels.deviationsOf(this.table), columns, this.positions);
    this.hasDeviations = true;
  }

  /** Gives the kernels a unit that is not in the table, at a negative place. False if there is no such place. */
  setGuest(place: number, variables: readonly Pick<Variable, 'means' | 'deviations'>[], unit: number): boolean {
    return variables.every(({ means, deviations }, v) =>
      this.arena.kernels.setGuestVariable(place, this.positions[v], means[unit], deviations[unit]),
    );
  }

  clear(): void {
    this.arena.kernels.clearTotals(this.table);
  }

  add(place: number, amount: number): void {
    this.arena.kernels.addToTotal(this.table, place, amount);
  }

  /** The totals, to be read or changed. Until they are cleared, a search is slower than after `add`. */
  all(): Float64Array {
    this.arena.kernels.markAll(this.table);
    return this.values;
  }

  /** Adds the weighted columns of one of the other tables to every total. */
  addTable(table: number, weights: Float64Array): void {
    this.arena.doubles.set(weights);
    this.arena.kernels.addProducts(this.others[table], 0, this.all().byteOffset);
  }

  /** Lists those of the first `count` places whose total plus weighted means is below the limit or NaN, and says how many. */
  below(limit: number, weights: Float64Array, count = this.values.length): number {
    const { doubles, kernels } = this.arena;
    for (let v = 0; v < weights.length; v++) doubles[this.positions[v]] = weights[v];
    return kernels.findBelow(this.table, 0, limit, 0, count);
  }

  private fill(address: number, columns: Table, positions: readonly number[]): void {
    const { units } = this;
    const { doubles } = this.arena;
    const width = columns.length;
    for (let v = 0; v < width; v++) {
      const column = columns[v];
      const first = (address >>> 3) + positions[v] * UNITS_PER_BLOCK;
      for (let place = 0; place < units.length; place++) {
        const lane = place & (UNITS_PER_BLOCK - 1);
        doubles[first + (place - lane) * width + lane] = column[units[place]];
      }
    }
  }
}
