import { allVariables, withAllVariables, type Dataset } from '../../dataset/dataset.ts';
import { findMeasure } from '../../measures/catalogue.ts';
import { scoredCount } from '../../measures/frontiers.ts';
import type { Measure } from '../../measures/measure.ts';
import type { Outcome } from '../../measures/outcome.ts';
import type { Plan } from '../../measures/plan.ts';
import { noisyCopy, type Observing } from '../../statistics/noisy-copy.ts';
import type { Task } from '../../statistics/pieces.ts';
import { seededRandom } from '../../statistics/random.ts';
import { classicalViews } from '../classical.ts';

const FIRST_STREAM = 1_000_000;

export interface Copying extends Observing {
  readonly dataset: Dataset;
  readonly plan: Plan;
  /** The indices, and the levels that are ranked. */
  readonly bases: readonly string[];
}

/** A level is taken without the unit among its peers, so that it goes on past 1 and shows how safely a unit is efficient. */
export function outcomesIn(dataset: Dataset, { plan, bases }: Copying): (unit: number) => (Outcome | undefined)[] {
  const measures = bases.map((name) => findMeasure(name) as Measure);
  const viewOf = classicalViews(dataset, plan);
  return (unit) => {
    const view = viewOf(unit);
    return measures.map((measure) => measure.outcomes({ ...view, withoutUnit: measure.form !== 'change' })?.[0]);
  };
}

/** Infinity where no mix can match the unit, and NaN where nothing is known. */
export function valueOf(outcome: Outcome | undefined): number {
  return outcome?.score ?? (outcome?.status === 'infeasible' ? Infinity : NaN);
}

/** With no margin the noise counts for nothing, and a frontier is quicker to lay out without it. */
function withoutNoise(dataset: Dataset): Dataset {
  const deviations = new Float64Array(dataset.units.length);
  const variables = allVariables(dataset).map((variable) => ({ ...variable, deviations, priceDeviations: undefined }));
  return { ...withAllVariables(dataset, variables), covariance: null };
}

/** A piece adds the noise to the data again, and gives each base's classical value for every scored observation. */
export const COPIES: Task<Copying, Float32Array[]> = {
  name: 'copies',
  start: (input) => (copy) => {
    const { dataset, plan, bases } = input;
    const outcomesOf = outcomesIn(
      withoutNoise(noisyCopy(dataset, input, seededRandom(plan.seed, FIRST_STREAM + copy))),
      input,
    );
    const values = bases.map(() => new Float32Array(scoredCount(dataset)));
    for (let unit = 0; unit < scoredCount(dataset); unit++)
      outcomesOf(unit).forEach((outcome, k) => (values[k][unit] = valueOf(outcome)));
    return values;
  },
};
