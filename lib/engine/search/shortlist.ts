/** The few units with the largest gains, best first. */
export class Shortlist {
  readonly units: number[] = [];
  /** The gain that a unit must beat to get on the list. */
  bar: number;
  private readonly gains: number[] = [];
  private readonly capacity: number;

  constructor(capacity: number, bar: number) {
    this.capacity = capacity;
    this.bar = bar;
  }

  /** For a gain above the bar. */
  add(unit: number, gain: number): void {
    const { units, gains, capacity } = this;
    let place = Math.min(units.length, capacity - 1);
    for (; place > 0 && gains[place - 1] < gain; place--) {
      gains[place] = gains[place - 1];
      units[place] = units[place - 1];
    }
    gains[place] = gain;
    units[place] = unit;
    if (units.length === capacity) this.bar = gains[capacity - 1];
  }
}
