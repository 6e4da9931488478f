// One program, solved again each time that the items' factors are drawn anew. Its one fixed column is its step, and its
// rows are those of model.ts.
import { Doubles } from './arrays';
import { beginClaim, certify, claimItem, claimMultiplier, combined, negativeCount } from './certificate';
import { rowAt } from './model';
import { copiedCount, copyColumn, roughlyCheapest, setRoughFactor, stretchRoughly } from './rough-pricing';
import { basis, enter, exactValues, finish, firstBasis, firstBasisCount, mayEnter } from './simplex';
import { optimise, PIVOTS_PER_ROW, resetMultipliers, startSimplex, Status, values } from './simplex';
import { table } from './source';
import { columnAt, columnCount, rowCount, simplexMultipliers } from './tableau';
import { firstJoined, joinFound, places, sizes, solveWide, stretch, stretchedRows } from './wide-simplex';

const LEAST_SQUARED_DISTANCE = 1e-3;

let step = 0.0;
let error = 0.0;

/** Starts afresh, for the factors that the table has now. */
export function redraw(): void {
  for (let joined = 0; joined < columnCount - firstJoined; joined++) stretch(joined);
  startSimplex();
}

/**
 * Starts afresh too, and returns the proven error of `redrawnStep`, as a share of it. The columns of earlier draws mostly
 * hold the solution, and then the certificate's pass over the items is the only one. If not, it shows which are missing.
 */
export function solveRedrawn(goodError: f64, feasibilityTolerance: f64): f64 {
  if (solveRoughly(goodError, feasibilityTolerance)) return error;
  redraw();
  do {
    const status = optimise();
    if (status !== Status.Solved && solveWide() !== Status.Solved) return Infinity;
    if (status === Status.Solved) finish(status);
  } while (!isProven(exactValues, goodError, feasibilityTolerance) && joinMissing());
  return error;
}

export function redrawnStep(): f64 {
  return step;
}

/** The quick way, which stretches only the columns that enter. The proof allows for the values' perturbation. */
function solveRoughly(goodError: f64, feasibilityTolerance: f64): bool {
  for (let k = 0; k < firstBasisCount; k++) stretchColumn(firstBasis[k]);
  startSimplex();
  if (!resetMultipliers()) return false;
  for (let column = firstJoined; column < copiedCount; column++) setRoughFactor(column, factorOf(column));
  stretchRoughly(stretchedRows);
  do {
    while (copiedCount < columnCount) {
      stretchColumn(copiedCount);
      copyColumn(factorOf(copiedCount), stretchedRows, appealOf(copiedCount));
    }
    for (let pivots = 0, column = roughlyCheapest(); column >= 0; pivots++, column = roughlyCheapest()) {
      stretchColumn(column);
      if (pivots === PIVOTS_PER_ROW * rowCount || !enter(column)) break;
    }
    if (isProven(values, goodError, feasibilityTolerance)) return true;
  } while (joinMissing());
  return false;
}

/** The observation joins first. More can enter of an item that is like it, so preferring those saves pivots. */
function appealOf(column: i32): f64 {
  if (column < firstJoined) return f64(mayEnter(column));
  let distance = LEAST_SQUARED_DISTANCE;
  for (let i = 0; i < rowCount; i++) {
    const difference = columnAt(column)[i] - columnAt(firstJoined)[i];
    distance += difference * difference;
  }
  return 1 / sqrt(distance);
}

function factorOf(column: i32): f64 {
  return column < firstJoined ? 1 : table.totals[places[column - firstJoined]];
}

function stretchColumn(column: i32): void {
  if (column >= firstJoined) stretch(column - firstJoined);
}

function joinMissing(): bool {
  return joinFound(negativeCount, combined[table.variableCount]);
}

function isProven(x: Doubles, goodError: f64, feasibilityTolerance: f64): bool {
  beginClaim();
  step = 0;
  for (let i = 0; i < rowCount; i++) {
    const joined = basis[i] - firstJoined;
    if (basis[i] === rowCount) step = x[i];
    if (joined >= 0 && x[i] > 0) claimItem(places[joined], x[i] / sizes[joined]);
    claimMultiplier(i, simplexMultipliers()[i] / rowAt(i).size);
  }
  error = certify(table, step, feasibilityTolerance);
  return error <= goodError;
}
