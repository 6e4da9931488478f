import type { Problem } from '../../dataset/errors.ts';
import type { LocatedTable } from '../layout/locate.ts';
import { commonestWidth } from '../layout/sample.ts';
import { isBlank, type Cell, type Separator } from '../tables/table.ts';
import { listSome, plural } from '../../dataset/wording.ts';

/** Watches for rows of text in which a lost or a stray separator has moved numbers into the wrong columns. */
export class RowShape {
  readonly #located: LocatedTable;
  readonly #usualWidth: number;
  readonly #namedWidth: number;
  readonly #unevenRows: number[] = [];

  constructor(located: LocatedTable) {
    this.#located = located;
    this.#usualWidth = commonestWidth(located.sample) ?? located.headers.length;
    this.#namedWidth = located.headers.findLastIndex((header) => header !== '') + 1;
  }

  get warnings(): string[] {
    if (this.#unevenRows.length === 0) return [];
    const rows = listSome(this.#unevenRows.map(String));
    return [`The rows do not all have the header's number of cells. Check that no value has shifted in row ${rows}.`];
  }

  check(cells: readonly Cell[], row: number): Problem | null {
    const { table, headers, hasHeader } = this.#located;
    if (!table.separator) return null;
    const overflows = cells.length > headers.length && !cells.slice(this.#namedWidth).every(isBlank);
    // Between spaces there is no empty cell, so there is no telling which value a short row lacks.
    if (overflows || (table.separator === 'spaces' && cells.length < headers.length)) {
      const standard = hasHeader ? 'the header has' : 'most rows have';
      const reason = `The row has ${plural(cells.length, 'cell')}, but ${standard} ${headers.length}.`;
      return { row, reason, fix: this.#advise(overflows, table.separator) };
    }
    if (cells.length !== this.#usualWidth || cells.length > headers.length) this.#unevenRows.push(row);
    return null;
  }

  #advise(overflows: boolean, separator: Separator): string {
    if (!overflows) return 'Write NA for a missing value, and put double quotes around any header that holds a space.';
    const quoting = `put double quotes around any cell with a ${separator.replace(/s$/, '')}`;
    const lacksOne = this.#usualWidth === this.#located.headers.length + 1;
    return `Head every column${lacksOne ? ', the row names that R writes first too' : ''}, and ${quoting}.`;
  }
}
