// The simplex method over all the columns of the source. Those that have priced in follow the program's fixed columns.
import { reserveDoubles, reserveIntegers } from './arrays';
import { includes, offerFound, price, TOLERANCE } from './pricing';
import { addToShortlist, bar, beginShortlist, listedCount, listedNames, listedPlaces } from './shortlist';
import { finish, optimise, Status } from './simplex';
import { addEntries, familyStride, isBarredIn, markStretchedRows, sizeIn, table, takeItem } from './source';
import {
  addColumn,
  columnAt,
  columnCount,
  hasRoomFor,
  MOST_COLUMNS,
  reducedCost,
  rowCount,
  simplexMultipliers,
  WIDEST,
  width,
} from './tableau';
import { clear } from './vectors';

/** How many join after each pass. More would save few passes, and slow every pivot. */
const JOINING_PER_ROW = 0.6;

export let firstJoined = 0;
/** For each column that has joined. The factor is that by which it is stretched now. */
const names = reserveIntegers(MOST_COLUMNS);
export const places = reserveIntegers(MOST_COLUMNS);
export const sizes = reserveDoubles(MOST_COLUMNS);
const factors = reserveDoubles(MOST_COLUMNS);
export const stretchedRows = reserveDoubles(WIDEST);

/** Returns the number that the first column to join will have. */
export function endFixedColumns(): i32 {
  firstJoined = columnCount;
  clear(stretchedRows, width);
  markStretchedRows(stretchedRows);
  return firstJoined;
}

/** Adds a column and returns its number, or −1 if it is barred or there already. */
export function joinSimplex(name: i32, place: i32): i32 {
  const family = name / familyStride;
  const joined = columnCount - firstJoined;
  takeItem(place);
  if (!hasRoomFor(1) || isBarredIn(family) || includes(names, joined, name)) return -1;
  names[joined] = name;
  places[joined] = place;
  sizes[joined] = sizeIn(family);
  factors[joined] = 1;
  addEntries(addColumn(0, true), family, sizes[joined]);
  if (table.stretchedCount > 0) stretch(joined);
  return columnCount - 1;
}

export function joinShortlist(): void {
  for (let rank = 0; rank < listedCount; rank++) joinSimplex(listedNames[rank], listedPlaces[rank]);
}

function joiningCount(): i32 {
  return ceil(JOINING_PER_ROW * rowCount) as i32;
}

/** Lets the best join of the items that some other pass found with the present multipliers. False if none does. */
export function joinFound(count: i32, constant: f64): bool {
  const before = columnCount;
  beginShortlist(joiningCount(), TOLERANCE);
  offerFound(0, count, constant, 0, names, columnCount - firstJoined);
  joinShortlist();
  return columnCount > before;
}

/** Goes on from the last basis, until no column prices in. */
export function solveWide(): Status {
  let status = optimise();
  while (status === Status.Solved || status === Status.Infeasible) {
    price(simplexMultipliers(), names, columnCount - firstJoined, joiningCount());
    if (listedCount === 0 || !hasRoomFor(listedCount)) break;
    joinShortlist();
    status = optimise();
  }
  finish(status);
  return status;
}

/** Shortlists the columns that have joined and came nearest to being in the solution, those in it first. */
export function shortlistNearest(count: i32): void {
  beginShortlist(count, -Infinity);
  for (let k = 0; k < columnCount - firstJoined; k++) {
    const gain = -reducedCost(firstJoined + k);
    if (gain > bar) addToShortlist(names[k], places[k], gain);
  }
}

export function nameOfJoined(column: i32): i32 {
  return names[column - firstJoined];
}

export function sizeOfJoined(column: i32): f64 {
  return sizes[column - firstJoined];
}

/** Brings a column to the factor that its item has now. */
export function stretch(joined: i32): void {
  const column = columnAt(firstJoined + joined);
  const factor = table.totals[places[joined]];
  const ones = f64x2.splat(1);
  const changes = f64x2.splat(factor / factors[joined]);
  factors[joined] = factor;
  for (let i = 0; i < rowCount; i += 2) {
    const isStretched = f64x2.eq(stretchedRows.pair(i), ones);
    column.setPair(i, f64x2.mul(column.pair(i), v128.bitselect(changes, ones, isStretched)));
  }
}
