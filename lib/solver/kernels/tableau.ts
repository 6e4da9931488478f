// The numbers of the revised simplex method. A column has its entries and then its cost. The basis's inverse has one more
// row for the multipliers, which ends in the weight of the costs. So a column's product with that row is its reduced cost.
import { Doubles, even, Integers, reserveDoubles, reserveIntegers } from './arrays';
import { addToTwoRows, clear, dot, multiplyBy, smaller, twoDots } from './vectors';

export const MOST_ROWS = 128;
export const MOST_COLUMNS = 4096;
export const MOST_NUMBERS = 64 * MOST_COLUMNS;
export const WIDEST = MOST_ROWS + 2;

export let rowCount = 0;
export let columnCount = 0;
export let width = 0;
const columns = reserveDoubles(MOST_NUMBERS);
const inverse = reserveDoubles(WIDEST * WIDEST);
/** The last column that was expressed, in terms of the basis, and then its reduced cost. */
export const entering = reserveDoubles(WIDEST);

// Two lists of columns: all that may enter, and those that were cheap last time.
const eligible = reserveIntegers(MOST_COLUMNS);
const candidates = reserveIntegers(MOST_COLUMNS + 2);
let eligibleCount = 0;
let candidateCount = 0;

export function resetTableau(rows: i32): void {
  rowCount = rows;
  width = even(rows + 1);
  columnCount = eligibleCount = candidateCount = 0;
}

export function columnAt(column: i32): Doubles {
  return columns.from(column * width);
}

export function inverseAt(row: i32): Doubles {
  return inverse.from(row * width);
}

/** Such that cost + multipliers·column is the reduced cost. When there is no solution they are a ray, with no cost. */
export function simplexMultipliers(): Doubles {
  return inverseAt(rowCount);
}

export function hasRoomFor(count: i32): bool {
  return columnCount + count <= min(MOST_COLUMNS, MOST_NUMBERS / width);
}

/** A column of zeros, for the caller to fill in. */
export function addColumn(cost: f64, mayEnter: bool): Doubles {
  const column = columnAt(columnCount);
  clear(column, width);
  column[rowCount] = cost;
  if (mayEnter) eligible[eligibleCount++] = columnCount;
  columnCount++;
  return column;
}

export function resetInverse(): void {
  clear(inverse, width * width);
  for (let i = 0; i < rowCount; i++) inverse[i * (width + 1)] = 1;
}

export function reducedCost(column: i32): f64 {
  return dot(columnAt(column), simplexMultipliers(), width);
}

/**
 * The column with the lowest reduced cost below the limit, or −1. Unless `afresh`, it looks first at those that were
 * below the limit last time, which is far less work and nearly as good.
 */
export function cheapest(limit: f64, afresh: bool): i32 {
  const column = afresh ? -1 : lowest(candidates, candidateCount, limit);
  return column >= 0 ? column : lowest(eligible, eligibleCount, limit);
}

/** Keeps as candidates those of a list whose reduced cost is below the limit. */
function lowest(list: Integers, count: i32, limit: f64): i32 {
  const multipliers = simplexMultipliers();
  const kept = candidates;
  const first = columns;
  const length = width;
  let best = -1;
  let least = limit;
  let keptCount = 0;
  for (let k = 0; k < count; k += 2) {
    const column = list[k];
    const next = list[min(k + 1, count - 1)];
    const costs = twoDots(first.from(column * length), first.from(next * length), multipliers, length);
    const cost = f64x2.extract_lane(costs, 0);
    const nextCost = f64x2.extract_lane(costs, 1);
    // No branches here: which way they would go cannot be foreseen.
    kept[keptCount] = column;
    keptCount += i32(cost < limit);
    kept[keptCount] = next;
    keptCount += i32(nextCost < limit) & i32(next !== column);
    const lower = smaller(cost, nextCost);
    best = select(select(next, column, nextCost < cost), best, lower < least);
    least = smaller(least, lower);
  }
  candidateCount = keptCount;
  return best;
}

// The inverse is square, with a row of zeros if need be, so its rows can be taken in twos.

export function express(column: i32): void {
  const entries = columnAt(column);
  const length = width;
  for (let i = 0, row = inverse; i < length; i += 2, row = row.from(2 * length)) {
    entering.setPair(i, twoDots(row, row.from(length), entries, length));
  }
}

/** Makes the column that was last expressed basic in this row. */
export function pivotInverse(leaving: i32): void {
  const length = width;
  multiplyBy(inverseAt(leaving), 1 / entering[leaving], length);
  entering[leaving] = 0;
  const top = inverseAt(leaving);
  for (let i = 0, row = inverse; i < length; i += 2, row = row.from(2 * length)) {
    addToTwoRows(row, length, f64x2.neg(entering.pair(i)), top, length);
  }
}
