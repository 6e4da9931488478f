import { formatCount, plural } from '../../../dataset/wording.ts';
import { type Content, type Html, html, table, type TableColumn, tableRows } from '../html.ts';
import { Choice, follow, type Followed } from './choice.ts';
import { fill, find } from './dom.ts';
import { wholeTables } from './table-copy.ts';
import { searchIn } from './unit-search.ts';
import type { View } from './view.ts';

/** Paper cannot turn the table's pages, so a table up to this long is printed whole. */
const LONGEST_PRINTED = 1000;

export interface Column<Row> extends TableColumn {
  cellOf(row: Row): Content;
  /** What the column sorts by. Rows with null go last, either way. */
  rankOf?(row: Row): number | string | null;
}

export interface Order<Row> {
  readonly column: Column<Row>;
  readonly descending: boolean;
}

/** A table with a row for each unit. */
export interface PagedTable<Row> {
  readonly label: string;
  readonly columns: readonly Column<Row>[];
  readonly order: Order<Row>;
  readonly pageLength: number;
  /** What to look for in the units' names. */
  readonly search: Choice<string>;
  /** What else the rows depend on, besides the level. */
  readonly followed?: readonly Followed[];
  rowsOf(units: readonly string[]): readonly Row[];
  /** The words after the count of units. */
  scope(): Content;
  /** Is told of each page that is shown. */
  onTurn?(rows: readonly Row[]): void;
}

function sorted<Row>(rows: readonly Row[], { column, descending }: Order<Row>): Row[] {
  const { compare: compareText } = new Intl.Collator(undefined, { numeric: true });
  const compare = (a: number | string, b: number | string): number =>
    typeof a === 'string' ? compareText(a, String(b)) : a - Number(b);
  return rows
    .map((row) => ({ row, rank: column.rankOf?.(row) ?? null }))
    .sort(({ rank: a }, { rank: b }) =>
      a === null || b === null ? Number(a === null) - Number(b === null) : (descending ? -1 : 1) * compare(a, b),
    )
    .map(({ row }) => row);
}

function layOut<Row>(place: HTMLElement, { label, columns }: PagedTable<Row>, order: Choice<Order<Row>>): void {
  const headings = columns.map(({ heading, kind, rankOf }) => ({
    heading: rankOf ? html`<button type="button">${heading}</button>` : heading,
    kind,
  }));
  fill(
    place,
    html`<div class="pager"><p role="status"></p>
        <button type="button" class="previous">Previous</button><button type="button" class="next">Next</button></div>
      ${table(label, headings, [])}`,
  );
  place.querySelectorAll('thead th').forEach((heading, position) => {
    const column = columns[position];
    heading.querySelector('button')?.addEventListener('click', () => {
      order.value = { column, descending: column === order.value.column && !order.value.descending };
    });
    follow([order], () => {
      heading.ariaSort = column === order.value.column ? (order.value.descending ? 'descending' : 'ascending') : null;
    });
  });
}

/** Shows a table that sorts by any column, a page at a time. */
export function showPagedTable<Row>(place: HTMLElement, { results, level, signal }: View, plan: PagedTable<Row>): void {
  const { columns, pageLength, search, followed = [] } = plan;
  const unitsWith = searchIn(results.units);
  const order = new Choice(plan.order);
  layOut(place, plan, order);
  let rows: Row[] = [];
  let first = 0;
  const markupOf = (some: readonly Row[]): Html =>
    tableRows(
      columns,
      some.map((row) => columns.map(({ cellOf }) => cellOf(row))),
    );
  wholeTables.set(find(place, 'table'), () => markupOf(rows));

  function statusOf(from: number, shown: number): Content {
    if (!results.isInPage(level.value))
      return `The scores${level.value.phrase} did not fit in this page. They are in decomposition.csv.`;
    const isSearched = search.value.trim() !== '';
    if (isSearched && rows.length === 0) return 'No unit has such a name.';
    const range = shown < rows.length && `${formatCount(from + 1)} to ${formatCount(from + shown)} of `;
    return [range, plural(rows.length, isSearched ? 'matching unit' : 'unit'), plan.scope()];
  }

  function draw(from: number, length: number): Row[] {
    const shown = rows.slice(from, from + length);
    fill(find(place, 'tbody'), markupOf(shown));
    fill(find(place, '[role=status]'), html`${statusOf(from, shown.length)}`);
    return shown;
  }

  const turners = [-pageLength, pageLength].map((step) => {
    const button = find(place, step < 0 ? '.previous' : '.next');
    const canTurn = (): boolean => first + step >= 0 && first + step < rows.length;
    button.addEventListener('click', () => canTurn() && turnTo(first + step));
    return { button, canTurn };
  });

  function turnTo(position: number): void {
    first = position;
    const shown = draw(first, pageLength);
    plan.onTurn?.(shown);
    for (const { button, canTurn } of turners) {
      button.hidden = rows.length <= pageLength;
      // A disabled button would lose the keyboard's focus.
      button.ariaDisabled = String(!canTurn());
    }
  }

  follow([...followed, search, order, level], () => {
    rows = results.isInPage(level.value) ? sorted(plan.rowsOf(unitsWith(search.value)), order.value) : [];
    turnTo(0);
  });
  addEventListener('beforeprint', () => rows.length <= LONGEST_PRINTED && draw(0, LONGEST_PRINTED), { signal });
  addEventListener('afterprint', () => draw(first, pageLength), { signal });
}
