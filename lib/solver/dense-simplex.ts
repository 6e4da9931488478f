import type { SolverStatus } from './program.ts';
import type { Kernels, Running } from './webassembly.ts';

/** In the order of the kernel's statuses. */
const STATUSES: readonly SolverStatus[] = ['solved', 'infeasible', 'unbounded', 'stalled'];

let instances = 0;

/**
 * A linear program in kernels/simplex.ts: minimises cost·x with Ax ≤ b, or = b, and x ≥ 0. The first columns are the rows'
 * slacks. There is room for one at a time, so a new one ends the use of the last.
 */
export class DenseSimplex {
  readonly kernels: Kernels;
  readonly rowCount: number;
  /** Such that cost + multipliers·column is the reduced cost. When there is no solution they are a ray, with no cost. */
  readonly multipliers: Float64Array;
  private readonly doubles: Float64Array;
  private readonly number = ++instances;

  constructor({ kernels, doubles }: Running, bounds: readonly number[], equalities: readonly boolean[]) {
    this.kernels = kernels;
    this.doubles = doubles;
    this.rowCount = bounds.length;
    if (!kernels.beginSimplex(bounds.length))
      throw new RangeError('The program has too many rows for the simplex method.');
    for (let i = 0; i < bounds.length; i++) kernels.addRow(bounds[i], equalities[i]);
    const at = kernels.simplexMultipliers() / 8;
    this.multipliers = doubles.subarray(at, at + bounds.length);
  }

  /** For another user of the kernel. */
  static endUse(): void {
    instances++;
  }

  get isInUse(): boolean {
    return this.number === instances;
  }

  /** Adds one column of a matrix that is given by its rows. */
  addColumn(cost: number, rows: readonly ArrayLike<number>[], column: number): void {
    const at = this.kernels.addColumn(cost, true) / 8;
    for (let i = 0; i < rows.length; i++) this.doubles[at + i] = rows[i][column];
  }

  /** Goes on from the last basis, with any columns of the kernels' source that price in. */
  solve(): SolverStatus {
    return STATUSES[this.kernels.solveWide()];
  }
}
