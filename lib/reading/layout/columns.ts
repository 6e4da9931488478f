import type { ProblemList } from '../../dataset/errors.ts';
import { matchNames, nameKey, suggestName } from '../../dataset/names.ts';
import { columnsInStages } from '../../dataset/stages.ts';
import type { ReadingSettings } from '../reading-settings.ts';
import { columnLetters } from '../tables/table.ts';
import { listNames, quote } from '../../dataset/wording.ts';
import { isRole, parseTag, type Tag } from './tags.ts';

export interface Column {
  readonly position: number;
  readonly header: string;
  readonly tag: Tag | null;
}

export function describeColumns(headers: readonly string[]): Column[] {
  return headers.map((header, position) => ({ position, header, tag: parseTag(header) }));
}

/** What the column is called once its role is set aside: `staff` for `input:staff`. */
export function bareName({ header, tag }: Column): string {
  return tag && isRole(tag.kind) ? tag.name : header;
}

export function labelOf({ header, position }: Column): string {
  return header || columnLetters(position);
}

/** Tells the headers that carry a tag, or that the settings name. */
export function datasetHeaderTest(settings: ReadingSettings): (text: string) => boolean {
  const { unit, period, time, group, inputs, outputs, bads, inputPrices, outputPrices } = settings;
  const prices = [inputPrices ?? [], outputPrices ?? []].flat().filter((price) => Number.isNaN(Number(price)));
  const keys = new Set(
    [unit, period, time, group, inputs, outputs, bads, prices, columnsInStages(settings.stage)]
      .flatMap((names) => names ?? [])
      .map(String)
      .map(nameKey),
  );
  const numbersAreNames = [...keys].some((key) => /^[\d.,]+$/.test(key));
  return (text) => (numbersAreNames || /[^\d.,]/.test(text)) && (parseTag(text) !== null || keys.has(nameKey(text)));
}

/** The columns that a user's name could mean: with or without the tag, in any case and spacing. */
export function columnsNamed(name: string, columns: readonly Column[]): Column[] {
  const typed = name.normalize('NFC');
  const byHeader = matchNames(
    typed,
    columns.map((column) => column.header),
  );
  return (byHeader.length > 0 ? byHeader : matchNames(typed, columns.map(bareName))).map((at) => columns[at]);
}

/** The column at a position like "2", counted from 1. */
export function columnAt(position: string, columns: readonly Column[]): Column | undefined {
  return /^\d+$/.test(position) ? columns[Number(position) - 1] : undefined;
}

/** By its name, or else by its position. */
export function findColumn(
  name: string,
  flag: string,
  columns: readonly Column[],
  problems: ProblemList,
): Column | null {
  const found = columnsNamed(name, columns);
  const column = found.length === 0 ? columnAt(name, columns) : found[0];
  if (column && found.length <= 1) return column;
  const hint = /^\d+$/.test(name)
    ? `Positions run from 1 to ${columns.length}. `
    : suggestName(name, columns.map(bareName).filter(Boolean));
  const headers = columns.map((column) => column.header).filter(Boolean);
  const letters = found.map((column) => columnLetters(column.position)).join(' and ');
  problems.add(
    found.length === 0
      ? {
          value: name,
          reason: `${flag} names ${quote(name)}, but there is no such column.`,
          fix: `${hint}The columns are ${listNames(headers, 30)}.`,
        }
      : { column: name, reason: `${flag} could mean columns ${letters}.`, fix: 'Give each column a name of its own.' },
  );
  return null;
}
