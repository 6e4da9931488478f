import { formatAmount } from '../dataset/figures.ts';

export type Cell = string | number | null;

/** With a `name` it is in the files, and with a `heading` it is shown to readers. */
export interface Column<Item> {
  readonly name?: string;
  readonly heading?: string;
  /** A sentence is too long for a terminal's grid, and follows it. */
  readonly isSentence?: boolean;
  cell(item: Item, position: number): Cell | undefined;
}

export interface FindingTable {
  readonly caption: string;
  readonly filed: { readonly columns: readonly string[]; readonly lines: Cell[][] };
  /** The first column names the row. There may be none. */
  readonly shown: {
    readonly columns: readonly { readonly heading: string; readonly isSentence?: boolean }[];
    readonly lines: readonly string[][];
  };
}

function textOf(cell: Cell): string {
  return typeof cell === 'number' ? formatAmount(cell) : (cell ?? '');
}

export function findingTable<Item>(
  caption: string,
  items: readonly Item[],
  given: readonly (Column<Item> | false | undefined)[],
): FindingTable {
  const columns = given.filter((column) => !!column);
  const filed = columns.filter((column): column is Column<Item> & { name: string } => column.name !== undefined);
  const shown = columns.filter((column): column is Column<Item> & { heading: string } => column.heading !== undefined);
  const linesOf = (some: readonly Column<Item>[]): Cell[][] =>
    items.map((item, position) => some.map((column) => column.cell(item, position) ?? null));
  return {
    caption,
    filed: { columns: filed.map(({ name }) => name), lines: linesOf(filed) },
    shown: { columns: shown, lines: linesOf(shown).map((line) => line.map(textOf)) },
  };
}
