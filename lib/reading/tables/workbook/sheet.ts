import { LIMITS } from '../../../dataset/limits.ts';
import type { Cell } from '../table.ts';

/** Takes each row that has a cell, and returns false to stop. */
export type SheetVisitor = (cells: Cell[], row: number, isHidden: boolean) => boolean;

/** What the reader of each kind of workbook gives. */
export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  /** Returns any notes for the user. */
  scan(visit: SheetVisitor): string[];
}

export function placeCell(cells: Cell[], column: number, cell: Cell): void {
  if (cell === '') return;
  // Past the limit a cell only shows that the row is too wide, so a stray one far to the right costs nothing.
  const position = Math.min(column, LIMITS.columns);
  while (cells.length < position) cells.push('');
  cells[position] = cell;
}
