import type { Column } from '../layout/columns.ts';
import { isPriceWord } from './vocabulary.ts';
import { wordsOf } from './words.ts';

/** The textbook letters for the prices of numbered variables: w1 for x1, and p1 for y1. */
const NUMBERED: Record<string, string[]> = { w: ['x', 'i', 'in', 'input'], p: ['y', 'o', 'out', 'output'] };

const QUANTITY_MARK = /^(q|qty|quantity|x|y)$/;

/** The names that a column of prices may give its variable, with the words run together. */
function pricedNames(words: readonly string[]): string[] {
  if (words.some(isPriceWord))
    return [words.filter((word) => !isPriceWord(word) && !/^(of|de|unit)$/.test(word)).join('')];
  const key = words.join('');
  const [, letter = '', number] = /^([pw])(\d+)$/.exec(key) ?? [];
  if (number) return NUMBERED[letter].map((stem) => stem + number);
  return [/^[pw](.+)/, /(.+)[pw]$/].flatMap((pattern) => pattern.exec(key)?.[1] ?? []);
}

/** The columns of prices, like `staff price`, `p_staff` or `STAFFP`, each with its variable where the headers tell. */
export function guessPrices(columns: readonly Column[]): Map<Column, Column | undefined> {
  const keysOf = ({ header }: Column): string[] => {
    const words = wordsOf(header);
    const unmarked = words.filter((word) => !QUANTITY_MARK.test(word)).join('');
    return [unmarked, /^q(.+)/.exec(words.join(''))?.[1] ?? ''].filter((key) => /\p{L}/u.test(key));
  };
  // A column's own name wins over another's name without its mark, as `land` does over `q_land`.
  const byName = new Map([
    ...columns.flatMap((column) => keysOf(column).map((key) => [key, column] as const)),
    ...columns.map((column) => [wordsOf(column.header).join(''), column] as const),
  ]);
  const prices = new Map<Column, Column | undefined>();
  for (const column of columns) {
    const words = wordsOf(column.header);
    const priced = pricedNames(words).flatMap((name) => byName.get(name) ?? [])[0];
    const isMarked = words.length > 1 && /^([pw]|unit cost)( |$)| p$/.test(words.join(' '));
    // After a wage, a rent is a price too.
    if (priced || isMarked || words.some(isPriceWord) || (words.join() === 'rent' && prices.size > 0))
      prices.set(column, priced);
  }
  return prices;
}
