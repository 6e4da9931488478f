import { addScaled, dot, scaled, zeros } from './vectors.ts';

/** What is left of a column below this share of its length is rounding. */
const RANK_TOLERANCE = 1e-13;

/** The thin QR factors of a matrix given by its columns, which are overwritten. Both have the matrix's rank. */
export function orthogonalise(
  columns: readonly Float64Array[],
  tolerance = RANK_TOLERANCE,
): { basis: Float64Array[]; rows: Float64Array[] } {
  const basis: Float64Array[] = [];
  const rows: Float64Array[] = [];
  columns.forEach((column, j) => {
    const length = Math.sqrt(dot(column, column));
    // Gram–Schmidt needs a second pass to stay orthogonal.
    for (let pass = 0; pass < 2; pass++) {
      basis.forEach((vector, i) => {
        const along = dot(vector, column);
        rows[i][j] += along;
        addScaled(column, -along, vector);
      });
    }
    const rest = Math.sqrt(dot(column, column));
    if (rest <= tolerance * length) return;
    const row = zeros(columns.length);
    row[j] = rest;
    rows.push(row);
    basis.push(scaled(1 / rest, column));
  });
  return { basis, rows };
}
