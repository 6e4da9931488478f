import { Doubles } from './arrays';
import { addScaled, dot } from './vectors';

// The matrix is the lower triangle of `size` rows of `size` entries, and `size` is a multiple of 4.

function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

function addProduct(sums: v128, left: v128, right: v128): v128 {
  return f64x2.add(sums, f64x2.mul(left, right));
}

/** Finishes the entries j and j + 1 of row i, given its products with those two rows over the columns before j. */
function finishPair(matrix: Doubles, size: i32, i: i32, j: i32, first: v128, second: v128): void {
  if (i < j) return;
  const row = matrix.from(i * size);
  const next = matrix.from((j + 1) * size);
  const rest = row[j] - total(first);
  row[j] = i === j ? sqrt(rest) : rest / matrix[j * size + j];
  if (i === j) return;
  const nextRest = row[j + 1] - total(second) - row[j] * next[j];
  row[j + 1] = i === j + 1 ? sqrt(nextRest) : nextRest / next[j + 1];
}

/** In place. Four rows meet two at a time, so that their eight sums stay in registers. */
export function factorCholesky(matrix: Doubles, size: i32): void {
  for (let i = 0; i < size; i += 4) {
    const a = matrix.from(i * size);
    const b = a.from(size);
    const c = b.from(size);
    const d = c.from(size);
    for (let j = 0; j < i + 4; j += 2) {
      const upper = matrix.from(j * size);
      const lower = upper.from(size);
      let aUpper = f64x2.splat(0), bUpper = aUpper, cUpper = aUpper, dUpper = aUpper; // prettier-ignore
      let aLower = f64x2.splat(0), bLower = aLower, cLower = aLower, dLower = aLower; // prettier-ignore
      for (let k = 0; k < j; k += 2) {
        aUpper = addProduct(aUpper, a.pair(k), upper.pair(k));
        aLower = addProduct(aLower, a.pair(k), lower.pair(k));
        bUpper = addProduct(bUpper, b.pair(k), upper.pair(k));
        bLower = addProduct(bLower, b.pair(k), lower.pair(k));
        cUpper = addProduct(cUpper, c.pair(k), upper.pair(k));
        cLower = addProduct(cLower, c.pair(k), lower.pair(k));
        dUpper = addProduct(dUpper, d.pair(k), upper.pair(k));
        dLower = addProduct(dLower, d.pair(k), lower.pair(k));
      }
      finishPair(matrix, size, i, j, aUpper, aLower);
      finishPair(matrix, size, i + 1, j, bUpper, bLower);
      finishPair(matrix, size, i + 2, j, cUpper, cLower);
      finishPair(matrix, size, i + 3, j, dUpper, dLower);
    }
  }
}

/** Turns the right side into the solution. */
export function solveCholesky(factor: Doubles, size: i32, vector: Doubles): void {
  for (let i = 0; i < size; i++) {
    const row = factor.from(i * size);
    const known = vector[i];
    vector[i] = 0;
    vector[i] = (known - dot(row, vector, i)) / row[i];
  }
  for (let i = size - 1; i >= 0; i--) {
    const row = factor.from(i * size);
    const found = vector[i] / row[i];
    addScaled(vector, -found, row, i);
    vector[i] = found;
  }
}
