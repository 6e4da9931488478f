import { Doubles, Integers, reserveDoubles, reserveIntegers } from './arrays';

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
  /** What the last pass found: the places, and at each of them its sum. */
  found: Integers;
  sums: Doubles;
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
  return ((count + 4 * BLOCK) as f64) * (18 * variableCount + 32);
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
  table.sums = reserveDoubles(padded);
  table.names = reserveIntegers(padded);
  table.found = reserveIntegers(padded);
  return table;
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
