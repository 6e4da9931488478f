import { allVariables, type Dataset, type Variable } from '../dataset/dataset.ts';
import { ShockTable } from './noise/shock-table.ts';

/** A dataset with what every model derives from it. The lists have an entry for each variable and link. */
export interface Sample {
  readonly dataset: Dataset;
  readonly variables: readonly Variable[];
  readonly means: readonly Float64Array[];
  /** The observations' average of absolute mean plus deviation; 1 if that is zero. */
  readonly averages: readonly number[];
  /** The observations' average, least and largest mean. */
  readonly centres: readonly number[];
  readonly lowest: readonly number[];
  readonly highest: readonly number[];
  /** Whether it is random in any observation. */
  readonly noisy: readonly boolean[];
  /** Null when all cells are independent. */
  readonly shocks: ShockTable | null;
  /** In a resampled world: the factor by which a variable of a peer is multiplied. */
  readonly stretch: ((variable: number, unit: number) => number) | null;
}

function averageSize(values: Float64Array): number {
  return values.reduce((sum, value) => sum + Math.abs(value), 0) / values.length;
}

export function prepareSample(dataset: Dataset): Sample {
  const { covariance, units } = dataset;
  const variables = allVariables(dataset);
  const means = variables.map((variable) => variable.means);
  return {
    dataset,
    variables,
    means,
    averages: variables.map(({ means, deviations }) => averageSize(means) + averageSize(deviations) || 1),
    centres: means.map((values) => values.reduce((sum, value) => sum + value) / values.length),
    lowest: means.map((values) => values.reduce((least, value) => Math.min(least, value))),
    highest: means.map((values) => values.reduce((most, value) => Math.max(most, value))),
    noisy: variables.map(({ deviations }) => deviations.some((deviation) => deviation > 0)),
    shocks: covariance && new ShockTable(covariance, units.length),
    stretch: null,
  };
}
