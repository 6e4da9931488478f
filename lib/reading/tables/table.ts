import type { Uncalculated } from './uncalculated.ts';

/** Text as it was typed, a number that the format itself stores as a number, or a formula with no value. */
export type Cell = string | number | Uncalculated;

/** Takes each row with its number, and returns false to stop. */
export type RowVisitor = (cells: Cell[], row: number) => boolean;

export type Separator = 'tab' | 'semicolon' | 'comma' | 'bar' | 'spaces';

/** One way to see a file as rows of cells: a sheet of a workbook, or a text split at one separator. */
export interface Table {
  /** For people, such as "comma-separated text in UTF-8". */
  readonly format: string;
  /** Text only. There, a stray separator shifts the cells that follow it. */
  readonly separator?: Separator;
  /** Text only: whether it starts as R writes a table, with quotes around all headers and row names but no numbers. */
  readonly isQuotedLikeR?: boolean;
  readonly sheet?: string;
  /** What the user should know if this table is the one that is read. Complete after a full scan. */
  readonly notes: readonly string[];
  /** Streams the rows from the top, so that no file is ever held as cells. May be called again. */
  scan(visit: RowVisitor): Promise<void>;
}

export interface Row {
  readonly cells: readonly Cell[];
  readonly number: number;
}

const PRINTABLE_ASCII = /^[!-~](?:[ -~]*[!-~])?$/;
const PADDING = /[\s\0\u200b]/;

/** A cell as a name: without its padding, and with accents composed, so that it equals what a user types. */
export function textOf(cell: Cell | undefined): string {
  if (typeof cell !== 'string') return cell === undefined ? '' : String(cell);
  if (PRINTABLE_ASCII.test(cell)) return cell;
  let [start, end] = [0, cell.length];
  while (start < end && PADDING.test(cell[start])) start++;
  while (end > start && PADDING.test(cell[end - 1])) end--;
  return cell.slice(start, end).normalize('NFC');
}

export function isBlank(cell: Cell | undefined): boolean {
  return textOf(cell) === '';
}

/** A row with nothing in it, or only a line drawn across the table. */
export function isEmptyRow(cells: readonly Cell[]): boolean {
  return cells.every((cell) => /^(:?[-=_+]{3,}:?)?$/.test(textOf(cell)));
}

/** A, B, … Z, AA, as a spreadsheet heads its columns. */
export function columnLetters(position: number): string {
  const letter = String.fromCharCode(65 + (position % 26));
  return position < 26 ? letter : columnLetters(Math.floor(position / 26) - 1) + letter;
}
