import { refusal } from '../../dataset/errors.ts';
import { LIMITS } from '../../dataset/limits.ts';
import { formatCount, listSome, quote } from '../../dataset/wording.ts';
import { GrowingArray } from '../growing-array.ts';
import type { LocatedTable } from '../layout/locate.ts';
import { describeOrigin, type Origin } from '../layout/origin.ts';
import { holdsValues, isValue } from '../layout/sample.ts';
import { RowShape } from '../rows/row-shape.ts';
import { looksLikeTotal } from '../rows/totals.ts';
import { isBlank, isEmptyRow, textOf, type Cell, type RowVisitor } from '../tables/table.ts';
import type { LongTable } from './long-table.ts';

/** One long row from each row of a table, such as its columns for 2021. */
export interface Slice {
  readonly source: LocatedTable;
  /** For each long column: a position in the source, a text for all rows, or nothing if the source lacks it. */
  readonly cells: readonly (number | string | undefined)[];
}

export type Shape = Omit<LongTable, 'sources' | 'scan' | 'originOf'>;

/** Streams the slices' rows, so that a wide file takes no more memory than a long one. */
export class Stack implements LongTable {
  readonly sources: readonly LocatedTable[];
  readonly arrangement: string;
  readonly headers: readonly string[];
  readonly unit: number;
  readonly period: number;
  readonly figures: readonly number[];
  readonly #fileName: string;
  readonly #slices: readonly Slice[];
  /** For each long row so far, its row in the source and its slice. */
  readonly #sourceRows = new GrowingArray(Int32Array);
  readonly #sliceNumbers = new GrowingArray(Int32Array);

  constructor(fileName: string, shape: Shape, slices: readonly Slice[]) {
    this.sources = [...new Set(slices.map(({ source }) => source))];
    this.arrangement = shape.arrangement;
    this.headers = shape.headers;
    this.unit = shape.unit;
    this.period = shape.period;
    this.figures = shape.figures;
    this.#fileName = fileName;
    this.#slices = slices;
  }

  readonly originOf = (row: number, position?: number): Origin => {
    const { source, cells } = this.#slices[this.#sliceNumbers.view()[row - 1]];
    const { sheet } = source.table;
    const cell = position === undefined ? undefined : cells[position];
    return { sheet, row: this.#sourceRows.view()[row - 1], position: typeof cell === 'number' ? cell : undefined };
  };

  async scan(visit: RowVisitor): Promise<string[]> {
    const notes: string[] = [];
    const passed: string[] = [];
    let [count, isWanted] = [0, true];
    for (const source of this.sources) {
      const own = [...this.#slices.entries()].filter(([, slice]) => slice.source === source);
      const figures = own.flatMap(([, { cells }]) => this.figures.map((position) => Number(cells[position])));
      const periodAt = own[0][1].cells[this.period];
      const holdsNumbers = figures.some((position) => holdsValues(position, source.sample));
      const isFigure = (cell: Cell): boolean => (holdsNumbers ? isValue(cell) : !isBlank(cell));
      const shape = new RowShape(source);
      await source.table.scan((cells, row) => {
        if (row <= source.headerRow || isEmptyRow(cells)) return true;
        const isTotal = typeof periodAt === 'number' && looksLikeTotal(textOf(cells[periodAt]));
        if (isTotal || !figures.some((position) => isFigure(cells[position]))) {
          this.#checkSize(passed.push(passed.length < LIMITS.listed ? describeRow(source, cells, row) : ''));
          return true;
        }
        const misfit = shape.check(cells, row);
        if (misfit) throw refusal(this.#fileName, misfit);
        return (isWanted = own.every(([number, slice]) => {
          if (++count > this.#sourceRows.length) this.#record(row, number);
          return visit(
            slice.cells.map((at) => (typeof at === 'number' ? cells[at] : at) ?? ''),
            count,
          );
        }));
      });
      if (!isWanted) break;
      const sheet = source.table.sheet === undefined ? '' : `Sheet ${quote(source.table.sheet)}: `;
      notes.push(...[...shape.warnings, ...source.table.notes].map((note) => sheet + note));
    }
    if (passed.length > 0) notes.push(`Left out, as rows with no figures of their own: ${listSome(passed)}.`);
    return [...this.#describeGaps(), ...notes];
  }

  #checkSize(rows: number): void {
    if (rows <= LIMITS.observations && rows * this.headers.length <= LIMITS.numbers) return;
    const limit = `${formatCount(LIMITS.observations)} rows or ${formatCount(LIMITS.numbers)} cells`;
    const reason = `With a row for each unit and period, the table has more than ${limit}, which is the limit.`;
    throw refusal(this.#fileName, { reason, fix: 'Keep the columns that you need, or split the data into groups.' });
  }

  #record(row: number, slice: number): void {
    this.#checkSize(this.#sourceRows.length + 1);
    this.#sourceRows.push(row);
    this.#sliceNumbers.push(slice);
  }

  #describeGaps(): string[] {
    const gaps = this.figures.flatMap((position) => {
      const lacking = this.#slices.find(({ cells }) => cells[position] === undefined);
      return lacking ? `${quote(this.headers[position])} in ${quote(String(lacking.cells[this.period]))}` : [];
    });
    return gaps.length > 0 ? [`There is no column for ${listSome(gaps)}.`] : [];
  }
}

function describeRow({ table: { sheet } }: LocatedTable, cells: readonly Cell[], row: number): string {
  return `${describeOrigin({ sheet, row })} (${quote(textOf(cells.find((cell) => !isBlank(cell))))})`;
}
