import { Doubles } from './arrays';
import { addScaled, swap } from './vectors';

/**
 * Solves a square system by Gaussian elimination with row pivoting, which spoils it. Each row has its right side at
 * `size`, and `width` is even. A singular system gives entries that are not finite.
 */
export function solveSquare(matrix: Doubles, size: i32, width: i32, result: Doubles): void {
  for (let column = 0; column < size - 1; column++) eliminate(matrix, size, width, column);
  for (let i = size - 1; i >= 0; i--) {
    const row = matrix.from(i * width);
    let sum = row[size];
    for (let j = size - 1; j > i; j--) sum -= row[j] * result[j];
    result[i] = sum / row[i];
  }
}

/** Below the diagonal it leaves rubbish. */
function eliminate(matrix: Doubles, size: i32, width: i32, column: i32): void {
  const top = matrix.from(column * width);
  let best = top;
  for (let i = column + 1; i < size; i++) {
    const row = matrix.from(i * width);
    best = select(row, best, abs(row[column]) > abs(best[column]));
  }
  const first = column & ~1;
  if (best !== top) swap(top.from(first), best.from(first), width - first);
  const factor = -1 / top[column];
  const rest = (column + 1) & ~1;
  for (let i = column + 1; i < size; i++) {
    const row = matrix.from(i * width);
    addScaled(row.from(rest), factor * row[column], top.from(rest), width - rest);
  }
}
