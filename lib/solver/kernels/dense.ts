import { Doubles, Integers } from './arrays';
import { addScaled, dot, swap } from './vectors';

// A matrix lies row after row. Its width is even, so that no pair straddles two rows.

/** Adds factor × weights × sourceᵀ to the first `count` rows, over `length` entries. */
export function addOuter(
  matrix: Doubles,
  width: i32,
  count: i32,
  weights: Doubles,
  source: Doubles,
  length: i32,
  factor: f64,
): void {
  for (let i = 0; i < count; i++) {
    if (weights[i] !== 0) addScaled(matrix.from(i * width), factor * weights[i], source, length);
  }
}

export function multiply(matrix: Doubles, width: i32, count: i32, vector: Doubles, result: Doubles): void {
  for (let i = 0; i < count; i++) result[i] = dot(matrix.from(i * width), vector, width);
}

/**
 * Of the rows whose addresses are listed, keeps those whose product with the vector is below the limit. Leaves their
 * count at address 0, and returns the row with the lowest product, or 0.
 */
export function lowest(rows: Integers, count: i32, kept: Integers, width: i32, vector: Doubles, limit: f64): i32 {
  let best = 0;
  let keptCount = 0;
  let least = limit;
  for (let k = 0; k < count; k++) {
    const row = rows[k];
    const product = dot(changetype<Doubles>(row), vector, width);
    // No branches here: which way they would go cannot be foreseen.
    kept[keptCount] = row;
    keptCount += i32(product < limit);
    best = select(row, best, product < least);
    least = f64x2.extract_lane(f64x2.pmin(f64x2.splat(least), f64x2.splat(product)), 0);
  }
  store<i32>(0, keptCount);
  return best;
}

/** Makes the matrix upper triangular, with row pivoting. Below the diagonal it leaves rubbish. */
export function eliminate(matrix: Doubles, size: i32, width: i32): void {
  for (let column = 0; column < size - 1; column++) {
    const top = matrix.from(column * width);
    const first = column & ~1;
    let best = top;
    for (let i = column + 1; i < size; i++) {
      const row = matrix.from(i * width);
      if (abs(row[column]) > abs(best[column])) best = row;
    }
    if (best !== top) swap(top.from(first), best.from(first), width - first);
    const factor = -1 / top[column];
    for (let i = column + 1; i < size; i++) {
      const row = matrix.from(i * width);
      if (row[column] !== 0) addScaled(row.from(first), factor * row[column], top.from(first), width - first);
    }
  }
}
