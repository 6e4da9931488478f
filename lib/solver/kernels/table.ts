import { Doubles, Integers, reserveDoubles, reserveIntegers } from './arrays';
import { clear } from './vectors';

export const BLOCK = 8;
export const MOST_VARIABLES = 128;

/** Items, each with an amount of every variable, laid out for fast passes. An item is known by its place here. */
@unmanaged
export class Table {
  count: i32;
  variableCount: i32;
  /** So many variables, the first ones, are multiplied by the item's total. With none, the total is added. */
  stretchedCount: i32;
  /** In blocks of eight items, variable after variable. */
  amounts: Doubles;
  deviations: Doubles;
  /** What the caller calls each item. */
  names: Integers;
  totals: Doubles;
  /** For each block, whether a total in it may be other than zero. */
  marks: Integers;
  /** What the last pass found: the places, and at each of them its sum. */
  found: Integers;
  sums: Doubles;
  /** Room for a list of blocks, each by its first place. */
  doubts: Integers;
  /** The amounts to four digits, or 0 if there are none: see sketch.ts. */
  sketch: usize;

  /** Where the item's first variable lies in `amounts` and `deviations`. The others follow a block apart. */
  @inline indexOf(place: i32): i32 {
    const lane = place & (BLOCK - 1);
    return (place - lane) * this.variableCount + lane;
  }
}

/** No less than a table and its sketch take. */
export function bytesOfTable(count: i32, variableCount: i32): f64 {
  return ((count + 4 * BLOCK) as f64) * (18 * variableCount + 44);
}

/** Lays a table out in free memory, which must be zero. The caller then fills in its amounts. */
export function reserveTable(count: i32, variableCount: i32, stretchedCount: i32): Table {
  const padded = (count + BLOCK - 1) & ~(BLOCK - 1);
  const table = changetype<Table>(reserveDoubles(BLOCK));
  table.count = count;
  table.variableCount = variableCount;
  table.stretchedCount = stretchedCount;
  table.amounts = reserveDoubles(padded * variableCount);
  table.deviations = reserveDoubles(padded * variableCount);
  table.totals = reserveDoubles(padded);
  table.marks = reserveIntegers(padded / BLOCK + 4);
  table.sums = reserveDoubles(padded);
  table.names = reserveIntegers(padded);
  table.doubts = reserveIntegers(padded / BLOCK + 4);
  table.found = reserveIntegers(padded);
  return table;
}

export function addToTotal(table: Table, place: i32, amount: f64): void {
  table.totals[place] += amount;
  table.marks[place / BLOCK] = 1;
}

/** For a caller that writes the totals itself. */
export function markAll(table: Table): void {
  memory.fill(changetype<usize>(table.marks), 1, 4 * ((table.count + BLOCK - 1) / BLOCK));
}

export function clearTotals(table: Table): void {
  const marks = table.marks;
  for (let first = 0; first * BLOCK < table.count; first += 4) {
    if (!v128.any_true(marks.four(first))) continue;
    for (let block = first; block < first + 4; block++) {
      if (marks[block] !== 0) clear(table.totals.from(block * BLOCK), BLOCK);
      marks[block] = 0;
    }
  }
}

export function amountsOf(table: Table): Doubles {
  return table.amounts;
}

export function deviationsOf(table: Table): Doubles {
  return table.deviations;
}

export function namesOf(table: Table): Integers {
  return table.names;
}

export function totalsOf(table: Table): Doubles {
  return table.totals;
}

export function sumsOf(table: Table): Doubles {
  return table.sums;
}

export function foundOf(table: Table): Integers {
  return table.found;
}
