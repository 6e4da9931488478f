// What the label of a period says of its place in time.
import { monthNamed, plainText } from './months.ts';

export interface Moment {
  /** When the period starts, in years: 2021.25 for April 2021. */
  readonly years: number;
  /** If not, only the order is known: `2021-2` may be a month, a quarter or a term. */
  readonly isExact: boolean;
}

/** What comes first in a date like `03-04-05`. */
export type Convention = 'day' | 'month' | 'year';

const LONGEST_LABEL = 60;
const LAST_TWO_DIGIT_YEAR = 68;
const MONTHS = 12;
const QUARTERS = 4;
const WEEKS = 365.25 / 7;
/** For a part of a year whose kind is unknown. */
const MOST_PARTS = 100;
const YEAR = /^(1[89]|2[01])\d\d$/;
const YEAR_MARK = /^([fcas]y|['’])/;
const FOOTNOTE = /\s*(\*+|\(\D*\)|(?<=\d{4})(\.0|[aefpr]))$/;
const TIME = /[t ,]+(\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)? ?([ap]m)? ?(?:z|utc|gmt|[+-]\d\d:?\d\d)?$/;
const FILLERS =
  /(?<!\p{L})([fcas]y|y|yr|year|fiscal|ano|anno|annee|jahr|de|del|of|st|nd|rd|th|er|г|года?)(?!\p{L})|年度?|[第日년일]/gu;
const PARTS_OF_YEAR: [RegExp, number][] = [
  [/^(h|half|s|sem|semest(er|re))$/, 2],
  [/^(q|qtr|quarter|quartal|trim|trimestre|季度|분기|кв)$/, QUARTERS],
  [/^(m|month|月份?|월)$/, MONTHS],
  [/^(w|wk|week|kw|周)$/, WEEKS],
];
/** Winter is missing, since it may open its year or close it. */
const SEASONS = new Map(Object.entries({ spring: 0.25, summer: 0.5, autumn: 0.75, fall: 0.75 }));
const ROMAN = ['i', 'ii', 'iii', 'iv'];

function yearIn(digits: string | undefined = ''): number {
  if (digits.length === 2) return Number(digits) + (Number(digits) > LAST_TWO_DIGIT_YEAR ? 1900 : 2000);
  return YEAR.test(digits) ? Number(digits) : NaN;
}

function exactly(years: number): Moment {
  return { years, isExact: true };
}

function partOfYear(year: string | undefined, part: number, parts: number): number {
  return part >= 1 && part <= Math.ceil(parts) ? yearIn(year) + (part - 1) / parts : NaN;
}

/** `day` may have the time of day as its fraction. */
function dateOf(year: string, month: number, day: number): Moment {
  const days = new Date(Date.UTC(yearIn(year), month, 0)).getUTCDate();
  return exactly(day >= 1 && day < days + 1 ? partOfYear(year, month, MONTHS) + (day - 1) / days / MONTHS : NaN);
}

function shareOfDay(label: string): number {
  const [, hours = 0, minutes = 0, seconds = 0, half] = TIME.exec(label) ?? [];
  const hour = half ? (Number(hours) % 12) + (half === 'pm' ? 12 : 0) : Number(hours);
  return (hour + (Number(minutes) + Number(seconds) / 60) / 60) / 24;
}

function wordsAndNumbers(label: string): [words: string[], numbers: string[]] {
  const text = label.replace(/(?<=q|h)fy/, ' ').replace(FILLERS, ' ');
  return [text.match(/\p{L}+/gu) ?? [], text.match(/\d+/g) ?? []];
}

/** Like `2021`, `FY21`, `2020/21`, `98/99` and `2010-2014`. */
function asYears(label: string): Moment {
  const [words, [first = '', last, ...more]] = wordsAndNumbers(label);
  if (words.length > 0 || more.length > 0) return exactly(NaN);
  if (last === undefined) return exactly(first.length > 2 || YEAR_MARK.test(label) ? yearIn(first) : NaN);
  const length = (yearIn(last) - yearIn(first) + 100) % 100;
  const isNoMonth = first.length > 2 && (last.length > 2 || Number(last) > MONTHS);
  return exactly(!label.includes('.') && (length === 1 || (isNoMonth && length <= 10)) ? yearIn(first) : NaN);
}

/** Like `2021-03`, `3/2021`, `202103`, `20210331` and `31/03/2021`. */
function inDigits(label: string, written: string[], time: number, convention: Convention): Moment {
  const numbers = /^(\d{4})(\d\d)(\d\d)?$/.exec(label)?.slice(1).filter(Boolean) ?? written;
  const [first = '', second, third] = numbers;
  if (numbers.length === 1) return asYears(label);
  if (numbers.length === 2 && numbers.some((digits) => YEAR.test(digits))) {
    const [year, part] = YEAR.test(first) ? [first, second] : [second, first];
    return { years: partOfYear(year, Number(part), MONTHS), isExact: Number(part) > QUARTERS && !/\.\d$/.test(label) };
  }
  if (numbers.length !== 3 || (convention === 'month' && /^\d\d?\./.test(label))) return exactly(NaN);
  if (YEAR.test(first) || convention === 'year') return dateOf(first, Number(second), Number(third) + time);
  const [day, month] = convention === 'day' ? [first, second] : [second, first];
  return dateOf(third, Number(month), Number(day) + time);
}

/** Like `Mar-21`, `2021 März` and `31 December 2021`. */
function inMonth(label: string, month: number, numbers: string[], time: number, convention: Convention): Moment {
  const [first, second] = numbers;
  if (numbers.length === 2) {
    const [year, day] = YEAR.test(first) ? [first, second] : [second, first];
    return dateOf(year, month, Number(day) + time);
  }
  // `Nov 30` and `19-Nov` are more likely days.
  const couldBeDay = /^\d\d\D/.test(label) ? convention !== 'year' : /\D(2[89]|3[01])$/.test(label);
  return exactly(numbers.length === 1 && !couldBeDay ? partOfYear(first, month, MONTHS) : NaN);
}

/** Like `Q1 2021`, `1Q21`, `2021M03`, `2021年3月31日`, `Spring 2021` and `2021 II`. */
function inPart(word: string, numbers: string[]): Moment {
  const parts = PARTS_OF_YEAR.find(([pattern]) => pattern.test(word))?.[1];
  const [first, second, third] = numbers;
  if (numbers.length === 1 && SEASONS.has(word)) return exactly(yearIn(first) + Number(SEASONS.get(word)));
  if (numbers.length === 1) return { years: partOfYear(first, ROMAN.indexOf(word) + 1, MOST_PARTS), isExact: false };
  if (numbers.length === 3 && parts === MONTHS) return dateOf(first, Number(second), Number(third));
  // With two digits each, nothing tells the year from the part.
  if (numbers.length !== 2 || first.length === second.length) return exactly(NaN);
  const [year, part] = first.length > second.length ? [first, second] : [second, first];
  if (!parts && !YEAR.test(year)) return exactly(NaN);
  return { years: partOfYear(year, Number(part), parts ?? MOST_PARTS), isExact: parts !== undefined };
}

function asDate(written: string, convention: Convention): Moment {
  const [label, time] = [written.replace(TIME, ''), shareOfDay(written)];
  const [words, numbers] = wordsAndNumbers(label);
  if (words.length > 1 || numbers.length === 0) return exactly(NaN);
  if (words.length === 0) return inDigits(label, numbers, time, convention);
  const month = monthNamed(words[0]);
  return month === undefined ? inPart(words[0], numbers) : inMonth(label, month + 1, numbers, time, convention);
}

/** The moment of each label, however each is spelt. Undefined unless all are understood. */
export function momentsOf(labels: readonly string[], convention: Convention): Moment[] | undefined {
  if (labels.some(({ length }) => length > LONGEST_LABEL)) return undefined;
  const plain = labels.map((label) => plainText(label).replace(FOOTNOTE, ''));
  // `2011-12` is a financial year only if all the others are.
  const readings = [asYears, (label: string) => asDate(label, convention)];
  const fitting = readings.find((read) => plain.every((label) => !Number.isNaN(read(label).years)));
  return fitting && plain.map(fitting);
}
