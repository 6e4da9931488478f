import { dateFrom, MILLISECONDS_A_DAY, type Display } from '../workbook/displays.ts';
import type { Cursor } from './cursor.ts';
import type { NumberType } from './releases.ts';

const FIRST_YEAR = 1960;
const FLOAT_DIGITS = 7;

/** The top of each type's range stands for the missing values `.` and `.a` to `.z`. */
export const FIRST_MISSING: Record<NumberType, number> = {
  byte: 101,
  int: 32_741,
  long: 2_147_483_621,
  float: 2 ** 127,
  double: 2 ** 1023,
};

/** Stata keeps a typed 0.1 as the float 0.100000001…, and shows it as it was typed. */
function asTyped(float: number): number {
  if (Number.isInteger(float)) return float;
  const scale = 10 ** (FLOAT_DIGITS - 1 - Math.floor(Math.log10(Math.abs(float))));
  const rounded = Math.round(float * scale) / scale;
  return Math.fround(rounded) === float ? rounded : float;
}

export function numberReader({ view, isLittleEndian }: Cursor, type: NumberType): (at: number) => number {
  const readers: Record<NumberType, (at: number) => number> = {
    byte: (at) => view.getInt8(at),
    int: (at) => view.getInt16(at, isLittleEndian),
    long: (at) => view.getInt32(at, isLittleEndian),
    float: (at) => asTyped(view.getFloat32(at, isLittleEndian)),
    double: (at) => view.getFloat64(at, isLittleEndian),
  };
  return readers[type];
}

/** Like 2021-03 and 2021-Q1, for a count of such parts since 1960 began. */
function partOfYear(parts: number, letter: string): Display {
  return (count) => {
    const years = Math.floor(count / parts);
    const part = String(Math.floor(count) - years * parts + 1);
    return `${FIRST_YEAR + years}-${letter}${part.padStart(String(parts).length, '0')}`;
  };
}

const day = dateFrom(Date.UTC(FIRST_YEAR, 0, 1));
const DATES: Record<string, Display | undefined> = {
  c: (milliseconds) => day(milliseconds / MILLISECONDS_A_DAY),
  d: (days) => day(Math.floor(days)),
  w: partOfYear(52, 'W'),
  m: partOfYear(12, ''),
  q: partOfYear(4, 'Q'),
  h: partOfYear(2, 'H'),
};

/** Undefined unless the format is one of dates. A year, `%ty`, is its own number. */
export function dateDisplayOf(format: string): Display | undefined {
  const [, unit = '', oldDaily] = /^%-?(?:t(.)|(d))/.exec(format) ?? [];
  return DATES[oldDaily ?? unit.toLowerCase()];
}
