// What the first rows show of a column.
import { isMissing, isNumeric } from '../numbers/spelling.ts';
import { isBlank, textOf, type Cell, type Row } from '../tables/table.ts';
import { Uncalculated } from '../tables/uncalculated.ts';
import type { Column } from './columns.ts';

const INDEX_HEADER = /^(|unnamed: 0)$/i;

/** A number, or a formula that stands in the place of one. */
export function isValue(cell: Cell | undefined): boolean {
  return cell instanceof Uncalculated || isNumeric(cell);
}

export function isWord(cell: Cell | undefined): boolean {
  return !isMissing(cell) && !isValue(cell);
}

export function commonestWidth(sample: readonly Row[]): number | undefined {
  const widths = sample.map(({ cells }) => cells.length);
  const countOf = (width: number): number => widths.filter((other) => other === width).length;
  return [...new Set(widths)].sort((a, b) => countOf(b) - countOf(a))[0];
}

export function isEmptyColumn(position: number, sample: readonly Row[]): boolean {
  return sample.every(({ cells }) => isBlank(cells[position]));
}

/** Without the blank columns that only space a table out. */
export function presentColumns(columns: readonly Column[], sample: readonly Row[]): Column[] {
  return columns.filter(({ header, position }) => header !== '' || !isEmptyColumn(position, sample));
}

export function holdsText(position: number, sample: readonly Row[]): boolean {
  const words = sample.filter(({ cells }) => !isBlank(cells[position]) && !isNumeric(cells[position]));
  return words.length > sample.length / 2;
}

/** Whether most of the cells that are not missing hold a number. */
export function holdsValues(position: number, sample: readonly Row[]): boolean {
  const cells = sample.map((row) => row.cells[position]);
  return cells.filter(isValue).length > cells.filter(isWord).length;
}

export function holdsWholeNumbers(position: number, sample: readonly Row[]): boolean {
  return sample.every(({ cells }) => /^\d*$/.test(textOf(cells[position])));
}

/** Whether no two rows are alike in all these columns. */
export function isDistinct(positions: readonly number[], sample: readonly Row[]): boolean {
  const keys = sample.map(({ cells }) => positions.map((position) => textOf(cells[position])).join('\0'));
  return new Set(keys).size === sample.length;
}

export function countsRows(position: number, sample: readonly Row[]): boolean {
  return [0, 1].some((from) => sample.every(({ cells }, index) => textOf(cells[position]) === String(from + index)));
}

/** The row numbers that R and pandas write before the data. */
export function isRowIndex({ header, position }: Column, sample: readonly Row[]): boolean {
  return INDEX_HEADER.test(header) && countsRows(position, sample);
}
