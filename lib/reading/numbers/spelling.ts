import { toNarrow } from '../../dataset/names.ts';
import { textOf, type Cell } from '../tables/table.ts';

export type DecimalMark = 'point' | 'comma';

export interface Spelling {
  /** With a lone mark taken as the decimal mark. */
  value: number;
  /** The decimal mark that the spelling shows or implies, if any. */
  mark: DecimalMark | null;
  /** Like 1,234, whose mark may as well separate thousands. */
  isAmbiguous: boolean;
  /** A currency, a per cent sign, or nothing. */
  sign: string;
}

const CODES = 'USD|EUR|GBP|JPY|CNY|RMB|CHF|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|INR|BRL|MXN|COP|ZAR|TRY|RUB|KRW|IDR';
const CURRENCY = String.raw`[A-Z]{0,2}\p{Sc}|${CODES}|[Kk]r\.?|zł|Kč|Ft|Rs\.?|Rp\.?|Fr\.?|руб\.?|円|元|원`;
const DRESSED = new RegExp(
  String.raw`^(?<before>[-+(]?) ?(?<prefix>${CURRENCY})? *(?<after>[-+(]?)(?<digits>[\d.,](?:[\d.,' ]*[\d.,])?)` +
    String.raw`(?<exponent>[eE][-+]?\d+)? *(?<suffix>${CURRENCY}|%)?\)?$`,
  'u',
);
// Thousands come in threes, or in India in twos before the last three.
const GROUPED = /^([1-9]\d{0,2}([.,' ])(?:(?:\d{3}\2)*|(?<=,)(?:\d{2},)+)\d{3})(?:(?!\2)([.,])(\d*))?$/;
const UNGROUPED = /^(?=.*\d)(\d*)(?:([.,])(\d*))?$/;
const AMBIGUOUS = /^[1-9]\d{0,2}[.,]\d{3}$/;
const MISSING = /^(|\?+|[-–—.…:]+|\p{Sc} *-|n[./]?[ad]\.?|nan|null|none|missing|<na>|#[^\d\s]\S*)$/iu;
const MARKS: Record<string, DecimalMark | undefined> = { '.': 'point', ',': 'comma' };
const IMPLIED_BY_GROUPING: Record<string, DecimalMark | undefined> = { '.': 'comma', ',': 'point' };
const LONGEST_NUMBER = 400;

function toAscii(text: string): string {
  return toNarrow(text)
    .replace(/[\u00a0\u2009\u202f]/g, ' ')
    .replaceAll('’', "'")
    .replaceAll('−', '-');
}

function splitDigits(digits: string): { plain: string; mark: DecimalMark | null } | null {
  const ungrouped = UNGROUPED.exec(digits);
  if (ungrouped) return { plain: `${ungrouped[1]}.${ungrouped[3] ?? ''}`, mark: MARKS[ungrouped[2]] ?? null };
  const grouped = GROUPED.exec(digits);
  if (!grouped) return null;
  const [, whole, separator, mark, fraction = ''] = grouped;
  return {
    plain: `${whole.replaceAll(separator, '')}.${fraction}`,
    mark: MARKS[mark] ?? IMPLIED_BY_GROUPING[separator] ?? null,
  };
}

/** Reads a number in any national spelling. Null if the text is not one. */
export function parseSpelling(text: string): Spelling | null {
  const parts = text.length <= LONGEST_NUMBER ? DRESSED.exec(toAscii(text))?.groups : undefined;
  if (!parts) return null;
  const { before, prefix, after, digits, exponent, suffix } = parts as Record<string, string | undefined>;
  const polarity = `${before}${after}`;
  const number = splitDigits(digits ?? '');
  if (!number || (prefix && suffix) || polarity.length > 1 || (polarity === '(') !== text.endsWith(')')) return null;
  const power = Number(exponent?.slice(1) ?? 0) - (suffix === '%' ? 2 : 0);
  const size = Number(`${number.plain}e${Math.max(-9999, Math.min(9999, power))}`);
  return {
    // Accountants put a negative amount in brackets.
    value: polarity === '-' || polarity === '(' ? 0 - size : size,
    mark: number.mark,
    isAmbiguous: !exponent && suffix !== '%' && AMBIGUOUS.test(digits ?? ''),
    sign: prefix ?? suffix ?? '',
  };
}

export function isNumeric(cell: Cell | undefined): boolean {
  return typeof cell === 'number' || parseSpelling(textOf(cell)) !== null;
}

export function isZero(cell: Cell | undefined): boolean {
  return typeof cell === 'string' ? !/[1-9]/.test(cell) && parseSpelling(textOf(cell))?.value === 0 : cell === 0;
}

/** Empty, or one of the marks that people and programs write for "no value". */
export function isMissing(cell: Cell | undefined): boolean {
  return typeof cell !== 'number' && MISSING.test(textOf(cell));
}
