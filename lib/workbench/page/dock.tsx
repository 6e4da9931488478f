import type { JSX } from 'preact';
import { plural } from '../../dataset/wording.ts';
import { FIELDS, type Key } from '../choices/fields.ts';
import { plainly } from '../choices/plain-words.ts';
import type { DraftProps } from './parts.tsx';
import { rolesOf } from './opening.ts';
import type { Draft } from './state.ts';
import type { Store } from './store.ts';

function summaryOf(draft: Draft): string {
  const { prospects } = draft.inspection;
  if (!prospects) return '';
  const { variables } = rolesOf(draft);
  const counts = {
    unit: prospects.unitCount,
    period: prospects.periodCount,
    input: variables.filter(({ role }) => role === 'input').length,
    output: variables.filter(({ role }) => role === 'output').length,
  };
  return Object.entries(counts)
    .flatMap(([noun, count]) => (count > 0 ? plural(count, noun) : []))
    .join(' · ');
}

function RunBar({ store, draft }: DraftProps): JSX.Element {
  const { step, isInspecting } = store.state;
  const { refusal } = draft.inspection;
  const [typo] = Object.keys(draft.typos) as Key[];
  const duty = refusal?.problems.some(({ question }) => question)
    ? 'Say how to read the figures'
    : `${plural(refusal?.problemCount || 1, 'thing')} to put right`;
  const obstacle = typo ? `Correct “${FIELDS[typo].label}” first` : refusal && !isInspecting && `${duty} first`;

  function showObstacle(): void {
    if (typo) store.go('question');
    const place = document.getElementById(typo ? `setting-${typo}` : 'problems');
    place?.closest('details')?.setAttribute('open', '');
    place?.focus();
  }
  return (
    <div class="run-bar" role="region" aria-label="Run" aria-busy={!!isInspecting}>
      <div class="column">
        <p role="status" class={obstacle ? 'wrong' : undefined}>
          {obstacle || (isInspecting ? 'Checking…' : summaryOf(draft))}
        </p>
        {step === 'columns' && (
          <button class="button" onClick={() => store.go('question')}>
            Choose a question
          </button>
        )}
        <button class="button primary" onClick={obstacle ? showObstacle : () => store.run()}>
          Run
        </button>
      </div>
    </div>
  );
}

/** What stays in sight at the foot of the window. */
export function Dock({ store }: { store: Store }): JSX.Element {
  const { step, draft, notice } = store.state;
  const replaced = notice?.replaced;
  return (
    <div class="dock">
      <div class="column" role="alert">
        {notice && (
          <p class={`message with-action ${notice.isFault ? 'is-fault' : ''}`}>
            <span>{plainly(notice.text)}</span>
            {replaced && (
              <button class="button" onClick={() => store.restore(replaced)}>
                Undo
              </button>
            )}
            <button class="button" onClick={() => store.set({ notice: undefined })}>
              Close
            </button>
          </p>
        )}
      </div>
      {draft && (step === 'columns' || step === 'question') && <RunBar store={store} draft={draft} />}
    </div>
  );
}
