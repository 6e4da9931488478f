import { UnitTotals, type Table } from './totals/unit-totals.ts';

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

  constructor({ means, shocks }: Source, members: Int32Array, stretched?: readonly number[]) {
    this.members = members;
    this.totals = new UnitTotals(means, members, stretched, shocks?.denseLoadings);
  }

  /** An observation's place among the members, or −1. */
  placeOf(unit: number): number {
    const { members } = this;
    if (members[unit] === unit) return unit;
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
    this.totals.values.fill(0);
  }

  /** Keeps these observations out of the next pass. */
  passOver(units: readonly number[]): void {
    for (const unit of units) {
      const place = this.placeOf(unit);
      if (place >= 0) this.totals.values[place] = Infinity;
    }
  }
}
