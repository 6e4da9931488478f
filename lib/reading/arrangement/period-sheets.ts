import { momentsOf } from '../../dataset/calendar/moments.ts';
import { nameKey } from '../../dataset/names.ts';
import { namesPeriods } from '../guess/vocabulary.ts';
import type { LocatedTable } from '../layout/locate.ts';
import { looksLikeTotal } from '../rows/totals.ts';
import { LongColumns, shareUnits, unitPosition, type Request } from './columns.ts';
import type { LongTable } from './long-table.ts';
import { splitHeaders, withoutJoints } from './period-headers.ts';
import { Stack } from './stack.ts';

export const SHEET_PER_PERIOD = 'a sheet for each period';

type PeriodSheet = readonly [sheet: LocatedTable, period: string];

function nameOf({ table }: LocatedTable): string {
  return table.sheet?.trim() ?? '';
}

/** The sheets that are called `2021`, `Q1 2021` or `Data 2021`, as one series for each name beside the period. */
export function datedSheets(sheets: readonly LocatedTable[]): PeriodSheet[][] {
  const splits = splitHeaders(sheets.map(nameOf), []) ?? [];
  const series = new Map<string, PeriodSheet[]>();
  sheets.forEach((sheet, at) => {
    const name = nameOf(sheet);
    const split = splits[at] ?? (momentsOf([name], 'day') && { stem: '', period: name });
    if (split) series.set(nameKey(split.stem), [...(series.get(nameKey(split.stem)) ?? []), [sheet, split.period]]);
  });
  return [...series.values()].filter(({ length }) => length > 1);
}

/** Sheets with names of any kind are periods if they have the units of the best sheet, and most of its columns. */
export function likeSheets(sheets: readonly LocatedTable[], request: Request): PeriodSheet[][] {
  const [best] = sheets.toSorted((a, b) => b.matches - a.matches);
  // The user may have misspelt the name of this column.
  if (best.headers.some(namesPeriods)) return [];
  const keys = new Set(best.headers.filter(Boolean).map(nameKey));
  const isLike = (sheet: LocatedTable): boolean =>
    sheet.headers.filter((header) => keys.has(nameKey(header))).length > keys.size / 2 &&
    shareUnits(best, sheet, request);
  const like = sheets.filter((sheet) => !looksLikeTotal(nameOf(sheet)) && isLike(sheet));
  return like.length > 1 ? [like.map((sheet) => [sheet, nameOf(sheet)])] : [];
}

/** The sheets one under the other. Their columns are matched by name, and may stand in any order. */
export function withPeriodsInSheets(sheets: readonly PeriodSheet[], request: Request): LongTable {
  const columns = new LongColumns();
  const [[first]] = sheets;
  const unit = unitPosition(first, request);
  const placed = sheets.map(([source, period]) => {
    const headers = source.headers.map((header) =>
      /\d{4}/.test(period) && header.includes(period) ? withoutJoints(header.replace(period, '')) : header,
    );
    const own = unitPosition(source, request);
    const isKnown = (header: string): boolean => columns.headers.some((other) => nameKey(other) === nameKey(header));
    const cells: (number | undefined)[] = [];
    // The names may be headed otherwise in each sheet.
    const isRenamed = source !== first && (headers[own] === '' || !isKnown(headers[own]));
    if (isRenamed) cells[unit] = own;
    headers.forEach((header, position) => (isRenamed && position === own) || columns.place(header, cells, position));
    return { source, period, cells };
  });
  const { headers } = columns;
  const slices = placed.map(({ source, period, cells }) => ({
    source,
    cells: [...headers.map((_, at) => cells[at]), period],
  }));
  const figures = [...headers.keys()].filter((position) => position !== unit && headers[position] !== '');
  const shape = {
    arrangement: SHEET_PER_PERIOD,
    headers: [...headers, request.time ?? ''],
    unit,
    period: headers.length,
    figures,
  };
  return new Stack(request.fileName, shape, slices);
}
