import { LIMITS } from '../../../../dataset/limits.ts';
import { RECALCULATE } from '../../uncalculated.ts';

/** Tells which of a sheet's formulas have a result. A library saves none, or 0 in place of one. */
export class FormulaWatch {
  readonly #awaitsCalculation: boolean;
  /** For each column, the last row that an array formula fills. Only the array's first cell shows the formula. */
  readonly #arrayEnds: number[] = [];
  #zeros = 0;
  #hasOtherResult = false;

  constructor(awaitsCalculation: boolean) {
    this.#awaitsCalculation = awaitsCalculation;
  }

  /** LibreOffice saves a library's zeros without the sign that they await calculation. */
  get notes(): string[] {
    if (this.#zeros < 2 || this.#hasOtherResult) return [];
    return [`Every formula of the sheet is saved as 0, as if it was never calculated. ${RECALCULATE}.`];
  }

  addArray(firstColumn: number, lastColumn: number, lastRow: number): void {
    const end = Math.min(lastColumn, LIMITS.columns);
    for (let column = firstColumn; column <= end; column++) this.#arrayEnds[column] = lastRow;
  }

  isInArray(column: number, row: number): boolean {
    return column < this.#arrayEnds.length && row <= this.#arrayEnds[column];
  }

  /** `saved` is null where the cell has no value at all. Only a formula that gives text can give an empty one. */
  isResult(saved: string | null, type: string): boolean {
    // Beside formulas that were calculated, empty text is a result, however it is saved.
    if (!saved && type === 'str' && this.#hasOtherResult) return true;
    if (saved === null || (saved === '' && type !== 'str')) return false;
    const isStandIn = Number(saved) === 0;
    if (isStandIn && this.#awaitsCalculation) return false;
    if (!isStandIn) this.#hasOtherResult = true;
    else if (type === 'n') this.#zeros++;
    return true;
  }
}
