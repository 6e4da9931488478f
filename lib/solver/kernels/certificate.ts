// The sums of the engine's proof (see engine/proof/), for a model of model.ts. It shares nothing with the solvers but
// that and the table, and takes only a claim from them: a step, weights of different items, and the rows' multipliers.
import { Doubles, reserveDoubles, reserveIntegers } from './arrays';
import {
  direction,
  mayBeOwnPeer,
  modelRowCount,
  MOST_MODEL_ROWS,
  neutralStep,
  Row,
  rowAt,
  variableOf,
  weightOf,
} from './model';
import { findBelow } from './pass';
import { addToTotal, BLOCK, Table } from './table';
import { clear, dot } from './vectors';

const MOST_CLAIMED = 256;

let claimedCount = 0;
const claimedPlaces = reserveIntegers(MOST_CLAIMED);
const claimedWeights = reserveDoubles(MOST_CLAIMED);
const variances = reserveDoubles(MOST_CLAIMED);
/** Of each variable in a mix, and then its total weight. */
const amounts = reserveDoubles(MOST_MODEL_ROWS);

/** For each row: its sum over the claimed items, z times its deviation, and its multiplier in the cut. */
const means = reserveDoubles(MOST_MODEL_ROWS);
const margins = reserveDoubles(MOST_MODEL_ROWS);
const multipliers = reserveDoubles(MOST_MODEL_ROWS);
/** Every solution has perStep × t ≤ limit. The magnitude is that of the terms that the limit sums. */
const cut = reserveDoubles(3);
const PER_STEP = 0;
const LIMIT = 1;
const MAGNITUDE = 2;

/** The rows' weighted sum, and how many items the last proof found to have a negative coefficient in it. */
export const combined = reserveDoubles(MOST_MODEL_ROWS);
export let negativeCount = 0;
/** The same sum by the size multipliers. */
const sizeWeights = reserveDoubles(MOST_MODEL_ROWS);
/** How far the rows' worst cases move the observation's own part in that sum. */
let movedBase = 0.0;
let movedPerStep = 0.0;

export function beginClaim(): void {
  claimedCount = 0;
}

/** An item past the most is left out, and the claim is then that of the others. */
export function claimItem(place: i32, weight: f64): void {
  if (claimedCount === MOST_CLAIMED) return;
  claimedPlaces[claimedCount] = place;
  claimedWeights[claimedCount++] = weight;
}

export function claimMultiplier(row: i32, multiplier: f64): void {
  multipliers[row] = rowAt(row).isEquality ? multiplier : max(0, multiplier);
}

/** Sets the rows' sums and the cut, which holds for the table's first `count` items. With margins it adds to its totals. */
export function weighClaim(table: Table, count: i32, step: f64, z: f64): void {
  movedBase = movedPerStep = 0;
  clear(amounts, table.variableCount + 1);
  for (let k = 0; k < claimedCount; k++) addAmounts(table, claimedPlaces[k], claimedWeights[k]);
  for (let i = 0; i < modelRowCount; i++) {
    const row = rowAt(i);
    means[i] = amountIn(row);
    margins[i] = z > 0 && row.isRandom ? z * addWorstCase(row, table, step, z * multipliers[i]) : 0;
  }
  const raise = max(raiseForItems(table, count), mayBeOwnPeer ? raiseForItself() : 0);
  cut[PER_STEP] = -movedPerStep;
  cut[LIMIT] = movedBase;
  cut[MAGNITUDE] = 0;
  for (let i = 0; i < modelRowCount; i++) {
    const row = rowAt(i);
    multipliers[i] += raise * row.sizeMultiplier;
    cut[PER_STEP] += multipliers[i] * row.perStep;
    cut[LIMIT] += multipliers[i] * row.base;
    cut[MAGNITUDE] += abs(multipliers[i] * row.base);
  }
}

/** The proven error of a positive step with no margins, as a share of it. Infinity or NaN where nothing is proven. */
export function certify(table: Table, step: f64, feasibilityTolerance: f64): f64 {
  weighClaim(table, table.count, step, 0);
  let worthOfViolations = 0.0;
  for (let i = 0; i < modelRowCount; i++) {
    const row = rowAt(i);
    const own = row.base - row.perStep * step;
    const violation = row.isEquality ? abs(means[i] - own) : max(0, means[i] - own);
    if (!(violation <= feasibilityTolerance * max(abs(own), abs(means[i])))) return Infinity;
    worthOfViolations += abs(multipliers[i]) * violation;
  }
  const bound = cut[LIMIT] / cut[PER_STEP];
  if (!(cut[PER_STEP] * direction > 0 && step > 0 && bound > 0)) return Infinity;
  return (abs(step - bound) + worthOfViolations / abs(cut[PER_STEP])) / min(step, bound);
}

