// What the terminal says below the units' scores.
import { formatPercent } from '../dataset/figures.ts';
import { formatCount } from '../dataset/wording.ts';
import { measureOf, type MeasureName } from '../measures/catalogue.ts';
import { formatScore, tellsWhoIsEfficient } from '../measures/score.ts';
import { isSlack } from '../measures/suffixes/slack.ts';
import { questionOf } from '../questions/catalogue.ts';
import { findingsOf } from '../questions/findings.ts';
import type { Evidence } from '../questions/findings/evidence.ts';
import { indicesOf, meanChange, splitOf } from '../questions/findings/indices.ts';
import { isBound } from '../questions/findings/levels.ts';
import { plainText } from '../questions/findings/prose.ts';
import type { Digest } from '../report/evidence/digest.ts';
import { gainOf, standingOf } from '../report/findings.ts';
import type { ScoreSheet, UnitScores } from '../report/score-sheet.ts';
import { sidesOf } from '../report/sides.ts';
import { printable } from '../report/text.ts';
import { type GridRow, type Screen, wrap } from './grid.ts';

/** A row, or a row for each measure whose cells are not empty. */
export type RowsOf = (name: string, cellOf: (measure: MeasureName, alpha: number | null) => string) => GridRow[];

function meanRows(sheet: ScoreSheet, rowsOf: RowsOf): GridRow[] {
  const { periods = [], groups = [] } = sheet.header;
  const classes = [
    ...periods.map((name) => ({ name: `Mean in ${name}`, units: sheet.units.filter(({ period }) => period === name) })),
    ...groups.map((name) => ({ name: `Mean of ${name}`, units: sheet.units.filter(({ group }) => group === name) })),
    { name: 'Mean', units: sheet.units },
  ];
  return classes
    .filter(({ units }) => units.length > 0)
    .flatMap(({ name, units }) =>
      rowsOf(printable(name), (measure, alpha) => {
        const { mean } = standingOf(sheet, measure, alpha, units);
        return mean === null ? '-' : formatScore(mean);
      }),
    );
}

/** Only where some step is not a year, so that the plain mean is no yearly rate. */
function yearlyRows(sheet: ScoreSheet, { pace, measures }: Evidence, rowsOf: RowsOf): GridRow[] {
  const indices = indicesOf(measures);
  const lengthOf = ({ period }: UnitScores): number => pace.lengthTo(period);
  if (indices.length === 0 || sheet.units.every((step) => lengthOf(step) === 1)) return [];
  return rowsOf('Mean a year', (measure, alpha) => {
    const index = indices.find(({ name }) => name === measure);
    if (!index) return '';
    const { mean } = meanChange(
      index,
      splitOf(index, indices),
      sheet.units,
      (step, { name }) => sheet.scoreOf(step, name, alpha),
      lengthOf,
    );
    return mean === null ? '-' : formatScore(mean);
  });
}

/** Counts and money are of the latest period, as in the report. */
export function summaryRows(sheet: ScoreSheet, digest: Digest, rowsOf: RowsOf): GridRow[] {
  const evidence = digest.evidenceAt();
  const { period, units } = evidence;
  const dated = (name: string): string => printable(period === undefined ? name : `${name} in ${period}`);
  const none = sheet.levels.length > 1 ? '' : '-';
  const counts = sheet.columns.map(({ measure, alpha }) => {
    const { efficient, incomparable } = standingOf(sheet, measure, alpha, units);
    return { efficient: efficient.length, incomparable: incomparable.length };
  });
  const efficient = rowsOf(
    dated(digest.levels.some(isBound) ? 'Full scores' : period === undefined ? 'Efficient units' : 'Efficient'),
    (measure, alpha) =>
      tellsWhoIsEfficient(measureOf(measure)) && !isSlack(measureOf(measure))
        ? formatCount(counts[sheet.columnOf(measure, alpha)].efficient)
        : none,
  );
  const incomparable = counts.some(({ incomparable }) => incomparable > 0)
    ? rowsOf(dated('Not comparable'), (measure, alpha) =>
        formatCount(counts[sheet.columnOf(measure, alpha)].incomparable),
      )
    : [];
  const gains = sidesOf(sheet.header.settings.measures).flatMap((side) => {
    const byLevel = new Map(sheet.levels.map((alpha) => [alpha, gainOf(sheet, side, alpha, units)]));
    return rowsOf(dated(side.gainName), (measure, alpha) => {
      const isPart = [side.overall, side.technical, side.allocative].includes(measure);
      const gain = isPart ? byLevel.get(alpha) : null;
      if (!gain) return isPart ? '-' : '';
      if (measure === side.overall) return formatPercent(gain.amount / gain.observed);
      const technical = gain.technical ?? 0;
      return formatPercent((measure === side.technical ? technical : gain.amount - technical) / gain.observed);
    });
  });
  return [...meanRows(sheet, rowsOf), ...yearlyRows(sheet, evidence, rowsOf), ...efficient, ...incomparable, ...gains];
}

/** The report's findings on the question that was asked. */
export function* answerLines(evidence: Evidence, { width, colours }: Screen): Generator<string> {
  const { claims, points } = findingsOf(evidence);
  const paragraph = (text: string): string[] => wrap(printable(text), width);
  yield* ['', colours.bold(questionOf(evidence.run.settings.question as string).title)];
  yield* paragraph(claims.map(plainText).join(' '));
  for (const { heading, text } of points) yield* ['', ...paragraph(`${heading}: ${plainText(text)}`)];
}
