import { columnLetters } from '../../reading/tables/table.ts';
import { numberText } from '../number-text.ts';
import type { Cell } from '../tables.ts';
import { PackedPart, stampOf, type Gzip, type Stamp } from './packing.ts';
import { sheetClosing, sheetOpening, type Style, styleAttribute, type Tab } from './parts.ts';

const [NARROWEST_COLUMN, WIDEST_COLUMN, LINES_MEASURED] = [12, 100, 2000];
/** In characters. */
const FILTER_BUTTON = 2;

export interface Layout {
  /** By column. A sheet with any of prose is for reading, and has no filter. */
  readonly styles?: readonly (Style | undefined)[];
  /** The columns whose text is whole numbers, and is stored as such. */
  readonly numbered?: readonly number[];
}

const [ROW_START, ROW_OPEN, ROW_END, CELL_END] = ['<row r="', '">', '</row>', '</v></c>'].map(stampOf);

/** What stands between a cell's address and its value. */
type Middle = Record<'ofText' | 'ofNumber', Stamp>;

function middleOf(style?: Style): Middle {
  const start = `"${styleAttribute(style)}`;
  return { ofText: stampOf(`${start} t="s"><v>`), ofNumber: stampOf(`${start}><v>`) };
}

/** One sheet, written as its lines come. The first are held back, since the columns' widths come before them. */
export class Worksheet {
  readonly part: PackedPart;
  lineCount = 0;
  readonly #columns: readonly string[];
  readonly #cellStarts: readonly Stamp[];
  /** The workbook's text, each with its position. A sheet holds only those, and so is all ASCII. */
  readonly #strings: Map<string, string>;
  readonly #layout: Layout;
  readonly #middles: readonly Middle[];
  #held: (readonly Cell[])[] | null = [];
  #row = 0;
  /** The line before, and its cells as they were written. Most lines repeat much of it. */
  #last: readonly Cell[] = [];
  readonly #lastValues: string[] = [];

  constructor(columns: readonly string[], strings: Map<string, string>, gzip: Gzip, layout: Layout = {}) {
    this.part = new PackedPart(gzip);
    this.#columns = columns;
    this.#cellStarts = columns.map((_, column) => stampOf(`<c r="${columnLetters(column)}`));
    this.#strings = strings;
    this.#layout = layout;
    this.#middles = columns.map((_, column) => middleOf(layout.styles?.[column]));
  }

  get corner(): Tab['corner'] {
    return this.#layout.styles?.includes('prose')
      ? undefined
      : [columnLetters(this.#columns.length - 1), this.lineCount + 1];
  }

  add(cells: readonly Cell[]): void {
    const { numbered } = this.#layout;
    const line = numbered?.length
      ? cells.map((cell, column) => (numbered.includes(column) && Number(cell)) || cell)
      : cells;
    this.lineCount++;
    if (this.#held === null) this.#write(line);
    else if (this.#held.push(line) === LINES_MEASURED) this.#open(this.#held);
  }

  close(): PackedPart {
    if (this.#held !== null) this.#open(this.#held);
    this.part.writeAscii(sheetClosing(this.corner));
    return this.part;
  }

  #open(lines: readonly (readonly Cell[])[]): void {
    const widthOf = (cell: Cell): number => (typeof cell === 'string' ? Math.min(cell.length + 3, WIDEST_COLUMN) : 0);
    const widths = this.#columns.map((name, column) =>
      Math.max(NARROWEST_COLUMN, widthOf(name) + FILTER_BUTTON, ...lines.map((line) => widthOf(line[column]))),
    );
    this.#held = null;
    this.part.writeAscii(sheetOpening(widths));
    this.#write(
      this.#columns,
      this.#columns.map((_, column) => middleOf(typeof lines[0]?.[column] === 'number' ? 'right' : 'left')),
    );
    for (const line of lines) this.#write(line);
  }

  #write(line: readonly Cell[], middles = this.#middles): void {
    const { part } = this;
    const row = JSON.stringify(++this.#row);
    const values = this.#lastValues;
    part.stamp(ROW_START);
    part.writeAscii(row);
    part.stamp(ROW_OPEN);
    for (let column = 0; column < line.length; column++) {
      const cell = line[column];
      if (typeof cell !== 'string' && !Number.isFinite(cell)) continue;
      if (cell !== this.#last[column])
        values[column] = typeof cell === 'string' ? this.#positionOf(cell) : numberText(cell as number);
      part.stamp(this.#cellStarts[column]);
      part.writeAscii(row);
      part.stamp(typeof cell === 'string' ? middles[column].ofText : middles[column].ofNumber);
      part.writeAscii(values[column]);
      part.stamp(CELL_END);
    }
    part.stamp(ROW_END);
    this.#last = line;
  }

  #positionOf(text: string): string {
    let position = this.#strings.get(text);
    if (position === undefined) this.#strings.set(text, (position = String(this.#strings.size)));
    return position;
  }
}
