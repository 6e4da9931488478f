import type { FindingTable } from '../../analyses/tables.ts';
import { type Content, html, table } from './html.ts';
import { isolated } from './phrases.ts';

export function shownTable({ caption, shown: { columns, lines } }: FindingTable, heading?: 'h2' | 'h3'): Content {
  if (columns.length === 0 || lines.length === 0) return null;
  const headed = columns.map(({ heading, isSentence }, k) => ({
    heading,
    kind: k === 0 ? undefined : isSentence ? 'text sentence' : 'number',
  }));
  const rows = lines.map(([name, ...cells]) => [isolated(name), ...cells]);
  return [heading && html`<${heading}>${caption}</${heading}>`, table(caption, headed, rows)];
}