/** For an item that the last proof found: how many times the size multipliers it lacks. */
export function shortfallAt(table: Table, place: i32): f64 {
  clear(amounts, table.variableCount + 1);
  addAmounts(table, place, 1);
  const size = dot(sizeWeights, amounts, table.variableCount + 1);
  return size > 0 ? -(combined[table.variableCount] + table.sums[place]) / size : NaN;
}

export function countOfNegative(): i32 {
  return negativeCount;
}

export function provenMeans(): Doubles {
  return means;
}

export function provenMargins(): Doubles {
  return margins;
}

export function provenMultipliers(): Doubles {
  return multipliers;
}

export function provenCut(): Doubles {
  return cut;
}

/** Moves the data by the scenario of this length that does the claim most harm in a row. Returns the row's deviation. */
function addWorstCase(row: Row, table: Table, step: f64, length: f64): f64 {
  const own = row.ownBase + row.ownMove * step;
  let variance = own * own + row.steady * row.steady;
  for (let k = 0; k < claimedCount; k++) {
    variances[k] = varianceIn(row, table, claimedPlaces[k]);
    variance += claimedWeights[k] * claimedWeights[k] * variances[k];
  }
  const deviation = sqrt(variance);
  if (length > 0 && deviation > 0) {
    const scale = length / deviation;
    for (let k = 0; k < claimedCount; k++)
      addToTotal(table, claimedPlaces[k], scale * claimedWeights[k] * variances[k]);
    movedBase -= scale * (own * row.ownBase + row.steady * row.steady);
    movedPerStep -= scale * own * row.ownMove;
  }
  return deviation;
}

/** How many times the size multipliers must be added, so that no item has a negative coefficient. */
function raiseForItems(table: Table, count: i32): f64 {
  const constant = table.variableCount;
  clear(combined, constant + 1);
  clear(sizeWeights, constant + 1);
  for (let i = 0; i < modelRowCount; i++) {
    const row = rowAt(i);
    for (let term = row.firstTerm; term < row.endTerm; term++) {
      combined[variableOf[term]] += multipliers[i] * weightOf[term];
      sizeWeights[variableOf[term]] += row.sizeMultiplier * weightOf[term];
    }
  }
  negativeCount = findBelow(table, combined, -combined[constant], 0, count);
  let raise = 0.0;
  for (let k = 0; k < negativeCount; k++) raise = max(raise, shortfallAt(table, table.found[k]));
  return raise;
}

/** The same for the observation, which the pass leaves out. */
function raiseForItself(): f64 {
  let coefficient = movedBase + movedPerStep * neutralStep;
  let size = 0.0;
  for (let i = 0; i < modelRowCount; i++) {
    coefficient += multipliers[i] * rowAt(i).observed;
    size += rowAt(i).sizeMultiplier * rowAt(i).observed;
  }
  if (coefficient >= 0) return 0;
  return size > 0 ? -coefficient / size : NaN;
}

function addAmounts(table: Table, place: i32, weight: f64): void {
  const own = table.amounts.from(table.indexOf(place));
  const stretchedCount = table.stretchedCount;
  const variableCount = table.variableCount;
  for (let v = 0; v < stretchedCount; v++) amounts[v] += weight * table.totals[place] * own[v * BLOCK];
  for (let v = stretchedCount; v < variableCount; v++) amounts[v] += weight * own[v * BLOCK];
  amounts[variableCount] += weight;
}

function amountIn(row: Row): f64 {
  let sum = 0.0;
  for (let term = row.firstTerm; term < row.endTerm; term++) sum += weightOf[term] * amounts[variableOf[term]];
  return sum;
}

function varianceIn(row: Row, table: Table, place: i32): f64 {
  const deviations = table.deviations.from(table.indexOf(place));
  let variance = 0.0;
  for (let term = row.firstTerm; term < row.endTerm; term++) {
    const deviation = weightOf[term] * deviations[variableOf[term] * BLOCK];
    variance += deviation * deviation;
  }
  return variance;
}
