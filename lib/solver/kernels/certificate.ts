// The proof for a redrawn program, which shares nothing with the solver but the table. It is the engine's proof for the
// plainest model: the step t > 0 is taken as far as it goes, over weights λ ≥ 0 of the items, subject to rows
//   Σ λ × (the row's terms in that item) + perStep × t ≤ base, or = base.
import { reserveDoubles, reserveIntegers } from './arrays';
import { findBelow } from './pass';
import { BLOCK, MOST_VARIABLES, Table } from './table';
import { clear } from './vectors';

const MOST = MOST_VARIABLES + 2;

let rowCount = 0;
/** +1 if the step is to be as large as it can, and −1 if as small. */
let direction = 0.0;
let feasibilityTolerance = 0.0;
const bases = reserveDoubles(MOST);
const perSteps = reserveDoubles(MOST);
const equalities = reserveIntegers(MOST);
/** Multipliers that give every item a positive worth. */
const sizeMultipliers = reserveDoubles(MOST);
/** Each variable is in one row. An amount of 1 follows the variables, and has a weight of 0 if it is in none. */
const rowOf = reserveIntegers(MOST);
const weightOf = reserveDoubles(MOST);

/** The claim: the rows' sums over its items, and their multipliers. */
const rowSums = reserveDoubles(MOST);
const multipliers = reserveDoubles(MOST);
/** The rows' weighted sum, and how many items the last proof found to have a negative coefficient in it. */
export const combined = reserveDoubles(MOST);
export let negativeCount = 0;

export function beginCertificate(stepDirection: f64, tolerance: f64): void {
  direction = stepDirection;
  feasibilityTolerance = tolerance;
  rowCount = 0;
  for (let v = 0; v < MOST; v++) weightOf[v] = rowOf[v] = 0;
}

export function addCertifiedRow(base: f64, perStep: f64, isEquality: bool, sizeMultiplier: f64): void {
  bases[rowCount] = base;
  perSteps[rowCount] = perStep;
  equalities[rowCount] = i32(isEquality);
  sizeMultipliers[rowCount++] = sizeMultiplier;
}

/** To the last row. */
export function addCertifiedTerm(variable: i32, weight: f64): void {
  rowOf[variable] = rowCount - 1;
  weightOf[variable] = weight;
}

export function beginClaim(): void {
  clear(rowSums, rowCount);
}

export function claimItem(table: Table, place: i32, weight: f64): void {
  for (let v = 0; v <= table.variableCount; v++) rowSums[rowOf[v]] += weight * termAt(table, place, v);
}

export function claimMultiplier(row: i32, multiplier: f64): void {
  multipliers[row] = equalities[row] ? multiplier : max(0, multiplier);
}

/** The proven error of the step, as a share of it. Infinity or NaN where the claim proves nothing. */
export function certify(table: Table, step: f64): f64 {
  const raise = raiseNeeded(table);
  let perStep = 0.0;
  let limit = 0.0;
  let worthOfViolations = 0.0;
  for (let i = 0; i < rowCount; i++) {
    const multiplier = multipliers[i] + raise * sizeMultipliers[i];
    const own = bases[i] - perSteps[i] * step;
    const violation = equalities[i] ? abs(rowSums[i] - own) : max(0, rowSums[i] - own);
    if (!(violation <= feasibilityTolerance * max(abs(own), abs(rowSums[i])))) return Infinity;
    worthOfViolations += abs(multiplier) * violation;
    perStep += multiplier * perSteps[i];
    limit += multiplier * bases[i];
  }
  // No item has a negative coefficient in the rows' weighted sum, so every solution has perStep × t ≤ limit.
  const bound = limit / perStep;
  if (!(perStep * direction > 0 && step > 0 && bound > 0)) return Infinity;
  return (abs(step - bound) + worthOfViolations / abs(perStep)) / min(step, bound);
}

/** How many times the size multipliers must be added, so that no item has a negative coefficient. */
function raiseNeeded(table: Table): f64 {
  const constant = table.variableCount;
  for (let v = 0; v <= constant; v++) combined[v] = multipliers[rowOf[v]] * weightOf[v];
  negativeCount = findBelow(table, combined, -combined[constant], 0, table.count);
  let raise = 0.0;
  for (let k = 0; k < negativeCount; k++) {
    const place = table.found[k];
    let size = 0.0;
    for (let v = 0; v <= constant; v++) size += sizeMultipliers[rowOf[v]] * termAt(table, place, v);
    raise = max(raise, size > 0 ? -(combined[constant] + table.sums[place]) / size : NaN);
  }
  return raise;
}

function termAt(table: Table, place: i32, variable: i32): f64 {
  if (variable === table.variableCount) return weightOf[variable];
  const factor = variable < table.stretchedCount ? table.totals[place] : 1;
  return weightOf[variable] * factor * table.amounts[table.indexOf(place) + variable * BLOCK];
}
