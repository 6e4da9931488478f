import type { JSX } from 'preact';
import { printable } from '../../report/text.ts';
import type { Roles } from '../choices/roles.ts';
import { OUTSIDE, stageOf, stagesIn, withName, withOneLess, withOneMore, withPlace } from '../choices/stages.ts';
import { TextBox } from './fields.tsx';
import { Name, type DraftProps } from './parts.tsx';

type StagesProps = DraftProps & { roles: Roles };

const ENDS = [
  ['makes', 'Made by'],
  ['uses', 'Used by'],
] as const;

function Places({ store, draft: { settings }, roles }: StagesProps): JSX.Element {
  const names = stagesIn(settings).map(({ name }, k) => printable(name ?? `stage ${k + 1}`));
  return (
    <div class="scroller narrow" role="group" aria-label="The stages of each column" tabindex={0}>
      <table>
        <thead>
          <tr>
            {['Column', ...ENDS.map(([, words]) => words)].map((heading) => (
              <th scope="col">{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {roles.variables.map((variable) => (
            <tr key={variable.column.position}>
              <th scope="row">
                <Name>{variable.name}</Name>
              </th>
              {ENDS.map(([end, words]) => (
                <td>
                  <select
                    aria-label={`${printable(variable.name)}: ${words}`}
                    value={stageOf(roles, settings, variable, end)}
                    onChange={({ currentTarget }) =>
                      store.choose(withPlace(roles, settings, variable, end, Number(currentTarget.value)))
                    }
                  >
                    <option value={OUTSIDE}>no stage</option>
                    {names.map((name, k) => (
                      <option value={k}>{name}</option>
                    ))}
                  </select>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function Stages({ store, draft, roles }: StagesProps): JSX.Element {
  const { settings } = draft;
  const stages = stagesIn(settings);
  return (
    <details open={stages.length > 0 || undefined}>
      <summary>Stages inside the unit</summary>
      <p class="hint">
        A bank turns staff into deposits, and deposits into loans. Give such a column the role of an output above, and
        say here which stage makes it and which uses it.
      </p>
      <div class="controls">
        {stages.map(({ name = '' }, k) => (
          <label>
            <span>Name of stage {k + 1}</span>
            <TextBox value={name} onCommit={(text) => store.choose(withName(settings, k, text))} />
          </label>
        ))}
        <button class="button" onClick={() => store.choose(withOneMore(roles, settings))}>
          {stages.length > 0 ? 'Add a stage' : 'Split into two stages'}
        </button>
        {stages.length > 0 && (
          <button class="button" onClick={() => store.choose(withOneLess(settings))}>
            {stages.length > 2 ? 'Remove the last stage' : 'Remove the stages'}
          </button>
        )}
      </div>
      {stages.length > 0 && <Places store={store} draft={draft} roles={roles} />}
    </details>
  );
}
