import { NEGLIGIBLE, ROUNDING, triangleIndex, type Factoring, type Shock } from './matrix.ts';

/** A further shock must shrink the remainder this much to be kept: otherwise it only fits rounding. */
const WORTHWHILE = 4;

/** What is left of a symmetric matrix as its pivots are taken out, in a packed lower triangle. */
class Remainder {
  readonly cells: number[];
  readonly #triangle: Float64Array;

  constructor(cells: readonly number[], triangle: Float64Array) {
    this.cells = [...cells];
    this.#triangle = triangle;
  }

  at(row: number, column: number): number {
    return this.#triangle[triangleIndex(row, column)];
  }

  /** The positions of the smallest and the largest entry of the diagonal. */
  extremes(): { lowest: number; highest: number } {
    let [lowest, highest] = [0, 0];
    for (let row = 1; row < this.cells.length; row++) {
      if (this.at(row, row) < this.at(lowest, lowest)) lowest = row;
      if (this.at(row, row) > this.at(highest, highest)) highest = row;
    }
    return { lowest, highest };
  }

  largestEntry(): { size: number; row: number; column: number } {
    let largest = { size: 0, row: 0, column: 0 };
    for (let row = 0, index = 0; row < this.cells.length; row++) {
      for (let column = 0; column <= row; column++) {
        const size = Math.abs(this.#triangle[index++]);
        if (size > largest.size) largest = { size, row, column };
      }
    }
    return largest;
  }

  /** Subtracts the pivot's shock, and closes the triangle up over its row and column in the same pass. */
  eliminate(pivot: number): Shock {
    const triangle = this.#triangle;
    const root = Math.sqrt(this.at(pivot, pivot));
    const loadings = this.cells.map((_, row) => this.at(row, pivot) / root);
    for (let row = 0, write = 0; row < loadings.length; row++) {
      if (row === pivot) continue;
      const read = triangleIndex(row, 0);
      const loading = loadings[row];
      for (let column = 0, end = Math.min(row + 1, pivot); column < end; column++) {
        triangle[write++] = triangle[read + column] - loading * loadings[column];
      }
      for (let column = pivot + 1; column <= row; column++) {
        triangle[write++] = triangle[read + column] - loading * loadings[column];
      }
    }
    const [cell] = this.cells.splice(pivot, 1);
    loadings.splice(pivot, 1);
    return { cells: [cell, ...this.cells], loadings: [root, ...loadings] };
  }
}

function witnessOf(remainder: Remainder): Map<number, number> {
  const { lowest } = remainder.extremes();
  if (remainder.at(lowest, lowest) < -ROUNDING) return new Map([[remainder.cells[lowest], 1]]);
  const { row, column } = remainder.largestEntry();
  return new Map([
    [remainder.cells[row], 1],
    [remainder.cells[column], -Math.sign(remainder.at(row, column))],
  ]);
}

/**
 * Cholesky with diagonal pivoting, which reveals the rank: it stops when nothing is left. When rounded figures have
 * made a singular matrix slightly indefinite, it keeps the shocks up to the step that left the least.
 * It overwrites `triangle`.
 */
export function factorDense(cells: readonly number[], triangle: Float64Array): Factoring {
  const remainder = new Remainder(cells, triangle);
  const shocks: Shock[] = [];
  let best: { rank: number; error: number } | null = null;
  while (remainder.cells.length > 0) {
    const { lowest, highest } = remainder.extremes();
    const pivot = remainder.at(highest, highest);
    if (pivot <= ROUNDING) {
      const error = remainder.largestEntry().size;
      if (error <= NEGLIGIBLE) return { status: 'factored', shocks, error };
      if (error <= (best ? best.error / WORTHWHILE : ROUNDING)) best = { rank: shocks.length, error };
    }
    // The diagonal only ever falls, so no later step can leave less than its most negative entry.
    if (pivot <= NEGLIGIBLE || remainder.at(lowest, lowest) < -(best?.error ?? ROUNDING)) {
      if (best) return { status: 'factored', shocks: shocks.slice(0, best.rank), error: best.error };
      return { status: 'indefinite', shocks, witness: witnessOf(remainder) };
    }
    shocks.push(remainder.eliminate(highest));
  }
  return { status: 'factored', shocks, error: 0 };
}
