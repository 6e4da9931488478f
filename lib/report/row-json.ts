import type { ResultRow } from '../study/result.ts';
import { printable } from './text.ts';

/** The text that rows were read from, which need not be made again. */
const sources = new WeakMap<readonly ResultRow[], string>();

export function toJson(value: unknown): string {
  return printable(JSON.stringify(value));
}

/** An observation's rows as the items of a JSON list, a line each. */
export function rowsToJson(rows: readonly ResultRow[]): string {
  return sources.get(rows) ?? rows.map(toJson).join(',\n');
}

export function rowsFromJson(text: string): ResultRow[] {
  const rows = JSON.parse(`[${text}]`) as ResultRow[];
  sources.set(rows, text);
  return rows;
}
