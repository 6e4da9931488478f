const TOLERANCE = 1e-10;
/** Unequal nudges of the bounds part the ties that would let the method cycle. */
const NUDGE = 1e-11;
const MOST_PIVOTS = 5000;

/**
 * The simplex method on Ax ≤ b and x ≥ 0, where b ≥ 0, for one objective after another. The engine's own needs
 * WebAssembly, which a report may not run.
 */
export class Tableau {
  /** Each has the columns, then the slacks, then the bound. */
  readonly #rows: Float64Array[];
  readonly #basis: number[];
  readonly #width: number;

  constructor(rows: readonly (readonly number[])[], bounds: readonly number[]) {
    const columnCount = rows[0].length;
    this.#width = columnCount + rows.length;
    this.#basis = rows.map((_, row) => columnCount + row);
    this.#rows = rows.map((entries, row) => {
      const line = new Float64Array(this.#width + 1);
      line.set(entries);
      line[columnCount + row] = 1;
      line[this.#width] = bounds[row] + NUDGE * Math.sqrt(row + 2);
      return line;
    });
  }

  /** Takes the gains of the first columns, and returns their values at the optimum. Null if none was found. */
  maximise(gains: readonly number[]): number[] | null {
    const reduced = new Float64Array(this.#width + 1);
    reduced.set(gains);
    this.#basis.forEach((column, row) => subtract(reduced, this.#rows[row], column));
    for (let pivots = 0; pivots < MOST_PIVOTS; pivots++) {
      let entering = 0;
      for (let column = 1; column < this.#width; column++) if (reduced[column] > reduced[entering]) entering = column;
      if (reduced[entering] <= TOLERANCE)
        return gains.map((_, column) => this.#rows[this.#basis.indexOf(column)]?.[this.#width] ?? 0);
      const leaving = this.#leavingFor(entering);
      if (leaving < 0) return null;
      const pivot = this.#rows[leaving][entering];
      const pivotRow = (this.#rows[leaving] = this.#rows[leaving].map((entry) => entry / pivot));
      for (const line of [...this.#rows, reduced]) if (line !== pivotRow) subtract(line, pivotRow, entering);
      this.#basis[leaving] = entering;
    }
    return null;
  }

  #leavingFor(entering: number): number {
    const ratios = this.#rows.map((line) =>
      line[entering] > TOLERANCE ? line[this.#width] / line[entering] : Infinity,
    );
    const least = Math.min(...ratios);
    return least < Infinity ? ratios.indexOf(least) : -1;
  }
}

/** Clears a column of a line by a multiple of the row that has 1 there. */
function subtract(line: Float64Array, pivotRow: Float64Array, column: number): void {
  const factor = line[column];
  if (factor !== 0) for (let k = 0; k < line.length; k++) line[k] -= factor * pivotRow[k];
}
