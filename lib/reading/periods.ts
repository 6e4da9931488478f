import type { Labels } from '../dataset/dataset.ts';
import type { Problem } from '../dataset/errors.ts';
import { listNames } from '../dataset/wording.ts';

/** Sorts a period, part by part. Undefined if the name is not of this form. */
type Form = (name: string) => number[] | undefined;

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const SEASONS = ['winter', 'spring', 'summer', 'autumn'];
const NUMERIC_DATE = /^(\d{1,2})[./-](\d{1,2})[./-](\d{4}|\d\d)$/;

function fullYear(digits: string): number {
  return digits.length === 4 ? Number(digits) : Number(digits) + (Number(digits) < 69 ? 2000 : 1900);
}

function byNumber(name: string): number[] | undefined {
  return Number.isFinite(Number(name)) ? [Number(name)] : undefined;
}

/** Like `Jan`, `Mar-21`, `2021 March` and `31 December 2021`. */
function byMonthName(name: string): number[] | undefined {
  const [word, ...more] = name.toLowerCase().match(/[a-z]+/g) ?? [];
  const month = word && word.length >= 3 && more.length === 0 ? MONTHS.findIndex((full) => full.startsWith(word)) : -1;
  if (month < 0) return undefined;
  const numbers = name.match(/\d+/g) ?? [];
  const year = numbers.find(({ length }) => length === 4) ?? numbers.at(-1);
  return [year === undefined ? 0 : fullYear(year), month, Number(numbers.find((digits) => digits !== year) ?? 0)];
}

/** Like `Q1 2021`, `1Q21`, `H2-2021`, `03/2021` and `Spring 2021`, where the year comes last. */
function byPartOfYear(name: string): number[] | undefined {
  const plain = name
    .toLowerCase()
    .replace('fall', 'autumn')
    .replace(/^[a-z]+/, (word) => (SEASONS.includes(word) ? String(SEASONS.indexOf(word)) : word));
  const [, part, year] =
    /^[a-z]{0,7}\s?(\d{1,2})(?:[ ./'-]+|\s?[a-z]{1,2}\s?)(?:fy)?(\d{4})$/.exec(plain) ??
    /^[qh]?(\d)(?:[qh]|(?<=^[qh]\d)[ /'-]+)(?:fy)?(\d\d)$/.exec(plain) ??
    [];
  return year === undefined ? undefined : [fullYear(year), Number(part)];
}

function byNumericDate(dayFirst: boolean): Form {
  return (name) => {
    const [, first, second, year] = NUMERIC_DATE.exec(name) ?? [];
    const [day, month] = (dayFirst ? [first, second] : [second, first]).map(Number);
    return month <= 12 && day <= 31 && (dayFirst || !name.includes('.')) ? [fullYear(year), month, day] : undefined;
  };
}

function sortedBy(form: Form, names: readonly string[]): string[] | undefined {
  const keys = new Map(names.map((name) => [name, form(name) ?? []]));
  if ([...keys.values()].some(({ length }) => length === 0)) return undefined;
  const keyOf = (name: string): number[] => keys.get(name) ?? [];
  return names.toSorted(
    (a, b) =>
      keyOf(a)
        .map((part, k) => part - keyOf(b)[k])
        .find((difference) => difference !== 0) ?? 0,
  );
}

/** As numbers, as dates, or else naturally, with Q2 before Q10. Dates whose order depends on the country are refused. */
export function inOrderOfTime(names: readonly string[]): string[] | Pick<Problem, 'reason' | 'fix'> {
  const [dayFirst, monthFirst] = [true, false].map((way) => sortedBy(byNumericDate(way), names));
  if (dayFirst && monthFirst && dayFirst.some((name, k) => name !== monthFirst[k])) {
    return {
      reason: `The order of the periods ${listNames(names, 4)} depends on whether the day or the month comes first.`,
      fix: 'Write them as 2024-03-31.',
    };
  }
  // 3.2021 is a number too, but hardly meant as one.
  const forms = names.every((name) => /^\d\d?\.\d{4}$/.test(name))
    ? [byPartOfYear]
    : [byNumber, byMonthName, byPartOfYear];
  const sorted = dayFirst ?? monthFirst ?? forms.map((form) => sortedBy(form, names)).find(Boolean);
  return sorted ?? names.toSorted(new Intl.Collator('en', { numeric: true }).compare);
}

/** The same classes, numbered as in `names`. */
export function relabel(labels: Labels, names: readonly string[]): Labels {
  const numbers = new Map(names.map((name, number) => [name, number]));
  return { names, of: labels.of.map((label) => numbers.get(labels.names[label]) ?? -1) };
}
