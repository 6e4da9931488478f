// The revised simplex method with an explicit inverse, for few rows: minimises cost·x with Ax ≤ b, or = b, and x ≥ 0.
// Columns can be added between calls to `optimise`, which goes on from the last basis. The first columns are the rows'
// slacks. It expects entries near 1.
import { reserveDoubles, reserveIntegers } from './arrays';
import {
  addColumn,
  cheapest,
  columnAt,
  columnCount,
  entering,
  express,
  inverseAt,
  MOST_ROWS,
  pivotInverse,
  reducedCost,
  resetInverse,
  resetTableau,
  rowCount,
  simplexMultipliers,
  WIDEST,
  width,
} from './tableau';
import { addScaled, clear, copy, dot, larger, largestMagnitude } from './vectors';

export enum Status {
  Solved,
  Infeasible,
  Unbounded,
  Stalled,
}

/** A column enters when its reduced cost is below minus this, relative to the largest multiplier. */
const COST_TOLERANCE = 1e-12;
const PIVOT_TOLERANCE = 1e-10;
const FEASIBILITY_TOLERANCE = 1e-11;
/** Each basic value is raised by a different amount near this, so that no ratios tie and the method cannot cycle. */
const PERTURBATION = 1e-12;
const GOLDEN_SHARE = 0.6180339887498949;
export const PIVOTS_PER_ROW = 50;
/** In a start, an equality gives up its slack unless an inequality has a pivot so many times as large. */
const EQUALITY_PREFERENCE = 1e3;

/** For each row: the column that is basic, its value, and that value for the true bounds after `finish`. */
export const basis = reserveIntegers(MOST_ROWS);
export const values = reserveDoubles(WIDEST);
export const exactValues = reserveDoubles(WIDEST);
/** Whether the basic column is the slack of an equality. */
const isHeldAtZero = reserveIntegers(MOST_ROWS);
const equalities = reserveIntegers(MOST_ROWS);
const bounds = reserveDoubles(WIDEST);
export const firstBasis = reserveIntegers(MOST_ROWS);
export let firstBasisCount = 0;

/** Call `addRow` for each row next. False if there are too many. */
export function beginSimplex(rows: i32): bool {
  if (rows > MOST_ROWS) return false;
  resetTableau(rows);
  clear(bounds, width);
  firstBasisCount = 0;
  return true;
}

export function addRow(bound: f64, isEquality: bool): void {
  const row = columnCount;
  bounds[row] = bound;
  equalities[row] = i32(isEquality);
  addColumn(0, !isEquality)[row] = 1;
}

export function addToFirstBasis(column: i32): void {
  if (column >= 0 && firstBasisCount < rowCount) firstBasis[firstBasisCount++] = column;
}

/** Starts afresh from the slacks and the first basis. */
export function startSimplex(): void {
  resetInverse();
  copy(values, bounds, width);
  for (let i = 0; i < rowCount; i++) {
    basis[i] = i;
    isHeldAtZero[i] = equalities[i];
  }
  for (let k = 0; k < firstBasisCount; k++) {
    express(firstBasis[k]);
    const row = firmestSlackRow();
    if (row >= 0) pivot(row, firstBasis[k]);
  }
  for (let i = 0; i < rowCount; i++) {
    if (!isHeldAtZero[i]) values[i] += PERTURBATION * (1 + GOLDEN_SHARE * sqrt<f64>(i + 2));
  }
}

/** While some value is out of bounds it minimises the sum of those errors, and after that the cost. */
export function optimise(): Status {
  let isFeasible = false;
  for (let pivots = 0; pivots < PIVOTS_PER_ROW * rowCount; pivots++) {
    const afresh = !isFeasible;
    if (afresh) isFeasible = resetMultipliers();
    const column = cheapest(-COST_TOLERANCE * larger(1, largestMagnitude(simplexMultipliers(), width)), afresh);
    if (column < 0) return isFeasible ? Status.Solved : Status.Infeasible;
    express(column);
    const row = leavingRow(isFeasible);
    if (row < 0) return isFeasible ? Status.Unbounded : Status.Stalled;
    pivot(row, column);
  }
  return Status.Stalled;
}

