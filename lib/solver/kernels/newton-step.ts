import { Doubles, even } from './arrays';
import {
  allowances,
  binding,
  columnCount,
  coupledCount,
  coupledOf,
  coupledScratch,
  curvatures,
  height,
  linearOf,
  margins,
  rates,
  rowScratch,
  slopesOf,
  squaresOf,
  systemScratch,
  used,
} from './cone-program';
import { solveSquare, solveSymmetric } from './elimination';
import { coupledProduct } from './linearise';
import { addPairHessian, addPairRates, pairCount } from './pairs';
import { addScaled, clear, dot, twoDots } from './vectors';

/** Makes a singular system give a huge step along its null direction, which the ratio test turns into a pivot. */
const REGULARISATION = 1e-12;

/** Sets the rates, after `linearise`. */
export function findDirection(usedCount: i32, bindingCount: i32): void {
  const size = usedCount + bindingCount;
  const width = even(size + 1);
  const step = systemScratch.from(size * width);
  fillSystem(usedCount, bindingCount, width);
  if (!solveSymmetric(systemScratch, size, usedCount, width, step)) {
    fillSystem(usedCount, bindingCount, width);
    solveSquare(systemScratch, size, width, step);
  }

  const multiplierSteps = rowScratch;
  clear(multiplierSteps, height);
  for (let b = 0; b < bindingCount; b++) multiplierSteps[binding[b]] = step[usedCount + b];
  for (let i = 0; i < height; i++) rates[i] = margins[i] - allowances[i];
  for (let j = 1; j < columnCount; j++) {
    rates[height + j] = margins[height + j] - allowances[height + j] + dot(multiplierSteps, slopesOf(j), height);
  }
  if (coupledCount > 0) addCoupling(usedCount, bindingCount, step);
  if (pairCount > 0) addPairRates(usedCount, step);
  for (let a = 0; a < usedCount; a++) {
    rates[height + used[a]] = step[a];
    addScaled(rates, -step[a], slopesOf(used[a]), height);
  }
  for (let b = 0; b < bindingCount; b++) rates[binding[b]] = step[usedCount + b];
}

function gradientAt(row: i32, column: i32): f64 {
  return slopesOf(column)[row] - linearOf(column)[row];
}

/** The Lagrangian's Hessian, bordered by the slopes of the binding constraints, and the right side. */
function fillSystem(usedCount: i32, bindingCount: i32, width: i32): void {
  const size = usedCount + bindingCount;
  const system = systemScratch;
  // For each column, the norms' gradients, and the same times the curvatures.
  const gradients = system.from(size * width);
  const bent = rowScratch;
  for (let a = 0; a < usedCount; a++) {
    const slopes = slopesOf(used[a]);
    const linear = linearOf(used[a]);
    const row = system.from(a * width);
    const gradient = gradients.from(a * height);
    for (let i = 0; i < height; i += 2) {
      gradient.setPair(i, f64x2.sub(slopes.pair(i), linear.pair(i)));
      bent.setPair(i, f64x2.neg(f64x2.mul(gradient.pair(i), curvatures.pair(i))));
    }
    for (let c = 0; c <= a; c += 2) {
      const other = gradients.from(c * height);
      row.setPair(c, twoDots(other, other.from(height), bent, height));
    }
    for (let c = 0; c < a; c++) system[c * width + a] = row[c];
    row[a] += dot(curvatures, squaresOf(used[a]), height) + REGULARISATION;
    for (let b = 0; b < bindingCount; b++)
      system[(usedCount + b) * width + a] = row[usedCount + b] = slopes[binding[b]];
    row[width - 1] = 0;
    row[size] = -margins[height + used[a]];
  }
  for (let b = 0; b < bindingCount; b++) {
    const border = system.from((usedCount + b) * width);
    for (let c = usedCount; c < width; c++) border[c] = 0;
    border[usedCount + b] = -REGULARISATION;
    border[size] = margins[binding[b]];
    if (coupledCount > 0) addCoupledHessian(binding[b], usedCount, width);
  }
  if (pairCount > 0) addPairHessian(system, usedCount, width);
}

function addCoupledHessian(row: i32, usedCount: i32, width: i32): void {
  for (let a = 0; a < usedCount; a++) {
    for (let c = 0; c <= a; c++) {
      const entry = curvatures[row] * coupledProduct(row, coupledOf(used[a]), coupledOf(used[c]));
      systemScratch[a * width + c] += entry;
      if (c < a) systemScratch[c * width + a] += entry;
    }
  }
}

/** How the step of the inside columns bends the reduced costs of the outside ones. */
function addCoupling(usedCount: i32, bindingCount: i32, step: Doubles): void {
  const moves = coupledScratch;
  clear(moves, coupledCount);
  for (let a = 0; a < usedCount; a++) addScaled(moves, step[a], coupledOf(used[a]), coupledCount);
  for (let b = 0; b < bindingCount; b++) {
    const i = binding[b];
    let along = 0.0;
    for (let a = 0; a < usedCount; a++) along += gradientAt(i, used[a]) * step[a];
    for (let j = 1; j < columnCount; j++) {
      rates[height + j] += curvatures[i] * (coupledProduct(i, coupledOf(j), moves) - gradientAt(i, j) * along);
    }
  }
}
