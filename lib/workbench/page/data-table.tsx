import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Problem } from '../../dataset/errors.ts';
import { formatCount, plural } from '../../dataset/wording.ts';
import { columnsNamed, labelOf, type Column } from '../../reading/layout/columns.ts';
import { isNumeric } from '../../reading/numbers/spelling.ts';
import { Editing } from '../choices/editing.ts';
import { plainly } from '../choices/plain-words.ts';
import type { Roles } from '../choices/roles.ts';
import { DataRow, moveFocus } from './data-row.tsx';
import { TextBox } from './fields.tsx';
import { useFoundRows } from './found-rows.ts';
import { Name, type DraftProps } from './parts.tsx';
import { cellProblemsOf } from './problems.tsx';
import { RoleMenu } from './role-menu.tsx';

export function DataTable({ store, draft, roles }: DraftProps & { roles: Roles }): JSX.Element {
  const [search, setSearch] = useState('');
  const { isWhole, rows: firstRows } = draft.table;
  const found = useFoundRows(draft, isWhole ? '' : search);
  const rows = found ?? firstRows;
  const { columns } = roles;
  const problems = cellProblemsOf(draft);
  const editing = new Editing(roles, draft.settings, [...firstRows, ...(found ?? [])], problems);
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
          <tbody onKeyDown={moveFocus}>
            {rows.map((row, at) => {
              const own = problems.filter((problem) => problem.row === row.number);
              const faulty = own.map((problem) => columnOf(problem)?.position);
              return [
                <DataRow
                  key={row.number}
                  {...{ store, editing, row, columns }}
                  classes={classes.map((usual, position) => `${usual} ${faulty.includes(position) ? 'faulty' : ''}`)}
                  isFirst={at === 0}
                />,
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
      <div class="controls under-sheet">
        <p class="note" role="status">
          {found
            ? `Showing ${plural(found.length, 'row')} with that text. `
            : !isWhole && `Only ${formatCount(rows.length)} rows are shown here. All of them are read. `}
          Click a cell to correct it, or untick a unit to leave it out. Your file stays as it is.
        </p>
        {!isWhole && (
          <label>
            <span>Find a row</span>
            <TextBox type="search" value={search} onCommit={(text) => setSearch(text.trim())} />
          </label>
        )}
      </div>
    </>
  );
}
