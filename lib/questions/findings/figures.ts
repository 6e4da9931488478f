// Scores as a reader sees them. The page's script uses these too, so nothing here knows the catalogue.
import { formatAmount, formatPercent } from '../../dataset/figures.ts';
import { formatCount } from '../../dataset/wording.ts';
import type { MeasureFacts } from '../../measures/measure.ts';
import { formatScore, INFEASIBLE, isEfficient, isScore } from '../../measures/score.ts';
import type { ReportedMeasure } from './evidence.ts';

/** From here on, four decimals are clutter. */
const LARGE_SCORE = 1000;
/** Below this a change would be shown as 0.0%. */
export const SMALLEST_CHANGE = 0.0005;

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** How to read a measure's scores. */
export function scaleOf({ form, efficient, better }: MeasureFacts): string {
  if (form === 'risk')
    return 'The lower it is, the wider the gap is beside the stated noise. It is not the chance of being efficient.';
  if (form === 'rank') return 'Place 1 is the best.';
  if (form === 'estimate') return `${capitalised(better)} is better, and no unit need reach ${efficient}.`;
  return `Best practice scores ${efficient}, and ${better} is better.`;
}

/** A break-even score is a risk, and a report gives risks as percentages. */
export function figureOf(measure: MeasureFacts, score: number): string {
  if (score === INFEASIBLE) return measure.form === 'super' ? 'unmatched' : 'not comparable';
  if (!isScore(score)) return formatScore(score);
  if (measure.form === 'rank') return formatCount(Math.round(score));
  if (measure.form !== 'risk') return Math.abs(score) < LARGE_SCORE ? formatScore(score) : formatAmount(score);
  if (score > 0 && score < 0.0001) return '<0.01%';
  return `${(isEfficient(measure, score) ? 50 : Math.min(100 * score, 49.99)).toFixed(2)}%`;
}

export function rangeOf(measure: MeasureFacts, [low, high]: readonly number[]): string {
  if (measure.form === 'rank' && low === high) return figureOf(measure, low);
  return `${figureOf(measure, low)} to ${figureOf(measure, high)}`;
}

export function signed(change: number, format: (size: number) => string = formatPercent): string {
  const size = format(Math.abs(change));
  return size === format(0) ? size : `${change < 0 ? '−' : '+'}${size}`;
}

/** What an efficient unit is called. */
export function qualityOf({ form, quality }: ReportedMeasure): string {
  return form === 'risk' ? `${quality} at every risk` : quality;
}
