// A table's amounts as 16-bit integers, of which one instruction multiplies eight. With the rounding allowed for, they
// give a lower bound on an item's weighted sum, which spares nearly every item the exact sum.
//
// An amount is its variable's scale, times its item's scale, times a share between −1 and 1. A sketch holds the variables'
// scales, and then for each block the items' scales as floats, and the items' shares of one pair of variables after another.
// No pair has both a stretched variable and another.
import { Doubles, even, reserveDoubles } from './arrays';
import { BLOCK, MOST_VARIABLES, Table } from './table';

/** A share of 1 becomes this integer, and the weights' magnitudes sum to it. So no sum of products overflows. */
const FULL = 32000;
/** These keep every product within the range of a float. */
const LEAST_ITEM_SCALE = 1e-20;
const LARGEST_FACTOR: f32 = 1e20;
/** The bytes of a block's scales, and of its shares of two variables. */
const STRIP = 32;

const reciprocalsOfScales = reserveDoubles(MOST_VARIABLES);
const shares = reserveDoubles(MOST_VARIABLES);
const roundedWeights = changetype<usize>(reserveDoubles(MOST_VARIABLES / 4 + 1));

function blockOfSketch(table: Table, first: i32): usize {
  const paired = even(table.variableCount);
  return table.sketch + 8 * paired + (first / BLOCK) * bytesOfBlock(table);
}

function bytesOfBlock(table: Table): i32 {
  return STRIP * (1 + even(slotOf(table, table.variableCount)) / 2);
}

function slotOf(table: Table, variable: i32): i32 {
  return variable < table.stretchedCount ? variable : variable + (table.stretchedCount & 1);
}

/** Lays it out in free memory, which must be zero. */
export function addSketch(table: Table): void {
  const variableCount = table.variableCount;
  const scales = reserveDoubles(even(variableCount) + ((table.count / BLOCK + 2) * bytesOfBlock(table)) / 8);
  table.sketch = changetype<usize>(scales);
  for (let place = 0; place < table.count; place++) {
    const amounts = table.amounts.from(table.indexOf(place));
    for (let v = 0; v < variableCount; v++) scales[v] += abs(amounts[v * BLOCK]);
  }
  for (let v = 0; v < variableCount; v++) {
    scales[v] = scales[v] > 0 ? scales[v] : 1;
    reciprocalsOfScales[v] = 1 / scales[v];
  }
  for (let place = 0; place < table.count; place++) sketchItem(table, place);
}

function sketchItem(table: Table, place: i32): void {
  const amounts = table.amounts.from(table.indexOf(place));
  let largest = LEAST_ITEM_SCALE;
  for (let v = 0; v < table.variableCount; v++) {
    shares[v] = amounts[v * BLOCK] * reciprocalsOfScales[v];
    largest = max(largest, abs(shares[v]));
  }
  const lane = blockOfSketch(table, place) + 4 * (place % BLOCK);
  store<f32>(lane, largest as f32);
  const factor = FULL / largest;
  for (let v = 0; v < table.variableCount; v++) {
    const slot = slotOf(table, v);
    store<i16>(lane + STRIP * (1 + (slot >> 1)) + 2 * (slot & 1), nearest(factor * shares[v]) as i16);
  }
}

/** Rounds the weights for a list of doubts, and returns the limit in the same terms. It is NaN if a weight is not finite. */
export function roundWeights(table: Table, weights: Doubles, limit: f64): f32 {
  const scales = changetype<Doubles>(table.sketch);
  let magnitude = 0.0;
  for (let v = 0; v < table.variableCount; v++) magnitude += abs(weights[v] * scales[v]);
  const factor = FULL / magnitude;
  for (let v = 0; v < table.variableCount; v++) {
    store<i16>(roundedWeights + 2 * slotOf(table, v), nearest(factor * weights[v] * scales[v]) as i16);
  }
  return isFinite(magnitude) && isFinite(factor) ? ((limit * factor * FULL) as f32) : (NaN as f32);
}

/**
 * Lists in the table's `doubts` the blocks that have a total, or an item that is not sure to reach the bar, and returns
 * their count. No branch depends on which they are, since that cannot be foreseen.
 */
