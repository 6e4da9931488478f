const MOST_SORTED = 2000;
const scratch = new Float64Array(MOST_SORTED);

/** Of the values that are not NaN, or of an even sample of them if they are many. NaN if there are none. */
export function medianOf(values: Float64Array, measure = (value: number): number => value): number {
  const step = Math.ceil(values.length / MOST_SORTED);
  let count = 0;
  for (let at = 0; at < values.length; at += step)
    if (!Number.isNaN(values[at])) scratch[count++] = measure(values[at]);
  const sample = scratch.subarray(0, count).sort();
  return (sample[(sample.length - 1) >> 1] + sample[sample.length >> 1]) / 2;
}

/** Of a value's size, and NaN for zero. */
export function logOf(value: number): number {
  return value === 0 ? NaN : Math.log(Math.abs(value));
}
