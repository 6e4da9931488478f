import type { JSX } from 'preact';
import { unlessEmpty } from '../choices/roles.ts';
import { Name, type DraftProps } from './parts.tsx';

const HEADINGS = { correct: 'Corrected', omit: 'Left out' };

/** Every edit, since its row may not be on show. */
export function EditList({ store, draft: { settings } }: DraftProps): JSX.Element {
  const lists = (['correct', 'omit'] as const).map((key) => {
    const undo = (edit: string): void =>
      store.choose({ [key]: unlessEmpty(settings[key]?.filter((one) => one !== edit)) });
    return (
      settings[key] && (
        <p class="buttons edits">
          <strong>{HEADINGS[key]}</strong>
          {settings[key].map((edit) => (
            <button class="chip" onClick={() => undo(edit)}>
              <span class="spoken">Undo</span> <Name>{edit}</Name>
            </button>
          ))}
        </p>
      )
    );
  });
  return <>{lists}</>;
}
