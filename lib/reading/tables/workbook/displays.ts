/** Gives a stored number as the text that the user sees, where that means something else than the number. */
export type Display = (value: number) => string;

export const MILLISECONDS_A_DAY = 86_400_000;
const EPOCH_1900 = Date.UTC(1899, 11, 30);
const EPOCH_1904 = Date.UTC(1904, 0, 1);
const LITERALS = /"[^"]*"|\[[^\]]*\]|[\\_*]./g;
/** Excel's own limit. */
const LONGEST_CODE = 255;

const WESTERN_DATES = [14, 15, 16, 17, 22];
const EAST_ASIAN_DATES = [27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58];
const THAI_DATES = [71, 72, 73, 74, 77, 81];
/** Excel's number formats for dates, which a file uses without spelling them out. */
export const BUILT_IN_DATES = new Set([...WESTERN_DATES, ...EAST_ASIAN_DATES, ...THAI_DATES]);
export const DATE_CODE = 'yyyy-mm-dd';

export function dateFrom(epoch: number): Display {
  return (days) => {
    const date = new Date(epoch + Math.round(days * MILLISECONDS_A_DAY));
    return Number.isNaN(date.getTime()) ? '#DATE' : date.toISOString().replace(/(T00:00:00)?\.000Z$/, '');
  };
}

function isDate(code: string): boolean {
  const symbols = code.replace(LITERALS, '');
  if (/[0#]|standard|general/i.test(symbols)) return false;
  // Beside hours or seconds an m is minutes. An e is the year of a Japanese era, and bb a Buddhist one.
  const isTime = /[hs]/i.test(symbols) || /\[(h+|m+|s+)\]/i.test(code);
  return /[dy]|mmm|bb|^g*e/i.test(symbols) || (/m/i.test(symbols) && !isTime);
}

/** Dates matter because a spreadsheet turns a typed 1.5 into 1 May, and leading zeros because 007 is a name. */
export function displayOf(code: string, from1904: boolean): Display | undefined {
  if (code.length > LONGEST_CODE) return undefined;
  if (/^00+$/.test(code))
    return (value) => String(value).replace(/^\d+$/, (digits) => digits.padStart(code.length, '0'));
  return isDate(code) ? dateFrom(from1904 ? EPOCH_1904 : EPOCH_1900) : undefined;
}
