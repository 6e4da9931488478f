import { LIMITS } from '../../../dataset/limits.ts';
import type { Cell } from '../table.ts';
import { Uncalculated } from '../uncalculated.ts';
import { pastLimit } from './faults.ts';
import type { Sheet, SheetVisitor } from './sheet.ts';

interface HeldRow {
  readonly cells: Cell[];
  readonly number: number;
  readonly isHidden: boolean;
  /** How many rows running are alike. */
  readonly times: number;
}

/** A formula that is saved with what a library writes in place of a result. */
class Doubtful extends Uncalculated {
  readonly saved: Cell;

  constructor(formula: string, saved: Cell) {
    super(formula);
    this.saved = saved;
  }
}

/**
 * The sheets of a format that is read in one go. Neither .xls nor .ods says whether its formulas were calculated, so
 * they count as calculated once one of them has a result other than 0 or empty text.
 */
export class HeldWorkbook {
  readonly sheets: Sheet[] = [];
  #rows: HeldRow[] = [];
  #rowCount = 0;
  #cellCount = 0;
  #isCalculated = false;

  startSheet(name: string, isHidden: boolean): void {
    const rows = (this.#rows = []);
    this.sheets.push({ name, isHidden, scan: (visit) => this.#scan(rows, visit) });
  }

  addRow(row: HeldRow): void {
    if (row.cells.length === 0) return;
    this.#cellCount += row.cells.length * row.times;
    if (this.#cellCount > LIMITS.numbers) throw pastLimit(LIMITS.numbers, 'cells');
    if (++this.#rowCount > LIMITS.observations) throw pastLimit(LIMITS.observations, 'rows');
    this.#rows.push(row);
  }

  formulaCell(formula: string, saved: Cell): Cell {
    if (saved === 0 || saved === '') return new Doubtful(formula, saved);
    this.#isCalculated = true;
    return saved;
  }

  #scan(rows: readonly HeldRow[], visit: SheetVisitor): string[] {
    for (const { cells, number, isHidden, times } of rows) {
      const settled = this.#isCalculated ? cells.map((cell) => (cell instanceof Doubtful ? cell.saved : cell)) : cells;
      for (let copy = 0; copy < times; copy++) if (!visit(settled, number + copy, isHidden)) return [];
    }
    return [];
  }
}
