import { Doubles } from './arrays';
import { listDoubts, listStretchedDoubts, roundWeights } from './sketch';
import { BLOCK, Table } from './table';

/**
 * Finds the items from `from`, which starts a block, up to `to` whose sum is below the limit or NaN, and returns their
 * count. An item's sum is its weighted amounts, with its total.
 */
export function findBelow(table: Table, weights: Doubles, limit: f64, from: i32, to: i32): i32 {
  const doubtCount = blocksToSum(table, weights, limit, from, to);
  let count = 0;
  for (let k = 0; k < doubtCount; k++) {
    const first = table.doubts[k];
    if (first >= to || inline.always(sumBlock(table, weights, first, limit))) continue;
    for (let place = first; place < min(first + BLOCK, to); place++) {
      table.found[count] = place;
      count += i32(!(table.sums[place] >= limit));
    }
  }
  return count;
}

/** Lists them in the table's `doubts`: all, unless a sketch rules some out. */
function blocksToSum(table: Table, weights: Doubles, limit: f64, from: i32, to: i32): i32 {
  if (table.sketch !== 0) {
    const bar = roundWeights(table, weights, limit);
    return table.stretchedCount > 0 ? listStretchedDoubts(table, bar, from, to) : listDoubts(table, bar, from, to);
  }
  let count = 0;
  for (let first = from; first < to; first += BLOCK) table.doubts[count++] = first;
  return count;
}

/** Adds each item's weighted amounts to `target`. */
export function addProducts(table: Table, weights: Doubles, target: Doubles): void {
  table.totals = table.sums = target;
  for (let first = 0; first < table.count; first += BLOCK) sumBlock(table, weights, first, NaN);
}

/** Tells whether all of a block's sums reach the limit. If not, it writes them down. */
function sumBlock(table: Table, weights: Doubles, first: i32, limit: f64): bool {
  const totals = table.totals.from(first);
  const variableCount = table.variableCount;
  const stretchedCount = table.stretchedCount;
  let amounts = table.amounts.from(first * variableCount);
  // Four pairs, which stay in registers.
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  for (let v = 0; v < variableCount; v++) {
    const weight = f64x2.splat(weights[v]);
    a = f64x2.add(a, f64x2.mul(weight, amounts.pair(0)));
    b = f64x2.add(b, f64x2.mul(weight, amounts.pair(2)));
    c = f64x2.add(c, f64x2.mul(weight, amounts.pair(4)));
    d = f64x2.add(d, f64x2.mul(weight, amounts.pair(6)));
    amounts = amounts.from(BLOCK);
    if (v + 1 !== stretchedCount) continue;
    a = f64x2.mul(a, totals.pair(0));
    b = f64x2.mul(b, totals.pair(2));
    c = f64x2.mul(c, totals.pair(4));
    d = f64x2.mul(d, totals.pair(6));
  }
  if (stretchedCount === 0) {
    a = f64x2.add(a, totals.pair(0));
    b = f64x2.add(b, totals.pair(2));
    c = f64x2.add(c, totals.pair(4));
    d = f64x2.add(d, totals.pair(6));
  }
  const limits = f64x2.splat(limit);
  const firstHalf = v128.and(f64x2.ge(a, limits), f64x2.ge(b, limits));
  if (i64x2.all_true(v128.and(firstHalf, v128.and(f64x2.ge(c, limits), f64x2.ge(d, limits))))) return true;
  const sums = table.sums.from(first);
  sums.setPair(0, a);
  sums.setPair(2, b);
  sums.setPair(4, c);
  sums.setPair(6, d);
  return false;
}
