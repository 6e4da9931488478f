import { InputError, refusal, type Problem } from '../../dataset/errors.ts';
import { LIMITS } from '../../dataset/limits.ts';
import { isNumeric } from '../numbers/spelling.ts';
import { isEmptyRow, textOf, type Row, type Table } from '../tables/table.ts';
import { Uncalculated } from '../tables/uncalculated.ts';
import { formatCount, listNames, quote } from '../../dataset/wording.ts';
import { findHeaderRow, type HeaderTest } from './header-row.ts';
import type { Traceable } from './origin.ts';
import { commonestWidth } from './sample.ts';
import { findMixedSeparators } from './separators.ts';

const SAMPLED_ROWS = 100;
const SAMPLED_CELLS = SAMPLED_ROWS * LIMITS.columns;
const ROWS_JUDGED = 10;
/** Any text splits at spaces, so that reading must fit clearly better than a real separator to win. */
const SPACES_HANDICAP = 0.3;
const CORNER_HANDICAP = 0.05;
const ABOVE_ALL_ROWS = -1;

export interface LocatedTable extends Traceable {
  readonly table: Table;
  /** If not, the headers are "column 1" and so on. */
  readonly hasHeader: boolean;
  readonly headerRow: number;
  /** The header's row, and those above it that are not empty. */
  readonly preamble: readonly Row[];
  /** How many of the headers are ones that the caller wants. */
  readonly matches: number;
  /** The position of the first header that is a formula with no value, or -1. */
  readonly uncalculatedHeader: number;
  /** The first rows under the header. */
  readonly sample: readonly Row[];
  readonly notes: readonly string[];
  /** The one cause of all the problems, should the table prove unreadable. */
  findRootCause(): Problem | undefined;
}

interface Candidate extends Omit<LocatedTable, 'notes' | 'findRootCause'> {
  readonly rows: readonly Row[];
  /** How well the sample fits the header, up to 1. */
  readonly fit: number;
}

/** The first rows that are not empty, as many as `count` and a bound on their cells allow. */
export async function sampleRows(
  table: Table,
  count = SAMPLED_ROWS,
  after = ABOVE_ALL_ROWS,
): Promise<{ rows: Row[]; fault?: InputError }> {
  const rows: Row[] = [];
  let cellCount = 0;
  try {
    await table.scan((cells, number) => {
      if (number <= after || isEmptyRow(cells)) return true;
      return rows.push({ cells, number }) < count && (cellCount += cells.length) < SAMPLED_CELLS;
    });
    return { rows };
  } catch (error) {
    // The wrong separator trips over quotes. With the right one, the full scan reports the fault.
    if (error instanceof InputError) return { rows, fault: error };
    throw error;
  }
}

function fitOf(table: Table, headers: readonly string[], sample: readonly Row[]): number {
  const judged = sample.slice(0, ROWS_JUDGED);
  if (headers.filter(Boolean).length < 2 || !judged.some((row) => row.cells.some(isNumeric))) return -1;
  if (!table.separator) return 1;
  // R leaves the corner cell out, so one cell more than the header fits too, if every row has it.
  const share = (extra: number): number =>
    sample.filter((row) => row.cells.length === headers.length + extra).length / sample.length;
  return Math.max(share(0), share(1) - CORNER_HANDICAP) - (table.separator === 'spaces' ? SPACES_HANDICAP : 0);
}

