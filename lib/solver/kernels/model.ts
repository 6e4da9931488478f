// The plainest kind of model, as the engine states it. A step t is taken as far as it goes, over weights λ ≥ 0 of a table's
// items, subject to rows
//   Σ λ × (the row's terms in that item) + perStep × t + z × deviation ≤ base, or = base.
// The items vary independently, and so do an item's variables. Solver and proof both read this, and neither changes it.
import { reserveDoubles, reserveIntegers } from './arrays';
import { MOST_VARIABLES } from './table';

export const MOST_MODEL_ROWS = MOST_VARIABLES + 2;
const DOUBLES_PER_ROW = 10;

@unmanaged
export class Row {
  base: f64;
  perStep: f64;
  /** The sum of its terms in the observation under study. */
  observed: f64;
  /** What a solver divides it by. */
  size: f64;
  /** These multipliers give every item a positive worth. */
  sizeMultiplier: f64;
  /** The observation's own variance in it is (ownBase + ownMove × t)² + steady². */
  ownBase: f64;
  ownMove: f64;
  steady: f64;
  firstTerm: i32;
  endTerm: i32;
  isEquality: bool;
  isRandom: bool;
}

export let modelRowCount = 0;
/** +1 if the step is to be as large as it can, and −1 if as small. */
export let direction = 0.0;
/** The step at which the observation is its own only peer, and whether it may be. */
export let neutralStep = 0.0;
export let mayBeOwnPeer = false;
const rows = reserveDoubles(MOST_MODEL_ROWS * DOUBLES_PER_ROW);
/** An amount of 1 follows the table's variables, for a term that is constant. No variable is in two terms. */
export const variableOf = reserveIntegers(MOST_MODEL_ROWS);
export const weightOf = reserveDoubles(MOST_MODEL_ROWS);
let termCount = 0;

export function rowAt(row: i32): Row {
  return changetype<Row>(rows.from(row * DOUBLES_PER_ROW));
}

export function beginModel(stepDirection: f64, neutral: f64, isInside: bool): void {
  direction = stepDirection;
  neutralStep = neutral;
  mayBeOwnPeer = isInside;
  modelRowCount = termCount = 0;
}

export function addModelRow(base: f64, perStep: f64, observed: f64, size: f64, multiplier: f64, equal: bool): void {
  const row = rowAt(modelRowCount++);
  row.base = base;
  row.perStep = perStep;
  row.observed = observed;
  row.size = size;
  row.sizeMultiplier = multiplier;
  row.ownBase = row.ownMove = row.steady = 0;
  row.firstTerm = row.endTerm = termCount;
  row.isEquality = equal;
  row.isRandom = false;
}

/** To the last row. */
export function addModelTerm(variable: i32, weight: f64): void {
  variableOf[termCount] = variable;
  weightOf[termCount++] = weight;
  rowAt(modelRowCount - 1).endTerm = termCount;
}

/** To the last row, which is otherwise certain. */
export function addModelNoise(ownBase: f64, ownMove: f64, steady: f64): void {
  const row = rowAt(modelRowCount - 1);
  row.ownBase = ownBase;
  row.ownMove = ownMove;
  row.steady = steady;
  row.isRandom = true;
}
