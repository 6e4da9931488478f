// What becomes of the choices when the data is given again.
import { listNames, listSome, quote } from '../../dataset/wording.ts';
import { labelOf, type Column } from '../../reading/layout/columns.ts';
import type { Settings } from '../../study/settings.ts';
import { ROLE_WORDS } from './role-words.ts';
import { Roles, successorOf, type PlainRole } from './roles.ts';

export interface Carried {
  readonly settings: Settings;
  /** What was kept and what was not, as sentences. */
  readonly news: readonly string[];
}

function withRole(column: Column, roles: Roles): string {
  const role = roles.of(column.position);
  const words = role.startsWith('price:') ? 'price' : ROLE_WORDS[role as PlainRole][0].toLowerCase();
  return `${quote(labelOf(column))} (${words})`;
}

/** Undefined if no input or output is left, so that the table is that of another study. */
export function carryChoices(before: Roles, headers: readonly string[]): Carried | undefined {
  const settings = before.carriedTo(headers);
  const after = new Roles(headers, settings);
  const lacking = (own: Roles, other: Roles): Column[] =>
    own.columns.filter((column) => !successorOf(column, own.columns, other.columns));
  const [gone, added] = [lacking(before, after), lacking(after, before)];
  if (gone.length > 0 && before.variables.every(({ column }) => gone.includes(column))) return undefined;

  const dropped = gone.filter(({ position }) => before.of(position) !== 'none');
  const used = added.filter(({ position }) => after.of(position) !== 'none');
  const unused = added.filter((column) => !used.includes(column));
  const news = [
    dropped.length > 0 ? 'Your choices are kept for the columns that remain.' : 'Your choices are kept.',
    dropped.length > 0 &&
      `No longer in the file, and so dropped: ${listSome(dropped.map((one) => withRole(one, before)))}.`,
    used.length > 0 && `New, and used as tagged: ${listSome(used.map((one) => withRole(one, after)))}.`,
    unused.length > 0 && `New, and not used yet: ${listNames(unused.map(labelOf))}.`,
  ];
  return { settings, news: news.filter((sentence) => sentence !== false) };
}
