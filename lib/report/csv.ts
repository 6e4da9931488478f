import Papa from 'papaparse';
import type { Rendering } from './sink.ts';
import { type Cell, cellWriter, type Table } from './tables.ts';
import { FORMULA, printable } from './text.ts';

/** `forTerminal` shows control characters as escapes. A file keeps them, so that names match the data. */
export function csvLineWriter(forTerminal: boolean): (cells: readonly Cell[]) => string {
  const quote = (text: string): string =>
    Papa.unparse([[forTerminal ? printable(text) : text]], { escapeFormulae: FORMULA });
  const field = cellWriter(quote, '');
  // Most lines begin as the one before did. For each of its columns, this has the line up to there.
  const beginnings = [''];
  let last: readonly Cell[] = [];
  return (cells) => {
    let at = 0;
    while (at < cells.length && at < last.length && cells[at] === last[at]) at++;
    for (; at < cells.length; at++) beginnings[at + 1] = (at === 0 ? '' : `${beginnings[at]},`) + field(cells[at]);
    last = cells;
    return `${beginnings[cells.length]}\n`;
  };
}

export function renderCsv(table: Table, forTerminal = false): Rendering {
  const line = csvLineWriter(forTerminal);
  return {
    opening: [table.columns, ...(table.firstLines ?? [])].map(line).join(''),
    add: (rows, scores) => table.linesOf(rows, scores).reduce((text, cells) => text + line(cells), ''),
    close: () => [],
  };
}
