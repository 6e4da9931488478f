import { Doubles } from './arrays';

// These work on pairs, so an odd `length` takes in one more entry.

export function dot(left: Doubles, right: Doubles, length: i32): f64 {
  let sums = f64x2.splat(0);
  for (let k = 0; k < length; k += 2) sums = f64x2.add(sums, f64x2.mul(left.pair(k), right.pair(k)));
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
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
