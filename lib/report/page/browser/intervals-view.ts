import { html } from '../html.ts';
import { hasIntervals } from '../intervals.ts';
import { FIGURE } from './charts.ts';
import { follow } from './choice.ts';
import { fill, find } from './dom.ts';
import { addMeasurePicker, addPeriodPicker, addUnitPicker } from './pickers.ts';
import { drawRanking } from './ranking-chart.ts';
import type { View } from './view.ts';

/** Each unit's estimate within its interval. */
export function showIntervals(place: HTMLElement, view: View): void {
  fill(place, html`<div class="controls"></div>${FIGURE}`);
  const controls = find(place, '.controls');
  addUnitPicker(controls, 'Highlight', view);
  const measure = addMeasurePicker(controls, view.results.data.measures.filter(hasIntervals));
  addPeriodPicker(controls, view);
  follow([measure, view.period, view.unit], () => drawRanking(find(place, 'figure'), view, measure.value));
}
