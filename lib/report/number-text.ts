const SLOTS = 4096;
const numbers = new Float64Array(SLOTS).fill(NaN);
const texts = new Array<string>(SLOTS).fill('');
const asDouble = new Float64Array(1);
const asWords = new Int32Array(asDouble.buffer);

/**
 * As `String`, for a finite number. That keeps its texts where they are slow to collect, and takes three times as long. Each
 * format of a table writes the same numbers in turn, so the latest are kept.
 */
export function numberText(value: number): string {
  asDouble[0] = value;
  const slot = (asWords[0] ^ asWords[1] ^ (asWords[1] >> 12)) & (SLOTS - 1);
  if (numbers[slot] !== value) {
    numbers[slot] = value;
    texts[slot] = JSON.stringify(value);
  }
  return texts[slot];
}
