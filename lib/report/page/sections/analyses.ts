import { accountsOf, type Account } from '../../../analyses/catalogue.ts';
import { type Content, html } from '../html.ts';
import { shownTable } from '../shown-table.ts';
import type { Run } from './run.ts';

/** One with no content is left out. */
export type Section = readonly [id: string, link: string, heading: string, content: Content];

function contentOf({ sentences, tables, method }: Account): Content {
  return [
    sentences.map((sentence) => html`<p class="intro">${sentence}</p>`),
    tables.map((one) => shownTable(one, tables.length > 1 ? 'h3' : undefined)),
    method && html`<p class="note">${method}</p>`,
  ];
}

/** A section for each of the run's analyses, but for those that the page draws in a way of its own. */
export function analysisSections({ sheet }: Run, own: readonly Section[]): Section[] {
  return accountsOf(sheet.header).flatMap((account): Section[] => {
    const { section } = account;
    if (!section || own.some(([id]) => id === section.id)) return [];
    return [[section.id, section.link, section.heading, contentOf(account)]];
  });
}
