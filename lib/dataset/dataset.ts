export type Role = 'input' | 'output';

/** `fixed`: not the unit's to choose. `bad`: an output of which less is better. */
export type Kind = 'fixed' | 'bad';

/** One input or output. Every array has one entry per observation. */
export interface Variable {
  readonly name: string;
  readonly role: Role;
  readonly kind?: Kind;
  readonly means: Float64Array;
  /** Standard deviations: all zero for a certain variable. */
  readonly deviations: Float64Array;
  /** Positive, or null when the file gives none. */
  readonly prices: Float64Array | null;
  /** Left out where the prices are certain. */
  readonly priceDeviations?: Float64Array;
}

/** A class for each observation, such as its period. */
export interface Labels {
  /** Periods are in the order of time. */
  readonly names: readonly string[];
  /** A position in `names`. It is −1 for a reference unit whose file has no such column: that unit is in every class. */
  readonly of: Int32Array;
}

/** Something about the scored observations that may go with inefficiency, as numbers. */
export interface Circumstance {
  readonly name: string;
  /** For the indicator of a class: the class that it is held against. */
  readonly baseline?: string;
  readonly values: Float64Array;
}

/**
 * The covariance of all cells as FᵀF, where F has a row per independent standard normal shock and a column per cell.
 * Cell `variable * units.length + unit` owns the entries from `starts[cell]` up to `starts[cell + 1]`.
 * F holds the variances too, so a random cell that is correlated with no other has a shock of its own.
 */
export interface CovarianceFactor {
  readonly shockCount: number;
  readonly starts: Int32Array;
  readonly shocks: Int32Array;
  readonly loadings: Float64Array;
  /** Whether any shock moves two different units. If none does, solving costs about what independent data costs. */
  readonly linksUnits: boolean;
}

/** Validated data: finite, and every observation has an input that is not zero, and such an output. */
export interface Dataset {
  /** The unit of each observation. A name repeats only in another period, or in the reference file. */
  readonly units: readonly string[];
  /** Inputs first, then outputs, then bads. */
  readonly variables: readonly Variable[];
  /** Null when all cells are independent. */
  readonly covariance: CovarianceFactor | null;
  readonly warnings: readonly string[];
  readonly periods?: Labels;
  readonly groups?: Labels;
  /** So many of the last observations are from a reference file. They are the frontier, and are not scored. */
  readonly referenceCount?: number;
  /** Where means and deviations are estimates: from how many repeated measurements, for each observation. */
  readonly repeats?: Int32Array;
  readonly circumstances?: readonly Circumstance[];
}

export function hasNoise({ variables }: Dataset): boolean {
  const isRandom = (deviations?: Float64Array): boolean => deviations?.some((deviation) => deviation > 0) ?? false;
  return variables.some(({ deviations, priceDeviations }) => isRandom(deviations) || isRandom(priceDeviations));
}
