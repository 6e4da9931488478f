import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { EXAMPLES } from './examples.ts';
import { FileButton, StepPage } from './parts.tsx';
import { textSource } from './sources.ts';
import type { Store } from './store.ts';

function Paste({ store }: { store: Store }): JSX.Element {
  const [typed, setTyped] = useState('');
  const take = (text: string): void => store.take({ data: textSource('pasted-cells.tsv', text), origin: 'paste' });
  useEffect(() => {
    function onPaste(event: ClipboardEvent): void {
      const text = event.clipboardData?.getData('text/plain') ?? '';
      if (!text.trim().includes('\n')) return;
      event.preventDefault();
      take(text);
    }
    addEventListener('paste', onPaste);
    return () => removeEventListener('paste', onPaste);
  }, []);
  return (
    <div class="paste">
      <h2>
        <label for="cells">Or paste cells</label>
      </h2>
      <textarea
        id="cells"
        placeholder="Copy them in your spreadsheet, with the row of headers, and paste them here."
        spellcheck={false}
        onInput={({ currentTarget }) => setTyped(currentTarget.value)}
      />
      {typed.trim() && (
        <button class="button" onClick={() => take(typed)}>
          Use these cells
        </button>
      )}
    </div>
  );
}

export function DataStep({ store }: { store: Store }): JSX.Element {
  return (
    <StepPage
      title="Who is efficient, and by how much?"
      lead="Compare branches, hospitals or farms with the best of them. Your data never leaves this computer."
    >
      {store.state.waitingSettings && (
        <p class="notice with-action" role="status">
          The settings are read. Now give the data that they belong to.
          <button class="button" onClick={() => store.set({ waitingSettings: undefined })}>
            Forget them
          </button>
        </p>
      )}
      <div class="ways-in">
        <div class="drop-zone">
          <h2>Drop a file here</h2>
          <p>A row for each unit, and a column for each thing that it uses or makes.</p>
          <FileButton isPrimary multiple onFiles={(files) => store.take(files)}>
            Choose a file
          </FileButton>
          <p class="note">Excel, OpenDocument, CSV, text or JSON, or a study that you saved.</p>
        </div>
        <Paste store={store} />
      </div>
      <h2>Or try an example</h2>
      <div class="cards">
        {EXAMPLES.map((example) => (
          <button class="card" onClick={() => store.take({ ...example, origin: 'example' })}>
            <strong>{example.title}</strong> <small>{example.hint}</small>
          </button>
        ))}
      </div>
    </StepPage>
  );
}
