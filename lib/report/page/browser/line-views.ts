import type { PageMeasure } from '../data.ts';
import { html } from '../html.ts';
import { levelFor } from '../../../questions/findings/levels.ts';
import { inPeriod, scoreName } from '../phrases.ts';
import { FIGURE } from './charts.ts';
import { follow, type Followed } from './choice.ts';
import { fill, find } from './dom.ts';
import { drawLines, type Lines } from './lines-chart.ts';
import { addMeasurePicker, addPeriodPicker, addUnitPicker } from './pickers.ts';
import type { View } from './view.ts';

/** Returns the place of the controls. */
function showLines(
  place: HTMLElement,
  view: View,
  measures: readonly PageMeasure[],
  followed: Followed,
  linesOf: (measure: PageMeasure) => Lines,
): HTMLElement {
  fill(place, html`<div class="controls"></div>${FIGURE}`);
  const controls = find(place, '.controls');
  addUnitPicker(controls, 'Highlight', view);
  const measure = addMeasurePicker(controls, measures);
  let highlight: () => void;
  follow([measure, followed], () => (highlight = drawLines(find(place, 'figure'), view, linesOf(measure.value))));
  follow([measure, followed, view.unit], () => highlight());
  return controls;
}

/** Close to the normal quantile, against which scores run nearly straight. */
function positionOf(alpha: number): number {
  return -Math.sqrt(-Math.log(alpha));
}

/** Each unit's score against the risk or the confidence. */
export function showRisk(place: HTMLElement, view: View): void {
  const { results, period } = view;
  const levels = results.data.levels.filter((level) => results.isInPage(level));
  if (levels.length < 2) return;
  const measures = results.data.measures.filter(({ hasAlpha }) => hasAlpha);
  const controls = showLines(place, view, measures, period, (measure) => ({
    title: [scoreName(measure), inPeriod(period.value), ` at each ${results.levelName.toLowerCase()}`],
    measure,
    axis: results.data.calibrated ? 'Confidence' : 'Risk α',
    stops: levels.map((level) => ({
      x: positionOf(Number(level.alpha)),
      label: level.label,
      level,
      period: period.value,
    })),
    preposition: 'at',
  }));
  addPeriodPicker(controls, view);
}

/** Each unit's path over the periods. */
export function showPaths(place: HTMLElement, view: View): void {
  const { results, level } = view;
  if (results.periods.length < 2) return;
  showLines(place, view, results.data.measures, level, (measure) => ({
    title: results.scoresOf(measure, level.value)
      ? `${scoreName(measure)} in each period${levelFor(measure, level.value).phrase}`
      : `The scores${level.value.phrase} did not fit in this page.`,
    measure,
    axis: 'Period',
    stops: results.periods.map((period, x) => ({ x, label: period, level: level.value, period })),
    preposition: 'in',
  }));
}
