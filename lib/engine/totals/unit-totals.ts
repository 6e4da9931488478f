import { startKernels, type Kernels } from '../../solver/webassembly.ts';

export const UNITS_PER_BLOCK = 8;
const ALIGNMENT = 64;
/** The kernel reads a weight for each variable from address 0. */
export const MOST_WEIGHTS = 128;
const WEIGHT_BYTES = 8 * MOST_WEIGHTS;
const SHARED_BYTES = 4 * 1024 * 1024;

/** Columns, each with a number for every unit. */
export type Table = readonly Float64Array[];

/** A memory reserves gigabytes of address space, so the tables of small frontiers share one. */
class Arena {
  readonly buffer: ArrayBuffer;
  readonly addMeans: Kernels['addMeans'];
  private used = WEIGHT_BYTES;
  private static latest: Arena | undefined;

  private constructor(bytes: number) {
    const { buffer, kernels } = startKernels(WEIGHT_BYTES + bytes);
    this.buffer = buffer;
    this.addMeans = kernels.addMeans;
  }

  static take(bytes: number): { arena: Arena; address: number } {
    const fits = Arena.latest !== undefined && Arena.latest.used + bytes <= Arena.latest.buffer.byteLength;
    const arena = fits ? (Arena.latest as Arena) : new Arena(Math.max(bytes, SHARED_BYTES));
    if (bytes < SHARED_BYTES) Arena.latest = arena;
    const address = arena.used;
    arena.used += ALIGNMENT * Math.ceil(bytes / ALIGNMENT);
    return { arena, address };
  }
}

/** A running total for each of some units, to be used within one call, and a fast search for the few that end up low. */
export class UnitTotals {
  readonly values: Float64Array;
  /** Where `below` lists its units. */
  readonly list: Int32Array;
  private readonly weights: Float64Array;
  /** That of the means, and then those of the other tables. */
  private readonly addresses: number[];
  /** The variables, those that are stretched first. */
  private readonly order: readonly number[];
  private readonly stretchedCount: number;
  private readonly addMeans: Kernels['addMeans'];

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
    const padded = UNITS_PER_BLOCK * Math.ceil(count / UNITS_PER_BLOCK);
    const columnCount = others.reduce((sum, table) => sum + table.length, means.length);
    const { arena, address } = Arena.take(padded * (8 * columnCount + 12));
    this.order = [...new Set([...stretched, ...means.keys()])];
    this.stretchedCount = stretched.length;
    this.addMeans = arena.addMeans;
    this.weights = new Float64Array(arena.buffer, 0, MOST_WEIGHTS);
    let free = address;
    this.addresses = [this.order.map((variable) => means[variable]), ...others].map((table) => {
      const blocks = new Float64Array(arena.buffer, free, padded * table.length);
      table.forEach((column, v) => {
        for (let place = 0; place < count; place++) {
          const lane = place % UNITS_PER_BLOCK;
          blocks[(place - lane) * table.length + v * UNITS_PER_BLOCK + lane] = column[units[place]];
        }
      });
      free += blocks.byteLength;
      return blocks.byteOffset;
    });
    this.values = new Float64Array(arena.buffer, free, count);
    this.list = new Int32Array(arena.buffer, free + 8 * padded, count);
  }

  /** Adds the weighted columns of one of the other tables to every total. */
  addTable(table: number, weights: Float64Array): void {
    const { values } = this;
    if (values.length === 0) return;
    this.weights.set(weights);
    this.addMeans(this.addresses[1 + table], values.byteOffset, 0, 0, weights.length, 0, 0, values.length, NaN);
  }

  /**
   * Lists the places from `from`, which starts a block, up to `to`, whose total plus weighted means is below the limit
   * or NaN, and returns their count. That sum is left in `values` for those places; the others' values are spoilt.
   */
  below(limit: number, weights: Float64Array, from = 0, to = this.values.length): number {
    const { values, list } = this;
    if (from >= to) return 0;
    for (let v = 0; v < weights.length; v++) this.weights[v] = weights[this.order[v]];
    const [means] = this.addresses;
    return this.addMeans(
      means,
      values.byteOffset,
      list.byteOffset,
      0,
      weights.length,
      this.stretchedCount,
      from,
      to,
      limit,
    );
  }
}
