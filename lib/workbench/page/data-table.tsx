import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Problem } from '../../dataset/errors.ts';
import { columnsNamed, labelOf, type Column } from '../../reading/layout/columns.ts';
import { isNumeric } from '../../reading/numbers/spelling.ts';
import { formatCount, quote } from '../../dataset/wording.ts';
import { printable } from '../../report/text.ts';
import type { Settings } from '../../study/settings.ts';
import { plainly } from '../choices/plain-words.ts';
import { ROLE_WORDS } from '../choices/role-words.ts';
import type { ColumnRole, Roles } from '../choices/roles.ts';
import { Name, type DraftProps } from './parts.tsx';
import { cellProblemsOf } from './problems.tsx';
import { rolesOf } from './opening.ts';
import type { Draft } from './state.ts';

type TableProps = DraftProps & { readonly roles: Roles };

function RoleMenu({ store, draft, roles, column }: TableProps & { column: Column }): JSX.Element {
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

export function DataTable({ store, draft, roles }: TableProps): JSX.Element {
  const { rows, isWhole } = draft.table;
  const { columns } = roles;
  const problems = cellProblemsOf(draft);
  const columnOf = ({ column = '' }: Problem): Column | undefined =>
    columns.find((one) => labelOf(one) === column) ?? columnsNamed(column, columns)[0];
  const classes = columns.map(({ position }) => {
    const holdsNumbers = rows.filter(({ cells }) => isNumeric(cells[position])).length > rows.length / 2;
    return `${holdsNumbers ? 'number' : ''} ${roles.of(position) === 'none' ? 'unused' : ''}`;
  });
  return (
    <>
      <div class="scroller sheet" role="group" aria-label="Your data" tabindex={0}>
        <table>
          <thead>
            <tr>
              <th scope="col">Row</th>
              {columns.map((column) => (
                <th scope="col" class={classes[column.position]}>
                  <RoleMenu store={store} draft={draft} roles={roles} column={column} />
                  <Name>{labelOf(column)}</Name>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ number, cells }) => {
              const own = problems.filter(({ row }) => row === number);
              const faulty = own.map((problem) => columnOf(problem)?.position);
              return [
                <tr id={`row-${number}`} tabindex={own.length > 0 ? -1 : undefined}>
                  <th scope="row">{number}</th>
                  {cells.map((cell, position) => (
                    <td class={`${classes[position]} ${faulty.includes(position) ? 'faulty' : ''}`}>
                      <Name>{cell}</Name>
                    </td>
                  ))}
                </tr>,
                own.map(({ column, origin = column, reason, fix }) => (
                  <tr class="fault">
                    <td colspan={columns.length + 1}>
                      <p>
                        <strong>
                          {origin && [<Name>{origin}</Name>, ': ']}
                          {plainly(reason)}
                        </strong>{' '}
                        {plainly(fix)}
                      </p>
                    </td>
                  </tr>
                )),
              ];
            })}
          </tbody>
        </table>
      </div>
      {!isWhole && <p class="note">Only {formatCount(rows.length)} rows are shown here. All of them are read.</p>}
    </>
  );
}
