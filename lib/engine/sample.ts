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

/** In one plain loop, since a calibration prepares thousands of samples. */
function summarise({ means, deviations }: Variable): Record<'average' | 'centre' | 'lowest' | 'highest', number> {
  let [sum, magnitude, spread, lowest, highest] = [0, 0, 0, Infinity, -Infinity];
  for (let unit = 0; unit < means.length; unit++) {
    sum += means[unit];
    magnitude += Math.abs(means[unit]);
    spread += deviations[unit];
    lowest = Math.min(lowest, means[unit]);
    highest = Math.max(highest, means[unit]);
  }
  return {
    average: magnitude / means.length + spread / means.length || 1,
    centre: sum / means.length,
    lowest,
    highest,
  };
}

export function prepareSample(dataset: Dataset): Sample {
  const { covariance, units } = dataset;
  const variables = allVariables(dataset);
  const means = variables.map((variable) => variable.means);
  const summaries = variables.map(summarise);
  return {
    dataset,
    variables,
    means,
    averages: summaries.map(({ average }) => average),
    centres: summaries.map(({ centre }) => centre),
    lowest: summaries.map(({ lowest }) => lowest),
    highest: summaries.map(({ highest }) => highest),
    noisy: variables.map(({ deviations }) => deviations.some((deviation) => deviation > 0)),
    shocks: covariance && new ShockTable(covariance, units.length),
    stretch: null,
  };
}
