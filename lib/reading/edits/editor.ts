import type { Findings } from '../../dataset/errors.ts';
import { LIMITS } from '../../dataset/limits.ts';
import { suggestName } from '../../dataset/names.ts';
import { listNames, listSome, plural, quote } from '../../dataset/wording.ts';
import { labelOf } from '../layout/columns.ts';
import type { Layout } from '../layout/layout.ts';
import { describePlace } from '../layout/origin.ts';
import { remedy } from '../remedies.ts';
import type { RowCollector } from '../rows/collector.ts';
import { textOf, type Cell } from '../tables/table.ts';
import { addressesOf } from './addresses.ts';
import { Edits } from './edits.ts';
import type { EditSettings } from './settings.ts';

/** Applies the user's edits as the rows pass, and accounts for each of them. */
export class Editor {
  readonly #layout: Layout;
  readonly #settings: EditSettings;
  readonly #rows: RowCollector;
  readonly #edits: Edits;
  readonly #used = { correct: new Set<string>(), omit: new Set<string>() };
  readonly #changes: string[] = [];

  constructor(layout: Layout, settings: EditSettings, rows: RowCollector) {
    [this.#layout, this.#settings, this.#rows] = [layout, settings, rows];
    this.#edits = new Edits(layout.headers, settings);
  }

  /** The row as it is to be read, or null if it is left out. */
  edit(cells: Cell[], row: number): Cell[] | null {
    const [unit, period] = [this.#rows.nameIn(cells), this.#rows.periodIn(cells)];
    const addresses = addressesOf(row, unit, period);
    const [corrections, omissions] = [this.#edits.correctionsAt(addresses), this.#edits.omissionsAt(addresses)];
    for (const { spelt } of corrections) this.#used.correct.add(spelt);
    for (const spelt of omissions) this.#used.omit.add(spelt);
    if (omissions.length > 0) {
      this.#rows.omit(cells, row);
      return null;
    }
    const corrected = [...cells];
    for (const [column, value] of new Map(corrections.map((one) => [one.column, one.value]))) {
      while (corrected.length < column.position) corrected.push('');
      corrected[column.position] = value;
      const whose = `${quote(unit)}${period === undefined ? '' : ` in ${quote(period)}`}`;
      const place = `${quote(labelOf(column))} of ${whose} (${describePlace(this.#layout, row, column.position)})`;
      this.#changes.push(`${place} from ${quote(textOf(cells[column.position]))} to ${quote(value)}`);
    }
    return corrected;
  }

  /** Lists the corrections. An edit that met no cell is a problem, since the data is then not what the user thinks. */
  report({ problems, warnings }: Findings): void {
    const changes = this.#changes;
    if (changes.length > 0)
      warnings.push(`Corrected ${plural(changes.length, 'cell')}: ${listSome(changes, LIMITS.listed)}.`);
    for (const key of ['correct', 'omit'] as const) {
      const given = this.#settings[key] ?? [];
      const idle = given.filter((spelt) => !this.#used[key].has(spelt));
      if (idle.length === 0) continue;
      const rest = given.filter((spelt) => this.#used[key].has(spelt));
      const address = this.#edits.corrections.find(({ spelt }) => spelt === idle[0])?.address;
      const unit = key === 'omit' ? idle[0] : address;
      const hint = unit === undefined ? '' : suggestName(unit, this.#rows.units.names());
      problems.add({
        value: idle[0],
        reason: `--${key} names ${listNames(idle)}, but the file has no such ${key === 'omit' ? 'unit' : 'cell'}.`,
        fix: `${hint}Spell the names as the file does, or drop what no longer applies.`,
        remedies: [remedy(`Drop ${listNames(idle, 1)}`, { [key]: rest.length > 0 ? rest : undefined })],
      });
    }
  }
}
