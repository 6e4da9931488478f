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

/** A part of a unit, with the names of its variables. */
export interface Stage {
  readonly name: string;
  readonly uses: readonly string[];
  readonly makes: readonly string[];
}

/** The inside of the units. It has no cycle, and a variable has one user and one maker at most. */
export interface Network {
  readonly stages: readonly Stage[];
  /** What one stage makes and another uses. Their role is `output`, and their cells follow those of the variables. */
  readonly links: readonly Variable[];
}

/** The rows of a file whose periods were averaged. */
export interface Measurements {
  readonly units: readonly string[];
  /** For each of those units, its rows. */
  readonly rows: readonly Int32Array[];
  /** For each row: a number for its period, and each variable's amount, by name. */
  readonly periods: Int32Array;
  readonly amounts: ReadonlyMap<string, Float64Array>;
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
  /** They serve to estimate the noise, and a stored dataset lacks them. */
  readonly measurements?: Measurements;
  readonly circumstances?: readonly Circumstance[];
  readonly network?: Network;
}

export function periodOf({ periods }: Dataset, observation: number): string | undefined {
  return periods?.names[periods.of[observation]];
}

/** Takes the links of these stages out of the dataset's variables, of which they must be the last. */
export function withLinks(dataset: Dataset, stages: readonly Stage[]): Dataset {
  const isLink = ({ name }: Variable): boolean =>
    stages.some(({ uses }) => uses.includes(name)) && stages.some(({ makes }) => makes.includes(name));
  const { variables } = dataset;
  return {
    ...dataset,
    variables: variables.filter((variable) => !isLink(variable)),
    network: { stages, links: variables.filter(isLink) },
  };
}

/** The inputs and outputs, and then the links. */
export function allVariables({ variables, network }: Dataset): readonly Variable[] {
  return network ? [...variables, ...network.links] : variables;
}

/** The dataset with these in place of `allVariables`. */
export function withAllVariables(dataset: Dataset, all: readonly Variable[]): Dataset {
  const { network, variables } = dataset;
  if (!network) return { ...dataset, variables: all };
  const links = all.slice(variables.length);
  return { ...dataset, variables: all.slice(0, variables.length), network: { ...network, links } };
}

export function hasNoise(dataset: Dataset): boolean {
  const isRandom = (deviations?: Float64Array): boolean => deviations?.some((deviation) => deviation > 0) ?? false;
  return allVariables(dataset).some(
    ({ deviations, priceDeviations }) => isRandom(deviations) || isRandom(priceDeviations),
  );
}
