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
import { solveSquare } from './elimination';
import { coupledProduct } from './linearise';
import { addScaled, clear, dot } from './vectors';

/** Makes a singular system give a huge step along its null direction, which the ratio test turns into a pivot. */
const REGULARISATION = 1e-12;

/** Sets the rates, after `linearise`. */
export function findDirection(usedCount: i32, bindingCount: i32): void {
  const size = usedCount + bindingCount;
  const width = even(size + 1);
  const step = systemScratch.from(size * width);
  fillSystem(usedCount, bindingCount, width);
  solveSquare(systemScratch, size, width, step);

  const multiplierSteps = rowScratch;
  clear(multiplierSteps, height);
  for (let b = 0; b < bindingCount; b++) multiplierSteps[binding[b]] = step[usedCount + b];
  for (let i = 0; i < height; i++) rates[i] = margins[i] - allowances[i];
  for (let j = 1; j < columnCount; j++) {
    rates[height + j] = margins[height + j] - allowances[height + j] + dot(multiplierSteps, slopesOf(j), height);
  }
  if (coupledCount > 0) addCoupling(usedCount, bindingCount, step);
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
  const gradient = system.from(size * width);
  clear(system, (size + 1) * width);
  for (let b = 0; b < bindingCount; b++) {
    const i = binding[b];
    const border = system.from((usedCount + b) * width);
    for (let a = 0; a < usedCount; a++) {
      border[a] = slopesOf(used[a])[i];
      gradient[a] = gradientAt(i, used[a]);
    }
    border[usedCount + b] = -REGULARISATION;
    border[size] = margins[i];
    const curvature = curvatures[i];
    for (let a = 0; a < usedCount; a++) {
      const row = system.from(a * width);
      addScaled(row, -curvature * gradient[a], gradient, usedCount);
      row[usedCount + b] = border[a];
    }
    if (coupledCount > 0) addCoupledHessian(i, usedCount, width);
  }
  for (let a = 0; a < usedCount; a++) {
    system[a * width + a] += dot(curvatures, squaresOf(used[a]), height) + REGULARISATION;
    system[a * width + size] = -margins[height + used[a]];
  }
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
