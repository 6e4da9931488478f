import { html } from '../html.ts';
import { inPeriod, isolated } from '../phrases.ts';
import { FIGURE } from './charts.ts';
import { Choice, follow } from './choice.ts';
import { drawDecomposition } from './decomposition-chart.ts';
import { decompositionColumns } from './decomposition-columns.ts';
import { fill, find } from './dom.ts';
import { showPagedTable } from './paged-table.ts';
import { addMeasurePicker, addMenu, addPeriodPicker, addSearch } from './pickers.ts';
import { drawRanking } from './ranking-chart.ts';
import type { View } from './view.ts';

const PAGE_LENGTH = 50;

/**
 * A table of every score in the chosen period at the chosen level, and a chart of the units on the table's page.
 * Where there are several pages, a chart of all the units comes first.
 */
export function showDecomposition(place: HTMLElement, view: View): void {
  const { results, level, period, signal } = view;
  const isLong = results.units.length > PAGE_LENGTH;
  fill(place, html`<div class="controls"></div>${isLong && FIGURE}${FIGURE}<div class="paged"></div>`);
  const controls = find(place, '.controls');
  const search = addSearch(controls);
  const group = new Choice<string | null>(null);
  const charted = addMeasurePicker(controls, results.data.measures);
  addPeriodPicker(controls, view);
  addMenu(controls, 'Group', group, [null, ...(results.data.groups?.names ?? [])], (name) => name ?? 'All');

  const [ofAll, ofPage = ofAll] = place.querySelectorAll('figure');
  if (isLong) {
    ofAll.classList.add('all-units');
    follow([charted, period, level, view.unit], () => drawRanking(ofAll, view, charted.value));
  }

  let shown: readonly number[] = [];
  const drawChart = (): void => drawDecomposition(ofPage, view, shown, charted.value);
  showPagedTable(find(place, '.paged'), view, {
    label: 'Scores of each unit',
    ...decompositionColumns(view),
    pageLength: PAGE_LENGTH,
    search,
    followed: [period, group],
    rowsOf: (units) =>
      units
        .flatMap((unit) => results.positionOf({ unit, period: period.value }) ?? [])
        .filter((position) => group.value === null || results.groupAt(position) === group.value),
    scope: () => [
      group.value !== null && html` of group ${isolated(group.value)}`,
      inPeriod(period.value),
      level.value.phrase,
    ],
    onTurn(rows) {
      shown = rows;
      drawChart();
    },
  });
  charted.listen(drawChart);
  matchMedia('(width < 48rem)').addEventListener('change', () => !matchMedia('print').matches && drawChart(), {
    signal,
  });
}
