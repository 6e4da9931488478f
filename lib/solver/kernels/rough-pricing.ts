// A copy of the simplex method's columns as floats, of which one instruction prices four. It only proposes a column, so its
// rounding can cost a pivot and no more.
import { Doubles, reserveDoubles, reserveIntegers } from './arrays';
import { columnAt, MOST_COLUMNS, MOST_NUMBERS, rowCount, simplexMultipliers, WIDEST } from './tableau';

/** A block has its columns' entries row by row, the costs last, and then the columns' numbers. */
const COLUMNS_PER_BLOCK = 16;
const STRIP = 4 * COLUMNS_PER_BLOCK;
const ROOM = MOST_NUMBERS + COLUMNS_PER_BLOCK * WIDEST;
/** A reduced cost nearer to zero than this may be rounding. */
const LEAST_GAIN: f32 = 1e-5;

const blocks = changetype<usize>(reserveDoubles(ROOM));
/** The same before they were stretched. */
const originals = changetype<usize>(reserveDoubles(ROOM));
const factors = changetype<usize>(reserveDoubles(MOST_COLUMNS / 2));
const weights = changetype<usize>(reserveDoubles(WIDEST));
/** In memory, or the compiler would build its vector anew at each use. */
const keyMask = reserveIntegers(1);
export let copiedCount = 0;

export function beginRoughPricing(): void {
  copiedCount = 0;
  keyMask[0] = -MOST_COLUMNS;
}

function bytesOfBlock(): usize {
  return STRIP * (rowCount + 2);
}

/** Copies the next column, which is stretched by a factor in the rows that are marked 1. It counts `appeal` times. */
export function copyColumn(factor: f64, stretchedRows: Doubles, appeal: f64): void {
  const column = copiedCount++;
  const lane = (column / COLUMNS_PER_BLOCK) * bytesOfBlock() + 4 * (column % COLUMNS_PER_BLOCK);
  if (column % COLUMNS_PER_BLOCK === 0) {
    memory.fill(blocks + lane, 0, bytesOfBlock());
    memory.fill(originals + lane, 0, bytesOfBlock());
  }
  for (let i = 0; i <= rowCount; i++) {
    const entry = appeal * columnAt(column)[i];
    store<f32>(blocks + lane + STRIP * i, entry as f32);
    if (stretchedRows[i] === 1) store<f32>(originals + lane + STRIP * i, (entry / factor) as f32);
  }
  store<i32>(blocks + lane + STRIP * (rowCount + 1), column);
  setRoughFactor(column, factor);
}

export function setRoughFactor(column: i32, factor: f64): void {
  store<f32>(factors + 4 * column, factor as f32);
}

/** Brings the copy to the factors that were last set. */
export function stretchRoughly(stretchedRows: Doubles): void {
  const stride = bytesOfBlock();
  for (let i = 0; i < rowCount; i++) {
    if (stretchedRows[i] !== 1) continue;
    for (let first = 0, strip: usize = STRIP * i; first < copiedCount; first += COLUMNS_PER_BLOCK, strip += stride) {
      for (let at = 0; at < STRIP; at += 16) {
        v128.store(
          blocks + strip + at,
          f32x4.mul(v128.load(originals + strip + at), v128.load(factors + 4 * first + at)),
        );
      }
    }
  }
}

/** The column whose reduced cost seems the lowest, or −1 if none is plainly negative. */
export function roughlyCheapest(): i32 {
  const multipliers = simplexMultipliers();
  for (let i = 0; i <= rowCount; i += 2)
    v128.store64_lane(weights + 4 * i, f32x4.demote_f64x2_zero(multipliers.pair(i)), 0);
  const firstWeight = weights;
  const end = weights + 4 * (rowCount + 1);
  const mask = v128.load32_splat(changetype<usize>(keyMask));
  let best = i32x4.splat(0);
  for (let left = copiedCount, strip = blocks; left > 0; left -= COLUMNS_PER_BLOCK, strip += STRIP) {
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let at = firstWeight; at < end; at += 4, strip += STRIP) {
      const weight = v128.load32_splat(at);
      a = f32x4.add(a, f32x4.mul(weight, v128.load(strip)));
      b = f32x4.add(b, f32x4.mul(weight, v128.load(strip, 16)));
      c = f32x4.add(c, f32x4.mul(weight, v128.load(strip, 32)));
      d = f32x4.add(d, f32x4.mul(weight, v128.load(strip, 48)));
    }
    best = i32x4.max_u(best, i32x4.max_u(keyOf(a, mask, strip), keyOf(b, mask, strip + 16)));
    best = i32x4.max_u(best, i32x4.max_u(keyOf(c, mask, strip + 32), keyOf(d, mask, strip + 48)));
  }
  best = i32x4.max_u(best, i32x4.shuffle(best, best, 2, 3, 0, 1));
  const key = i32x4.extract_lane(i32x4.max_u(best, i32x4.shuffle(best, best, 1, 0, 3, 2)), 0);
  return reinterpret<f32>(key) < -LEAST_GAIN ? key & (MOST_COLUMNS - 1) : -1;
}

/** A float's bits, with the column in place of the last. Read without a sign, those of the most negative are the largest. */
function keyOf(costs: v128, mask: v128, numbers: usize): v128 {
  return v128.or(v128.and(costs, mask), v128.load(numbers));
}
