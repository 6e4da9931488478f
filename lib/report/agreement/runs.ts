import { InputError } from '../../dataset/errors.ts';
import { listNames, quote } from '../../dataset/wording.ts';
import type { ScoreSheet } from '../score-sheet.ts';
import { agreementOf, type Agreement, type Combining } from './agreement.ts';
import { leadingMeasures, seriesOf } from './series.ts';

export interface NamedRun {
  readonly name: string;
  readonly sheet: ScoreSheet;
}

export interface Comparing extends Combining {
  /** In place of each run's first measure of each method. A run gives those of these that it has. */
  readonly measures?: readonly string[];
}

/** Throws an InputError if the runs have nothing to compare. */
export function compareModels(runs: readonly NamedRun[], { measures, ...combining }: Comparing = {}): Agreement {
  const lacking = measures?.find(
    (measure) => !runs.some(({ sheet }) => sheet.header.settings.measures.some((own) => own === measure)),
  );
  if (lacking) throw new InputError(`No run has the measure ${quote(lacking)}. Leave it out of --measures.`);
  const series = runs.flatMap(({ name, sheet }) => {
    const held = sheet.header.settings.measures;
    const chosen = measures ? held.filter((measure) => measures.includes(measure)) : leadingMeasures(sheet);
    if (chosen.length === 0)
      throw new InputError(`${quote(name)} has none of these measures. Add one of ${listNames(held)} to --measures.`);
    return chosen.map((measure) => seriesOf(sheet, measure, name));
  });
  if (series.length < 2)
    throw new InputError('There is only one model to compare. Name more results, or more --measures.');
  const agreement = agreementOf(series, combining);
  if (agreement.observations.every(({ ranks }) => ranks === null)) {
    throw new InputError(
      'No unit has a score in every run. Compare runs that have the same names of units, and of periods.',
    );
  }
  return agreement;
}
