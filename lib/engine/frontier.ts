import { UnitTotals, type Table } from './totals/unit-totals.ts';

const SPARSEST_INDEXED = 16;

/** What a pass reads of a sample. */
interface Source {
  readonly means: Table;
  readonly shocks: { readonly denseLoadings: readonly Table[] } | null;
}

/** The observations that may be peers, laid out for fast passes over all of them. */
export class Frontier {
  /** Positions in the dataset, ascending. */
  readonly members: Int32Array;
  readonly totals: UnitTotals;
  /** One more than the place of each observation from the first member to the last, unless few of them are members. */
  private readonly places: Int32Array | null = null;

  constructor({ means, shocks }: Source, members: Int32Array, stretched?: readonly number[]) {
    this.members = members;
    this.totals = new UnitTotals(means, members, stretched, shocks?.denseLoadings);
    const span = members[members.length - 1] - members[0] + 1;
    if (!(span > members.length && span <= SPARSEST_INDEXED * members.length)) return;
    this.places = new Int32Array(span);
    for (let place = 0; place < members.length; place++) this.places[members[place] - members[0]] = place + 1;
  }

  /** An observation's place among the members, or −1. */
  placeOf(unit: number): number {
    const { members } = this;
    if (members[unit] === unit) return unit;
    if (this.places) return (this.places[unit - members[0]] ?? 0) - 1;
    for (let low = 0, high = Math.min(members.length - 1, unit); low <= high;) {
      const middle = (low + high) >> 1;
      if (members[middle] === unit) return middle;
      if (members[middle] < unit) low = middle + 1;
      else high = middle - 1;
    }
    return -1;
  }

  /** Call this before each pass over the totals. */
  beginPass(): void {
    this.totals.clear();
  }

  /** Keeps these observations out of the next pass. */
  passOver(units: readonly number[]): void {
    for (const unit of units) {
      const place = this.placeOf(unit);
      if (place >= 0) this.totals.add(place, Infinity);
    }
  }
}
