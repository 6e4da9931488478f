/** A list of numbers that stays in a typed array, outside the garbage-collected heap. */
export class GrowingArray<Numbers extends Float64Array | Int32Array> {
  readonly #Type: new (length: number) => Numbers;
  #items: Numbers;
  #length = 0;

  constructor(Type: new (length: number) => Numbers) {
    this.#Type = Type;
    this.#items = new Type(256);
  }

  get length(): number {
    return this.#length;
  }

  push(item: number): void {
    if (this.#length === this.#items.length) {
      const larger = new this.#Type(this.#length * 2);
      larger.set(this.#items);
      this.#items = larger;
    }
    this.#items[this.#length++] = item;
  }

  /** The items so far, not copied. */
  view(): Numbers {
    return this.#items.subarray(0, this.#length) as Numbers;
  }
}
