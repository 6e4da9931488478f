import type { NormalMatrix } from './normal-matrix.ts';
import { addScaled, dot } from './vectors.ts';

/** A diagonal matrix, with `offset` times the constant column added to entry 1. */
export interface Diagonal {
  readonly diagonal: Float64Array;
  readonly offset: number;
}

/** F in any order of its rows. Only the `coupled` rows give a column at zero a gradient. */
export interface NormParts {
  readonly diagonals: readonly Diagonal[];
  readonly coupled: readonly Float64Array[];
}

/** The linear map F inside a constraint's ‖Fx‖. A cone's vectors keep Fx from index 1 on, behind their head. */
export interface Norm {
  readonly dimension: number;
  /** tail of `cone` = Fx */
  multiply(x: Float64Array, cone: Float64Array): void;
  /** target += Fᵀ × tail of `cone` */
  addTransposed(cone: Float64Array, target: Float64Array): void;
  /** matrix += weight × FᵀF */
  addGram(weight: number, matrix: NormalMatrix): void;
  parts(): NormParts;
}

export class DiagonalNorm implements Norm, Diagonal {
  readonly dimension: number;
  readonly diagonal: Float64Array;
  readonly offset: number;

  constructor(diagonal: Float64Array, offset = 0) {
    this.diagonal = diagonal;
    this.offset = offset;
    this.dimension = diagonal.length;
  }

  multiply(x: Float64Array, cone: Float64Array): void {
    const { diagonal } = this;
    for (let j = 0; j < diagonal.length; j++) cone[j + 1] = diagonal[j] * x[j];
    cone[2] += this.offset * x[0];
  }

  addTransposed(cone: Float64Array, target: Float64Array): void {
    const { diagonal } = this;
    for (let j = 0; j < diagonal.length; j++) target[j] += diagonal[j] * cone[j + 1];
    target[0] += this.offset * cone[2];
  }

  addGram(weight: number, matrix: NormalMatrix): void {
    const { diagonal } = this;
    for (let j = 0; j < diagonal.length; j++) matrix.diagonal[j] += weight * diagonal[j] * diagonal[j];
  }

  parts(): NormParts {
    return { diagonals: [this], coupled: [] };
  }
}

export class DenseNorm implements Norm {
  readonly dimension: number;
  private readonly rows: readonly Float64Array[];

  constructor(rows: readonly Float64Array[]) {
    this.rows = rows;
    this.dimension = rows.length;
  }

  multiply(x: Float64Array, cone: Float64Array): void {
    for (let i = 0; i < this.dimension; i++) cone[i + 1] = dot(this.rows[i], x);
  }

  addTransposed(cone: Float64Array, target: Float64Array): void {
    for (let i = 0; i < this.dimension; i++) addScaled(target, cone[i + 1], this.rows[i]);
  }

  addGram(weight: number, matrix: NormalMatrix): void {
    for (const row of this.rows) matrix.addRankOne(weight, row);
  }

  parts(): NormParts {
    return { diagonals: [], coupled: this.rows };
  }
}

/** Several maps, one below the other. */
export class StackedNorm implements Norm {
  readonly dimension: number = 0;
  private readonly maps: readonly Norm[];
  private readonly starts: number[] = [];

  constructor(parts: readonly Norm[]) {
    this.maps = parts;
    for (const part of parts) {
      this.starts.push(this.dimension);
      this.dimension += part.dimension;
    }
  }

  /** The entries of a direction that belong to one part. */
  partOf(direction: Float64Array, part: number): Float64Array {
    return direction.subarray(this.starts[part], this.starts[part] + this.maps[part].dimension);
  }

  multiply(x: Float64Array, cone: Float64Array): void {
    this.maps.forEach((part, k) => part.multiply(x, cone.subarray(this.starts[k])));
  }

  addTransposed(cone: Float64Array, target: Float64Array): void {
    this.maps.forEach((part, k) => part.addTransposed(cone.subarray(this.starts[k]), target));
  }

  addGram(weight: number, matrix: NormalMatrix): void {
    for (const part of this.maps) part.addGram(weight, matrix);
  }

  parts(): NormParts {
    const parts = this.maps.map((map) => map.parts());
    return { diagonals: parts.flatMap(({ diagonals }) => diagonals), coupled: parts.flatMap(({ coupled }) => coupled) };
  }
}
