// The ways in which one table becomes a long one.
import { momentsOf } from '../../dataset/calendar/moments.ts';
import { nameKey } from '../../dataset/names.ts';
import { namesAmount } from '../guess/sides.ts';
import { namesPeriods } from '../guess/vocabulary.ts';
import { describeColumns } from '../layout/columns.ts';
import type { LocatedTable } from '../layout/locate.ts';
import { holdsValues, isDistinct, isValue, isWord, presentColumns } from '../layout/sample.ts';
import { textOf } from '../tables/table.ts';
import { LongColumns, positionOf, unitPosition, type Request } from './columns.ts';
import type { LongTable } from './long-table.ts';
import { splitHeaders, type Dated } from './period-headers.ts';
import { Stack, type Slice } from './stack.ts';

export const AS_IT_STANDS = 'its rows as they stand';
export const PERIODS_IN_HEADERS = 'the periods in the headers';
export const SHEET_PER_VARIABLE = 'a sheet for each variable';

function isAskedFor({ table: { sheet } }: LocatedTable, { names }: Request): boolean {
  return names.some((name) => positionOf(name, [sheet ?? '']) === 0);
}

/** In the sheet of a variable that the user names, every column of numbers is a period, whatever its header. */
function splitsOf(source: LocatedTable, request: Request): (Dated | undefined)[] | undefined {
  const { headers, sample } = source;
  const splits = splitHeaders(headers, request.names);
  if (splits || !isAskedFor(source, request) || request.names.some((name) => positionOf(name, headers) >= 0))
    return splits;
  const unit = unitPosition(source, request);
  return headers.map((period, at) =>
    at !== unit && period && holdsValues(at, sample) ? { stem: '', period } : undefined,
  );
}

/** Headers that are periods alone take the sheet's name as their variable's. Columns with no period are repeated. */
export function withPeriodsInHeaders(source: LocatedTable, request: Request): LongTable | undefined {
  const splits = splitsOf(source, request);
  const dated = splits?.filter((split) => split !== undefined) ?? [];
  const { sheet } = source.table;
  if (!splits || dated.length === 0) return undefined;
  // `y1` and `y2` are periods only in a sheet that holds little else.
  const isOneVariable = dated[0].stem === '';
  const amounts = source.headers.filter((_, at) => at > 0 && holdsValues(at, source.sample));
  if (isOneVariable && (sheet === undefined || dated.length <= amounts.length / 2)) return undefined;
  const periods = new Map(
    dated.map(({ period }) => [nameKey(period), { period, cells: [] as (number | undefined)[] }]),
  );
  const columns = new LongColumns();
  const figures = new Set<number>();
  let unit = -1;
  const named = unitPosition(source, request);
  source.headers.forEach((header, position) => {
    const split = splits[position];
    if (split) {
      const { cells = [] } = periods.get(nameKey(split.period)) ?? {};
      figures.add(columns.place(split.stem || String(sheet), cells, position));
      return;
    }
    const place = columns.headers.push(header) - 1;
    for (const { cells } of periods.values()) cells[place] = position;
    if (position === named) unit = place;
  });
  const { headers } = columns;
  const slices = [...periods.values()].map(({ period, cells }) => ({
    source,
    cells: [...headers.map((_, at) => cells[at]), period],
  }));
  const arrangement = isOneVariable ? SHEET_PER_VARIABLE : PERIODS_IN_HEADERS;
  const shape = {
    arrangement,
    headers: [...headers, request.time ?? ''],
    unit,
    period: headers.length,
    figures: [...figures],
  };
  return new Stack(request.fileName, shape, slices);
}

/** The sheet of one variable, with a row for each period and a column for each unit. */
export function withUnitsInHeaders(source: LocatedTable, request: Request): LongTable | undefined {
  const { table, headers } = source;
  const sample = source.sample.filter(({ cells }) => cells.some(isValue));
  const columns = presentColumns(describeColumns(headers), sample);
  const headed = columns.find(({ header }) => namesPeriods(header) || positionOf(request.time, [header]) === 0);
  const periods = headed ?? columns[0];
  const others = columns.filter((column) => column !== periods);
  if (table.sheet === undefined || others.length < 2 || !isDistinct([periods.position], sample)) return undefined;
  const labels = sample.map(({ cells }) => textOf(cells[periods.position]));
  const holdsPeriods = headed ?? momentsOf(labels, 'day') ?? momentsOf(labels, 'month');
  // A column of remarks is no unit.
  const units = others.filter(
    ({ position }) => holdsValues(position, sample) || !sample.some(({ cells }) => isWord(cells[position])),
  );
  const holdsVariables =
    units.some(({ tag }) => tag) ||
    (!isAskedFor(source, request) && units.filter(({ header }) => namesAmount(header)).length > units.length / 2) ||
    request.names.some((name) => positionOf(name, headers) >= 0);
  if (!holdsPeriods || holdsVariables || units.length <= others.length / 2) return undefined;
  const slices = units.map(({ header, position }): Slice => ({ source, cells: [header, position, periods.position] }));
  const long = [request.unit ?? 'unit', table.sheet, request.time ?? ''];
  return new Stack(
    request.fileName,
    { arrangement: SHEET_PER_VARIABLE, headers: long, unit: 0, period: 2, figures: [1] },
    slices,
  );
}

/** A table that has a row for each unit, or for each unit and period, already. */
export function asItStands(source: LocatedTable, request: Request): LongTable {
  const [unit, period] = [unitPosition(source, request), positionOf(request.time, source.headers)];
  const figures = [...source.headers.keys()].filter((position) => position !== unit && position !== period);
  const isOneVariable = figures.length === 1 && isAskedFor(source, request);
  const headers = isOneVariable ? source.headers.with(figures[0], source.table.sheet ?? '') : source.headers;
  const shape = { arrangement: isOneVariable ? SHEET_PER_VARIABLE : AS_IT_STANDS, headers, unit, period, figures };
  return new Stack(request.fileName, shape, [{ source, cells: [...headers.keys()] }]);
}
