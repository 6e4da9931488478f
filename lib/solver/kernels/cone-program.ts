// A cone program, as `ConeProgram` describes it, and a point on the way to its solution.
//
// A constraint's ‖Fx‖² is the sum of three parts: one square for each column, the square of (lead × x[1] + offset) in place
// of that of column 1, and the squares of some coupled rows of F.
import { Doubles, even, firstFree, reserveDoubles, reserveFrom, reserveIntegers } from './arrays';
import { clear, copy } from './vectors';

export const LEAD = 1;

export let rowCount = 0;
/** The rows, with an empty one if that makes them even. */
export let height = 0;
export let columnCount = 0;
export let coupledCount = 0;
/** A column has its linear entries, its squares, its slopes, and its entries in the coupled rows. */
let stride = 0;
let columns = reserveDoubles(0);
export let costs = reserveDoubles(0);
export let leads = reserveDoubles(0);
export let offsets = reserveDoubles(0);
export let equalities = reserveIntegers(0);
/** Each constraint has an even number of coupled rows, which start where those of the one before end. */
export let coupledStarts = reserveIntegers(0);

// Constraints and columns share one numbering, the constraints first. Each is either inside, where its level is its
// multiplier or value, and its margin (slack or reduced cost) must reach zero, or outside, where its level is zero and its
// allowance is a margin, never negative, that the path bends toward the true one.
export let isInside = reserveIntegers(0);
export let levels = reserveDoubles(0);
export let margins = reserveDoubles(0);
export let allowances = reserveDoubles(0);
/** The change of each level inside, and of each allowance outside, over a full Newton step. */
export let rates = reserveDoubles(0);
/** The columns and the constraints that are inside. */
export let used = reserveIntegers(0);
export let binding = reserveIntegers(0);
/** For each constraint, its multiplier over the length of its norm. */
export let curvatures = reserveDoubles(0);
/** Room for a few vectors over the constraints, one over the coupled rows, and Newton's system. */
export let rowScratch = reserveDoubles(0);
export let coupledScratch = reserveDoubles(0);
export let systemScratch = reserveDoubles(0);

/** Lays out a program from an address on, without touching the memory, and returns where it ends. */
export function layOutProgram(at: usize, rows: i32, mostColumns: i32, coupledRows: i32): usize {
  const before = firstFree();
  rowCount = rows;
  height = even(rows);
  coupledCount = coupledRows;
  stride = 3 * height + coupledRows;
  columnCount = 0;
  const total = height + mostColumns;
  reserveFrom(at);
  leads = reserveDoubles(height);
  offsets = reserveDoubles(height);
  equalities = reserveIntegers(height);
  coupledStarts = reserveIntegers(height + 1);
  binding = reserveIntegers(height);
  curvatures = reserveDoubles(height);
  rowScratch = reserveDoubles(3 * height);
  coupledScratch = reserveDoubles(coupledRows);
  isInside = reserveIntegers(total);
  levels = reserveDoubles(total);
  margins = reserveDoubles(total);
  allowances = reserveDoubles(total);
  rates = reserveDoubles(total);
  used = reserveIntegers(mostColumns);
  costs = reserveDoubles(mostColumns);
  columns = reserveDoubles(mostColumns * stride);
  systemScratch = reserveDoubles((total + 2) * (total + 2 + height));
  const end = firstFree();
  reserveFrom(before);
  return end;
}

/** Call this for every constraint in turn. */
export function setConstraint(row: i32, isEquality: bool, multiplier: f64, lead: f64, offset: f64, coupled: i32): void {
  if (row === 0) coupledStarts[0] = 0;
  equalities[row] = i32(isEquality);
  levels[row] = multiplier;
  leads[row] = lead;
  offsets[row] = offset;
  coupledStarts[row + 1] = coupledStarts[row] + coupled;
  if (row + 1 === rowCount && rowCount < height) setConstraint(rowCount, false, 0, 0, 0, 0);
}

/** A column of zeros, for the caller to fill in. */
export function addConeColumn(cost: f64, value: f64): Doubles {
  costs[columnCount] = cost;
  levels[height + columnCount] = value;
  clear(linearOf(columnCount), stride);
  return linearOf(columnCount++);
}

export function moveColumn(from: i32, to: i32): void {
  costs[to] = costs[from];
  levels[height + to] = levels[height + from];
  copy(linearOf(to), linearOf(from), stride);
}

export function keepColumns(count: i32): void {
  columnCount = count;
}

export function linearOf(column: i32): Doubles {
  return columns.from(column * stride);
}

export function squaresOf(column: i32): Doubles {
  return linearOf(column).from(height);
}

/** How fast each constraint grows with the column: its linear entry plus the gradient of its norm. */
export function slopesOf(column: i32): Doubles {
  return linearOf(column).from(2 * height);
}

export function coupledOf(column: i32): Doubles {
  return linearOf(column).from(3 * height);
}

export function pathLevels(): Doubles {
  return levels;
}

export function pathMargins(): Doubles {
  return margins;
}

export function pathCurvatures(): Doubles {
  return curvatures;
}
