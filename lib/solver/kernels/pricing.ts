import { Doubles, Integers, reserveDoubles, reserveIntegers } from './arrays';
import { findBelow } from './pass';
import { addToShortlist, bar, beginShortlist } from './shortlist';
import {
  combineRows,
  familyCount,
  familyStride,
  MOST_TERMS,
  isBarredIn,
  itemCount,
  sizeIn,
  sizeWeightsOf,
  table,
  takeItem,
} from './source';
import { BLOCK, MOST_VARIABLES } from './table';
import { addScaled } from './vectors';

/** A column enters when its reduced cost is below minus this. */
export const TOLERANCE = 1e-11;
/** Items are priced in chunks that double, since the bar rises fastest at the start. */
const FIRST_CHUNK = 4 * BLOCK;
const MOST_TAKEN = 16_384;

const weights = reserveDoubles(MOST_VARIABLES + 2);
/** For a caller that solves the program itself. */
const givenMultipliers = reserveDoubles(MOST_TERMS);
const givenTaken = reserveIntegers(MOST_TAKEN);
let givenCount = 0;

/** Shortlists the source's columns with the lowest reduced costs, but for those `taken`. */
export function price(multipliers: Doubles, taken: Integers, takenCount: i32, count: i32): void {
  beginShortlist(count, TOLERANCE);
  for (let family = 0; family < familyCount; family++) priceFamily(family, multipliers, taken, takenCount);
}

export function beginGivenPricing(count: i32): void {
  beginShortlist(count, TOLERANCE);
  givenCount = 0;
}

export function setGivenMultiplier(row: i32, multiplier: f64): void {
  givenMultipliers[row] = multiplier;
}

export function addTaken(name: i32): void {
  if (givenCount < MOST_TAKEN) givenTaken[givenCount++] = name;
}

export function priceGiven(family: i32): void {
  priceFamily(family, givenMultipliers, givenTaken, givenCount);
}

/** An item's total in the table is added to its reduced cost, before that is divided by its size. */
function priceFamily(family: i32, multipliers: Doubles, taken: Integers, takenCount: i32): void {
  const constant = table.variableCount;
  combineRows(weights, family, multipliers);
  let charged = 0.0;
  for (let from = 0; from < itemCount; from = 2 * from + FIRST_CHUNK) {
    // Size is linear too. Charging the bar for it leaves a negative cost only to the few items that can pass.
    addScaled(weights, bar - charged, sizeWeightsOf(family), constant + 1);
    charged = bar;
    const count = findBelow(table, weights, -weights[constant], from, min(itemCount, 2 * from + FIRST_CHUNK));
    offerFound(family, count, weights[constant], charged, taken, takenCount);
  }
}

/** Shortlists from the items that a pass found, with the constant that it left out, and what it charged for their size. */
export function offerFound(
  family: i32,
  count: i32,
  constant: f64,
  charged: f64,
  taken: Integers,
  takenCount: i32,
): void {
  for (let k = 0; k < count; k++) {
    const place = table.found[k];
    takeItem(place);
    const gain = charged - (constant + table.sums[place]) / sizeIn(family);
    const name = family * familyStride + table.names[place];
    if (gain > bar && !includes(taken, takenCount, name) && !isBarredIn(family)) addToShortlist(name, place, gain);
  }
}

export function includes(list: Integers, count: i32, wanted: i32): bool {
  for (let k = 0; k < count; k++) if (list[k] === wanted) return true;
  return false;
}
