// Where the columns of a wide program come from. There is one for each item of a table in each family, and it is known
// by the number family × `familyStride` + the item's name. Its entries are sums of terms, divided by its size.
import { Doubles, reserveDoubles, reserveIntegers } from './arrays';
import { BLOCK, MOST_VARIABLES, Table } from './table';
import { clear, dot } from './vectors';

export const MOST_TERMS = 1024;
const MOST_FAMILIES = 64;
const MOST_GUESTS = 64;
/** An amount of 1 follows the variables, for the terms that are constant. */
const RECORD = MOST_VARIABLES + 2;

export let table: Table = changetype<Table>(0);
/** So many of its items, the first ones, give columns. */
export let itemCount = 0;
export let familyCount = 0;
export let familyStride = 0;
/** A family's terms start where those of the one before end. */
const termStarts = reserveIntegers(MOST_FAMILIES + 1);
const termRows = reserveIntegers(MOST_TERMS);
const termVariables = reserveIntegers(MOST_TERMS);
const termWeights = reserveDoubles(MOST_TERMS);
/** Zero in a row that has no norm. */
const deviationWeights = reserveDoubles(MOST_TERMS);
/** For each family, the weights that give an item's size, and those that are positive on an item that is barred. */
const sizeWeights = reserveDoubles(MOST_FAMILIES * RECORD);
const barWeights = reserveDoubles(MOST_FAMILIES * RECORD);

/** The item in hand. */
const amounts = reserveDoubles(RECORD);
const deviations = reserveDoubles(RECORD);
/** A guest is an item that is not in the table. Guests have the places −1, −2 and so on, and are never priced. */
const guests = reserveDoubles(2 * RECORD * MOST_GUESTS);

export function beginSource(items: Table, count: i32, stride: i32): void {
  table = items;
  itemCount = count;
  familyStride = stride;
  familyCount = 0;
  amounts[table.variableCount] = 1;
  amounts[table.variableCount + 1] = 0;
}

/** False if there is no room. */
export function addFamily(): bool {
  if (familyCount === MOST_FAMILIES) return false;
  clear(sizeWeightsOf(familyCount), table.variableCount + 1);
  clear(barWeights.from(familyCount * RECORD), table.variableCount + 1);
  familyCount++;
  termStarts[familyCount] = termStarts[familyCount - 1];
  return true;
}

/** To the last family. An item that has any of a variable that `bars` gives no column. False if there is no room. */
export function addTerm(row: i32, variable: i32, weight: f64, sizeWeight: f64, isRandom: bool, bars: bool): bool {
  const term = termStarts[familyCount];
  if (term === MOST_TERMS) return false;
  termStarts[familyCount] = term + 1;
  termRows[term] = row;
  termVariables[term] = variable;
  termWeights[term] = weight;
  deviationWeights[term] = isRandom ? weight : 0;
  sizeWeights[(familyCount - 1) * RECORD + variable] += sizeWeight;
  if (bars) barWeights[(familyCount - 1) * RECORD + variable] = 1;
  return true;
}

export function takeItem(place: i32): void {
  if (place < 0) take(amounts, guestAt(place), 1);
  else take(amounts, table.amounts.from(table.indexOf(place)), BLOCK);
}

export function takeDeviations(place: i32): void {
  if (place < 0) take(deviations, guestAt(place).from(RECORD), 1);
  else take(deviations, table.deviations.from(table.indexOf(place)), BLOCK);
}

function take(hand: Doubles, from: Doubles, stride: i32): void {
  for (let v = 0, count = table.variableCount; v < count; v++) hand[v] = from[v * stride];
}

function guestAt(place: i32): Doubles {
  return guests.from(2 * RECORD * (-1 - place));
}

/** False if there is no such place. */
export function setGuestVariable(place: i32, variable: i32, amount: f64, deviation: f64): bool {
  if (place < -MOST_GUESTS) return false;
  guestAt(place)[variable] = amount;
  guestAt(place)[RECORD + variable] = deviation;
  return true;
}

export function sizeWeightsOf(family: i32): Doubles {
  return sizeWeights.from(family * RECORD);
}

export function sizeIn(family: i32): f64 {
  return dot(sizeWeightsOf(family), amounts, table.variableCount + 1);
}

export function isBarredIn(family: i32): bool {
  return dot(barWeights.from(family * RECORD), amounts, table.variableCount + 1) > 0;
}

/** Adds the entries of the item in hand to a column. */
export function addEntries(column: Doubles, family: i32, size: f64): void {
  const share = 1 / size;
  for (let term = termStarts[family], end = termStarts[family + 1]; term < end; term++) {
    column[termRows[term]] += share * termWeights[term] * amounts[termVariables[term]];
  }
}

/** Adds its variances, times the square of a factor. */
export function addVariances(column: Doubles, family: i32, factor: f64): void {
  for (let term = termStarts[family], end = termStarts[family + 1]; term < end; term++) {
    if (deviationWeights[term] === 0) continue;
    const deviation = factor * deviationWeights[term] * deviations[termVariables[term]];
    column[termRows[term]] += deviation * deviation;
  }
}

/** Adds its deviations with their signs, times a factor. No row may have two terms. */
export function addSignedDeviations(column: Doubles, family: i32, factor: f64): void {
  for (let term = termStarts[family], end = termStarts[family + 1]; term < end; term++) {
    column[termRows[term]] += factor * deviationWeights[term] * deviations[termVariables[term]];
  }
}

/** The rows' weighted sum, as a weight for each variable and then a constant. */
export function combineRows(weights: Doubles, family: i32, multipliers: Doubles): void {
  clear(weights, table.variableCount + 1);
  for (let term = termStarts[family], end = termStarts[family + 1]; term < end; term++) {
    weights[termVariables[term]] += multipliers[termRows[term]] * termWeights[term];
  }
}

/** Puts a 1 at each row whose variables are stretched. */
export function markStretchedRows(marks: Doubles): void {
  for (let term = 0; term < termStarts[familyCount]; term++) {
    if (termVariables[term] < table.stretchedCount) marks[termRows[term]] = 1;
  }
}
