// How `correct` and `omit` name a row and a cell: Ash, Ash/2021 or "row 7", and Ash/staff=12.
import { columnAt, columnsNamed, type Column } from '../layout/columns.ts';
import { CORRECTION } from './settings.ts';

export interface Correction {
  /** As the setting has it. */
  readonly spelt: string;
  readonly address: string;
  readonly column: Column;
  readonly value: string;
}

export function rowAddress(row: number): string {
  return `row ${row}`;
}

export function isRowAddress(address: string): boolean {
  return /^row \d+$/.test(address);
}

/** All the addresses that a row answers to, from the widest to the narrowest. */
export function addressesOf(row: number, unit: string, period?: string): string[] {
  return [...(unit ? [unit] : []), ...(unit && period ? [`${unit}/${period}`] : []), rowAddress(row)];
}

export function spellCorrection(address: string, column: string, value: string): string {
  return `${address}/${column}=${value}`;
}

/** Undefined if it names no column. A header may hold a slash too, so the longest that fits is taken. */
export function parseCorrection(spelt: string, columns: readonly Column[]): Correction | undefined {
  const [, cell = '', value] = CORRECTION.exec(spelt.normalize('NFC')) ?? [];
  for (const { index } of cell.matchAll(/\//g)) {
    const name = cell.slice(index + 1);
    const named = columnsNamed(name, columns);
    const column = named.length === 1 ? named[0] : columnAt(name, columns);
    if (column) return { spelt, address: cell.slice(0, index).trim(), column, value: value.trim() };
  }
}
