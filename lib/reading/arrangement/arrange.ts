// Whether a file's table must first be put together from its headers or its sheets, and how.
import { describeColumns } from '../layout/columns.ts';
import type { LocatedTable } from '../layout/locate.ts';
import { isRole } from '../layout/tags.ts';
import type { ReadingSettings } from '../reading-settings.ts';
import { positionOf, shareUnits, type Request } from './columns.ts';
import { joinTables } from './join.ts';
import type { LongTable } from './long-table.ts';
import {
  asItStands,
  PERIODS_IN_HEADERS,
  SHEET_PER_VARIABLE,
  withPeriodsInHeaders,
  withUnitsInHeaders,
} from './one-sheet.ts';
import { datedSheets, likeSheets, withPeriodsInSheets } from './period-sheets.ts';

/** As the value of `sheet`. No sheet can have this name. */
export const ALL_SHEETS = '*';

export interface Candidates {
  readonly fileName: string;
  /** The table that would be read as it stands. */
  readonly best: LocatedTable;
  /** That one, or all the sheets that hold a table. */
  readonly sheets: readonly LocatedTable[];
}

function requestOf(fileName: string, settings: ReadingSettings): Request {
  const { unit, time, period, inputs, outputs, bads, inputPrices, outputPrices, group, explain } = settings;
  const names = [inputs, outputs, bads, inputPrices, outputPrices, group, explain].flatMap((list) => list ?? []);
  return {
    fileName,
    unit,
    time: period ?? time,
    names: names.map(String).filter((name) => Number.isNaN(Number(name))),
  };
}

/** What the headers supply of a model: the names that were asked for, and their tagged columns. */
function suppliesOf(headers: readonly string[], { names }: Request): string[] {
  const tagged = describeColumns(headers).filter(({ tag }) => tag);
  return [...names.filter((name) => positionOf(name, headers) >= 0), ...tagged.map(({ header }) => header)];
}

function hasModel(headers: readonly string[], request: Request, settings: ReadingSettings): boolean {
  const sides = describeColumns(headers).flatMap(({ tag }) => (isRole(tag?.kind) ? tag.kind : []));
  const hasSide = (side: 'input' | 'output'): boolean => settings[`${side}s`] !== undefined || sides.includes(side);
  return hasSide('input') && hasSide('output') && request.names.every((name) => positionOf(name, headers) >= 0);
}

/** The tables that supply something that those before them do not, the richest first. */
function suppliers(tables: readonly LongTable[], request: Request): LongTable[] {
  const supplies = new Map(tables.map((table) => [table, suppliesOf(table.headers, request)]));
  const supplied = new Set<string>();
  const richestFirst = [...supplies].sort(([, a], [, b]) => b.length - a.length);
  const needed = richestFirst.filter(
    ([, own]) => own.filter((name) => !supplied.has(name) && supplied.add(name)).length > 0,
  );
  return tables.filter((table) => needed.some(([other]) => other === table));
}

function lengthen(sheet: LocatedTable, request: Request, isAlone: boolean): LongTable {
  if (request.time === undefined) return asItStands(sheet, request);
  const byUnit = isAlone ? undefined : withUnitsInHeaders(sheet, request);
  const hasColumn = positionOf(request.time, sheet.headers) >= 0;
  return byUnit ?? (hasColumn ? undefined : withPeriodsInHeaders(sheet, request)) ?? asItStands(sheet, request);
}

/** With no column asked for: the variables' sheets, or on request all that are about the same units. */
function joinable(tables: readonly LongTable[], request: Request, takesAll: boolean): LongTable[] {
  const byVariable = tables.filter(({ arrangement }) => arrangement === SHEET_PER_VARIABLE);
  if (byVariable.length > 1 || !takesAll) return byVariable;
  const groups = tables
    .slice(0, 2)
    .map((one) => tables.filter((other) => shareUnits(one.sources[0], other.sources[0], request)));
  return groups.sort((a, b) => b.length - a.length)[0];
}

/** Undefined if the best table is to be read as it stands. Looks at the first rows only. */
export function arrange({ fileName, best, sheets }: Candidates, settings: ReadingSettings): LongTable | undefined {
  const request = requestOf(fileName, settings);
  const takesAll = settings.sheet === ALL_SHEETS;
  const lacksPeriods = request.time !== undefined && positionOf(request.time, best.headers) < 0;
  if (!takesAll && !lacksPeriods && hasModel(best.headers, request, settings)) return undefined;

  const tables = sheets.map((sheet) => lengthen(sheet, request, sheets.length === 1));
  const timed = tables.filter(({ period }) => period >= 0);
  const whole = timed.find(
    ({ headers }) => suppliesOf(headers, request).length > 0 && hasModel(headers, request, settings),
  );
  if (whole && !takesAll) return whole;
  const untimed = tables.filter(({ period }) => period < 0).map(({ sources }) => sources[0]);
  if (lacksPeriods && untimed.length > 1) {
    const dated = datedSheets(untimed);
    const stacked = withPeriodsInSheets(
      dated.length > 0 || timed.length > 0 ? dated : likeSheets(untimed, request),
      request,
    );
    if (stacked) return stacked;
  }

  const named = tables.filter(({ unit }) => unit >= 0);
  const needed = suppliers(named, request);
  const parts = named.length > 1 && (takesAll || needed.length === 0) ? joinable(named, request, takesAll) : [];
  const joined = named.filter((table) => needed.includes(table) || parts.includes(table));
  if (joined.length > 1) return joinTables(fileName, joined);
  const wide = timed.filter(({ arrangement }) => lacksPeriods && arrangement === PERIODS_IN_HEADERS);
  return wide.find((table) => needed.includes(table)) ?? wide[0];
}
