import { html } from '../html.ts';
import { fill, find } from './dom.ts';

const SAID_FOR_MILLISECONDS = 5000;

/** Tells in `outcome` that it is done. Where the browser refuses, the text is put there to be copied by hand. */
export async function copyText(text: string, outcome: HTMLElement, done: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    const said = new Text(done);
    outcome.replaceChildren(said);
    setTimeout(() => said.remove(), SAID_FOR_MILLISECONDS);
  } catch {
    fill(outcome, html`<label>It is selected: copy it from here. <textarea readonly rows="1"></textarea></label>`);
    const box = find<HTMLTextAreaElement>(outcome, 'textarea');
    box.value = text;
    box.addEventListener('blur', () => outcome.replaceChildren());
    box.focus();
    box.select();
  }
}
