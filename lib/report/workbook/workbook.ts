import { accountsOf } from '../../analyses/catalogue.ts';
import { capitalised } from '../../questions/findings/figures.ts';
import type { ResultsHeader } from '../../study/header.ts';
import { sortWarnings } from '../cautions.ts';
import { Digest } from '../evidence/digest.ts';
import { provenanceOf } from '../provenance.ts';
import type { ScoreSheet } from '../score-sheet.ts';
import type { Rendering } from '../sink.ts';
import { titleOf } from '../statements.ts';
import type { Cell, Table, TableName } from '../tables.ts';
import { findingLines } from './findings.ts';
import { League } from './league.ts';
import { platformGzip, zipOf, type Gzip } from './packing.ts';
import { frameParts, sheetPath } from './parts.ts';
import { type Layout, Worksheet } from './worksheet.ts';

/** Excel's rows, less the heading. */
const LINES_PER_SHEET = 2 ** 20 - 1;
/** The sheets wait in memory, compressed, at about 25 MB for a full one. */
export const MOST_LINES = 4 * LINES_PER_SHEET;
const FIRST_SHEETS: readonly TableName[] = ['decomposition', 'targets', 'peers', 'scores'];

const PERIOD_COLUMN = /^(peer-)?period$/i;
/** A leading zero would be lost in a number. */
const WHOLE_NUMBER = /^[1-9]\d{0,8}$/;
const READING: Layout = { styles: ['topic', 'prose'] };

export interface WorkbookOptions {
  /** Of each table. */
  readonly mostLines?: number;
  readonly linesPerSheet?: number;
  readonly gzip?: Gzip;
}

function aboutLines(header: ResultsHeader, cut: readonly string[]): string[][] {
  const { title } = header.settings;
  const { warnings, notes } = sortWarnings(header.warnings);
  return [
    ...(title === undefined ? [] : [['Title', title]]),
    ...provenanceOf(header),
    ...accountsOf(header).flatMap(({ key, sentences, method }) =>
      [...sentences, ...(method ? [method] : [])].map((sentence) => [capitalised(key), sentence]),
    ),
    ...[...warnings, ...cut].map((warning) => ['Warning', warning]),
    ...notes.map((note) => ['Note', note]),
  ];
}

/** The findings, a league table, a sheet per table or several where one cannot hold it, and how the run was made. */
export function renderWorkbook(
  sheet: ScoreSheet,
  allTables: readonly Table[],
  options: WorkbookOptions = {},
): Rendering {
  const { mostLines = MOST_LINES, linesPerSheet = LINES_PER_SHEET, gzip = platformGzip } = options;
  const { header } = sheet;
  const strings = new Map<string, string>();
  const digest = Digest.of(sheet);
  const league = new League(sheet, digest);
  const hasYears = header.periods?.every((period) => WHOLE_NUMBER.test(period));

  function sheetOf(columns: readonly string[], lines: Iterable<readonly Cell[]> = [], layout?: Layout): Worksheet {
    const numbered = [...columns.keys()].filter((column) => hasYears && PERIOD_COLUMN.test(columns[column]));
    const made = new Worksheet(columns, strings, gzip, { numbered, ...layout });
    for (const line of lines) made.add(line);
    return made;
  }

  const first = FIRST_SHEETS.flatMap((name) => allTables.filter((table) => table.name === name));
  const tables = [...new Set([...first, ...allTables])];
  const runs = tables.map((table) => ({
    table,
    sheets: [sheetOf(table.columns)],
    lineCount: 0,
    isCut: false,
  }));

  function append(run: (typeof runs)[number], lines: readonly (readonly Cell[])[]): void {
    const { table, sheets } = run;
    run.isCut = (run.lineCount += lines.length) > mostLines;
    const notice = `The table goes on in ${table.name}.csv: it is too long for a workbook.`;
    for (const line of run.isCut ? [[notice]] : lines) {
      if (sheets[sheets.length - 1].lineCount === linesPerSheet) sheets.push(sheetOf(table.columns));
      sheets[sheets.length - 1].add(line);
    }
  }
  for (const run of runs) append(run, run.table.firstLines ?? []);

  return {
    add(rows, scores) {
      digest.add(rows, scores);
      league.add(rows);
      for (const run of runs) if (!run.isCut) append(run, run.table.linesOf(rows, scores));
      return '';
    },
    ready: () => Promise.all(runs.map(({ sheets }) => sheets[sheets.length - 1].part.ready)),
    async *close() {
      const cut = runs
        .filter(({ isCut }) => isCut)
        .map(({ table }) => `This workbook has only the first units of ${table.name}.csv.`);
      const evidence = digest.evidenceAt();
      const { columns, lines, styles } = league.table(evidence);
      const ranking = sheetOf(columns, [], { styles });
      for (const line of lines) {
        ranking.add(line);
        // Or all its text would wait in memory for the compressor.
        await ranking.part.ready;
      }
      const tabs = [
        { name: 'Findings', made: sheetOf(['Findings', titleOf(header)], findingLines(sheet, evidence), READING) },
        { name: 'League table', made: ranking },
        ...runs.flatMap(({ table: { name }, sheets }) =>
          sheets.map((made, k) => ({ name: `${capitalised(name)}${k > 0 ? ` ${k + 1}` : ''}`, made })),
        ),
        { name: 'About', made: sheetOf(['item', 'value'], aboutLines(header, cut), READING) },
      ];
      const parts = tabs.map(({ made }, position) => [sheetPath(position), made.close()] as const);
      const frame = frameParts(
        tabs.map(({ name, made }) => ({ name, corner: made.corner })),
        strings.keys(),
      );
      yield* zipOf([...frame, ...parts]);
    },
  };
}
