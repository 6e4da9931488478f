import type { CovarianceFactor } from '../../dataset/dataset.ts';
import { addScaled, dot, zeros } from '../../solver/vectors.ts';
import type { Frontier } from '../frontier.ts';
import { MOST_WEIGHTS, type Table } from '../totals/unit-totals.ts';
import type { Scenario, Term } from './noise.ts';

/** A sparser factor is quicker to read as it is. */
const LEAST_DENSITY = 0.2;

function denseLoadingsOf(
  { shockCount, starts, shocks, loadings, linksUnits }: CovarianceFactor,
  units: number,
): Table[] {
  const cells = starts.length - 1;
  if (!linksUnits || shockCount > MOST_WEIGHTS || loadings.length <= LEAST_DENSITY * cells * shockCount) return [];
  return Array.from({ length: cells / units }, (_, variable) => {
    const table = Array.from({ length: shockCount }, () => new Float64Array(units));
    for (let unit = 0, cell = variable * units; unit < units; unit++, cell++) {
      for (let at = starts[cell]; at < starts[cell + 1]; at++) table[shocks[at]][unit] += loadings[at];
    }
    return table;
  });
}

/** Sums over a covariance factor. Work grows with the shocks that a mix touches, never with the units squared. */
export class ShockTable {
  readonly linksUnits: boolean;
  /** Where a few shocks move most cells, as when periods are the shocks: for each variable, a column for each shock. */
  readonly denseLoadings: readonly Table[];
  private readonly factor: CovarianceFactor;
  private readonly unitCount: number;
  /** Both are zero between uses. A slot is a shock's place, from 1, in the list that `open` made. */
  private readonly slots: Int32Array;
  private readonly values: Float64Array;

  constructor(factor: CovarianceFactor, unitCount: number) {
    this.linksUnits = factor.linksUnits;
    this.denseLoadings = denseLoadingsOf(factor, unitCount);
    this.factor = factor;
    this.unitCount = unitCount;
    this.slots = new Int32Array(factor.shockCount);
    this.values = new Float64Array(factor.shockCount);
  }

  /** Lists the shocks that move these terms in these observations, and gives each a slot until `close`. */
  open(terms: readonly Term[], units: readonly number[]): number[] {
    const { starts, shocks } = this.factor;
    const found: number[] = [];
    for (const { variable } of terms) {
      for (const unit of units) {
        const cell = variable * this.unitCount + unit;
        for (let at = starts[cell]; at < starts[cell + 1]; at++) this.slots[shocks[at]] ||= found.push(shocks[at]);
      }
    }
    return found;
  }

  addLoadings({ variable, weight }: Term, unit: number, factor: number, bySlot: Float64Array): void {
    const { starts, shocks, loadings } = this.factor;
    const cell = variable * this.unitCount + unit;
    for (let at = starts[cell]; at < starts[cell + 1]; at++) {
      bySlot[this.slots[shocks[at]] - 1] += factor * weight * loadings[at];
    }
  }

  close(shocks: readonly number[]): void {
    for (const shock of shocks) this.slots[shock] = 0;
  }

  deviationAt(terms: readonly Term[], unit: number): number {
    const shocks = this.open(terms, [unit]);
    const total = zeros(shocks.length);
    for (const term of terms) this.addLoadings(term, unit, 1, total);
    this.close(shocks);
    return Math.sqrt(dot(total, total));
  }

  /** Lets the scenario happen while `read` asks for the moves of any cells. */
  during({ shocks, weights }: Scenario, read: () => void): void {
    shocks.forEach((shock, k) => (this.values[shock] = weights[k]));
    read();
    for (const shock of shocks) this.values[shock] = 0;
  }

  addMoves(variable: number, times: number, { placed, totals }: Frontier): void {
    if (this.denseLoadings.length === 0) {
      const values = totals.all();
      for (let k = 0; k < placed.length; k++) values[k] += times * this.moveOf(variable, placed[k]);
      return;
    }
    const weights = zeros(this.values.length);
    addScaled(weights, times, this.values);
    totals.addTable(variable, weights);
  }

  moveOf(variable: number, unit: number): number {
    const { starts, shocks, loadings } = this.factor;
    const cell = variable * this.unitCount + unit;
    let move = 0;
    for (let at = starts[cell]; at < starts[cell + 1]; at++) move += loadings[at] * this.values[shocks[at]];
    return move;
  }
}
