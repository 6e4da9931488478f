/** The most that a correlation may be off because the file's figures were rounded, to 5 digits or so. */
export const ROUNDING = 5e-4;

/** A correlation this small is the rounding of the arithmetic itself. */
export const NEGLIGIBLE = 1e-13;

/** A symmetric matrix with ones on its diagonal: the other non-zero entries, each pair once. */
export interface Correlations {
  readonly size: number;
  readonly first: Int32Array;
  readonly second: Int32Array;
  readonly values: Float64Array;
}

/** One row of a Cholesky factor. The first cell is the pivot. */
export interface Shock {
  readonly cells: readonly number[];
  readonly loadings: readonly number[];
}

export type Factoring =
  /** `error` bounds the entries of what was left unfactored. */
  | { readonly status: 'factored'; readonly shocks: readonly Shock[]; readonly error: number }
  /** After `shocks`, the sum of the cells in `witness`, with their weights, has a negative variance left. */
  | { readonly status: 'indefinite'; readonly shocks: readonly Shock[]; readonly witness: ReadonlyMap<number, number> }
  | { readonly status: 'too-large' };

/** Where an entry is in a lower triangle that is stored row by row. */
export function triangleIndex(row: number, column: number): number {
  return row >= column ? (row * (row + 1)) / 2 + column : (column * (column + 1)) / 2 + row;
}
