import { measureOf, type MeasureName } from '../../measures/catalogue.ts';
import type { Measure } from '../../measures/measure.ts';
import { isScore } from '../../measures/score.ts';
import { formatRisk } from '../../dataset/figures.ts';
import { levelsByInterest } from '../emphasis.ts';
import type { ScoreSheet } from '../score-sheet.ts';
import { confidenceAt } from '../statements.ts';

/** One model's scores, to be held against others'. */
export interface Series {
  readonly label: string;
  readonly measure: MeasureName;
  /** In the run's order. The score is null where the model gave none. */
  readonly entries: readonly { readonly unit: string; readonly period?: string; readonly score: number | null }[];
}

function methodOf({ method }: Measure): string {
  return method ?? 'DEA';
}

/** The first level that was asked for of each method. A run that has no level is known by its first measure. */
export function leadingMeasures({ header: { settings } }: ScoreSheet): MeasureName[] {
  const measures = settings.measures.map(measureOf);
  const levels = measures.filter(({ form, needs }) => ['level', 'super', 'estimate'].includes(form) && !needs.groups);
  const leads = levels.filter((one) => levels.find((other) => methodOf(other) === methodOf(one)) === one);
  return (leads.length > 0 ? leads : measures.slice(0, 1)).map(({ name }) => name);
}

/** Another method gives an estimate and no bound, so the best estimate is the fairest to set beside it. */
function levelOf({ levels, header }: ScoreSheet): { alpha: number | null; phrase: string } {
  const best = header.calibration?.find(({ confidence }) => confidence === 0.5);
  if (best) return { alpha: best.alpha, phrase: ', best estimate' };
  const [alpha] = levelsByInterest(levels, header.calibration);
  const confidence = confidenceAt(header, alpha);
  if (confidence) return { alpha, phrase: ` at ${formatRisk(confidence)} confidence` };
  return { alpha, phrase: alpha === null || alpha === 0.5 ? '' : ` at a risk of ${formatRisk(alpha)}` };
}

/** `name` tells the run, or the method, from the others. */
export function seriesOf(sheet: ScoreSheet, measure: MeasureName, name: string): Series {
  const { alpha, phrase } = levelOf(sheet);
  const entries = sheet.units.map((entry) => {
    const score = sheet.scoreOf(entry, measure, alpha);
    return { unit: entry.unit, period: entry.period, score: isScore(score) ? score : null };
  });
  return { label: `${name} (${measure}${measureOf(measure).hasAlpha ? phrase : ''})`, measure, entries };
}

/** One series for each method of a run. */
export function seriesByMethod(sheet: ScoreSheet): Series[] {
  return leadingMeasures(sheet).map((measure) => seriesOf(sheet, measure, methodOf(measureOf(measure))));
}
