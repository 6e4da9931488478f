import { printable, unicodeEscape } from '../text.ts';

/** Markup that is safe to write as it is. */
export class Html {
  readonly markup: string;

  constructor(markup: string) {
    this.markup = markup;
  }
}

export type Content = Html | string | number | false | null | undefined | readonly Content[];

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (Array.isArray(content)) return content.map(markupOf).join('');
  if (content === false || content === null || content === undefined) return '';
  return printable(String(content)).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template whose values are text, whatever they hold, unless they are themselves Html. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(parts.map((part, index) => part.replace(/\n\s+/g, '\n') + markupOf(values[index])).join(''));
}

/** JSON for the page's script to read. With no `<` in it, no name can end the element. */
export function dataBlock(id: string, json: string): string {
  return `<script type="application/json" id="${id}">${json.replace(/</g, unicodeEscape)}</script>\n`;
}

export interface TableColumn {
  readonly heading: Content;
  /** `number` aligns right, `text` may wrap, `extra` is dropped on a narrow screen. */
  readonly kind?: string;
}

type Rows = readonly (readonly Content[])[];

/** The first cell of a row is its heading. */
export function tableRows(columns: readonly TableColumn[], rows: Rows): Html {
  const cellOf = (cell: Content, column: number): Html =>
    column === 0 ? html`<th scope="row">${cell}</th>` : html`<td class="${columns[column].kind}">${cell}</td>`;
  return html`${rows.map((cells) => html`<tr>${cells.map(cellOf)}</tr>`)}`;
}

export type FilledColumn = TableColumn & { readonly cells: readonly Content[] };

/** A table that scrolls sideways, by keyboard too, where it does not fit. Only the script shows its button. */
export function table(label: string, columns: readonly TableColumn[], rows: Rows): Html {
  return html`<div class="scroller" role="group" aria-label="${label}" tabindex="0"><table>
    <thead><tr>${columns.map(({ heading, kind }) => html`<th scope="col" class="${kind}">${heading}</th>`)}</tr></thead>
    <tbody>${tableRows(columns, rows)}</tbody>
  </table></div>
  <div class="copy-table"><button type="button" aria-label="Copy table: ${label}"></button><span aria-live="polite"></span></div>`;
}

export function tableOfColumns(label: string, columns: readonly FilledColumn[]): Html {
  return table(
    label,
    columns,
    columns[0].cells.map((_, row) => columns.map(({ cells }) => cells[row])),
  );
}
