const POOL_LENGTH = 8192;
let pool = new ArrayBuffer(0);
let used = POOL_LENGTH;

/** A zeroed vector. Small ones are cut from a shared buffer, since a buffer of their own costs more than the maths. */
export function zeros(length: number): Float64Array {
  if (length > POOL_LENGTH / 4) return new Float64Array(length);
  if (used + length >= POOL_LENGTH) {
    pool = new ArrayBuffer(8 * POOL_LENGTH);
    used = 0;
  }
  const vector = new Float64Array(pool, 8 * used, length);
  used += length;
  return vector;
}

export function dot(left: Float64Array, right: Float64Array, from = 0): number {
  let sum = 0;
  for (let j = from; j < left.length; j++) sum += left[j] * right[j];
  return sum;
}

/** target += factor × source */
export function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  for (let j = 0; j < target.length; j++) target[j] += factor * source[j];
}

export function scaled(factor: number, source: Float64Array, from = 0): Float64Array {
  const result = zeros(source.length - from);
  for (let j = 0; j < result.length; j++) result[j] = factor * source[from + j];
  return result;
}

export function clear(vector: Float64Array): void {
  for (let j = 0; j < vector.length; j++) vector[j] = 0;
}

export function largestMagnitude(vector: Float64Array, from = 0): number {
  let largest = 0;
  for (let j = from; j < vector.length; j++) largest = Math.max(largest, Math.abs(vector[j]));
  return largest;
}

/** `** 2` calls the general power function. */
export function square(value: number): number {
  return value * value;
}
