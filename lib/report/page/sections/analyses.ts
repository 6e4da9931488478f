import { accountsOf, type Account } from '../../../analyses/catalogue.ts';
import type { FindingTable } from '../../../analyses/tables.ts';
import { type Content, html, table } from '../html.ts';
import { isolated } from '../phrases.ts';
import type { Run } from './run.ts';

/** One with no content is left out. */
export type Section = readonly [id: string, link: string, heading: string, content: Content];

function shownTable({ caption, shown: { columns, lines } }: FindingTable, isOneOfMany: boolean): Content {
  if (columns.length === 0 || lines.length === 0) return null;
  const headed = columns.map(({ heading, isSentence }, k) => ({
    heading,
    kind: k === 0 ? undefined : isSentence ? 'text sentence' : 'number',
  }));
  const rows = lines.map(([name, ...cells]) => [isolated(name), ...cells]);
  return [isOneOfMany && html`<h3>${caption}</h3>`, table(caption, headed, rows)];
}

function contentOf({ sentences, tables, method }: Account): Content {
  return [
    sentences.map((sentence) => html`<p class="intro">${sentence}</p>`),
    tables.map((one) => shownTable(one, tables.length > 1)),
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
