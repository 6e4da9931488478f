import Papa from 'papaparse';
import type { Rendering } from './sink.ts';
import { type Cell, cellWriter, type Table } from './tables.ts';
import { FORMULA, printable } from './text.ts';

/** `forTerminal` shows control characters as escapes. A file keeps them, so that names match the data. */
export function csvLineWriter(forTerminal: boolean): (cells: readonly Cell[]) => string {
  const quote = (text: string): string =>
    Papa.unparse([[forTerminal ? printable(text) : text]], { escapeFormulae: FORMULA });
  const field = cellWriter(quote, '');
  return (cells) => `${cells.map(field).join(',')}\n`;
}

export function renderCsv(table: Table, forTerminal = false): Rendering {
  const line = csvLineWriter(forTerminal);
  return {
    opening: [table.columns, ...(table.firstLines ?? [])].map(line).join(''),
    add: (rows, scores) => table.linesOf(rows, scores).map(line).join(''),
    close: () => [],
  };
}
