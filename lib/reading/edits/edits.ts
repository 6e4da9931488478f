import { describeColumns } from '../layout/columns.ts';
import { parseCorrection, type Correction } from './addresses.ts';
import type { EditSettings } from './settings.ts';

/** The `correct` and `omit` of some settings, to be looked up by the addresses of a row. */
export class Edits {
  /** Those that name a column of the table. */
  readonly corrections: readonly Correction[];
  readonly #byAddress = new Map<string, Correction[]>();
  readonly #omissions: ReadonlyMap<string, string>;

  constructor(headers: readonly string[], { correct = [], omit = [] }: EditSettings) {
    const columns = describeColumns(headers);
    this.corrections = correct.flatMap((spelt) => parseCorrection(spelt, columns) ?? []);
    for (const one of this.corrections) this.#byAddress.set(one.address, [...this.correctionsAt([one.address]), one]);
    this.#omissions = new Map(omit.map((spelt) => [spelt.normalize('NFC'), spelt]));
  }

  /** Of several for one cell, the last counts. */
  correctionsAt(addresses: readonly string[]): Correction[] {
    return addresses.flatMap((address) => this.#byAddress.get(address) ?? []);
  }

  /** As the setting has them. */
  omissionsAt(addresses: readonly string[]): string[] {
    return addresses.flatMap((address) => this.#omissions.get(address) ?? []);
  }
}
