/** perStep × step + Σ perSlack × slack ≤ limit, which holds for every feasible mix. */
export interface Cut {
  readonly perStep: number;
  readonly perSlack: readonly number[];
  readonly limit: number;
}

/** What a model minimises. The lower its value, the further the observation is from the frontier. */
export interface Goal {
  /** The value that an observation has as its own only peer. */
  readonly efficient: number;
  /** The step at which it has that value. */
  readonly neutralStep: number;
  /** The size of a large value where values have a unit of measurement. It is 0 for a ratio, which is its own yardstick. */
  readonly scale: number;
  /** NaN where the point has no value. */
  valueAt(step: number, slacks: readonly number[]): number;
  /** No point within the cut has a lower value. Infinity if there is no such point. */
  lowestWithin(cut: Cut): number;
  /** Nor a higher one. */
  highestWithin(cut: Cut): number;
}
