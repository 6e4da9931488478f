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
import { datedSheets, likeSheets, SHEET_PER_PERIOD, withPeriodsInSheets } from './period-sheets.ts';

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

/** The tables with those that are one period each put under each other. */
function withSheetsStacked(tables: readonly LongTable[], request: Request): readonly LongTable[] {
  const untimed = tables.filter(({ period }) => period < 0).map(({ sources }) => sources[0]);
  if (untimed.length < 2) return tables;
  const dated = datedSheets(untimed);
  const series = dated.length > 0 || untimed.length < tables.length ? dated : likeSheets(untimed, request);
  const stacked = new Set(series.flat().map(([sheet]) => sheet));
  const others = tables.filter(({ sources }) => !stacked.has(sources[0]));
  return [...series.map((sheets) => withPeriodsInSheets(sheets, request)), ...others];
}

/** Whatever is asked for: the sheets of the periods or of the variables, or on request all that have the same units. */
function belongingTogether(tables: readonly LongTable[], request: Request, takesAll: boolean): LongTable[] {
  const [byPeriod, byVariable] = [SHEET_PER_PERIOD, SHEET_PER_VARIABLE].map((kind) =>
    tables.filter(({ arrangement }) => arrangement === kind),
  );
  if (byPeriod.length > 0) return byPeriod;
  if (byVariable.length > 1 || !takesAll) return byVariable;
  // The first sheet may be a cover.
  const groups = tables
    .slice(0, 2)
    .map((one) => tables.filter((other) => shareUnits(one.sources[0], other.sources[0], request)));
  return groups.sort((a, b) => b.length - a.length)[0] ?? [];
}

/** Undefined if the best table is to be read as it stands. Looks at the first rows only. */
export function arrange({ fileName, best, sheets }: Candidates, settings: ReadingSettings): LongTable | undefined {
  const request = requestOf(fileName, settings);
  const takesAll = settings.sheet === ALL_SHEETS;
  const lacksPeriods = request.time !== undefined && positionOf(request.time, best.headers) < 0;
  if (!takesAll && !lacksPeriods && hasModel(best.headers, request, settings)) return undefined;

  const single = sheets.map((sheet) => lengthen(sheet, request, sheets.length === 1));
  const tables = lacksPeriods ? withSheetsStacked(single, request) : single;
  const timed = tables.filter(({ period }) => period >= 0);
  const isWhole = ({ headers }: LongTable): boolean =>
    suppliesOf(headers, request).length > 0 && hasModel(headers, request, settings);
  const whole = takesAll ? undefined : timed.find(isWhole);
  if (whole) return whole;

  const named = tables.filter(({ unit }) => unit >= 0);
  const needed = suppliers(named, request);
  // A misspelt name is then refused with all the variables to choose from.
  const together = takesAll || needed.length < 2 ? belongingTogether(named, request, takesAll) : [];
  const joined = named.filter((table) => needed.includes(table) || together.includes(table));
  if (joined.length > 1) return joinTables(fileName, joined);
  const panels = timed.filter(
    ({ arrangement }) => lacksPeriods && [PERIODS_IN_HEADERS, SHEET_PER_PERIOD].includes(arrangement),
  );
  return panels.find((table) => needed.includes(table)) ?? panels[0];
}
