import type { CovarianceFactor } from '../../dataset/dataset.ts';
import { groupBy } from '../grouping.ts';
import { GrowingArray } from '../growing-array.ts';
import type { Shock } from './matrix.ts';

/** Joins the shocks of the components into one factor, in the data's own scale. */
export class FactorBuilder {
  readonly #deviations: Float64Array;
  /** The variance that the shocks give each cell so far, as a share of its own. */
  readonly #explained: Float64Array;
  readonly #cells = new GrowingArray(Int32Array);
  readonly #shocks = new GrowingArray(Int32Array);
  readonly #loadings = new GrowingArray(Float64Array);
  #shockCount = 0;

  constructor(deviations: Float64Array) {
    this.#deviations = deviations;
    this.#explained = new Float64Array(deviations.length);
  }

  get entryCount(): number {
    return this.#cells.length;
  }

  /** The shocks number their cells by their place in `members`. */
  addComponent(members: Int32Array, shocks: readonly Shock[]): void {
    for (const { cells, loadings } of shocks) {
      cells.forEach((place, index) => loadings[index] !== 0 && this.#addEntry(members[place], loadings[index]));
      this.#shockCount++;
    }
  }

  finish(linksUnits: boolean): CovarianceFactor {
    this.#deviations.forEach((deviation, cell) => {
      if (deviation === 0 || this.#explained[cell] > 0) return;
      this.#addEntry(cell, 1);
      this.#shockCount++;
    });
    const [cells, shocks, loadings] = [this.#cells.view(), this.#shocks.view(), this.#loadings.view()];
    const { starts, members } = groupBy(cells, this.#deviations.length);
    // Dividing by what is explained keeps every variance exact, even where the correlations were rounded.
    const scales = this.#deviations.map((deviation, cell) => deviation / Math.sqrt(this.#explained[cell]));
    return {
      shockCount: this.#shockCount,
      starts,
      shocks: members.map((entry) => shocks[entry]),
      loadings: loadings.map((_, index) => loadings[members[index]] * scales[cells[members[index]]]),
      linksUnits,
    };
  }

  #addEntry(cell: number, loading: number): void {
    this.#cells.push(cell);
    this.#shocks.push(this.#shockCount);
    this.#loadings.push(loading);
    this.#explained[cell] += loading ** 2;
  }
}
