// Headers that name a variable and a period at once, like `Staff2021` or `Q1 2021 beds`.
import { monthNamed, plainText } from '../../dataset/calendar/months.ts';
import { nameKey } from '../../dataset/names.ts';

export interface Dated {
  /** Empty if the header is a period alone. */
  readonly stem: string;
  readonly period: string;
}

type Splitter = (header: string) => Dated | undefined;

const LONGEST_HEADER = 200;
const YEAR = String.raw`(?:19|20)\d\d`;
const PART = String.raw`(?:[QH][1-4]|[MW]\d\d?)`;
const STAGE = String.raw`(?:t|q|h|p|y|yr|year|period|wave|month|quarter|week)[ _]?\d\d?|before|after|pre|post`;
const START = String.raw`(?<![\p{L}\d])`;

export function withoutJoints(text: string): string {
  return text
    .replace(/\(\s*\)|\[\s*\]/g, '')
    .replace(/[\s_]{2,}/g, ' ')
    .replace(/^[\s_.,:/–-]+|[\s_.,:/–-]+$/g, '');
}

/** A group called `month` in the pattern must be the name of one. */
function splitterAt(source: string): Splitter {
  const pattern = new RegExp(source, 'iu');
  return (header) => {
    const match = header.length > LONGEST_HEADER ? null : pattern.exec(header);
    const month = match?.groups?.month;
    if (!match || (month && monthNamed(plainText(month)) === undefined)) return undefined;
    return { stem: withoutJoints(header.replace(pattern, '')), period: match[0] };
  };
}

const BY_YEAR = splitterAt(String.raw`(?:${START}[FC]Y[ _]?)?(?<!\d)${YEAR}(?:[/–-](?:${YEAR}|\d\d))?(?!\d)(?:年度?)?`);
const BY_PART_OF_YEAR = [
  String.raw`${YEAR}-\d\d-\d\d(?:T[\d:]+)?|(?<!\d)(?:\d\d?[./]\d\d?[./]|\d\d?/|\d\d[.-])${YEAR}(?!\d)`,
  String.raw`${YEAR}(?:[ _.-]?${PART}|[_.]?[01]\d|年\d\d?月)(?![\p{L}\d])|${START}${PART}[ _./-]?(?:FY)?(?:${YEAR}|\d\d)(?!\d)`,
  String.raw`${START}(?<month>\p{L}{3,})\.?[ _/-]?(?:${YEAR}|\d\d)(?!\d)`,
  String.raw`${YEAR}[ _-](?<month>\p{L}{3,})`,
].map(splitterAt);
const WITHOUT_YEAR = [
  String.raw`FY ?\d\d(?!\d)|(?<!\d)\d\d/\d\d$`,
  String.raw`${START}(?:${STAGE})$`,
  String.raw`^(?:${STAGE})(?![\p{L}\d])`,
  String.raw`${START}(?<month>\p{L}{3,})$`,
].map(splitterAt);

/** Any last word, or two digits, may be a period if several variables end in the same ones. */
const BY_ENDING = splitterAt(String.raw`(?<=[ _])[\p{L}\d]+$|(?<=\p{L})\d\d$`);

/** Whatever stands before or after a variable's name is its period. */
function splitterAtNames(names: readonly string[]): Splitter {
  const longestFirst = names.toSorted((a, b) => b.length - a.length);
  return (header) => {
    const lower = header.toLowerCase();
    const stem = longestFirst.find((name) =>
      [lower.slice(0, name.length), lower.slice(-name.length)].includes(name.toLowerCase()),
    );
    if (stem === undefined) return undefined;
    const rest = lower.startsWith(stem.toLowerCase()) ? header.slice(stem.length) : header.slice(0, -stem.length);
    const period = withoutJoints(rest).replace(/^\((.*)\)$/, '$1');
    return period === '' ? undefined : { stem, period };
  };
}

function periodsByStem(splits: readonly (Dated | undefined)[]): Map<string, Set<string>> {
  const periods = new Map<string, Set<string>>();
  for (const { stem, period } of splits.filter((split) => split !== undefined)) {
    periods.set(nameKey(stem), (periods.get(nameKey(stem)) ?? new Set<string>()).add(nameKey(period)));
  }
  return periods;
}

/** Without a header like `Area 2010`, whose year no variable with several has. */
function recurring(splits: readonly (Dated | undefined)[]): (Dated | undefined)[] {
  const series = [...periodsByStem(splits).values()].filter(({ size }) => size > 1);
  const periods = new Set(series.flatMap((own) => [...own]));
  return splits.map((split) => (split && periods.has(nameKey(split.period)) ? split : undefined));
}

/** Periods alone beside periods with a stem show that the stem was taken for part of the period, as in `Q1_2021`. */
function isUniform(splits: readonly (Dated | undefined)[]): boolean {
  return new Set(splits.flatMap((split) => (split ? split.stem === '' : []))).size === 1;
}

function isBalanced(splits: readonly (Dated | undefined)[]): boolean {
  return new Set([...periodsByStem(splits).values()].map((periods) => [...periods].sort().join())).size === 1;
}

/**
 * The stem and period of each header that has them. Undefined if no variable has two periods. `names` are the variables
 * that the user asks for, which settle where a header splits. A table's headers split in one way.
 */
export function splitHeaders(headers: readonly string[], names: readonly string[]): (Dated | undefined)[] | undefined {
  const splitBy = (splitter: Splitter): (Dated | undefined)[] => recurring(headers.map(splitter));
  const byYear = splitBy(BY_YEAR);
  const coversYears = (splits: readonly (Dated | undefined)[]): boolean =>
    byYear.every((split, at) => !split || splits[at]);
  const ways = [
    ...BY_PART_OF_YEAR.map(splitBy).filter(coversYears),
    byYear,
    ...WITHOUT_YEAR.map(splitBy).filter(isBalanced),
    ...[splitBy(BY_ENDING)].filter((splits) => isBalanced(splits) && periodsByStem(splits).size > 1),
    ...[splitBy(splitterAtNames(names))].filter(isBalanced),
  ].filter(isUniform);
  const namesFound = (splits: readonly (Dated | undefined)[]): number => {
    const stems = periodsByStem(splits);
    return names.filter((name) => stems.has(nameKey(name))).length;
  };
  return ways.toSorted((a, b) => namesFound(b) - namesFound(a))[0];
}