/** A header may wrap inside its cell, and NumPy writes the whole row as a comment. */
function headersOf({ cells }: Row, { separator }: Table): string[] {
  const [first, ...rest] = cells.map((cell) => textOf(cell).replace(/\s+/g, ' '));
  return separator === 'spaces' && first === '#' ? rest : [separator ? first.replace(/^# /, '') : first, ...rest];
}

function judge(table: Table, rows: readonly Row[], isWanted: HeaderTest): Candidate {
  const { index, matches } = findHeaderRow(rows, isWanted);
  const [header, sample] = [rows[index], rows.slice(index + 1)];
  const headers = headersOf(header, table);
  const uncalculatedHeader = header.cells.findIndex((cell) => cell instanceof Uncalculated);
  const heading = {
    hasHeader: true,
    headers,
    headerRow: header.number,
    preamble: rows.slice(0, index + 1),
    uncalculatedHeader,
  };
  return { table, rows, ...heading, sample, matches, fit: fitOf(table, headers, sample) };
}

function judgeHeaderless(table: Table, rows: readonly Row[]): Candidate {
  const length = table.separator ? commonestWidth(rows) : Math.max(...rows.map(({ cells }) => cells.length));
  const headers = Array.from({ length: length ?? 0 }, (_, position) => `column ${position + 1}`);
  const heading = { hasHeader: false, headers, headerRow: ABOVE_ALL_ROWS, preamble: [], uncalculatedHeader: -1 };
  return { table, rows, ...heading, sample: rows, matches: 0, fit: fitOf(table, headers, rows) };
}

function sheetNotes(best: Candidate, candidates: readonly Candidate[]): string[] {
  const others = candidates.flatMap((other) => (other !== best && other.fit > 0 ? (other.table.sheet ?? []) : []));
  if (best.table.sheet === undefined || others.length === 0) return [];
  return [`Read the sheet ${quote(best.table.sheet)}, not ${listNames(others)}. Choose another with --sheet.`];
}

/**
 * Picks the table, and the header row in it, that holds the most wanted headers. Titles above it are passed over.
 * `isWanted` is null for a file with no header. `sheets` are all those of a workbook that hold a table.
 */
export async function locateTable(
  name: string,
  tables: readonly Table[],
  isWanted: HeaderTest | null,
): Promise<LocatedTable & { readonly sheets: readonly LocatedTable[] }> {
  const candidates: Candidate[] = [];
  let firstFault: InputError | undefined;
  for (const table of tables) {
    const { rows, fault } = await sampleRows(table);
    // A sheet that cannot be read might be the one with the data.
    if (fault && table.sheet !== undefined) throw fault;
    firstFault ??= fault;
    if (rows.length === 0) continue;
    const candidate = isWanted ? judge(table, rows, isWanted) : judgeHeaderless(table, rows);
    candidates.push(candidate);
    if (table.separator && candidate.matches > 1 && candidate.fit === 1) break;
  }
  const hasData = (candidate: Candidate): number => Number(candidate.matches > 1 && candidate.fit > -1);
  // Splitting at spaces makes tags by chance, as `(in) Wheat` out of `Rainfall (in) Wheat`.
  const isChance = ({ table, matches, fit }: Candidate): boolean =>
    table.separator === 'spaces' &&
    (matches < 2 || fit <= 0) &&
    candidates.some((other) => other.fit > Math.max(fit, 0));
  const plausible = candidates.filter((candidate) => !isChance(candidate));
  const [best] = plausible.sort((a, b) => hasData(b) - hasData(a) || b.matches - a.matches || b.fit - a.fit);
  if (firstFault && !(best?.matches > 1 || best?.fit > 0)) throw firstFault;
  if (!best) throw refusal(name, { reason: 'The file is empty.', fix: 'Give a header row and a row for each unit.' });
  if (best.headers.length > LIMITS.columns) {
    const reason = `The table has more than ${formatCount(LIMITS.columns)} columns.`;
    throw refusal(name, { reason, fix: 'Keep the columns that you need, with one row for each unit.' });
  }
  const splittings = candidates.flatMap(({ table: { separator }, rows }) => (separator ? { separator, rows } : []));
  const findRootCause = (): Problem | undefined => findMixedSeparators(splittings, best.headerRow);
  const sheets = candidates
    .filter(({ table, headers, sample }) => table.sheet !== undefined && headers.length > 1 && sample.length > 0)
    .map((sheet) => ({ ...sheet, notes: [], findRootCause }));
  return { ...best, notes: sheetNotes(best, candidates), findRootCause, sheets };
}
