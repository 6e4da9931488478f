// Periods that name no year: numbers, and months alone. Each function gives keys to sort them by, if it knows them.
import { monthNamed, plainText } from '../../dataset/calendar/months.ts';

export interface Keys {
  readonly keys: readonly number[];
  /** Whether the labels allow another order. */
  readonly isGuess: boolean;
}

const NUMBERED = /^(\D*?)[\s_.#-]*(\d+)((?:st|nd|rd|th)\b\D*|[期年月]|季度)?$/;
const COUNTS_BACK = /^t ?[-−]/;
/** Quarters, months and weeks start again after these. */
const CYCLES = [4, 12, 52, 53];
const CENTURY = 100;
const LONGEST_STEP_IN_YEARS = 5;
const MONTHS = 12;

/** Of `3`, `wave 3` or `3rd round`, if all have the same words. */
function numbersIn(names: readonly string[]): number[] | undefined {
  if (names.every((name) => Number.isFinite(Number(name)))) return names.map(Number);
  const plain = names.map(plainText);
  const parts = plain.map((name) => (COUNTS_BACK.test(name) ? null : NUMBERED.exec(name)));
  const words = new Set(parts.map((part) => part && part[1] + (part[3] ?? '').slice(2)));
  return words.size === 1 && !words.has(null) ? parts.map((part) => Number(part?.[2])) : undefined;
}

/** Like 98, 99, 00, 01. */
function crossesCentury(numbers: readonly number[]): boolean {
  const late = numbers.filter((number) => number >= 0.7 * CENTURY && number < CENTURY);
  const early = numbers.filter((number) => number >= 0 && number < 0.3 * CENTURY);
  if (late.length + early.length < numbers.length || numbers.length > CENTURY) return false;
  return Math.min(...early) + CENTURY - Math.max(...late) <= LONGEST_STEP_IN_YEARS;
}

/** Like 11, 12, 1. */
function startsAgain(numbers: readonly number[]): boolean {
  const follows = (cycle: number): boolean => numbers.slice(1).every((next, at) => next === (numbers[at] % cycle) + 1);
  return (
    numbers.length > 2 &&
    numbers.indexOf(1) > 0 &&
    CYCLES.includes(numbers[numbers.indexOf(1) - 1]) &&
    CYCLES.some(follows)
  );
}

export function byNumber(names: readonly string[]): Keys | undefined {
  const numbers = numbersIn(names);
  if (!numbers) return undefined;
  if (crossesCentury(numbers)) return { keys: numbers.map((year) => (year + CENTURY / 2) % CENTURY), isGuess: true };
  return startsAgain(numbers) ? { keys: [...numbers.keys()], isGuess: true } : { keys: numbers, isGuess: false };
}

function rises(keys: readonly number[]): boolean {
  return keys.every((key, at) => at === 0 || key > keys[at - 1]);
}

/** Months may run over the end of a year, so what is in doubt is the first of them. */
export function byMonth(names: readonly string[]): Keys | undefined {
  const months = names.map((name) => monthNamed(plainText(name).replace(/\.$/, '')) ?? NaN);
  if (months.some(Number.isNaN)) return undefined;
  if (rises(months)) return { keys: months, isGuess: false };
  const from = (first: number): number[] => months.map((month) => (month - first + MONTHS) % MONTHS);
  const starts = months.filter((month) => !months.includes((month + MONTHS - 1) % MONTHS));
  const last = months[months.length - 1];
  const ofUnbrokenRun = starts.length === 1 ? starts[0] : undefined;
  const ofFile = rises(from(months[0])) ? months[0] : undefined;
  const ofNewestFirst = rises(from(last).reverse()) ? last : undefined;
  return { keys: from(ofUnbrokenRun ?? ofFile ?? ofNewestFirst ?? 0), isGuess: true };
}
