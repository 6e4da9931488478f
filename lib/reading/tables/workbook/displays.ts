/** Gives a stored number as the text that the user sees, where that means something else than the number. */
export type Display = (value: number) => string;

const MILLISECONDS_A_DAY = 86_400_000;
const EPOCH_1900 = Date.UTC(1899, 11, 30);
const EPOCH_1904 = Date.UTC(1904, 0, 1);
const LITERALS = /"[^"]*"|\[[^\]]*\]|[\\_*]./g;
/** Excel's own limit. */
const LONGEST_CODE = 255;

/** Excel's number formats for dates, which a file uses without spelling them out. */
export const BUILT_IN_DATES = new Set([14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58]);
export const DATE_CODE = 'yyyy-mm-dd';

function dateFrom(epoch: number): Display {
  return (days) => {
    const date = new Date(epoch + Math.round(days * MILLISECONDS_A_DAY));
    return Number.isNaN(date.getTime()) ? '#DATE' : date.toISOString().replace(/(T00:00:00)?\.000Z$/, '');
  };
}

/** Dates matter because a spreadsheet turns a typed 1.5 into 1 May, and leading zeros because 007 is a name. */
export function displayOf(code: string, from1904: boolean): Display | undefined {
  if (code.length > LONGEST_CODE) return undefined;
  if (/^00+$/.test(code))
    return (value) => String(value).replace(/^\d+$/, (digits) => digits.padStart(code.length, '0'));
  const symbols = code.replace(LITERALS, '');
  const isDate = /[dy]|mmm/i.test(symbols) && !/[0#]|standard/i.test(symbols);
  return isDate ? dateFrom(from1904 ? EPOCH_1904 : EPOCH_1900) : undefined;
}