export function listDoubts(table: Table, bar: f32, from: i32, to: i32): i32 {
  const stride = bytesOfBlock(table) as usize;
  const allowance = allowanceFor(table);
  const bars = f32x4.splat(bar);
  const marks = table.marks;
  const doubts = table.doubts;
  const firstPair = roundedWeights;
  let count = 0;
  // Two blocks at a time, since the inner loop is short.
  for (let first = from, block = blockOfSketch(table, from); first < to; first += 2 * BLOCK, block += 2 * stride) {
    let a = allowance;
    let b = allowance;
    let c = allowance;
    let d = allowance;
    for (let strip = block + STRIP, pair = firstPair; strip < block + stride; strip += STRIP, pair += 4) {
      const weights = v128.load32_splat(pair);
      a = i32x4.add(a, i32x4.dot_i16x8_s(weights, v128.load(strip)));
      b = i32x4.add(b, i32x4.dot_i16x8_s(weights, v128.load(strip, STRIP / 2)));
      c = i32x4.add(c, i32x4.dot_i16x8_s(weights, v128.load(strip + stride)));
      d = i32x4.add(d, i32x4.dot_i16x8_s(weights, v128.load(strip + stride, STRIP / 2)));
    }
    doubts[count] = first;
    count += i32((marks[first >> 3] | missing(asFloats(a), asFloats(b), block, bars)) !== 0);
    doubts[count] = first + BLOCK;
    count += i32((marks[(first >> 3) + 1] | missing(asFloats(c), asFloats(d), block + stride, bars)) !== 0);
  }
  return count;
}

/** The same where the totals are factors. Each of the sum's two parts has its own allowance. */
export function listStretchedDoubts(table: Table, bar: f32, from: i32, to: i32): i32 {
  const stride = bytesOfBlock(table) as usize;
  const stretchedBytes = (STRIP * even(table.stretchedCount)) / 2;
  const allowance = allowanceFor(table);
  const bars = f32x4.splat(bar);
  const doubts = table.doubts;
  const totals = table.totals;
  const firstPair = roundedWeights;
  let count = 0;
  for (let first = from, block = blockOfSketch(table, from); first < to; first += BLOCK, block += stride) {
    let a = allowance;
    let b = allowance;
    let c = allowance;
    let d = allowance;
    let strip = block + STRIP;
    let pair = firstPair;
    for (; strip <= block + stretchedBytes; strip += STRIP, pair += 4) {
      a = i32x4.add(a, i32x4.dot_i16x8_s(v128.load32_splat(pair), v128.load(strip)));
      b = i32x4.add(b, i32x4.dot_i16x8_s(v128.load32_splat(pair), v128.load(strip, STRIP / 2)));
    }
    for (; strip < block + stride; strip += STRIP, pair += 4) {
      c = i32x4.add(c, i32x4.dot_i16x8_s(v128.load32_splat(pair), v128.load(strip)));
      d = i32x4.add(d, i32x4.dot_i16x8_s(v128.load32_splat(pair), v128.load(strip, STRIP / 2)));
    }
    const lowFactors = fourFloats(totals.from(first));
    const highFactors = fourFloats(totals.from(first + BLOCK / 2));
    const lows = f32x4.add(f32x4.mul(lowFactors, asFloats(a)), asFloats(c));
    const highs = f32x4.add(f32x4.mul(highFactors, asFloats(b)), asFloats(d));
    // Read without a sign, a negative factor is large too. It would make the bound an upper one.
    const unusual = i32x4.bitmask(i32x4.ge_u(i32x4.max_u(lowFactors, highFactors), f32x4.splat(LARGEST_FACTOR)));
    doubts[count] = first;
    count += i32((unusual | missing(lows, highs, block, bars)) !== 0);
  }
  return count;
}

/**
 * Each weight and share is off by at most a half, which costs at most FULL / 2 for each variable, and once more for all.
 * Another FULL / 2 covers the rounding of the floats.
 */
function allowanceFor(table: Table): v128 {
  return i32x4.splat((-FULL / 2) * (table.variableCount + 2));
}

function asFloats(sums: v128): v128 {
  return f32x4.convert_i32x4_s(sums);
}

function fourFloats(doubles: Doubles): v128 {
  return i64x2.shuffle(f32x4.demote_f64x2_zero(doubles.pair(0)), f32x4.demote_f64x2_zero(doubles.pair(2)), 0, 2);
}

/** Not zero if any of a block's items may miss the bar. */
function missing(low: v128, high: v128, block: usize, bars: v128): i32 {
  const lows = f32x4.mul(low, v128.load(block));
  const highs = f32x4.mul(high, v128.load(block, STRIP / 2));
  return i32x4.bitmask(v128.and(f32x4.ge(lows, bars), f32x4.ge(highs, bars))) ^ 0b1111;
}
