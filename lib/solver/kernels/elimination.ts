import { Doubles } from './arrays';
import { addScaled, addToTwoRows, larger, swap } from './vectors';

const LEAST_PIVOT_SHARE = 1e-7;
const LEAST_PIVOT = 1e-9;

/**
 * Solves a square system by Gaussian elimination with row pivoting, which spoils it. Each row has its right side at
 * `size`. Its `width` is even. A singular system gives entries that are not finite.
 */
export function solveSquare(matrix: Doubles, size: i32, width: i32, result: Doubles): void {
  for (let column = 0; column < size - 1; column++) eliminate(matrix, size, width, column);
  substituteBack(matrix, size, width, result);
}

/**
 * The same in half the work, for a symmetric system whose first pivots are positive and the rest negative. It may spoil one
 * more row. False where a pivot has lost most of its digits.
 */
export function solveSymmetric(matrix: Doubles, size: i32, positiveCount: i32, width: i32, result: Doubles): bool {
  let largest = 0.0;
  for (let k = 0, top = matrix; k < size; k++, top = top.from(width)) {
    if (k === positiveCount) largest = 0;
    const pivot = k < positiveCount ? top[k] : -top[k];
    largest = larger(largest, pivot);
    if (!(pivot > LEAST_PIVOT_SHARE * largest + LEAST_PIVOT)) return false;
    const factor = -1 / top[k];
    if (k % 2 === 0) addScaled(top.from(width + k), factor * top[k + 1], top.from(k), width - k);
    for (let i = (k + 2) & ~1; i < size; i += 2) {
      const factors = f64x2.mul(f64x2.splat(factor), top.pair(i));
      addToTwoRows(matrix.from(i * width + i), width, factors, top.from(i), width - i);
    }
  }
  substituteBack(matrix, size, width, result);
  return true;
}

function substituteBack(matrix: Doubles, size: i32, width: i32, result: Doubles): void {
  for (let i = size - 1; i >= 0; i--) {
    const row = matrix.from(i * width);
    let sum = row[size];
    for (let j = size - 1; j > i; j--) sum -= row[j] * result[j];
    result[i] = sum * (1 / row[i]);
  }
}

/** Below the diagonal it leaves rubbish. */
function eliminate(matrix: Doubles, size: i32, width: i32, column: i32): void {
  const top = matrix.from(column * width);
  const end = matrix.from(size * width);
  let best = top;
  let largest = abs(top[column]);
  for (let row = top.from(width); row !== end; row = row.from(width)) {
    best = select(row, best, abs(row[column]) > largest);
    largest = larger(largest, abs(row[column]));
  }
  const factor = -1 / best[column];
  const first = column & ~1;
  swap(top.from(first), best.from(first), width - first);
  const rest = (column + 1) & ~1;
  let row = top.from(width);
  for (let left = size - column - 1; left > 1; left -= 2, row = row.from(2 * width)) {
    const factors = f64x2(factor * row[column], factor * row[width + column]);
    addToTwoRows(row.from(rest), width, factors, top.from(rest), width - rest);
  }
  if (row !== end) addScaled(row.from(rest), factor * row[column], top.from(rest), width - rest);
}
