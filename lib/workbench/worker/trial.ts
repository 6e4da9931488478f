// What if one observation's amounts were different?
import type { Dataset } from '../../dataset/dataset.ts';
import { InputError } from '../../dataset/errors.ts';
import type { NoiseSource } from '../../reading/noise.ts';
import { NumberColumn } from '../../reading/numbers/column.ts';
import type { Reading } from '../../reading/read.ts';
import { quote } from '../../dataset/wording.ts';
import { measureOf, type MeasureName } from '../../measures/catalogue.ts';
import { obstacleTo } from '../../measures/needs.ts';
import { finish } from '../../statistics/work.ts';
import { layGroundwork } from '../../study/groundwork.ts';
import type { ResultRow } from '../../study/result.ts';
import { createScorer } from '../../study/scorer.ts';
import type { Study } from '../../study/study.ts';
import { refusalOf } from '../job.ts';

export interface Trial {
  /** For each variable. */
  readonly amounts: readonly number[];
  readonly measure: MeasureName;
  readonly alpha: number | null;
}

/** A row, or the reason that there is none. */
export type TrialOutcome = ResultRow | string;

export function noiseIsShare(source: NoiseSource): boolean {
  return source.from === 'share' || (source.from === 'column' && source.column.tag?.kind === 'cv');
}

function deviationAt({ dataset, noise }: Reading, at: number, unit: number, amount: number): number {
  const [{ name, means, deviations }, source] = [dataset.variables[at], noise[at]];
  if (amount === means[unit] || !noiseIsShare(source)) return deviations[unit];
  if (means[unit] !== 0) return deviations[unit] * Math.abs(amount / means[unit]);
  if (source.from === 'share' && !dataset.covariance) return source.share * Math.abs(amount);
  throw new InputError(`${quote(name)} is zero in the file, so its noise is not known here. Change it in the file.`);
}

function withAmounts(reading: Reading, unit: number, amounts: readonly number[]): Dataset {
  const { dataset } = reading;
  const covariance = dataset.covariance && { ...dataset.covariance, loadings: dataset.covariance.loadings.slice() };
  const variables = dataset.variables.map((variable, at) => {
    const fault = new NumberColumn(variable.name, at, 'quantity', undefined).add(amounts[at], 0, '');
    if (fault) throw new InputError(fault.reason);
    const [deviation, before] = [deviationAt(reading, at, unit, amounts[at]), variable.deviations[unit]];
    if (covariance && deviation !== before) {
      // Scaling all of a cell's loadings keeps its correlations.
      const { starts, loadings } = covariance;
      const cell = at * dataset.units.length + unit;
      for (let entry = starts[cell]; entry < starts[cell + 1]; entry++) loadings[entry] *= deviation / before;
    }
    const means = variable.means.with(unit, amounts[at]);
    return { ...variable, means, deviations: variable.deviations.with(unit, deviation) };
  });
  return { ...dataset, variables, covariance };
}

/** Refuses what the reader or the plan would refuse in a file. */
function check(dataset: Dataset, study: Study, unit: number): void {
  for (const role of ['input', 'output']) {
    const side = dataset.variables.filter((variable) => variable.role === role && variable.kind !== 'bad');
    if (side.every(({ means }) => means[unit] === 0 && means.every((mean) => mean >= 0))) {
      throw new InputError(`With no ${role}s at all, a unit has no efficiency.`);
    }
  }
  const obstacle = obstacleTo(measureOf(study.measures[0]), dataset, study);
  if (obstacle) throw new InputError(obstacle.reason);
}

/** The score that the changed file would give, with the run's own risk level and outliers. */
export async function scoreTrial(reading: Reading, study: Study, unit: number, trial: Trial): Promise<TrialOutcome> {
  const narrowed = { ...study, measures: [trial.measure], alphas: [trial.alpha ?? study.alphas[0]] };
  try {
    const dataset = withAmounts(reading, unit, trial.amounts);
    check(dataset, narrowed, unit);
    // An estimate comes from the whole sample, which the trial has changed.
    const isEstimated = study.estimates?.[trial.measure] !== undefined;
    const current = isEstimated ? (await finish(layGroundwork(dataset, narrowed, {}))).study : narrowed;
    const [row] = await createScorer(dataset, current).scoreUnit(unit);
    return row ?? 'The unit has no index here, as it was not observed in a period just before.';
  } catch (error) {
    return refusalOf(error).message;
  }
}
