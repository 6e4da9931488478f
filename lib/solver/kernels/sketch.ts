// A table's amounts as 16-bit integers, of which one instruction multiplies eight. With the rounding allowed for, they
// give a lower bound on an item's weighted sum, which spares nearly every item the exact sum.
//
// An amount is its variable's scale, times its item's scale, times a share between −1 and 1. A sketch holds the variables'
// scales, and then for each block the items' scales as floats, and the items' shares of one pair of variables after another.
import { Doubles, even, reserveDoubles } from './arrays';
import { BLOCK, MOST_VARIABLES, Table } from './table';

/** A share of 1 becomes this integer, and the weights' magnitudes sum to it. So no sum of products overflows. */
const FULL = 32000;
/** Keeps every product within the range of a float. */
const LEAST_ITEM_SCALE = 1e-20;
/** The bytes of a block's scales, and of its shares of two variables. */
const STRIP = 32;

const roundedWeights = changetype<usize>(reserveDoubles(MOST_VARIABLES / 4));

export function blockOfSketch(table: Table, first: i32): usize {
  const paired = even(table.variableCount);
  return table.sketch + 8 * paired + (first / BLOCK) * bytesOfBlock(table);
}

export function bytesOfBlock(table: Table): i32 {
  return STRIP * (1 + even(table.variableCount) / 2);
}

/** Lays it out in free memory, which must be zero. */
export function addSketch(table: Table): void {
  const variableCount = table.variableCount;
  const scales = reserveDoubles(even(variableCount) + ((table.count / BLOCK + 1) * bytesOfBlock(table)) / 8);
  table.sketch = changetype<usize>(scales);
  for (let place = 0; place < table.count; place++) {
    const amounts = table.amounts.from(table.indexOf(place));
    for (let v = 0; v < variableCount; v++) scales[v] += abs(amounts[v * BLOCK]);
  }
  for (let v = 0; v < variableCount; v++) scales[v] = scales[v] > 0 ? scales[v] : 1;
  for (let place = 0; place < table.count; place++) sketchItem(table, scales, place);
}

function sketchItem(table: Table, scales: Doubles, place: i32): void {
  const amounts = table.amounts.from(table.indexOf(place));
  let largest = LEAST_ITEM_SCALE;
  for (let v = 0; v < table.variableCount; v++) largest = max(largest, abs(amounts[v * BLOCK]) / scales[v]);
  const lane = blockOfSketch(table, place) + 4 * (place % BLOCK);
  store<f32>(lane, largest as f32);
  for (let v = 0; v < table.variableCount; v++) {
    const share = amounts[v * BLOCK] / scales[v] / largest;
    store<i16>(lane + STRIP * (1 + v / 2) + 2 * (v % 2), nearest(FULL * share) as i16);
  }
}

/** Rounds the weights for `clearsBar`, and returns the limit in the same terms. It is NaN if a weight is not finite. */
export function roundWeights(table: Table, weights: Doubles, limit: f64): f32 {
  const scales = changetype<Doubles>(table.sketch);
  let magnitude = 0.0;
  for (let v = 0; v < table.variableCount; v++) magnitude += abs(weights[v] * scales[v]);
  const factor = FULL / magnitude;
  for (let v = 0; v < table.variableCount; v++) {
    store<i16>(roundedWeights + 2 * v, nearest(factor * weights[v] * scales[v]) as i16);
  }
  return isFinite(magnitude) && isFinite(factor) ? ((limit * factor * FULL) as f32) : (NaN as f32);
}

/**
 * Whether every item of a block is sure to reach the limit. Each weight and share is off by at most a half, which costs
 * at most FULL / 2 for each variable, and once more for all. Another FULL / 2 covers the rounding of the floats.
 */
export function clearsBar(block: usize, variableCount: i32, bars: v128): bool {
  let low = i32x4.splat((-FULL / 2) * (variableCount + 2));
  let high = low;
  let strip = block + STRIP;
  for (let v = 0; v < variableCount; v += 2) {
    const weights = v128.load32_splat(roundedWeights + 2 * v);
    low = i32x4.add(low, i32x4.dot_i16x8_s(weights, v128.load(strip)));
    high = i32x4.add(high, i32x4.dot_i16x8_s(weights, v128.load(strip, STRIP / 2)));
    strip += STRIP;
  }
  low = f32x4.mul(f32x4.convert_i32x4_s(low), v128.load(block));
  high = f32x4.mul(f32x4.convert_i32x4_s(high), v128.load(block, STRIP / 2));
  return i32x4.all_true(v128.and(f32x4.ge(low, bars), f32x4.ge(high, bars)));
}
