import { refusal } from '../../dataset/errors.ts';
import { LIMITS } from '../../dataset/limits.ts';
import { formatCount, listNames, listSome, plural, quote } from '../../dataset/wording.ts';
import type { HeaderTest } from '../layout/header-row.ts';
import { sampleRows, type LocatedTable } from '../layout/locate.ts';
import type { Origin } from '../layout/origin.ts';
import { columnLetters, isBlank, textOf, type RowVisitor, type Table } from '../tables/table.ts';
import { describeUncalculated } from '../tables/uncalculated.ts';

/** A row for each unit and period, made from tables that are laid out otherwise. Rows are numbered from 1. */
export interface LongTable {
  readonly sources: readonly LocatedTable[];
  /** For people, such as "the periods in the headers". */
  readonly arrangement: string;
  readonly headers: readonly string[];
  /** The positions of the units' names and of the periods, or -1. */
  readonly unit: number;
  readonly period: number;
  /** The positions of the columns that have a cell of their own for each row. */
  readonly figures: readonly number[];
  /** Returns notes for the user. */
  scan(visit: RowVisitor): Promise<string[]>;
  /** For a row that has been scanned. */
  originOf(row: number, position?: number): Origin;
}

const SHEETS_NAMED = 12;

function checkHeaders(name: string, { sources, headers }: LongTable): void {
  for (const { table, headers: own, headerRow: row, uncalculatedHeader: position } of sources) {
    if (position < 0) continue;
    const place = { sheet: table.sheet, row, column: columnLetters(position) };
    throw refusal(name, { ...place, ...describeUncalculated(own[position]) });
  }
  if ([headers, ...sources.map((source) => source.headers)].every(({ length }) => length <= LIMITS.columns)) return;
  const reason = `The table has more than ${formatCount(LIMITS.columns)} columns.`;
  throw refusal(name, { reason, fix: 'Keep the columns that you need, with one row for each unit.' });
}

/** A unit that has no figure at all for a period was not there yet, or no longer. */
function withoutAbsences(long: LongTable, isUsed: HeaderTest): Pick<Table, 'scan' | 'notes'> {
  const used = long.figures.filter((position) => isUsed(long.headers[position]));
  // With few roles given, a blank may as well be one missing value.
  const figures = long.period < 0 ? [] : used.length > 1 ? used : long.figures;
  const notes: string[] = [];
  const scan = async (visit: RowVisitor): Promise<void> => {
    const absences: string[] = [];
    const found = await long.scan((cells, row) => {
      if (figures.length === 0 || figures.some((position) => !isBlank(cells[position]))) return visit(cells, row);
      const [unit, period] = [long.unit, long.period].map((position) => quote(textOf(cells[position])));
      absences.push(absences.length < LIMITS.listed ? `${unit} in ${period}` : '');
      return true;
    });
    const absent = `Left out ${plural(absences.length, 'observation')} with no figures: ${listSome(absences)}.`;
    notes.splice(0, Infinity, ...found, ...(absences.length > 0 ? [absent] : []));
  };
  return { scan, notes };
}

/** The long table as if the file held it. `all` are the file's tables, and `isUsed` tells the headers with a role. */
export async function locateLongTable(
  name: string,
  long: LongTable,
  all: readonly LocatedTable[],
  isUsed: HeaderTest,
): Promise<LocatedTable> {
  checkHeaders(name, long);
  const { sources, arrangement, headers, originOf } = long;
  const sheetsOf = (tables: readonly LocatedTable[]): string[] => tables.flatMap(({ table }) => table.sheet ?? []);
  const [first] = sources;
  const format =
    sources.length > 1 ? `workbook, sheets ${listNames(sheetsOf(sources), SHEETS_NAMED)}` : first.table.format;
  const sheet = sources.length > 1 ? undefined : first.table.sheet;
  const table = { ...first.table, format: `${format}, with ${arrangement}`, sheet, ...withoutAbsences(long, isUsed) };
  const others = sheetsOf(all.filter((other) => !sources.includes(other)));
  const notes = [
    `Read with ${arrangement}${others.length > 0 ? `, and without the sheets ${listNames(others)}` : ''}.`,
    ...new Set(sources.flatMap((source) => source.notes)),
  ];
  const { rows: sample } = await sampleRows(table);
  return { ...first, table, headers, headerRow: 0, preamble: [], sample, notes, originOf };
}
