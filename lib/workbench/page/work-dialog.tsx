import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Work } from './state.ts';
import type { Store } from './store.ts';

const STAGES: Record<Work['stage'], string> = {
  reading: 'Reading the data',
  preparing: 'Preparing the study',
  scoring: 'Scoring the units',
  saving: 'Saving the study',
  writing: 'Writing the report',
};

export function WorkDialog({ store }: { store: Store }): JSX.Element {
  const { work } = store.state;
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => (work ? dialog.current?.showModal() : dialog.current?.close()), [!work]);
  return (
    <dialog ref={dialog} aria-labelledby="stage" onCancel={() => store.cancel()}>
      <h2 id="stage" aria-live="polite">
        {work && STAGES[work.stage]}
      </h2>
      {work?.share === undefined ? (
        <progress key="unknown" aria-labelledby="stage" />
      ) : (
        <progress key="known" aria-labelledby="stage" value={work.share} />
      )}
      <p class="with-action">
        <span class="quiet">{work?.share !== undefined && `${Math.floor(100 * work.share)}% done`}</span>
        <button class="button" onClick={() => store.cancel()}>
          Cancel
        </button>
      </p>
    </dialog>
  );
}
