// Two columns are a pair if one shock moves both, as it does an item's columns in two families. A column's square in a
// norm is that of its signed deviation there, and a pair adds twice the product of its two.
import { Doubles, reserveDoubles, reserveIntegers } from './arrays';
import {
  curvatures,
  height,
  isInside,
  LEAD,
  leads,
  levels,
  linearOf,
  offsets,
  rates,
  slopesOf,
  used,
} from './cone-program';
import { clear, copy, dot } from './vectors';

export const MOST_COLUMNS = 192;
export const MOST_HEIGHT = 64;
const MOST_PAIRS = 1024;
/** A norm whose square has cancelled to this share of its terms has lost its digits, and is at the cone's apex. */
const APEX = 1e-8;

export let pairCount = 0;
export let isAtApex = false;
const pairs = reserveIntegers(2 * MOST_PAIRS);
const deviations = reserveDoubles(MOST_COLUMNS * MOST_HEIGHT);
const scratch = reserveDoubles(MOST_HEIGHT);
/** For each constraint, the change that a step makes in its norm, times its curvature. */
const bends = reserveDoubles(MOST_HEIGHT);
const reciprocalsOfNorms = reserveDoubles(MOST_HEIGHT);
/** For each column, its place among those inside, or −1. */
const places = reserveIntegers(MOST_COLUMNS);

export function signedDeviationsOf(column: i32): Doubles {
  return deviations.from(column * MOST_HEIGHT);
}

export function clearPairs(): void {
  pairCount = 0;
  isAtApex = false;
}

/** The second is neither the constant nor the lead. False if there is no room. */
export function addPair(first: i32, second: i32): bool {
  if (pairCount === MOST_PAIRS) return false;
  pairs[2 * pairCount] = first;
  pairs[2 * pairCount++ + 1] = second;
  return true;
}

/** target += factor × left × right, entry by entry. */
function addProduct(target: Doubles, factor: f64, left: Doubles, right: Doubles): void {
  const times = f64x2.splat(factor);
  for (let i = 0; i < height; i += 2) {
    target.setPair(i, f64x2.add(target.pair(i), f64x2.mul(times, f64x2.mul(left.pair(i), right.pair(i)))));
  }
}

/** The deviations of a pair's two columns, times each other, into the scratch. */
function productOf(pair: i32): Doubles {
  clear(scratch, height);
  addProduct(scratch, 1, signedDeviationsOf(pairs[2 * pair]), signedDeviationsOf(pairs[2 * pair + 1]));
  return scratch;
}

/** To the squares of the norms, which still lack the lead's. */
export function addPairSquares(squares: Doubles): void {
  const x = levels.from(height);
  const added = scratch;
  clear(added, height);
  for (let pair = 0; pair < pairCount; pair++) {
    const a = pairs[2 * pair];
    const b = pairs[2 * pair + 1];
    if (x[a] * x[b] !== 0) addProduct(added, 2 * x[a] * x[b], signedDeviationsOf(a), signedDeviationsOf(b));
  }
  for (let i = 0; i < height; i++) {
    squares[i] += added[i];
    const leading = leads[i] * x[LEAD] + offsets[i];
    if (squares[i] + leading * leading < -APEX * added[i]) isAtApex = true;
  }
}

/** Once the slopes of the columns inside are set. */
export function addPairSlopes(reciprocals: Doubles): void {
  const x = levels.from(height);
  copy(reciprocalsOfNorms, reciprocals, height);
  for (let k = 0; k < 2 * pairCount; k++) {
    if (pairs[k] > LEAD && !isInside[height + pairs[k]]) copy(slopesOf(pairs[k]), linearOf(pairs[k]), height);
  }
  for (let pair = 0; pair < pairCount; pair++) {
    const a = pairs[2 * pair];
    const b = pairs[2 * pair + 1];
    if (x[a] === 0 && x[b] === 0) continue;
    const product = productOf(pair);
    addProduct(slopesOf(b), x[a], product, reciprocals);
    if (a > 0) addProduct(slopesOf(a), x[b], product, reciprocals);
  }
}

/** Adds the pairs' part of the Lagrangian's Hessian to Newton's system. */
export function addPairHessian(system: Doubles, usedCount: i32, width: i32): void {
  for (let a = 0; a < usedCount; a++) places[used[a]] = a;
  for (let pair = 0; pair < pairCount; pair++) {
    const a = pairs[2 * pair];
    const b = pairs[2 * pair + 1];
    if (!isInside[height + a] || !isInside[height + b]) continue;
    const entry = dot(productOf(pair), curvatures, height);
    system[places[a] * width + places[b]] += entry;
    system[places[b] * width + places[a]] += entry;
  }
}

/** How the step of the inside columns bends the reduced costs of the outside ones that they are paired with. */
export function addPairRates(usedCount: i32, step: Doubles): void {
  clear(bends, height);
  for (let a = 0; a < usedCount; a++) {
    addProduct(bends, step[a], slopesOf(used[a]), curvatures);
    addProduct(bends, -step[a], linearOf(used[a]), curvatures);
  }
  for (let k = 0; k < 2 * pairCount; k++) {
    const column = pairs[k];
    const other = pairs[k ^ 1];
    if (column === 0 || isInside[height + column] || (other > 0 && !isInside[height + other])) continue;
    const product = productOf(k / 2);
    const moved = other > 0 ? step[places[other]] * dot(product, curvatures, height) : 0;
    let bent = 0.0;
    for (let i = 0; i < height; i++) bent += product[i] * bends[i] * reciprocalsOfNorms[i];
    rates[height + column] += moved - levels[height + other] * bent;
  }
}
