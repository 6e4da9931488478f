import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { quote } from '../../dataset/wording.ts';
import { labelOf, type Column } from '../../reading/layout/columns.ts';
import { printable } from '../../report/text.ts';
import type { Settings } from '../../study/settings.ts';
import { ROLE_WORDS } from '../choices/role-words.ts';
import type { ColumnRole, Roles } from '../choices/roles.ts';
import { rolesOf } from './opening.ts';
import type { DraftProps } from './parts.tsx';
import type { Draft } from './state.ts';

export function RoleMenu({ store, draft, roles, column }: DraftProps & { roles: Roles; column: Column }): JSX.Element {
  const current = roles.of(column.position);
  const prices = roles.variables
    .filter((one) => one.column !== column && (!one.kind || one.price === column))
    .map((one) => [`price:${one.column.position}`, `Price of ${printable(one.name)}`]);
  const plain = Object.entries(ROLE_WORDS)
    .map(([role, [name]]) => [role, name])
    .filter(([role]) => role !== (current === 'noise' ? 'none' : 'noise'));

  // Arrow keys choose each role on the way, so a menu's changes all start from where its first one did.
  const last = useRef<{ from: Draft; to: Settings }>(undefined);

  function assign(role: ColumnRole): void {
    const from = last.current?.to === draft.settings ? last.current.from : draft;
    const settings = rolesOf(from).assign(column.position, role);
    const given = rolesOf({ ...from, settings }).of(column.position);
    if (given === role || (role === 'none' && given === 'noise')) {
      store.replaceSettings(settings);
      last.current = { from, to: settings };
      return;
    }
    const text = `The header ${quote(column.header)} does not allow that role. Rename the column in your file.`;
    store.set({ notice: { text, isFault: true } });
  }
  return (
    <select
      aria-label={`Role of ${printable(labelOf(column))}`}
      data-role={current.split(':')[0]}
      value={current}
      onChange={({ currentTarget }) => assign(currentTarget.value as ColumnRole)}
    >
      {[...plain, ...prices].map(([role, name]) => (
        <option key={role} value={role}>
          {name}
        </option>
      ))}
    </select>
  );
}
