import type { Problem } from '../../dataset/errors.ts';
import { quote } from '../../dataset/wording.ts';

/** LibreOffice keeps the zeros of a library's workbook until it is told to calculate. */
export const RECALCULATE = 'Open the file in a spreadsheet, recalculate it (in LibreOffice, Ctrl+Shift+F9) and save it';

/** A formula that was never calculated. As text it is the formula, or a bare `=` where the file does not give that. */
export class Uncalculated {
  readonly #formula: string;

  constructor(formula: string) {
    this.#formula = formula;
  }

  toString(): string {
    return this.#formula || '=';
  }
}

export function describeUncalculated(formula: string): Pick<Problem, 'reason' | 'fix'> {
  return {
    reason: `The formula ${formula === '=' ? '' : `${quote(formula)} `}has no value: it was never calculated.`,
    fix: `${RECALCULATE}, or type the value.`,
  };
}
