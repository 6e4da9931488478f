// Newton's path over all the columns of the source, each of which adds only its own variance to the norms. Those of the
// working set follow the program's fixed columns. A column at zero has no gradient, so its linear entries price it.
import { reserveDoubles, reserveIntegers } from './arrays';
import {
  addConeColumn,
  columnCount,
  costs,
  height,
  keepColumns,
  layOutProgram,
  levels,
  margins,
  moveColumn,
  rowCount,
  squaresOf,
} from './cone-program';
import { followPath } from './newton-path';
import { price } from './pricing';
import { bestGain, listedCount, listedNames, listedPlaces } from './shortlist';
import { addEntries, addVariances, familyStride, sizeIn, takeDeviations, takeItem } from './source';
import { smaller } from './vectors';

const MOST_COLUMNS = 192;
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

/** The caller then sets the constraints and adds the fixed columns. False if there is no room. */
export function beginWidePath(rows: i32, fixed: i32, working: i32, factor: f64): bool {
  fixedCount = fixed;
  deviationFactor = factor;
  return layOutProgram(room, rows, MOST_COLUMNS, 0) <= room + 8 * ROOM && fixed + working <= MOST_COLUMNS;
}

/** With no place, the column's item is in hand. */
export function joinPath(name: i32, place: i32, value: f64): void {
  const family = name / familyStride;
  const k = columnCount - fixedCount;
  if (place >= 0) {
    takeItem(place);
    takeDeviations(place);
  }
  names[k] = name;
  sizes[k] = sizeIn(family);
  addEntries(addConeColumn(0, value), family, sizes[k]);
  addVariances(squaresOf(fixedCount + k), family, deviationFactor / sizes[k]);
}

/**
 * Follows the path, lets the best columns join, and goes on until none prices in. It also ends where the cost would stay
 * above `enough` though the best of them joined with a value of `reach`. False if it gives up.
 */
export function followWide(tolerance: f64, enough: f64, reach: f64): bool {
  for (let round = 0; round < MAX_ROUNDS; round++) {
    if (!followPath(tolerance, 30 + 2 * (columnCount + rowCount))) return false;
    const working = columnCount - fixedCount;
    price(levels, names, working, max(max(FEWEST_JOINING, rowCount), working / 2));
    if (listedCount === 0 || cost() - reach * bestGain() > enough) return true;
    dropIdle();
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
