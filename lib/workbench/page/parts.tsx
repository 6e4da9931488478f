// Small pieces that several steps share.
import type { ComponentChildren, JSX } from 'preact';
import { printable } from '../../report/text.ts';
import { isShownAlready, plainly } from '../choices/plain-words.ts';
import type { Draft } from './state.ts';
import type { Store } from './store.ts';

export interface DraftProps {
  readonly store: Store;
  readonly draft: Draft;
}

/** A user's text, as the report shows it. */
export function Name({ children }: { children: string }): JSX.Element {
  return <bdi>{printable(children)}</bdi>;
}

export function StepPage(props: { title: string; lead: ComponentChildren; children: ComponentChildren }): JSX.Element {
  return (
    <>
      <header>
        <div class="column">
          <h1>{props.title}</h1>
          <p>{props.lead}</p>
        </div>
      </header>
      <main class="column step">{props.children}</main>
    </>
  );
}

interface FileButtonProps {
  readonly children: ComponentChildren;
  readonly isPrimary?: boolean;
  readonly multiple?: boolean;
  onFiles(files: File[]): void;
}

export function FileButton({ children, isPrimary, multiple, onFiles }: FileButtonProps): JSX.Element {
  function take(input: HTMLInputElement): void {
    const files = [...(input.files ?? [])];
    // The same file can then be chosen again, once it is corrected.
    input.value = '';
    if (files.length > 0) onFiles(files);
  }
  return (
    <label class={isPrimary ? 'button primary' : 'button'}>
      {children}
      <input class="spoken" type="file" multiple={multiple} onChange={({ currentTarget }) => take(currentTarget)} />
    </label>
  );
}

export function Warnings({ warnings }: { warnings: readonly string[] }): JSX.Element | null {
  const news = warnings.filter((warning) => !isShownAlready(warning));
  if (news.length === 0) return null;
  return (
    <ul class="warnings">
      {news.map((warning) => (
        <li>{plainly(warning)}</li>
      ))}
    </ul>
  );
}
