import { accountsOf } from '../../analyses/catalogue.ts';
import { capitalised } from '../page/phrases.ts';
import { provenanceOf } from '../provenance.ts';
import type { ScoreSheet } from '../score-sheet.ts';
import type { Rendering } from '../sink.ts';
import type { Cell, Table, TableName } from '../tables.ts';
import { platformGzip, zipOf, type Gzip } from './packing.ts';
import { frameParts, sheetPath } from './parts.ts';
import { Worksheet } from './worksheet.ts';

/** Excel's rows, less the heading. */
const LINES_PER_SHEET = 2 ** 20 - 1;
/** The sheets wait in memory, compressed, at about 25 MB for a full one. */
export const MOST_LINES = 4 * LINES_PER_SHEET;
const FIRST_SHEETS: readonly TableName[] = ['decomposition', 'targets', 'peers', 'scores'];

export interface WorkbookOptions {
  /** Of each table. */
  readonly mostLines?: number;
  readonly linesPerSheet?: number;
  readonly gzip?: Gzip;
}

/** A sheet per table, or several where one cannot hold it, and a sheet that says how the run was made. */
export function renderWorkbook(
  { header }: ScoreSheet,
  allTables: readonly Table[],
  options: WorkbookOptions = {},
): Rendering {
  const { mostLines = MOST_LINES, linesPerSheet = LINES_PER_SHEET, gzip = platformGzip } = options;
  const strings = new Map<string, string>();
  const first = FIRST_SHEETS.flatMap((name) => allTables.filter((table) => table.name === name));
  const tables = [...new Set([...first, ...allTables])];
  const runs = tables.map((table) => ({
    table,
    sheets: [new Worksheet(table.columns, strings, gzip)],
    lineCount: 0,
    isCut: false,
  }));

  function append(run: (typeof runs)[number], lines: readonly (readonly Cell[])[]): void {
    const { table, sheets } = run;
    run.isCut = (run.lineCount += lines.length) > mostLines;
    const notice = `The table goes on in ${table.name}.csv: it is too long for a workbook.`;
    for (const line of run.isCut ? [[notice]] : lines) {
      if (sheets[sheets.length - 1].lineCount === linesPerSheet)
        sheets.push(new Worksheet(table.columns, strings, gzip));
      sheets[sheets.length - 1].add(line);
    }
  }
  for (const run of runs) append(run, run.table.firstLines ?? []);

  return {
    add(rows, scores) {
      for (const run of runs) if (!run.isCut) append(run, run.table.linesOf(rows, scores));
      return '';
    },
    ready: () => Promise.all(runs.map(({ sheets }) => sheets[sheets.length - 1].part.ready)),
    close() {
      const about = new Worksheet(['item', 'value'], strings, gzip);
      const cut = runs
        .filter(({ isCut }) => isCut)
        .map(({ table }) => `This workbook has only the first units of ${table.name}.csv.`);
      const { title } = header.settings;
      const lines = [
        ...(title === undefined ? [] : [['Title', title]]),
        ...provenanceOf(header),
        ...accountsOf(header).flatMap(({ key, sentences, method }) =>
          [...sentences, ...(method ? [method] : [])].map((sentence) => [capitalised(key), sentence]),
        ),
        ...[...header.warnings, ...cut].map((warning) => ['Warning', warning]),
      ];
      for (const line of lines) about.add(line);
      const named = runs.flatMap(({ table: { name }, sheets }) =>
        sheets.map((sheet, k) => ({
          sheet,
          name: `${capitalised(name)}${k > 0 ? ` ${k + 1}` : ''}`,
        })),
      );
      named.push({ sheet: about, name: 'About' });
      const parts = named.map(({ sheet }, position) => [sheetPath(position), sheet.close()] as const);
      return zipOf([
        ...frameParts(
          named.map(({ name }) => name),
          strings.keys(),
        ),
        ...parts,
      ]);
    },
  };
}
