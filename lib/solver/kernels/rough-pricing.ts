// A copy of the simplex method's columns as floats, of which one instruction prices four. It only proposes a column, so its
// rounding can cost a pivot and no more. The entries are not stretched: each column has a factor for the rows that are.
import { Doubles, reserveDoubles, reserveIntegers } from './arrays';
import { columnAt, MOST_COLUMNS, MOST_NUMBERS, rowCount, simplexMultipliers, WIDEST } from './tableau';

/** A block has its columns' factors, their numbers, and then their entries row by row, the stretched rows first and the costs last. */
const COLUMNS_PER_BLOCK = 16;
const STRIP = 4 * COLUMNS_PER_BLOCK;
/** A reduced cost nearer to zero than this may be rounding. */
const LEAST_GAIN: f32 = 1e-5;

const blocks = changetype<usize>(reserveDoubles(MOST_NUMBERS + COLUMNS_PER_BLOCK * WIDEST));
const weights = changetype<usize>(reserveDoubles(WIDEST));
const rowOrder = reserveIntegers(WIDEST);
const keyMask = reserveIntegers(1);
let stretchedCount = 0;
export let copiedCount = 0;

/** `stretchedRows` is 1 at those rows, and 0 at the others. */
export function beginRoughPricing(stretchedRows: Doubles): void {
  let placed = 0;
  for (let i = 0; i < rowCount; i++) if (stretchedRows[i] === 1) rowOrder[placed++] = i;
  stretchedCount = placed;
  for (let i = 0; i <= rowCount; i++) if (stretchedRows[i] !== 1) rowOrder[placed++] = i;
  copiedCount = 0;
  keyMask[0] = -MOST_COLUMNS;
}

function bytesOfBlock(): usize {
  return STRIP * (rowCount + 3);
}

function laneOf(column: i32): usize {
  return blocks + (column >> 4) * bytesOfBlock() + 4 * (column & (COLUMNS_PER_BLOCK - 1));
}

/** Copies the next column, which is stretched by this factor now. Its reduced cost counts `appeal` times. */
export function copyColumn(factor: f64, appeal: f64): void {
  const column = columnAt(copiedCount);
  const lane = laneOf(copiedCount);
  if (copiedCount++ % COLUMNS_PER_BLOCK === 0) memory.fill(lane, 0, bytesOfBlock());
  store<f32>(lane, factor as f32);
  store<i32>(lane + STRIP, copiedCount - 1);
  for (let k = 0; k <= rowCount; k++) {
    store<f32>(lane + STRIP * (k + 2), ((appeal * column[rowOrder[k]]) / (k < stretchedCount ? factor : 1)) as f32);
  }
}

export function setRoughFactor(column: i32, factor: f64): void {
  store<f32>(laneOf(column), factor as f32);
}

/** The column whose reduced cost seems the lowest, or −1 if none is plainly negative. */
export function roughlyCheapest(): i32 {
  const multipliers = simplexMultipliers();
  for (let k = 0; k <= rowCount; k++) store<f32>(weights + 4 * k, multipliers[rowOrder[k]] as f32);
  const firstSteady = weights + 4 * stretchedCount;
  const end = weights + 4 * (rowCount + 1);
  // Read from memory, or the compiler would build it anew at each use.
  const mask = v128.load32_splat(changetype<usize>(keyMask));
  let best = i32x4.splat(0);
  let strip = blocks;
  for (let first = 0; first < copiedCount; first += COLUMNS_PER_BLOCK) {
    const factors = strip;
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    let at = weights;
    for (strip += 2 * STRIP; at < firstSteady; at += 4, strip += STRIP) {
      const weight = v128.load32_splat(at);
      a = f32x4.add(a, f32x4.mul(weight, v128.load(strip)));
      b = f32x4.add(b, f32x4.mul(weight, v128.load(strip, 16)));
      c = f32x4.add(c, f32x4.mul(weight, v128.load(strip, 32)));
      d = f32x4.add(d, f32x4.mul(weight, v128.load(strip, 48)));
    }
    a = f32x4.mul(a, v128.load(factors));
    b = f32x4.mul(b, v128.load(factors, 16));
    c = f32x4.mul(c, v128.load(factors, 32));
    d = f32x4.mul(d, v128.load(factors, 48));
    for (; at < end; at += 4, strip += STRIP) {
      const weight = v128.load32_splat(at);
      a = f32x4.add(a, f32x4.mul(weight, v128.load(strip)));
      b = f32x4.add(b, f32x4.mul(weight, v128.load(strip, 16)));
      c = f32x4.add(c, f32x4.mul(weight, v128.load(strip, 32)));
      d = f32x4.add(d, f32x4.mul(weight, v128.load(strip, 48)));
    }
    const numbers = factors + STRIP;
    best = i32x4.max_u(best, i32x4.max_u(keyOf(a, mask, numbers), keyOf(b, mask, numbers + 16)));
    best = i32x4.max_u(best, i32x4.max_u(keyOf(c, mask, numbers + 32), keyOf(d, mask, numbers + 48)));
  }
  best = i32x4.max_u(best, i32x4.shuffle(best, best, 2, 3, 0, 1));
  const key = i32x4.extract_lane(i32x4.max_u(best, i32x4.shuffle(best, best, 1, 0, 3, 2)), 0);
  return reinterpret<f32>(key) < -LEAST_GAIN ? key & (MOST_COLUMNS - 1) : -1;
}

/** A float's bits, with the column in place of the last. Read without a sign, those of the most negative are the largest. */
function keyOf(costs: v128, mask: v128, numbers: usize): v128 {
  return v128.or(v128.and(costs, mask), v128.load(numbers));
}
