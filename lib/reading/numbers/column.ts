import type { Problem } from '../../dataset/errors.ts';
import { POWERS_OF_TEN } from '../../dataset/figures.ts';
import { GrowingArray } from '../growing-array.ts';
import { SKIP_INCOMPLETE } from '../remedies.ts';
import { textOf, type Cell } from '../tables/table.ts';
import { describeUncalculated } from '../tables/uncalculated.ts';
import { quote } from '../../dataset/wording.ts';
import { isMissing, parseSpelling, type DecimalMark, type Spelling } from './spelling.ts';

export type Fault = Pick<Problem, 'reason' | 'fix' | 'remedies'>;

export interface Sighting {
  readonly row: number;
  readonly unit: string;
  readonly text: string;
}

/** Which numbers a column may hold. */
export type Range = 'any' | 'quantity' | 'deviation' | 'price';

// Squares and products of the values must stay far from overflow and underflow.
const LARGEST = 1e60;
const SMALLEST = 1e-60;
const EXACT_DIGITS = 15;
const MARK_CODES = { point: 46, comma: 44 };

/**
 * The quick way for nearly every cell: plain digits, with at most one decimal mark. NaN for anything else.
 * Both sides of the division are exact, so the result is the nearest double, as from `Number`.
 */
function parsePlain(text: string, markCode: number): number {
  let digits = 0;
  let markAt = -1;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= 48 && code <= 57) digits = digits * 10 + (code - 48);
    else if (code === markCode && markAt < 0 && index > 0) markAt = index;
    else return NaN;
  }
  if (text.length === 0) return NaN;
  if (text.length > EXACT_DIGITS) return Number(markCode === MARK_CODES.comma ? text.replace(',', '.') : text);
  return markAt < 0 ? digits : digits / POWERS_OF_TEN[text.length - 1 - markAt];
}

function unreadable(text: string, range: Range): Fault {
  if (isMissing(text)) {
    const reason = text === '' ? 'The cell is empty.' : `${quote(text)} stands for a missing value.`;
    if (range === 'any') return { reason, fix: 'Enter the number, or remove the row.' };
    const zero = range === 'price' ? '' : ' (0 for none)';
    return {
      reason,
      fix: `Enter the number${zero}, or leave such units out with --skip-incomplete.`,
      remedies: [SKIP_INCOMPLETE],
    };
  }
  if (text.startsWith('=')) return describeUncalculated(text);
  if (/^\d{4}-\d\d-\d\d/.test(text)) {
    return { reason: `${quote(text)} is a date.`, fix: 'Format the cell as a number, and enter the number again.' };
  }
  return { reason: `${quote(text)} is not a number.`, fix: 'Enter the number alone, with no words or units.' };
}

function outOfRange(value: number, cell: Cell | undefined, range: Range): Fault | null {
  if (range === 'price' && value <= 0) {
    return { reason: `The price ${quote(textOf(cell))} is not above zero.`, fix: 'Enter a positive price.' };
  }
  if (range === 'deviation' && value < 0) {
    return { reason: `${quote(textOf(cell))} is negative.`, fix: 'Enter zero or more: noise has no sign.' };
  }
  const size = Math.abs(value);
  if (size === 0 || (size >= SMALLEST && size <= LARGEST)) return null;
  const reason = `${quote(textOf(cell))} is outside the sizes from ${SMALLEST} to ${LARGEST}.`;
  return { reason, fix: 'Correct it, or measure the column in another unit.' };
}

/** The numbers of one column, and what its cells have shown of their spelling. A faulty cell is kept as NaN. */
export class NumberColumn {
  readonly header: string;
  readonly position: number;
  /** Set by the user, or by the first cell that can be read in only one way. */
  mark: DecimalMark | null;
  /** The first cell of each mark that could be read in two ways, while `mark` was unknown. */
  readonly doubts: Partial<Record<DecimalMark, Sighting>> = {};
  readonly #range: Range;
  readonly #describeRow: (row: number) => string;
  readonly #values = new GrowingArray(Float64Array);
  readonly #doubtful: Record<DecimalMark, number[]> = { point: [], comma: [] };
  #markSighting: Sighting | null = null;
  #signSighting: (Sighting & { sign: string }) | null = null;
  #percentages = 0;

  constructor(
    header: string,
    position: number,
    range: Range,
    mark: DecimalMark | undefined,
    describeRow = (row: number): string => `row ${row}`,
  ) {
    this.#describeRow = describeRow;
    this.header = header;
    this.position = position;
    this.#range = range;
    this.mark = mark ?? null;
  }

  get values(): Float64Array {
    return this.#values.view();
  }

  get percentages(): number {
    return this.#percentages;
  }

  /** Whether cells like 1.234 stand beside whole numbers, as they would if the point separated thousands. */
  get mixesWholeNumbers(): boolean {
    return this.values.filter((value) => Math.abs(value) > 0).length > this.#doubtful.point.length;
  }

  add(cell: Cell | undefined, row: number, unit: string): Fault | null {
    let value = typeof cell === 'number' ? cell : NaN;
    if (typeof cell === 'string') value = parsePlain(cell.trim(), this.mark ? MARK_CODES[this.mark] : -1);
    let fault: Fault | null = null;
    if (Number.isNaN(value)) {
      const text = textOf(cell);
      const spelling = parseSpelling(text);
      fault = spelling ? this.#conflict(spelling, { row, unit, text }) : unreadable(text, this.#range);
      if (spelling && !fault) value = this.#interpret(spelling, { row, unit, text });
    }
    if (!(value >= SMALLEST && value <= LARGEST)) fault ??= outOfRange(value, cell, this.#range);
    this.#values.push(fault ? NaN : value);
    return fault;
  }

  /** Reads the doubtful cells with the decimal mark that the file turned out to have. */
  settle(mark: DecimalMark): void {
    const values = this.values;
    for (const index of this.#doubtful[mark === 'point' ? 'comma' : 'point']) {
      values[index] = Math.round(values[index] * 1000);
    }
  }

  #conflict({ mark, isAmbiguous, sign }: Spelling, { text }: Sighting): Fault | null {
    const cite = (other: Sighting): string => `${quote(other.text)} in ${this.#describeRow(other.row)}`;
    if (sign && this.#signSighting && sign !== this.#signSighting.sign) {
      const reason = `${quote(text)} is not in the same unit as ${cite(this.#signSighting)}.`;
      return { reason, fix: 'Convert the whole column to one unit.' };
    }
    if (!mark || isAmbiguous || !this.mark || mark === this.mark) return null;
    const source = this.#markSighting ? `${cite(this.#markSighting)} is written with` : '--decimal asks for';
    return {
      reason: `${quote(text)} is written with a decimal ${mark}, but ${source} a decimal ${this.mark}.`,
      fix: 'Use one decimal mark throughout.',
    };
  }

  #interpret({ value, mark, isAmbiguous, sign }: Spelling, sighting: Sighting): number {
    if (sign) this.#signSighting ??= { ...sighting, sign };
    if (sign === '%') this.#percentages++;
    if (!mark) return value;
    if (this.mark) return isAmbiguous && mark !== this.mark ? Math.round(value * 1000) : value;
    if (isAmbiguous) {
      this.doubts[mark] ??= sighting;
      this.#doubtful[mark].push(this.#values.length);
    } else {
      this.mark = mark;
      this.#markSighting = sighting;
    }
    return value;
  }
}
