import type { Level, PageMeasure } from '../data.ts';
import { type Content, html, table } from '../html.ts';
import { levelFor } from '../../../questions/findings/levels.ts';
import { inPeriod, isolated } from '../phrases.ts';
import { follow } from './choice.ts';
import { fill, find } from './dom.ts';
import { addMeasurePicker, addPeriodPicker, addUnitPicker } from './pickers.ts';
import type { Results } from './results.ts';
import { scoreCell } from './score-cell.ts';
import { evidenceOf, statementOf } from './unit-evidence.ts';
import { addHandouts } from './unit-sheets.ts';
import type { ShownUnit, View } from './view.ts';

interface Row {
  readonly name: Content;
  readonly position: number;
  readonly level: Level;
}

/** Nothing for fewer than two rows. */
function scoresTable(
  results: Results,
  by: string,
  scope: Content,
  measures: readonly PageMeasure[],
  rows: readonly Row[],
): Content {
  if (rows.length < 2) return null;
  const columns = [{ heading: by }, ...measures.map(({ label }) => ({ heading: label, kind: 'number' }))];
  const cells = rows.map(({ name, position, level }) => [
    name,
    ...measures.map((measure) => scoreCell(results, position, measure, level)),
  ]);
  const title = `Its scores ${by === 'Period' ? 'in' : 'at'} each ${by.toLowerCase()}`;
  return html`<div class="narrow"><h3>${title}${scope}</h3>${table(title, columns, cells)}</div>`;
}

function scoresOf({ results, unit, period, level }: View, position: number | undefined): Content {
  const measures = results.askedMeasures;
  const periods = results.periods.flatMap((name) => {
    const then = results.positionOf({ unit: unit.value, period: name });
    return then === undefined || !results.isInPage(level.value)
      ? []
      : { name: isolated(name), position: then, level: level.value };
  });
  const levels = results.data.levels.flatMap((at) =>
    position === undefined || !results.isInPage(at) ? [] : { name: at.label, position, level: at },
  );
  return [
    scoresTable(results, 'Period', level.value.phrase, measures, periods),
    scoresTable(
      results,
      results.levelName,
      inPeriod(period.value),
      measures.filter(({ hasAlpha }) => hasAlpha),
      levels,
    ),
  ];
}

export function showUnit(place: HTMLElement, view: View): void {
  const { results, unit, period, level, extendUnit } = view;
  fill(
    place,
    html`<div class="unknown"></div><div class="controls"></div><p class="verdict" aria-live="polite"></p>
      <div class="evidence"></div><div class="controls handouts"></div>
      <div class="extension"></div><div class="history"></div>`,
  );
  const controls = find(place, '.controls');
  const { measures } = results.data;
  const withPeers = measures.filter(({ hasPeers }) => hasPeers);
  addUnitPicker(controls, 'Unit', view);
  const measure = addMeasurePicker(controls, withPeers.length > 0 ? withPeers : measures);
  addPeriodPicker(controls, view);
  addHandouts(find(place, '.handouts'), view, measure);

  const extension = find(place, '.extension');
  let endExtension: (() => void) | void;
  view.signal.addEventListener('abort', () => endExtension?.());

  follow([unit, period, level, measure], () => {
    const observation = { unit: unit.value, period: period.value };
    const position = results.positionOf(observation);
    const shown: ShownUnit | undefined =
      position === undefined
        ? undefined
        : { ...observation, position, measure: measure.value, level: levelFor(measure.value, level.value) };
    const absence = html`<strong>${isolated(unit.value)}</strong> has no score${inPeriod(period.value)}.`;
    fill(find(place, '.verdict'), shown ? statementOf(results, shown) : absence);
    fill(find(place, '.evidence'), html`${shown && evidenceOf(results, shown, level.value)}`);
    fill(find(place, '.history'), html`${scoresOf(view, position)}`);
    endExtension?.();
    extension.hidden = !shown;
    endExtension = shown && extendUnit?.(shown, extension);
  });
}
