// The few columns with the largest gains, best first.
import { reserveDoubles, reserveIntegers } from './arrays';

const LONGEST = 1024;

export const listedNames = reserveIntegers(LONGEST);
export const listedPlaces = reserveIntegers(LONGEST);
const gains = reserveDoubles(LONGEST);
export let listedCount = 0;
/** The gain that a column must beat to get on the list. */
export let bar = 0.0;
let capacity = 0;

export function beginShortlist(count: i32, firstBar: f64): void {
  capacity = min(count, LONGEST);
  bar = firstBar;
  listedCount = 0;
}

/** For a gain above the bar. */
export function addToShortlist(name: i32, place: i32, gain: f64): void {
  let rank = min(listedCount, capacity - 1);
  listedCount = rank + 1;
  for (; rank > 0 && gains[rank - 1] < gain; rank--) {
    gains[rank] = gains[rank - 1];
    listedNames[rank] = listedNames[rank - 1];
    listedPlaces[rank] = listedPlaces[rank - 1];
  }
  gains[rank] = gain;
  listedNames[rank] = name;
  listedPlaces[rank] = place;
  if (listedCount === capacity) bar = gains[capacity - 1];
}

export function bestGain(): f64 {
  return listedCount > 0 ? gains[0] : 0;
}

/** The name at a rank, or −1 past the end. */
export function listedAt(rank: i32): i32 {
  return rank < listedCount ? listedNames[rank] : -1;
}
