import { orthogonalise } from '../solver/orthogonalise.ts';
import { addScaled, dot } from '../solver/vectors.ts';

/** A column is collinear if the earlier ones leave less than this share of its length. R's `lm` has the same limit. */
const COLLINEAR = 1e-7;

/** Orthonormal vectors that span the same space as some columns. */
export interface Basis {
  /** The positions of the columns that are not collinear with earlier ones. There is a vector for each. */
  readonly kept: readonly number[];
  readonly vectors: readonly Float64Array[];
  /** The coefficients of the columns that give the same sum as these weights on the vectors. A dropped column has 0. */
  coefficientsOf(weights: ArrayLike<number>): Float64Array;
}

export interface LeastSquares {
  /** On the basis's vectors. */
  readonly weights: Float64Array;
  /** On its columns. */
  readonly coefficients: Float64Array;
  readonly residuals: Float64Array;
  readonly sumOfSquares: number;
}

export function basisOf(columns: readonly Float64Array[], tolerance = COLLINEAR): Basis {
  const copies = columns.map((column) => column.slice());
  const { basis: vectors, rows } = orthogonalise(copies, tolerance);
  const kept = rows.map((row) => row.findIndex((entry) => entry !== 0));
  function coefficientsOf(weights: ArrayLike<number>): Float64Array {
    const coefficients = new Float64Array(columns.length);
    for (let k = kept.length - 1; k >= 0; k--)
      coefficients[kept[k]] = (weights[k] - dot(rows[k], coefficients)) / rows[k][kept[k]];
    return coefficients;
  }
  return { kept, vectors, coefficientsOf };
}

export function leastSquares({ vectors, coefficientsOf }: Basis, values: Float64Array): LeastSquares {
  const weights = Float64Array.from(vectors, (vector) => dot(vector, values));
  const residuals = values.slice();
  vectors.forEach((vector, k) => addScaled(residuals, -weights[k], vector));
  return { weights, coefficients: coefficientsOf(weights), residuals, sumOfSquares: dot(residuals, residuals) };
}

/** Of the coefficients, if the residuals are independent and alike. A dropped column has 0. */
export function standardErrorsOf({ coefficientsOf }: Basis, fit: LeastSquares): Float64Array {
  const { weights, coefficients, residuals, sumOfSquares } = fit;
  const deviation = Math.sqrt(sumOfSquares / (residuals.length - weights.length));
  const byVector = Array.from(weights.keys(), (vector) => coefficientsOf(weights.map((_, k) => Number(k === vector))));
  return coefficients.map((_, column) => deviation * Math.hypot(...byVector.map((shares) => shares[column])));
}
