import type { JSX } from 'preact';
import { listNames } from '../../dataset/wording.ts';
import { printable } from '../../report/text.ts';
import { READING_KEYS } from '../choices/fields.ts';
import { ROLE_WORDS } from '../choices/role-words.ts';
import { DataTable } from './data-table.tsx';
import { EditList } from './edit-list.tsx';
import { Fields } from './fields.tsx';
import { LayoutMenu } from './layout-menu.tsx';
import { FileButton, Name, StepPage, Warnings, type DraftProps } from './parts.tsx';
import { Problems } from './problems.tsx';
import { Stages } from './stages.tsx';
import { rolesOf } from './opening.ts';

function SheetMenu({ store, draft: { table } }: DraftProps): JSX.Element | null {
  const sheets = [...new Set([...table.sheets, table.sheet ?? []].flat())];
  if (sheets.length < 2) return null;
  return (
    <label>
      <span>Sheet</span>
      <select value={table.sheet} onChange={({ currentTarget }) => store.choose({ sheet: currentTarget.value })}>
        {sheets.map((sheet) => (
          <option value={sheet}>{printable(sheet)}</option>
        ))}
      </select>
    </label>
  );
}

function RoleMeanings(): JSX.Element {
  const price = [
    'Price of …',
    'What one of an input costs, or one of an output earns. Questions about money need them.',
  ];
  const explained = [...Object.values(ROLE_WORDS), price].filter(([, meaning]) => meaning);
  return (
    <details>
      <summary>What the roles mean</summary>
      <dl class="definitions">
        {explained.map(([name, meaning]) => (
          <div>
            <dt>{name}</dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
    </details>
  );
}

export function ColumnsStep({ store, draft }: DraftProps): JSX.Element {
  const { files, table, inspection, isGuessed } = draft;
  const roles = rolesOf(draft);
  const unpriced = roles.unpriced.map(({ name }) => name);
  const undecided = table.columns
    .filter(({ role, position }) => (role === 'unknown' || role === 'price') && roles.of(position) === 'none')
    .flatMap(({ header }) => header || []);
  const gaps = `Prices count only if a whole side has them, and there is none for ${listNames(unpriced)}. One price for all units can be given under “All settings”, in the next step.`;
  return (
    <StepPage
      title="What does each column hold?"
      lead="Inputs are what a unit uses, and outputs are what it makes. Choose at least one of each."
    >
      <div class="controls source">
        <p>
          <strong>
            <Name>{files.data.name}</Name>
          </strong>{' '}
          <span class="quiet">{table.format}</span>
        </p>
        <SheetMenu store={store} draft={draft} />
        <LayoutMenu store={store} draft={draft} />
        <FileButton multiple onFiles={(chosen) => store.take(chosen)}>
          Replace the file
        </FileButton>
      </div>
      {isGuessed && roles.variables.length > 0 && (
        <p class="hint">
          The roles were suggested from the headers. Check each one before you run.
          {undecided.length > 0 && ` The headers do not tell what to do with ${listNames(undecided)}.`}
        </p>
      )}
      <Problems store={store} draft={draft} atCells />
      <Warnings warnings={[...(unpriced.length > 0 ? [gaps] : []), ...inspection.dataWarnings]} />
      <DataTable store={store} draft={draft} roles={roles} />
      <EditList store={store} draft={draft} />
      <RoleMeanings />
      <Stages store={store} draft={draft} roles={roles} />
      <details>
        <summary>How the file is read</summary>
        <Fields store={store} draft={draft} keys={READING_KEYS} />
      </details>
    </StepPage>
  );
}
