import type { JSX } from 'preact';
import type { Companion } from '../job.ts';
import { FileButton, Name, type DraftProps } from './parts.tsx';

const COMPANION_HELP: Record<Companion, string> = {
  reference: 'Score your units against those of another file with the same columns. You can drop it here.',
  covariance: 'Pairs of figures whose errors go together: unit, variable, other_unit, other_variable, covariance.',
};

export function CompanionField({ store, draft, name }: DraftProps & { name: Companion }): JSX.Element {
  const source = draft.files[name];
  return (
    <div class="field" data-companion={name}>
      <div class="buttons">
        <FileButton onFiles={(files) => store.attach(name, files)}>Choose a {name} file</FileButton>
        {source && (
          <button class="chip" onClick={() => store.attach(name, [])}>
            <span class="spoken">Remove</span> <Name>{source.name}</Name>
          </button>
        )}
      </div>
      <small>{COMPANION_HELP[name]}</small>
    </div>
  );
}
