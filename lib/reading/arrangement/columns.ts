// What the ways of rearranging share.
import { nameKey } from '../../dataset/names.ts';
import { columnAt, columnsNamed, describeColumns } from '../layout/columns.ts';
import type { LocatedTable } from '../layout/locate.ts';
import { holdsText, isDistinct, presentColumns } from '../layout/sample.ts';
import { isBlank, textOf } from '../tables/table.ts';

/** What the user asks of a file. */
export interface Request {
  readonly fileName: string;
  /** The names of the columns of the units and of the periods. */
  readonly unit?: string;
  readonly time?: string;
  /** The other columns that the settings name, but for positions. */
  readonly names: readonly string[];
}

/** Or -1. */
export function positionOf(name: string | undefined, headers: readonly string[]): number {
  if (name === undefined) return -1;
  const columns = describeColumns(headers);
  return (columnsNamed(name, columns)[0] ?? columnAt(name, columns))?.position ?? -1;
}

/** The column that names a sheet's units: the one asked for, or else the first with names. -1 if it has none. */
export function unitPosition({ headers, sample }: LocatedTable, { unit, time, names }: Request): number {
  const [named, period] = [positionOf(unit, headers), positionOf(time, headers)];
  if (named >= 0) return named;
  const taken = new Set([period, ...names.map((name) => positionOf(name, headers))]);
  const free = presentColumns(describeColumns(headers), sample).filter(
    ({ position, tag }) => !tag && !taken.has(position),
  );
  // Without the footnotes.
  const rows = sample.filter(({ cells }) => cells.filter((cell) => !isBlank(cell)).length > 1);
  const partsRows = (position: number): boolean => isDistinct([position, period], rows);
  const positions = free.map(({ position }) => position);
  // A number may only count the rows, and would then join whatever stands in the same row. A region repeats.
  return positions.find((position) => holdsText(position, rows) && partsRows(position)) ?? positions[0] ?? -1;
}

/** Whether two sheets seem to be about the same units. */
export function shareUnits(one: LocatedTable, other: LocatedTable, request: Request): boolean {
  const [own, theirs] = [one, other].map((sheet) => {
    const position = unitPosition(sheet, request);
    return new Set(sheet.sample.map(({ cells }) => nameKey(textOf(cells[position]))));
  });
  return [...own].filter((name) => theirs.has(name)).length > Math.min(own.size, theirs.size) / 2;
}

/** Gives like headers of different periods one place in the long table. */
export class LongColumns {
  readonly headers: string[] = [];
  readonly #positions = new Map<string, number>();

  /** A period that has a header twice gets two columns, which the user is then asked to tell apart. */
  place(header: string, cells: (number | string | undefined)[], source: number): number {
    for (let copy = 0; ; copy++) {
      const key = `${copy} ${nameKey(header)}`;
      const position = this.#positions.get(key) ?? this.headers.push(header) - 1;
      this.#positions.set(key, position);
      if (cells[position] !== undefined) continue;
      cells[position] = source;
      return position;
    }
  }
}
