import { isClassical } from '../../../questions/topics/promises.ts';
import { tellsWhoIsEfficient } from '../../../measures/score.ts';
import type { UnitScores } from '../../score-sheet.ts';
import { SIDES } from '../../sides.ts';
import type { PageMeasure } from '../data.ts';
import { type Content, type FilledColumn, type Html, html, tableOfColumns } from '../html.ts';
import { inPeriod, unitSeries } from '../phrases.ts';
import { qualityOf } from '../../../questions/findings/figures.ts';
import { placeFor, type Run, standingIn } from './run.ts';
import { efficientColumns, gainColumns, meanColumn } from './standing-columns.ts';

const MOST_NAMED = 12;

/** A unit that is efficient at one risk is so at every smaller one, so each row names only the newcomers. */
function whoIsEfficient(efficient: readonly UnitScores[], above: readonly UnitScores[]): Content {
  const known = new Set(above);
  const newcomers = efficient.filter((unit) => !known.has(unit));
  const extendsAbove = above.length > 0 && efficient.length - newcomers.length === above.length;
  if (!extendsAbove) return efficient.length > 0 ? unitSeries(efficient, MOST_NAMED) : 'none';
  const lead = html`<span class="quiet">${newcomers.length > 0 ? 'also ' : 'the same'}</span>`;
  return [lead, unitSeries(newcomers, MOST_NAMED)];
}

/** Which units are efficient, and what is at stake, at each risk from the largest down. */
function riskTable(run: Run, measure: PageMeasure): Html {
  const { data, levelName } = run.outline;
  const levels = data.levels.toReversed();
  const slices = levels.map((level) => ({ level, units: run.latest.units }));
  const efficient = levels.map((level) => standingIn(run, measure, level).efficient);
  const names: FilledColumn = {
    heading: data.calibrated ? 'Which units' : `Units that are ${qualityOf(measure)}`,
    kind: 'text',
    cells: efficient.map((units, row) => whoIsEfficient(units, efficient[row - 1] ?? [])),
  };
  const side = SIDES.find(({ overall }) => overall === measure.name);
  return tableOfColumns(`Findings at each ${levelName.toLowerCase()}`, [
    { heading: levelName, cells: levels.map(({ label }) => label) },
    ...efficientColumns(run, measure, slices),
    ...(tellsWhoIsEfficient(measure) ? [names] : []),
    ...(side ? gainColumns(run, side, slices) : [meanColumn(run, measure, slices)]),
  ]);
}

function introOf({ sheet: { header } }: Run): string {
  if (header.calibration) {
    return 'A higher confidence gives each unit more of the benefit of the doubt, so that fewer are scored worse than they are.';
  }
  const classical = isClassical(header, 0.5) ? ' At 50% the data are taken at face value.' : '';
  return `A smaller risk leaves a wider margin for noise in each comparison, which gives each unit more of the benefit of the doubt.${classical}`;
}

export function riskOf(run: Run): Content {
  const { measures, levels } = run.outline.data;
  const measure = measures.find(({ hasAlpha }) => hasAlpha);
  if (!measure || levels.length < 2) return null;
  const { period } = run.latest;
  return html`<p class="intro">${introOf(run)}</p>${placeFor('risk')}
    ${period !== undefined && html`<h3>${measure.title}${inPeriod(period)}</h3>`}${riskTable(run, measure)}`;
}
