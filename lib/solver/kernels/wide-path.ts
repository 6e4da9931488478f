// Newton's path over all the columns of the source, each of which adds only its own variance to the norms. Those of the
// working set follow the program's fixed columns. A column at zero has no gradient, so its linear entries price it.
// With several families that holds only of an item that is in none, so an item joins in all of them at once.
import { reserveDoubles, reserveIntegers } from './arrays';
import {
  addConeColumn,
  columnCount,
  costs,
  height,
  keepColumns,
  layOutProgram,
  LEAD,
  levels,
  margins,
  moveColumn,
  rowCount,
  squaresOf,
} from './cone-program';
import { followPath } from './newton-path';
import { addPair, clearPairs, MOST_COLUMNS, signedDeviationsOf } from './pairs';
import { includes, price } from './pricing';
import { bestGain, listedCount, listedNames, listedPlaces } from './shortlist';
import {
  addEntries,
  addSignedDeviations,
  addVariances,
  familyCount,
  familyStride,
  sizeIn,
  takeDeviations,
  takeItem,
} from './source';
import { clear, multiplyBy, smaller } from './vectors';

const ROOM = 240_000;
const MAX_ROUNDS = 40;
const FEWEST_JOINING = 8;
const IDLE_COLUMNS_KEPT = 6;

const room = changetype<usize>(reserveDoubles(ROOM));
let fixedCount = 0;
let deviationFactor = 0.0;
/** For each column of the working set. */
const names = reserveIntegers(MOST_COLUMNS);
const sizes = reserveDoubles(MOST_COLUMNS);
const places = reserveIntegers(MOST_COLUMNS);
/** The item whose shocks move the constant and the lead, or −1. */
let ownName = -1;
let ownPlace = -1;

/** The caller then sets the constraints and adds the fixed columns. False if there is no room. */
export function beginWidePath(rows: i32, fixed: i32, working: i32, factor: f64): bool {
  fixedCount = fixed;
  deviationFactor = factor;
  ownName = -1;
  clearPairs();
  return layOutProgram(room, rows, MOST_COLUMNS, 0) <= room + 8 * ROOM && fixed + working <= MOST_COLUMNS;
}

/** The caller then writes the signed deviations of the constant and the lead. */
export function setOwnItem(name: i32, place: i32): void {
  ownName = name;
  ownPlace = place;
  for (let column = 0; column <= LEAD; column++) clear(signedDeviationsOf(column), height);
}

export function joinPath(name: i32, place: i32, value: f64): void {
  const family = name / familyStride;
  const k = columnCount - fixedCount;
  takeItem(place);
  takeDeviations(place);
  names[k] = name;
  places[k] = place;
  sizes[k] = sizeIn(family);
  addEntries(addConeColumn(0, value), family, sizes[k]);
  addVariances(squaresOf(fixedCount + k), family, deviationFactor / sizes[k]);
}

/** Lets a column join at zero. False if it is there already, or there is no room. */
export function offerToPath(name: i32, place: i32): bool {
  if (columnCount === MOST_COLUMNS || includes(names, workingCount(), name)) return false;
  joinPath(name, place, 0);
  return true;
}

/** Brings the working set to another factor on its deviations. The fixed columns are the caller's. */
export function setDeviationFactor(factor: f64): void {
  const ratio = factor / deviationFactor;
  deviationFactor = factor;
  for (let j = fixedCount; j < columnCount; j++) multiplyBy(squaresOf(j), ratio * ratio, height);
}

/**
 * Follows the path, lets the best columns join, and goes on until none prices in. It also ends where the cost would stay
 * above `enough` though the best of them joined with a value of `reach`. False if it gives up.
 */
export function followWide(tolerance: f64, enough: f64, reach: f64): bool {
  for (let round = 0; round < MAX_ROUNDS; round++) {
    if (familyCount > 1 && !(joinInAllFamilies() && pairColumns())) break;
    if (!followPath(tolerance, 30 + 2 * (columnCount + rowCount))) return false;
    const working = columnCount - fixedCount;
    price(levels, names, working, max(max(FEWEST_JOINING, rowCount), working / 2));
    const isDone = listedCount === 0 || cost() - reach * bestGain() > enough;
    if (!isDone || familyCount > 1) dropIdle();
    if (isDone) return true;
    if (columnCount + listedCount > MOST_COLUMNS) break;
    for (let rank = 0; rank < listedCount; rank++) joinPath(listedNames[rank], listedPlaces[rank], 0);
  }
  return false;
}

export function workingCount(): i32 {
  return columnCount - fixedCount;
}

export function nameOfWorking(k: i32): i32 {
  return names[k];
}

export function sizeOfWorking(k: i32): f64 {
  return sizes[k];
}

/** False if there is no room. */
function joinItem(item: i32, place: i32): bool {
  for (let family = 0; family < familyCount; family++) {
    if (includes(names, workingCount(), family * familyStride + item)) continue;
    if (columnCount === MOST_COLUMNS) return false;
    joinPath(family * familyStride + item, place, 0);
  }
  return true;
}

function joinInAllFamilies(): bool {
  for (let k = workingCount() - 1; k >= 0; k--) if (!joinItem(names[k] % familyStride, places[k])) return false;
  return ownName < 0 || joinItem(ownName, ownPlace);
}

/** False if there is no room. */
function pairColumns(): bool {
  clearPairs();
  for (let k = 0; k < workingCount(); k++) {
    const column = fixedCount + k;
    takeDeviations(places[k]);
    clear(signedDeviationsOf(column), height);
    addSignedDeviations(signedDeviationsOf(column), names[k] / familyStride, deviationFactor / sizes[k]);
    if (places[k] === ownPlace && ownName >= 0 && !(addPair(0, column) && addPair(LEAD, column))) return false;
    for (let other = 0; other < k; other++) {
      if (places[other] === places[k] && !addPair(fixedCount + other, column)) return false;
    }
  }
  return true;
}

function cost(): f64 {
  let sum = 0.0;
  for (let j = 1; j < fixedCount; j++) sum += costs[j] * levels[height + j];
  return sum;
}

function dropIdle(): void {
  const dearestKept = idleThreshold();
  let kept = 0;
  for (let k = 0; k < workingCount(); k++) {
    if (margins[height + fixedCount + k] > dearestKept) continue;
    moveColumn(fixedCount + k, fixedCount + kept);
    names[kept] = names[k];
    places[kept] = places[k];
    sizes[kept++] = sizes[k];
  }
  keepColumns(fixedCount + kept);
}

/** The reduced cost above which an idle column is dropped. */
function idleThreshold(): f64 {
  let threshold = 0.0;
  for (let kept = 0; kept < IDLE_COLUMNS_KEPT; kept++) {
    let next = Infinity;
    for (let k = height + fixedCount; k < height + columnCount; k++) {
      next = smaller(next, select(margins[k], Infinity, margins[k] > threshold));
    }
    threshold = next;
  }
  return threshold;
}
