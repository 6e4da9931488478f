import { plural } from '../../../dataset/wording.ts';
import type { Html } from '../html.ts';
import { copyText } from './clipboard.ts';
import { fill, find } from './dom.ts';
import { tableText } from './table-text.ts';

/** All the rows of each table that shows only a page of them. */
export const wholeTables = new WeakMap<Element, () => Html>();

function rowsOf(table: HTMLTableElement): HTMLTableRowElement[] {
  const whole = wholeTables.get(table);
  if (!whole) return [...table.tBodies[0].rows];
  const body = document.createElement('tbody');
  fill(body, whole());
  return [...body.rows];
}

function copyTable({ target }: Event): void {
  const control = (target as Element).closest('.copy-table > button')?.parentElement;
  if (!control?.previousElementSibling) return;
  const table = find<HTMLTableElement>(control.previousElementSibling, 'table');
  const rows = rowsOf(table);
  const text = tableText([...table.querySelectorAll('thead th')], rows);
  void copyText(text, find(control, '[aria-live]'), `Copied ${plural(rows.length, 'row')}.`);
}

/** Shows the button under each table in `root`, also under those that are drawn later, and makes it work. */
export function enableCopying(root: HTMLElement, signal?: AbortSignal): void {
  root.classList.add('can-copy');
  root.addEventListener('click', copyTable, { signal });
  signal?.addEventListener('abort', () => root.classList.remove('can-copy'));
}
