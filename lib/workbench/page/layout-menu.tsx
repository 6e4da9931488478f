import type { JSX } from 'preact';
import type { DraftProps } from './parts.tsx';
import type { TableLayout } from './opening.ts';

const LAYOUTS: Record<TableLayout, string> = {
  plain: 'One table, as it stands',
  periods: 'Periods in the headers or sheets',
  joined: 'Sheets joined by the unit’s name',
};

export function LayoutMenu({ store, draft: { table, settings } }: DraftProps): JSX.Element {
  const hasPeriods = (settings.time ?? settings.period) !== undefined;
  const current = table.isRearranged ? (hasPeriods ? 'periods' : 'joined') : 'plain';
  const options = Object.entries(LAYOUTS).filter(
    ([layout]) => layout !== 'joined' || table.sheets.length > 1 || current === layout,
  );
  return (
    <label>
      <span>Layout</span>
      <select value={current} onChange={({ currentTarget }) => store.layOut(currentTarget.value as TableLayout)}>
        {options.map(([layout, words]) => (
          <option value={layout}>{words}</option>
        ))}
      </select>
    </label>
  );
}
