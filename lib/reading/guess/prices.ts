import type { Column } from '../layout/columns.ts';
import { isPriceWord, wordsOf } from './vocabulary.ts';

/** The textbook letters for the prices of numbered variables: w1 for x1, and p1 for y1. */
const NUMBERED: Record<string, string[]> = { w: ['x', 'i', 'in', 'input'], p: ['y', 'o', 'out', 'output'] };

/** The names that a column of prices may give its variable, with the words run together. */
function pricedNames(words: readonly string[]): string[] {
  if (words.some(isPriceWord)) return [words.filter((word) => !isPriceWord(word) && word !== 'of').join('')];
  const key = words.join('');
  const [, letter = '', number] = /^([pw])(\d+)$/.exec(key) ?? [];
  if (number) return NUMBERED[letter].map((stem) => stem + number);
  return [/^[pw](.+)/, /(.+)p$/].flatMap((pattern) => pattern.exec(key)?.[1] ?? []);
}

/** The columns of prices, like `staff price`, `p_staff` or `STAFFP`, each with its variable where the headers tell. */
export function guessPrices(columns: readonly Column[]): Map<Column, Column | undefined> {
  const byName = new Map(columns.map((column) => [wordsOf(column.header).join(''), column]));
  const prices = new Map<Column, Column | undefined>();
  for (const column of columns) {
    const words = wordsOf(column.header);
    const priced = pricedNames(words).flatMap((name) => byName.get(name) ?? [])[0];
    // After a wage, a rent is a price too.
    if (priced || words.some(isPriceWord) || (words.join() === 'rent' && prices.size > 0)) prices.set(column, priced);
  }
  return prices;
}
