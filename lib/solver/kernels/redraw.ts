// One program, solved again each time that the items' factors are drawn anew. Its one fixed column is its step, and its
// rows are those of model.ts.
import { certify, claimItem, claimMultiplier, beginClaim, combined, negativeCount } from './certificate';
import { rowAt } from './model';
import { basis, exactValues, finish, optimise, startSimplex, Status } from './simplex';
import { table } from './source';
import { columnCount, favour, rowCount, simplexMultipliers } from './tableau';
import { firstJoined, joinFound, places, sizes, solveWide, stretch } from './wide-simplex';

/** The columns whose reduced cost, at the last solution's duals, is below this are tried first. */
const NEARLY_BASIC = 0.06;

let step = 0.0;

/** Starts afresh, for the factors that the table has now. */
export function redraw(): void {
  for (let joined = 0; joined < columnCount - firstJoined; joined++) stretch(joined);
  favour(NEARLY_BASIC);
  startSimplex();
}

/**
 * After `redraw`. Returns the proven error of `redrawnStep`, as a share of it. The columns of earlier draws mostly hold the
 * solution, and then the certificate's pass over the items is the only one. If not, that pass shows which are missing.
 */
export function solveRedrawn(goodError: f64, feasibilityTolerance: f64): f64 {
  let error: f64;
  do {
    const status = optimise();
    if (status !== Status.Solved && solveWide() !== Status.Solved) return Infinity;
    if (status === Status.Solved) finish(status);
    error = errorOfSolution(feasibilityTolerance);
  } while (!(error <= goodError) && joinFound(negativeCount, combined[table.variableCount]));
  return error;
}

export function redrawnStep(): f64 {
  return step;
}

function errorOfSolution(feasibilityTolerance: f64): f64 {
  beginClaim();
  step = 0;
  for (let i = 0; i < rowCount; i++) {
    const joined = basis[i] - firstJoined;
    if (basis[i] === rowCount) step = exactValues[i];
    if (joined >= 0 && exactValues[i] > 0) claimItem(places[joined], exactValues[i] / sizes[joined]);
    claimMultiplier(i, simplexMultipliers()[i] / rowAt(i).size);
  }
  return certify(table, step, feasibilityTolerance);
}
