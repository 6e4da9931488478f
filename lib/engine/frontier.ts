import { Places } from './places.ts';
import { UnitTotals, type Table } from './totals/unit-totals.ts';

/** What a pass reads of a sample. */
interface Source {
  readonly means: Table;
  readonly shocks: { readonly denseLoadings: readonly Table[] } | null;
}

/** The observations that may be peers, laid out for fast passes over all of them. */
export class Frontier {
  /** The members' positions in the dataset, in the order of their places. */
  readonly placed: Int32Array;
  readonly totals: UnitTotals;
  /** Itself, or the frontier whose first members it has, and whose totals it shares. */
  readonly whole: Frontier;
  private readonly source: Source;
  private readonly places: Places;
  private readonly parts = new Map<number, Frontier>();
  /** A frontier can have a part for every period, so only the last list is kept. */
  private lastListed: { part: Frontier; members: Int32Array } | undefined;

  constructor(source: Source, placed: Int32Array, stretched?: readonly number[], whole?: Frontier) {
    this.source = source;
    this.placed = placed;
    this.whole = whole ?? this;
    this.totals = whole?.totals ?? new UnitTotals(source.means, placed, stretched, source.shocks?.denseLoadings);
    this.places = whole?.places ?? new Places(placed);
  }

  /** Positions in the dataset, ascending. */
  get members(): Int32Array {
    const { whole, places } = this;
    if (whole === this) return places.ascending;
    if (whole.lastListed?.part !== this) whole.lastListed = { part: this, members: this.placed.toSorted() };
    return whole.lastListed.members;
  }

  /** The frontier of the first so many places, which costs next to nothing. */
  firstPart(count: number): Frontier {
    const { whole } = this;
    if (count === whole.placed.length) return whole;
    let part = whole.parts.get(count);
    if (!part) whole.parts.set(count, (part = new Frontier(this.source, whole.placed.subarray(0, count), [], whole)));
    return part;
  }

  /** An observation's place among the members, or −1. */
  placeOf(unit: number): number {
    const place = this.places.of(unit);
    return place < this.placed.length ? place : -1;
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
