import { indexHeading, indicesOf, type MeanChange, meanChange, splitOf } from '../../../questions/findings/indices.ts';
import { NO_ROW } from '../../../measures/score.ts';
import type { PageMeasure } from '../data.ts';
import { html } from '../html.ts';
import { meanChangeCell } from '../indices.ts';
import { levelFor } from '../../../questions/findings/levels.ts';
import { unitLink } from '../phrases.ts';
import { fill, find } from './dom.ts';
import { type Column, showPagedTable } from './paged-table.ts';
import { addSearch } from './pickers.ts';
import type { View } from './view.ts';

const PAGE_LENGTH = 10;

/** Each unit's geometric means over the whole span. */
export function showIndices(place: HTMLElement, view: View): void {
  const { results, level } = view;
  const indices = indicesOf(results.data.measures);
  const scoreOf = (position: number, index: PageMeasure): number => results.scoreOf(position, index, level.value);
  const lengthOf = (position: number): number => results.pace.lengthTo(results.periodAt(position));
  const stepsOf = (unit: string): number =>
    results.positionsOf(unit).filter((at) => scoreOf(at, indices[0]) !== NO_ROW).length;
  const means = indices.map((index): Column<string> => {
    const split = splitOf(index, indices);
    const changeOf = (unit: string): MeanChange =>
      meanChange(index, split, results.positionsOf(unit), scoreOf, lengthOf);
    return {
      heading: indexHeading(index, indices),
      kind: 'number',
      cellOf: (unit) => meanChangeCell(changeOf(unit)),
      rankOf: (unit) => changeOf(unit).mean,
    };
  });
  fill(
    place,
    html`<h3>Each unit over the whole span, a ${results.pace.unit}</h3><div class="controls"></div><div class="paged"></div>`,
  );
  showPagedTable(find(place, '.paged'), view, {
    label: 'Change of each unit',
    columns: [
      { heading: 'Unit', cellOf: (unit) => unitLink({ unit }), rankOf: (unit) => unit },
      { heading: 'Indices', kind: 'number', cellOf: stepsOf, rankOf: stepsOf },
      ...means,
    ],
    order: { column: means[0], descending: true },
    pageLength: PAGE_LENGTH,
    search: addSearch(find(place, '.controls')),
    rowsOf: (units) => units,
    scope: () => levelFor(indices[0], level.value).phrase,
  });
}
