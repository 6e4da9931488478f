import { distance } from 'fastest-levenshtein';
import { plainText } from '../../dataset/calendar/months.ts';
import { nameKey } from '../../dataset/names.ts';
import { listSome, quote } from '../../dataset/wording.ts';
import { groupBy, membersOf } from '../grouping.ts';
import type { RowCollector } from '../rows/collector.ts';

interface Unit {
  readonly name: string;
  /** Without accents and punctuation. */
  readonly words: readonly string[];
  readonly letters: string;
  readonly periods: ReadonlySet<number>;
}

const MOST_PAIRS = 1_000_000;
const SHORTEST_MISSPELT = 4;
const LETTERS_FOR_TWO_SLIPS = 9;

/** `Branch 12` and `Plant B` are told from their like by one character, so those parts must agree. */
function marksOf({ words }: Unit): string {
  return words.filter((word) => /^(\d+|\p{L}|[ivx]+)$/u.test(word)).join();
}

function areAlike(one: Unit, other: Unit): boolean {
  if (one.letters === other.letters) return one.letters !== '' && nameKey(one.name) !== nameKey(other.name);
  const [short, long] = one.letters.length < other.letters.length ? [one, other] : [other, one];
  if (short.letters.length < SHORTEST_MISSPELT - 1 || long.letters.length < SHORTEST_MISSPELT) return false;
  const isShortened = short.words.every((word, at) => word === long.words[at]);
  const edits = long.letters.length - short.letters.length > 2 ? Infinity : distance(short.letters, long.letters);
  const isSwap = edits === 2 && [...short.letters].sort().join() === [...long.letters].sort().join();
  const isNear = edits === 1 || isSwap || (edits === 2 && short.letters.length >= LETTERS_FOR_TWO_SLIPS);
  return (isShortened || isNear) && marksOf(one) === marksOf(other);
}

/** A misspelt name makes two units that look alike, and that never meet in a period. */
export function warnOfMisspellings(rows: RowCollector): string[] {
  if (rows.periods.count < 2) return [];
  const [names, periods, periodOf] = [rows.units.names(), rows.periods.names(), rows.periods.sequence];
  const byUnit = groupBy(rows.units.sequence, names.length);
  const incomplete = names.flatMap((name, unit): Unit | [] => {
    const own = membersOf(byUnit, unit);
    if (own.length === periods.length) return [];
    const words =
      plainText(name)
        .match(/\p{L}+|\d+/gu)
        ?.map((word) => word.replace(/^0+(?=\d)/, '')) ?? [];
    return { name, words, letters: words.join(''), periods: new Set(own.map((at) => periodOf[at])) };
  });
  const rarestFirst = incomplete.reverse().sort((a, b) => a.periods.size - b.periods.size);
  const pairs = rarestFirst.slice(0, MOST_PAIRS / incomplete.length).flatMap((rare, at) => {
    const own = [...rare.periods];
    const meant = rarestFirst.findLast(
      (other, place) => place > at && !own.some((period) => other.periods.has(period)) && areAlike(rare, other),
    );
    return meant ? `${quote(rare.name)} in ${quote(periods[own[0]])} may be ${quote(meant.name)}` : [];
  });
  if (pairs.length === 0) return [];
  return [
    `Read as different units, though their names are alike and they share no period: ${listSome(pairs)}. If so, spell them alike.`,
  ];
}
