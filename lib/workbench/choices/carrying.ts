// What becomes of the choices when the data is given again.
import { listNames, listSome, quote } from '../../dataset/wording.ts';
import { isRowAddress, parseCorrection } from '../../reading/edits/addresses.ts';
import { labelOf, type Column } from '../../reading/layout/columns.ts';
import type { Settings } from '../../study/settings.ts';
import { correctionOf } from './editing.ts';
import { ROLE_WORDS } from './role-words.ts';
import { Roles, successorOf, unlessEmpty, type PlainRole } from './roles.ts';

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

/** A row's number may mean another unit in another table, so only the edits that go by name are kept. */
function carryEdits({ correct = [], omit = [] }: Settings, before: Roles, after: Roles): Carried {
  const moved = correct.map((spelt) => {
    const correction = parseCorrection(spelt, before.columns);
    if (!correction || isRowAddress(correction.address)) return undefined;
    const column = successorOf(correction.column, before.columns, after.columns);
    return column && correctionOf(correction.address, column, correction.value, after.columns);
  });
  const [corrections, omissions] = [moved.filter((one) => one !== undefined), omit.filter((one) => !isRowAddress(one))];
  const lost = [...correct.filter((_, at) => moved[at] === undefined), ...omit.filter(isRowAddress)];
  const news = [
    corrections.length > 0 && `Still corrected, whatever this file says: ${listNames(corrections)}.`,
    omissions.length > 0 && `Still left out: ${listNames(omissions)}.`,
    lost.length > 0 && `Dropped, as they may no longer fit: the changes ${listNames(lost)}.`,
  ];
  const settings = { correct: unlessEmpty(corrections), omit: unlessEmpty(omissions) };
  return { settings, news: news.filter((sentence) => sentence !== false) };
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
  const edits = carryEdits(settings, before, after);
  const news = [
    dropped.length > 0 ? 'Your choices are kept for the columns that remain.' : 'Your choices are kept.',
    dropped.length > 0 &&
      `No longer in the file, and so dropped: ${listSome(dropped.map((one) => withRole(one, before)))}.`,
    used.length > 0 && `New, and used as tagged: ${listSome(used.map((one) => withRole(one, after)))}.`,
    unused.length > 0 && `New, and not used yet: ${listNames(unused.map(labelOf))}.`,
  ];
  return {
    settings: { ...settings, ...edits.settings },
    news: [...news, ...edits.news].filter((sentence) => sentence !== false),
  };
}
