import { Doubles } from './arrays';
import {
  columnCount,
  costs,
  coupledCount,
  coupledOf,
  coupledScratch,
  coupledStarts,
  curvatures,
  height,
  LEAD,
  leads,
  levels,
  linearOf,
  margins,
  offsets,
  rowScratch,
  slopesOf,
  squaresOf,
  used,
} from './cone-program';
import { addPairSlopes, addPairSquares, pairCount } from './pairs';
import { addScaled, copy, dot } from './vectors';

/** Sets the margins, the curvatures and the slopes for the present levels. At a cone's apex its norm's gradient is zero. */
export function linearise(usedCount: i32): void {
  const x = levels.from(height);
  const values = rowScratch;
  const squares = rowScratch.from(height);
  const reciprocals = rowScratch.from(2 * height);
  copy(values, linearOf(0), height);
  copy(squares, squaresOf(0), height);
  copy(coupledScratch, coupledOf(0), coupledCount);
  for (let a = 0; a < usedCount; a++) {
    const j = used[a];
    addScaled(values, x[j], linearOf(j), height);
    if (j !== LEAD) addScaled(squares, x[j] * x[j], squaresOf(j), height);
    addScaled(coupledScratch, x[j], coupledOf(j), coupledCount);
  }
  if (pairCount > 0) addPairSquares(squares);
  for (let i = 0; i < height; i++) {
    const leading = leads[i] * x[LEAD] + offsets[i];
    const length = sqrt(squares[i] + leading * leading + coupledProduct(i, coupledScratch, coupledScratch));
    reciprocals[i] = length > 0 ? 1 / length : 0;
    margins[i] = -(values[i] + length);
    curvatures[i] = levels[i] * reciprocals[i];
    slopesOf(LEAD)[i] = linearOf(LEAD)[i] + leads[i] * leading * reciprocals[i];
  }
  // Where nothing is coupled, the slopes of a column at zero stay its linear entries.
  if (coupledCount === 0) for (let a = 0; a < usedCount; a++) setSlopes(used[a], reciprocals);
  else for (let j = 1; j < columnCount; j++) setCoupledSlopes(j, reciprocals);
  if (pairCount > 0) addPairSlopes(reciprocals);
  for (let j = 1; j < columnCount; j++) margins[height + j] = costs[j] + dot(levels, slopesOf(j), height);
}

/** Over the coupled rows of one constraint. */
export function coupledProduct(row: i32, left: Doubles, right: Doubles): f64 {
  const start = coupledStarts[row];
  return dot(left.from(start), right.from(start), coupledStarts[row + 1] - start);
}

function setSlopes(column: i32, reciprocals: Doubles): void {
  if (column === LEAD) return;
  const value = f64x2.splat(levels[height + column]);
  const linear = linearOf(column);
  const squares = squaresOf(column);
  const slopes = slopesOf(column);
  for (let i = 0; i < height; i += 2) {
    const gradient = f64x2.mul(f64x2.mul(squares.pair(i), value), reciprocals.pair(i));
    slopes.setPair(i, f64x2.add(linear.pair(i), gradient));
  }
}

function setCoupledSlopes(column: i32, reciprocals: Doubles): void {
  setSlopes(column, reciprocals);
  const slopes = slopesOf(column);
  for (let i = 0; i < height; i++) slopes[i] += reciprocals[i] * coupledProduct(i, coupledOf(column), coupledScratch);
}
