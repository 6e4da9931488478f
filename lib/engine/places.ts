/** Observations are looked up directly where at least one in so many is listed, and otherwise by bisection. */
const SPARSEST_INDEXED = 16;

/** Finds observations in a list of different ones. */
export class Places {
  readonly ascending: Int32Array;
  /** One more than the place of each observation from the lowest to the highest, or else the place of each in `ascending`. */
  private readonly places: Int32Array;
  private readonly isIndexed: boolean;

  constructor(list: Int32Array) {
    const ascending = (this.ascending = list.toSorted());
    const span = ascending[list.length - 1] - ascending[0] + 1;
    this.isIndexed = span <= SPARSEST_INDEXED * list.length;
    this.places = new Int32Array(this.isIndexed ? span : list.length);
    for (let place = 0; place < list.length; place++) {
      if (this.isIndexed) this.places[list[place] - ascending[0]] = place + 1;
      else this.places[this.rankOf(list[place])] = place;
    }
  }

  /** −1 if it is not listed. */
  of(unit: number): number {
    const { places } = this;
    const at = this.isIndexed ? unit - this.ascending[0] : this.rankOf(unit);
    if (at < 0 || at >= places.length) return -1;
    return this.isIndexed ? places[at] - 1 : places[at];
  }

  private rankOf(unit: number): number {
    const { ascending } = this;
    for (let low = 0, high = ascending.length - 1; low <= high;) {
      const middle = (low + high) >> 1;
      if (ascending[middle] === unit) return middle;
      if (ascending[middle] < unit) low = middle + 1;
      else high = middle - 1;
    }
    return -1;
  }
}
