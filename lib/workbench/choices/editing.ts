// The settings are the one record of the user's edits. This reads them for the rows on show, and writes a change back.
import type { Problem } from '../../dataset/errors.ts';
import { addressesOf, parseCorrection, rowAddress, spellCorrection } from '../../reading/edits/addresses.ts';
import { Edits } from '../../reading/edits/edits.ts';
import { bareName, labelOf, type Column } from '../../reading/layout/columns.ts';
import type { Settings } from '../../study/settings.ts';
import type { PreviewRow } from '../worker/preview.ts';
import { unlessEmpty, type Roles } from './roles.ts';

/** With the shortest name of the column that reads back. Undefined if none does. */
export function correctionOf(
  address: string,
  column: Column,
  value: string,
  columns: readonly Column[],
): string | undefined {
  return [bareName(column), column.header, String(column.position + 1)]
    .map((name) => spellCorrection(address, name, value))
    .find((spelt) => {
      const read = parseCorrection(spelt, columns);
      return read?.address === address && read.column === column;
    });
}

export class Editing {
  readonly #settings: Settings;
  readonly #columns: readonly Column[];
  readonly #edits: Edits;
  readonly #rows: readonly PreviewRow[];
  readonly #repeats: readonly number[];
  /** The positions of the unit and of the period, or −1. */
  readonly #labels: readonly number[];

  constructor(roles: Roles, settings: Settings, rows: readonly PreviewRow[], problems: readonly Problem[] = []) {
    [this.#settings, this.#columns, this.#rows] = [settings, roles.columns, rows];
    this.#edits = new Edits(
      roles.columns.map(({ header }) => header),
      settings,
    );
    this.#labels = ['unit', 'period'].map((role) =>
      roles.columns.findIndex(({ position }) => roles.of(position) === role),
    );
    // The row that one repeats may not be on show.
    const headers = this.#labels.flatMap((position) => (position < 0 ? [] : labelOf(roles.columns[position])));
    this.#repeats = problems.flatMap(({ row, column = '' }) => (headers.includes(column) ? (row ?? []) : []));
  }

  /** As the file has it, or an empty text where the units are numbered. */
  nameOf(row: PreviewRow): string {
    return row.cells[this.#labels[0]] ?? '';
  }

  isOut(row: PreviewRow): boolean {
    return this.#edits.omissionsAt(this.#addressesOf(row)).length > 0;
  }

  /** By the column's position. */
  correctionsOf(row: PreviewRow): Map<number, string> {
    return new Map(
      this.#edits.correctionsAt(this.#addressesOf(row)).map(({ column, value }) => [column.position, value]),
    );
  }

  /** Takes a unit out with all its periods, or puts it back. */
  toggled(row: PreviewRow): Settings {
    const { omit = [] } = this.#settings;
    const own = this.#edits.omissionsAt(this.#addressesOf(row));
    if (own.length > 0) return { omit: unlessEmpty(omit.filter((one) => !own.includes(one))) };
    return { omit: [...omit, this.#isNamed(row) ? this.nameOf(row) : rowAddress(row.number)] };
  }

  /** The file's own value ends a correction. Undefined for a value that no correction can hold. */
  corrected(row: PreviewRow, column: Column, value: string): Settings | undefined {
    const addresses = this.#addressesOf(row);
    // The last is the row's number, and the one before it the narrowest by name.
    const ownAddresses = addresses.slice(this.#isNamed(row) ? -2 : -1);
    const earlier = this.#edits.correctionsAt(addresses).filter((one) => one.column.position === column.position);
    const replaced = earlier.filter(({ address }) => ownAddresses.includes(address)).map(({ spelt }) => spelt);
    const others = this.#settings.correct?.filter((spelt) => !replaced.includes(spelt)) ?? [];
    if (value === row.cells[column.position] && replaced.length === earlier.length)
      return { correct: unlessEmpty(others) };
    const spelt = correctionOf(ownAddresses[0], column, value, this.#columns);
    return spelt === undefined ? undefined : { correct: [...others, spelt] };
  }

  #addressesOf({ number, cells }: PreviewRow): string[] {
    return addressesOf(number, cells[this.#labels[0]], cells[this.#labels[1]]);
  }

  /** A name outlasts a change to the file, but it has to be whole, and the row's own. */
  #isNamed(row: PreviewRow): boolean {
    const positions = this.#labels.filter((position) => position >= 0);
    const isTwin = (other: PreviewRow): boolean =>
      other.number !== row.number && positions.every((position) => other.cells[position] === row.cells[position]);
    const isWhole = positions.every((position) => /[^…]$/.test(row.cells[position]));
    return this.nameOf(row) !== '' && isWhole && !this.#repeats.includes(row.number) && !this.#rows.some(isTwin);
  }
}
