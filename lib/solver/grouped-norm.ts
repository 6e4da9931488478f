import type { NormalMatrix } from './normal-matrix.ts';
import type { Norm, NormParts } from './norms.ts';
import { zeros } from './vectors.ts';

/**
 * A DiagonalNorm in which some columns share an entry: column j adds `coefficients[j]` times its value to entry
 * `groups[j]`, which is the first column of its group. The constant column also adds `offset` to entry 1.
 */
export class GroupedNorm implements Norm {
  readonly dimension: number;
  readonly coefficients: Float64Array;
  readonly groups: readonly number[];
  readonly offset: number;
  private sharedRows: Map<number, Float64Array> | undefined;

  constructor(coefficients: Float64Array, groups: readonly number[], offset: number) {
    this.dimension = coefficients.length;
    this.coefficients = coefficients;
    this.groups = groups;
    this.offset = offset;
  }

  multiply(x: Float64Array, cone: Float64Array): void {
    const { coefficients, groups } = this;
    cone.fill(0, 1, 1 + this.dimension);
    for (let j = 0; j < groups.length; j++) cone[groups[j] + 1] += coefficients[j] * x[j];
    cone[2] += this.offset * x[0];
  }

  addTransposed(cone: Float64Array, target: Float64Array): void {
    const { coefficients, groups } = this;
    for (let j = 0; j < groups.length; j++) target[j] += coefficients[j] * cone[groups[j] + 1];
    target[0] += this.offset * cone[2];
  }

  addGram(weight: number, matrix: NormalMatrix): void {
    const { coefficients, groups } = this;
    const shared = (this.sharedRows ??= this.findSharedRows());
    for (let j = 0; j < groups.length; j++) {
      if (!shared.has(groups[j])) matrix.diagonal[j] += weight * coefficients[j] * coefficients[j];
    }
    for (const row of shared.values()) matrix.addRankOne(weight, row);
  }

  parts(): NormParts {
    const shared = this.findSharedRows();
    const diagonal = this.coefficients.map((coefficient, j) => (shared.has(this.groups[j]) ? 0 : coefficient));
    const leading = shared.get(1);
    if (leading) leading[0] = this.offset;
    return { diagonals: [{ diagonal, offset: leading ? 0 : this.offset }], coupled: [...shared.values()] };
  }

  /** The rows of F that have more than one column, by their entry. */
  private findSharedRows(): Map<number, Float64Array> {
    const rows = new Map<number, Float64Array>();
    this.groups.forEach((group, j) => {
      if (group === j) return;
      const row = rows.get(group) ?? zeros(this.dimension);
      row[group] = this.coefficients[group];
      row[j] = this.coefficients[j];
      rows.set(group, row);
    });
    return rows;
  }
}
