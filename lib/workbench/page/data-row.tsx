import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { LIMITS } from '../../dataset/limits.ts';
import { labelOf, type Column } from '../../reading/layout/columns.ts';
import { printable } from '../../report/text.ts';
import type { Editing } from '../choices/editing.ts';
import type { PreviewRow } from '../worker/preview.ts';
import { Name } from './parts.tsx';
import type { Store } from './store.ts';

const STEPS: Record<string, readonly [down: number, across: number] | undefined> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** The rows are one stop for Tab, and the arrow keys move among their cells. */
export function moveFocus(event: KeyboardEvent): void {
  const [step, cell] = [STEPS[event.key], (event.target as Element).closest<HTMLTableCellElement>('th, td')];
  if (!step || !cell || cell.querySelector('[type=text]')) return;
  event.preventDefault();
  const rows = [...(event.currentTarget as Element).querySelectorAll<HTMLTableRowElement>('tr[id]')];
  const next = rows[rows.findIndex((row) => row.contains(cell)) + step[0]]?.cells[cell.cellIndex + step[1]];
  (next?.querySelector('input') ?? next)?.focus();
}

interface CellProps {
  readonly label: string;
  readonly classes: string;
  /** As the file has it. */
  readonly text: string;
  readonly correction?: string;
  onCorrect(value: string): void;
}

function DataCell({ label, classes, text, correction, onCorrect }: CellProps): JSX.Element {
  const [typed, setTyped] = useState<string>();
  const [cell, box] = [useRef<HTMLTableCellElement>(null), useRef<HTMLInputElement>(null)];
  const [value, isOpen] = [correction ?? text, typed !== undefined];
  useLayoutEffect(() => {
    box.current?.focus();
    box.current?.select();
  }, [isOpen]);

  function close({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    setTyped(undefined);
    if (currentTarget.value.trim() !== value) onCorrect(currentTarget.value.trim());
  }

  function onKeyDown({ key, isComposing }: KeyboardEvent): void {
    if (isComposing || (key !== 'Enter' && key !== 'Escape')) return;
    if (!box.current) return setTyped(key === 'Enter' ? value : undefined);
    if (key === 'Escape') box.current.value = value;
    cell.current?.focus();
  }
  return (
    <td ref={cell} class={classes} tabindex={-1} onClick={() => setTyped(typed ?? value)} onKeyDown={onKeyDown}>
      {correction === undefined ? (
        <Name>{text}</Name>
      ) : (
        <>
          <del>
            <Name>{text}</Name>
          </del>{' '}
          <ins>
            <Name>{correction}</Name>
          </ins>
        </>
      )}
      {isOpen && (
        <input
          ref={box}
          type="text"
          aria-label={label}
          autocomplete="off"
          value={typed}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
          onBlur={close}
        />
      )}
    </td>
  );
}

interface RowProps {
  readonly store: Store;
  readonly editing: Editing;
  readonly row: PreviewRow;
  readonly columns: readonly Column[];
  /** For each cell. */
  readonly classes: readonly string[];
  readonly isFirst: boolean;
}

export function DataRow({ store, editing, row, columns, classes, isFirst }: RowProps): JSX.Element {
  const [isOut, corrections] = [editing.isOut(row), editing.correctionsOf(row)];
  const place = `row ${row.number}${editing.nameOf(row) && `, ${printable(editing.nameOf(row))}`}`;

  function correct(column: Column, value: string): void {
    const change = editing.corrected(row, column, value);
    if (change && (change.correct?.length ?? 0) <= LIMITS.listed) return store.choose(change);
    const text = change
      ? `A study takes up to ${LIMITS.listed} corrections. Make the others in your file.`
      : 'A correction cannot hold “=”. Enter the value itself.';
    store.set({ notice: { text, isFault: true } });
  }
  return (
    <tr id={`row-${row.number}`} class={isOut ? 'left-out' : undefined}>
      <th scope="row">
        <label>
          <input
            type="checkbox"
            aria-label={`Include ${place}`}
            tabindex={isFirst ? 0 : -1}
            checked={!isOut}
            onChange={() => store.choose(editing.toggled(row))}
          />
          {row.number}
        </label>
      </th>
      {columns.map((column) => (
        <DataCell
          label={`${printable(labelOf(column))} in ${place}`}
          classes={classes[column.position]}
          text={row.cells[column.position]}
          correction={corrections.get(column.position)}
          onCorrect={(value) => correct(column, value)}
        />
      ))}
    </tr>
  );
}
