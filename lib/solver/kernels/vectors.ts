import { Doubles } from './arrays';

// These work on pairs, so an odd `length` takes in one more entry.

export function dot(left: Doubles, right: Doubles, length: i32): f64 {
  let sums = f64x2.splat(0);
  for (let k = 0; k < length; k += 2) sums = f64x2.add(sums, f64x2.mul(left.pair(k), right.pair(k)));
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
}

/** The products of two vectors with a third. These loops are so short that two at once take hardly longer than one. */
export function twoDots(first: Doubles, second: Doubles, other: Doubles, length: i32): v128 {
  let firstSums = f64x2.splat(0);
  let secondSums = firstSums;
  for (let k = 0; k < length; k += 2) {
    const pair = other.pair(k);
    firstSums = f64x2.add(firstSums, f64x2.mul(first.pair(k), pair));
    secondSums = f64x2.add(secondSums, f64x2.mul(second.pair(k), pair));
  }
  return f64x2.add(f64x2.shuffle(firstSums, secondSums, 0, 2), f64x2.shuffle(firstSums, secondSums, 1, 3));
}

/** Adds a multiple of the source to a row of a matrix, and another to the next row. */
export function addToTwoRows(row: Doubles, width: i32, factors: v128, source: Doubles, length: i32): void {
  const next = row.from(width);
  const factor = f64x2.shuffle(factors, factors, 0, 0);
  const nextFactor = f64x2.shuffle(factors, factors, 1, 1);
  for (let k = 0; k < length; k += 2) {
    const pair = source.pair(k);
    row.setPair(k, f64x2.add(row.pair(k), f64x2.mul(factor, pair)));
    next.setPair(k, f64x2.add(next.pair(k), f64x2.mul(nextFactor, pair)));
  }
}

/** target += factor × source */
export function addScaled(target: Doubles, factor: f64, source: Doubles, length: i32): void {
  const factors = f64x2.splat(factor);
  for (let k = 0; k < length; k += 2) target.setPair(k, f64x2.add(target.pair(k), f64x2.mul(factors, source.pair(k))));
}

export function swap(left: Doubles, right: Doubles, length: i32): void {
  for (let k = 0; k < length; k += 2) {
    const held = left.pair(k);
    left.setPair(k, right.pair(k));
    right.setPair(k, held);
  }
}

export function copy(target: Doubles, source: Doubles, length: i32): void {
  for (let k = 0; k < length; k += 2) target.setPair(k, source.pair(k));
}

export function clear(vector: Doubles, length: i32): void {
  for (let k = 0; k < length; k += 2) vector.setPair(k, f64x2.splat(0));
}

export function multiplyBy(vector: Doubles, factor: f64, length: i32): void {
  const factors = f64x2.splat(factor);
  for (let k = 0; k < length; k += 2) vector.setPair(k, f64x2.mul(factors, vector.pair(k)));
}

export function largestMagnitude(vector: Doubles, length: i32): f64 {
  let largest = f64x2.splat(0);
  for (let k = 0; k < length; k += 2) largest = f64x2.pmax(largest, f64x2.abs(vector.pair(k)));
  return larger(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
}

// One instruction each, where `min` and `max` take branches to treat NaN. If either number is NaN, these give the first.

export function smaller(first: f64, second: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(first), f64x2.splat(second)), 0);
}

export function larger(first: f64, second: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(first), f64x2.splat(second)), 0);
}
