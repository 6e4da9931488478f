import type { ResultsHeader } from '../study/header.ts';
import type { ResultRow } from '../study/result.ts';
import { rowsToJson, toJson } from './row-json.ts';
import { ScoreSheet } from './score-sheet.ts';
import type { Rendering } from './sink.ts';
import { cellWriter, type Cell, type Table } from './tables.ts';

const LAST_LINE = ']}';

type ItemsOf = (...unit: Parameters<Rendering['add']>) => readonly string[];

/** An object whose last key is a long list, with an item on each line so that it can be read back as a stream. */
function renderList(head: object, key: string, itemsOf: ItemsOf, first: readonly string[] = []): Rendering {
  let separator = '\n';
  const listed = (items: readonly string[]): string => {
    let text = '';
    for (const item of items) {
      text += separator + item;
      separator = ',\n';
    }
    return text;
  };
  return {
    opening: toJson({ ...head, [key]: [] }).slice(0, -LAST_LINE.length) + listed(first),
    add: (rows, scores) => listed(itemsOf(rows, scores)),
    close: () => [`\n${LAST_LINE}\n`],
  };
}

export function renderResults(header: ResultsHeader): Rendering {
  return renderList(header, 'results', (rows) => (rows.length > 0 ? [rowsToJson(rows)] : []));
}

export function renderJsonTable({ name, columns, linesOf, firstLines = [] }: Table): Rendering {
  const field = cellWriter(toJson, 'null');
  const keys = columns.map((column, index) => `${index === 0 ? '{' : ','}${toJson(column)}:`);
  const itemOf = (cells: readonly Cell[]): string =>
    `${keys.reduce((json, key, at) => json + key + field(cells[at]), '')}}`;
  return renderList(
    { formatVersion: 1, table: name, columns },
    'rows',
    (rows, scores) => linesOf(rows, scores).map(itemOf),
    firstLines.map(itemOf),
  );
}

/** Reads back the lines that `renderResults` wrote, keeping only the scores. Throws on anything else. */
export async function readScores(lines: AsyncIterable<string>): Promise<ScoreSheet> {
  let sheet: ScoreSheet | undefined;
  let rows: ResultRow[] = [];
  for await (const line of lines) {
    if (!sheet) {
      sheet = new ScoreSheet(JSON.parse(line + LAST_LINE) as ResultsHeader);
      if (sheet.header.formatVersion !== 1) throw new Error('The results are in an unknown format.');
      continue;
    }
    const row = line === LAST_LINE ? null : (JSON.parse(line.endsWith(',') ? line.slice(0, -1) : line) as ResultRow);
    if (rows.length > 0 && (rows[0].unit !== row?.unit || rows[0].period !== row.period)) {
      sheet.add(rows);
      rows = [];
    }
    if (!row) return sheet;
    rows.push(row);
  }
  throw new Error('The results are cut short.');
}
