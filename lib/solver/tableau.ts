import { startKernels } from './webassembly.ts';

const MOST_ROWS = 64;
const WIDEST = MOST_ROWS + 2;
export const MOST_COLUMNS = 4096;

// Where things lie in the kernel's memory, counted in numbers. The kernel leaves a result at 0.
const ENTERING = 2;
const INVERSE = ENTERING + WIDEST;
const ALL_COLUMNS = INVERSE + WIDEST * WIDEST;
const FAVOURITES = ALL_COLUMNS + MOST_COLUMNS / 2;
const CANDIDATES = FAVOURITES + MOST_COLUMNS / 2 + 2;
const COLUMNS = CANDIDATES + MOST_COLUMNS / 2 + 2;

/**
 * The numbers of the revised simplex method. A column has its entries and then its cost. The basis's inverse has one more
 * row for the multipliers, which ends in the weight of the costs. So a column's product with that row is its reduced cost.
 */
export class Tableau {
  /** Holds the columns and the inverse. */
  readonly numbers: Float64Array;
  /** The last column that was expressed, in terms of the basis, and then its reduced cost. */
  readonly entering: Float64Array;
  rowCount = 0;
  columnCount = 0;
  private width = 0;
  private pricedCount = 0;
  private favouriteCount = 0;
  private readonly addresses: Int32Array;
  private readonly kernel;

  constructor() {
    const { buffer, kernels } = startKernels(8 * (COLUMNS + MOST_COLUMNS * WIDEST));
    this.kernel = kernels;
    this.numbers = new Float64Array(buffer);
    this.addresses = new Int32Array(buffer);
    this.entering = this.numbers.subarray(ENTERING, INVERSE);
  }

  reset(rowCount: number): void {
    if (rowCount > MOST_ROWS) throw new RangeError(`The simplex method takes at most ${MOST_ROWS} rows.`);
    this.rowCount = rowCount;
    this.width = (rowCount + 2) & ~1;
    this.columnCount = this.pricedCount = this.favouriteCount = 0;
  }

  columnAt(column: number): number {
    return COLUMNS + column * this.width;
  }

  inverseAt(row: number): number {
    return INVERSE + row * this.width;
  }

  /** A column of zeros. Returns where it lies. */
  addColumn(cost: number, mayEnter: boolean): number {
    const at = this.columnAt(this.columnCount++);
    for (let k = 0; k < this.width; k++) this.numbers[at + k] = k === this.rowCount ? cost : 0;
    if (mayEnter) this.addresses[2 * ALL_COLUMNS + this.pricedCount++] = 8 * at;
    return at;
  }

  resetInverse(): void {
    this.numbers.fill(0, INVERSE, this.inverseAt(this.rowCount + 1));
    for (let i = 0; i < this.rowCount; i++) this.numbers[this.inverseAt(i) + i] = 1;
  }

  /**
   * The column with the lowest reduced cost below the limit, or −1. Unless `afresh`, it looks first at those that were
   * below the limit last time, which is far less work and nearly as good.
   */
  cheapest(limit: number, afresh: boolean): number {
    let at = afresh ? 0 : this.lowest(CANDIDATES, this.addresses[0], CANDIDATES, limit);
    if (at === 0 && this.favouriteCount > 0) at = this.lowest(FAVOURITES, this.favouriteCount, CANDIDATES, limit);
    if (at === 0) {
      this.favouriteCount = 0;
      at = this.lowest(ALL_COLUMNS, this.pricedCount, CANDIDATES, limit);
    }
    return at === 0 ? -1 : ((at - 8 * COLUMNS) / (8 * this.width)) | 0;
  }

  /** Until they are spent, `cheapest` keeps to the columns whose reduced cost is now below the limit. */
  favour(limit: number): void {
    this.lowest(ALL_COLUMNS, this.pricedCount, FAVOURITES, limit);
    this.favouriteCount = this.addresses[0];
  }

  private lowest(list: number, count: number, kept: number, limit: number): number {
    return this.kernel.lowest(8 * list, count, 8 * kept, this.width, 8 * this.inverseAt(this.rowCount), limit);
  }

  express(column: number): void {
    this.kernel.multiply(8 * INVERSE, this.width, this.rowCount + 1, 8 * this.columnAt(column), 8 * ENTERING);
  }

  /** Makes the column that was last expressed basic in this row. */
  pivot(row: number): void {
    const { numbers, entering, rowCount, width } = this;
    const top = this.inverseAt(row);
    const reciprocal = 1 / entering[row];
    for (let k = 0; k < rowCount; k++) numbers[top + k] *= reciprocal;
    entering[row] = 0;
    this.kernel.addOuter(8 * INVERSE, width, rowCount + 1, 8 * ENTERING, 8 * top, width, -1);
  }
}