/** One pivot from a feasible basis, for a caller that chooses the column. False if it gains nothing, or has no bound. */
export function enter(column: i32): bool {
  express(column);
  const row = entering[rowCount] < -COST_TOLERANCE ? leavingRow(true) : -1;
  if (row >= 0) pivot(row, column);
  return row >= 0;
}

export function mayEnter(column: i32): bool {
  return column >= rowCount || !equalities[column];
}

/** One step of refinement takes the perturbation and the rounding out of the values, and of a solution's multipliers. */
export function finish(status: Status): void {
  const residual = entering;
  copy(residual, bounds, width);
  for (let i = 0; i < rowCount; i++) addScaled(residual, -values[i], columnAt(basis[i]), width);
  for (let i = 0; i < rowCount; i++) exactValues[i] = values[i] + dot(inverseAt(i), residual, width);
  if (status !== Status.Solved) return;
  const multipliers = simplexMultipliers();
  for (let i = 0; i < rowCount; i++) addScaled(multipliers, -reducedCost(basis[i]), inverseAt(i), width);
  for (let i = 0; i < rowCount; i++) if (basis[i] < rowCount) multipliers[basis[i]] = 0;
}

export function basicColumn(row: i32): i32 {
  return basis[row];
}

export function basicValue(row: i32): f64 {
  return exactValues[row];
}

/** Of the rows that still have a slack, the one with the best pivot for the entering column, or −1. */
function firmestSlackRow(): i32 {
  let row = -1;
  let best = PIVOT_TOLERANCE;
  for (let i = 0; i < rowCount; i++) {
    const merit = abs(entering[i]) * (equalities[i] ? EQUALITY_PREFERENCE : 1);
    if (basis[i] >= rowCount || merit <= best) continue;
    best = merit;
    row = i;
  }
  return row;
}

/** The sign that the value of a row must lose to be within its bounds; 0 if it is. */
function errorSign(row: i32): i32 {
  if (values[row] < -FEASIBILITY_TOLERANCE) return -1;
  return isHeldAtZero[row] && values[row] > FEASIBILITY_TOLERANCE ? 1 : 0;
}

/** Computes the multipliers anew, and tells whether the basis is feasible. */
export function resetMultipliers(): bool {
  const multipliers = simplexMultipliers();
  let isFeasible = true;
  for (let i = 0; i < rowCount; i++) if (errorSign(i) !== 0) isFeasible = false;
  clear(multipliers, width);
  multipliers[rowCount] = isFeasible ? 1 : 0;
  for (let i = 0; i < rowCount; i++) {
    const cost = isFeasible ? columnAt(basis[i])[rowCount] : (errorSign(i) as f64);
    if (cost !== 0) addScaled(multipliers, -cost, inverseAt(i), width);
  }
  return isFeasible;
}

/** The row whose value first reaches zero, from either side. */
function leavingRow(isFeasible: bool): i32 {
  let row = -1;
  let fastest = 0.0;
  for (let i = 0; i < rowCount; i++) {
    const sign = isFeasible ? 0 : errorSign(i);
    if (isHeldAtZero[i] && sign === 0 && abs(entering[i]) > PIVOT_TOLERANCE) {
      values[i] = 0;
      return i;
    }
    const rate = sign < 0 ? -entering[i] : entering[i];
    if (sign === 0 && values[i] <= 0 && rate > PIVOT_TOLERANCE) values[i] = PERTURBATION * GOLDEN_SHARE;
    const speed = (rate * f64(rate > PIVOT_TOLERANCE)) / abs(values[i]);
    row = select(i, row, speed > fastest);
    fastest = larger(fastest, speed);
  }
  return row;
}

function pivot(row: i32, column: i32): void {
  const length = values[row] / entering[row];
  addScaled(values, -length, entering, rowCount);
  values[row] = length;
  pivotInverse(row);
  basis[row] = column;
  isHeldAtZero[row] = i32(false);
}
