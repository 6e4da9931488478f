import { formatRisk } from '../dataset/figures.ts';
import { plural, observationName } from '../dataset/wording.ts';
import { measureOf, type MeasureName } from '../measures/catalogue.ts';
import { formatScore, isScore } from '../measures/score.ts';
import { Digest } from '../report/evidence/digest.ts';
import type { ScoreSheet, UnitScores } from '../report/score-sheet.ts';
import type { Rendering } from '../report/sink.ts';
import { confidenceAt, describeReturns } from '../report/statements.ts';
import { printable } from '../report/text.ts';
import { type Grid, type GridRow, layOut, type Screen, wrap } from './grid.ts';
import { answerLines, type RowsOf, summaryRows } from './score-summary.ts';
import { groundworkLines, keysTo } from './table-notes.ts';

const MOST_UNITS_ON_A_TERMINAL = 200;
const UNITS_WHEN_ABRIDGED = 20;
const RETURNS_MARKS = { increasing: 'irs', constant: 'crs', decreasing: 'drs' };

/** With one risk level the measures are the columns. With several, the levels are, and a measure is a row. */
function arrange(sheet: ScoreSheet): { heading: GridRow; rowsOf: RowsOf } {
  const { levels, header } = sheet;
  const { measures } = header.settings;
  if (levels.length === 1) {
    return {
      heading: { name: 'Unit', label: '', cells: measures },
      rowsOf: (name, cellOf) => [{ name, label: '', cells: measures.map((measure) => cellOf(measure, levels[0])) }],
    };
  }
  const levelName = (alpha: number | null): string =>
    header.calibration ? formatRisk(confidenceAt(header, alpha) ?? NaN) : String(alpha);
  const labelled = measures.length > 1;
  return {
    heading: {
      name: 'Unit',
      label: labelled ? (header.calibration ? 'confidence' : 'risk α') : '',
      cells: levels.map(levelName),
    },
    rowsOf: (name, cellOf) =>
      measures
        .map((measure) => ({
          label: labelled ? measure : '',
          cells: measureOf(measure).hasAlpha
            ? levels.map((alpha) => cellOf(measure, alpha))
            : [cellOf(measure, null), 'any α'],
        }))
        .filter(({ cells }) => cells[0] !== '')
        .map(({ label, cells }, index) => ({ name: index === 0 ? name : '', label, cells })),
  };
}

function formatRank(value: number): string {
  return isScore(value) ? String(value) : formatScore(value);
}

/** The score, with what its measure tells beside it. */
function scoreCell(sheet: ScoreSheet, entry: UnitScores, measure: MeasureName, alpha: number | null): string {
  const format = measureOf(measure).form === 'rank' ? formatRank : formatScore;
  const score = format(sheet.scoreOf(entry, measure, alpha));
  if (!entry.extras) return score;
  const { interval, returns, stages, appraisal } = entry.extras[sheet.columnOf(measure, alpha)] ?? {};
  if (interval) return `${score} [${interval.map(format).join(', ')}]`;
  if (stages)
    return `${score} (${stages.map(({ alone }) => (alone === null ? 'none' : formatScore(alone))).join(', ')})`;
  if (appraisal) return `${score} (own ${formatScore(appraisal.own)})`;
  return returns ? `${score} ${RETURNS_MARKS[returns]}` : score;
}

function gridOf(sheet: ScoreSheet, digest: Digest, shown: readonly UnitScores[]): Grid {
  const { heading, rowsOf } = arrange(sheet);
  const units = {
    // Made anew on each reading, as millions of scores would not fit in memory as text.
    *[Symbol.iterator](): Generator<GridRow> {
      for (const entry of shown) {
        yield* rowsOf(printable(observationName(entry)), (measure, alpha) => scoreCell(sheet, entry, measure, alpha));
      }
    },
  };
  if (sheet.units.length < 2) return { heading, sections: [units] };
  return { heading, sections: [units, [heading, ...summaryRows(sheet, digest, rowsOf)]] };
}

function titleOf({ header, levels, units }: ScoreSheet): string {
  const { measures, title } = header.settings;
  const subject = `Scores${measures.length === 1 ? ` (${measures[0]})` : ''} of ${plural(units.length, header.periods ? 'observation' : 'unit')}`;
  const confidence = confidenceAt(header, levels[0]);
  const one = confidence
    ? ` at ${formatRisk(confidence)} confidence`
    : levels[0] === null
      ? ''
      : ` at risk α = ${levels[0]}`;
  const each = ` at each ${confidence ? 'confidence' : 'risk α'}`;
  return printable(
    `${title ? `${title}. ` : ''}${subject}${levels.length > 1 ? each : one}, under ${describeReturns(header)}`,
  );
}

function* notesOf({ header, units }: ScoreSheet, shown: number): Generator<string> {
  yield* keysTo(header);
  if (units.some(({ extras }) => extras?.some((extra) => extra.returns)))
    yield 'Returns to scale increase (irs), are constant (crs) or decrease (drs).';
  if (header.network && units.some(({ extras }) => extras?.some((extra) => extra.stages)))
    yield printable(
      `In brackets is each stage's score alone: ${header.network.stages.map(({ name }) => name).join(', ')}.`,
    );
  if (shown < units.length) {
    yield `The first ${shown} units are shown. For the others, use --units, --out or --format csv.`;
  }
}

/** The decomposition for a reader at a terminal. `abridge` keeps thousands of units from scrolling past. */
export function renderScoreTable(sheet: ScoreSheet, screen: Screen & { abridge: boolean }): Rendering {
  const digest = Digest.of(sheet);
  const isAsked = sheet.header.settings.question !== undefined;
  function* lines(): Generator<string> {
    const abridged = screen.abridge && sheet.units.length > MOST_UNITS_ON_A_TERMINAL;
    const shown = abridged ? sheet.units.slice(0, UNITS_WHEN_ABRIDGED) : sheet.units;
    yield* [...wrap(titleOf(sheet), screen.width), ''];
    yield* layOut(gridOf(sheet, digest, shown), screen);
    const notes = [...notesOf(sheet, shown.length)].join(' ');
    if (notes) yield* wrap(notes, screen.width);
    yield* groundworkLines(sheet.header, screen);
    if (isAsked) yield* answerLines(digest.evidenceAt(), screen);
  }
  return {
    add(rows, scores) {
      if (isAsked) digest.add(rows, scores);
      return '';
    },
    *close() {
      for (const line of lines()) yield `${line}\n`;
    },
  };
}
