import { formatCount } from '../../../dataset/wording.ts';
import {
  indexHeading,
  indicesOf,
  type MeanChange,
  meanChange,
  PARTS_OF_CHANGE,
  splitOf,
} from '../../../questions/findings/indices.ts';
import { NO_ROW } from '../../../measures/score.ts';
import type { UnitScores } from '../../score-sheet.ts';
import { SIDES } from '../../sides.ts';
import type { Level, PageMeasure } from '../data.ts';
import { bar, key } from '../figures.ts';
import { type Content, type FilledColumn, type Html, html, tableOfColumns } from '../html.ts';
import { meanChangeCell } from '../indices.ts';
import { levelFor } from '../../../questions/findings/levels.ts';
import { isolated } from '../phrases.ts';
import { atEachLevel, placeFor, type Run } from './run.ts';
import { countColumn, efficientColumns, gainColumns, meanColumn } from './standing-columns.ts';

const MOST_PERIODS = 120;

function changeIn(
  { sheet, outline }: Run,
  index: PageMeasure,
  { alpha }: Level,
  steps: readonly UnitScores[],
): MeanChange {
  const scoreOf = (step: UnitScores, { name }: PageMeasure): number => sheet.scoreOf(step, name, alpha);
  return meanChange(index, splitOf(index, outline.data.measures), steps, scoreOf, ({ period }) =>
    outline.pace.lengthTo(period),
  );
}

function periodsTable(run: Run, level: Level): Html {
  const { lead } = run.outline;
  const periods = run.outline.periods.slice(-MOST_PERIODS);
  const slices = periods.map((period) => ({ level, units: run.byPeriod.get(period) ?? [] }));
  const side = SIDES.find(({ overall }) => overall === lead.name);
  return html`<h3>${lead.title} in each period${levelFor(lead, level).phrase}</h3>
    ${tableOfColumns('Each period', [
      { heading: 'Period', cells: periods.map(isolated) },
      countColumn(slices),
      ...efficientColumns(run, lead, slices),
      meanColumn(run, lead, slices),
      ...(side ? gainColumns(run, side, slices) : []),
    ])}`;
}

/** On a logarithmic scale from no change, so that the two parts add up to the whole. */
function barsOf(
  run: Run,
  level: Level,
  split: readonly PageMeasure[],
  rows: readonly (readonly UnitScores[])[],
): FilledColumn {
  const parts = split.filter(({ suffix = '' }) => PARTS_OF_CHANGE[suffix]);
  const logs = rows.map((steps) => parts.map((part) => Math.log(changeIn(run, part, level, steps).mean ?? 1)));
  const axis = [0, ...logs.flat()];
  return {
    heading: parts.map((part) => key(part.suffix ?? '', indexHeading(part, parts))),
    kind: 'bars extra',
    cells: logs.map((row) =>
      row.map((log, k) =>
        bar(axis, [
          [parts[k].suffix ?? '', 0, log],
          ['origin', 0, 0],
        ]),
      ),
    ),
  };
}

function indexTable(run: Run, indices: readonly PageMeasure[], level: Level): Html {
  const { sheet } = run;
  const { periods = [] } = sheet.header;
  const stepsOf = (units: readonly UnitScores[] = []): UnitScores[] =>
    units.filter((entry) => sheet.scoreOf(entry, indices[0].name, level.alpha) !== NO_ROW);
  const pairs = periods.slice(1).map((period, before) => ({
    name: html`${isolated(periods[before])} to ${isolated(period)}`,
    steps: stepsOf(run.byPeriod.get(period)),
  }));
  const rows = [
    ...pairs.slice(-MOST_PERIODS),
    ...(pairs.length > 1 ? [{ name: 'All', steps: stepsOf(sheet.units) }] : []),
  ];
  return html`<h3>Change a ${run.outline.pace.unit}${levelFor(indices[0], level).phrase}</h3>
    ${tableOfColumns('Change between periods', [
      { heading: 'Periods', cells: rows.map(({ name }) => name) },
      { heading: 'Indices', kind: 'number', cells: rows.map(({ steps }) => formatCount(steps.length)) },
      ...indices.map((index) => ({
        heading: indexHeading(index, indices),
        kind: 'number',
        cells: rows.map(({ steps }) => meanChangeCell(changeIn(run, index, level, steps))),
      })),
      barsOf(
        run,
        level,
        splitOf(indices[0], indices),
        rows.map(({ steps }) => steps),
      ),
    ])}`;
}

function indicesPart(run: Run, indices: readonly PageMeasure[]): Html {
  return html`${atEachLevel(run, (level) => indexTable(run, indices, level))}
    <p class="note">Above 1 is growth. Productivity change is catching up with the frontier times the shift of the frontier
      itself. Each figure is a geometric mean of the units’ indices. One with a part that is not comparable is left out of all its
      parts, so that the means still multiply.
      ${run.outline.data.calibrated && 'The confidence sets the margin for noise, and promises nothing of an index.'}</p>
    ${placeFor('indices')}`;
}

export function timeOf(run: Run): Content {
  const { periods = [], settings, reference } = run.sheet.header;
  if (periods.length < 2) return null;
  const { lead, data } = run.outline;
  const indices = indicesOf(data.measures);
  const isMoving = settings.frontier !== 'global' && !reference && lead.form !== 'change';
  return [
    isMoving && html`<p class="intro">Each period has its own frontier, so a score can fall as the unit improves.</p>`,
    periods.length > MOST_PERIODS && html`<p class="notice">The tables list the latest ${MOST_PERIODS} periods.</p>`,
    placeFor('paths'),
    lead.form !== 'change' && atEachLevel(run, (level) => periodsTable(run, level)),
    indices.length > 0 && indicesPart(run, indices),
  ];
}
