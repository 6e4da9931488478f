import { Integers } from './arrays';
import {
  allowances,
  binding,
  columnCount,
  equalities,
  height,
  isInside,
  levels,
  linearOf,
  margins,
  rates,
  slopesOf,
  used,
} from './cone-program';
import { linearise } from './linearise';
import { findDirection } from './newton-step';
import { isAtApex } from './pairs';
import { copy, larger, largestMagnitude } from './vectors';

let usedCount = 0;
let bindingCount = 0;

/**
 * Newton's method on the optimality conditions, from the levels that the program was given. Each step stops where a column
 * or a constraint changes sides. The tolerance is the largest error in any condition. False if it gives up.
 */
export function followPath(tolerance: f64, maxSteps: i32): bool {
  chooseSides();
  for (let step = 0; step <= maxSteps; step++) {
    linearise(usedCount);
    if (isAtApex) break;
    if (isOptimal(tolerance)) {
      for (let k = 0; k < height + columnCount; k++) if (isInside[k] || margins[k] < 0) margins[k] = 0;
      return true;
    }
    if (step === 0) relaxOutsiders();
    findDirection(usedCount, bindingCount);
    if (!advance(tolerance / 2)) break;
  }
  return false;
}

/** The constant column stays outside, with a level of 1 and nothing that moves. */
function chooseSides(): void {
  usedCount = bindingCount = 0;
  levels[height] = 0;
  for (let k = 0; k < height + columnCount; k++) {
    isInside[k] = i32(levels[k] > 0 || isEquality(k));
    if (!isInside[k]) levels[k] = 0;
    else if (k < height) binding[bindingCount++] = k;
    else used[usedCount++] = k - height;
  }
  for (let j = 1; j < columnCount; j++) copy(slopesOf(j), linearOf(j), height);
  levels[height] = 1;
  margins[height] = rates[height] = 0;
}

function isOptimal(tolerance: f64): bool {
  const dualTolerance = tolerance * larger(1, largestMagnitude(levels, height));
  for (let k = 0; k < height + columnCount; k++) {
    const error = isInside[k] ? abs(margins[k]) : -margins[k];
    if (!(error <= (k < height ? tolerance : dualTolerance))) return false;
  }
  return true;
}

/** Gives all violated outsiders one allowance, so that the worst is met first. */
function relaxOutsiders(): void {
  let worst = 0.0;
  for (let k = 0; k < height + columnCount; k++) if (!isInside[k]) worst = larger(worst, -margins[k]);
  for (let k = 0; k < height + columnCount; k++) allowances[k] = margins[k] > 0 ? margins[k] : worst;
}

/** Steps up to the first quantity that would fall below zero by more than `leeway`. False if the step is broken. */
function advance(leeway: f64): bool {
  const total = height + columnCount;
  let length = 1.0;
  let blocker = -1;
  for (let k = 0; k < total; k++) {
    if (!isFinite(rates[k])) return false;
    const room = select(levels, allowances, isInside[k])[k];
    if (room + length * rates[k] < -leeway && !isEquality(k)) {
      length = room / -rates[k];
      blocker = k;
    }
  }
  for (let k = 0; k < total; k++) {
    const moving = select(levels, allowances, isInside[k]);
    const value = moving[k] + length * rates[k];
    moving[k] = isEquality(k) ? value : larger(0, value);
  }
  if (blocker >= 0) changeSides(blocker);
  return true;
}

function changeSides(k: i32): void {
  if (k < height) bindingCount = toggle(binding, bindingCount, k);
  else {
    usedCount = toggle(used, usedCount, k - height);
    copy(slopesOf(k - height), linearOf(k - height), height);
  }
  isInside[k] = i32(!isInside[k]);
  levels[k] = allowances[k] = 0;
}

/** Takes an entry off a list if it is on it, and else adds it. Returns the list's new length. */
function toggle(list: Integers, count: i32, entry: i32): i32 {
  for (let k = 0; k < count; k++) {
    if (list[k] !== entry) continue;
    list[k] = list[count - 1];
    return count - 1;
  }
  list[count] = entry;
  return count + 1;
}

function isEquality(k: i32): bool {
  return k < height && equalities[k] !== 0;
}
