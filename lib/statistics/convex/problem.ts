import { addScaled, dot } from '../../solver/vectors.ts';
import { basisOf, type Basis } from '../least-squares.ts';
import { mean } from '../summaries.ts';

/** ln level = ln f(variables) + circumstances·δ + residual, where f is concave or convex and rises in every variable. */
export interface ConvexSample {
  readonly levels: Float64Array;
  readonly variables: readonly Float64Array[];
  readonly circumstances: readonly Float64Array[];
  readonly shape: 'concave' | 'convex';
  /** Then no plane has an intercept. */
  readonly constantReturns: boolean;
}

/** The same, scaled. Its unknowns are a plane for each unit, and each unit's ratio of the fitted level to the observed. */
export interface ConvexProblem {
  /** 1 if planes lie above the other units, as on a concave function, and −1 if below. */
  readonly side: number;
  /** For each unit: its variables over their means, and then 1 for an intercept, all over its level. */
  readonly points: readonly Float64Array[];
  readonly slopeCount: number;
  /** Of an intercept and the circumstances. */
  readonly controls: Basis;
}

export function problemOf({ levels, variables, circumstances, shape, constantReturns }: ConvexSample): ConvexProblem {
  const ones = new Float64Array(levels.length).fill(1);
  const used = variables.filter((values) => values.some((value) => value !== 0));
  const columns = constantReturns ? used : [...used, ones];
  const scales = columns.map((values) => mean(levels) / mean(values.map(Math.abs)));
  return {
    side: shape === 'concave' ? 1 : -1,
    points: Array.from(levels, (level, unit) =>
      Float64Array.from(columns, (values, k) => (scales[k] * values[unit]) / level),
    ),
    slopeCount: used.length,
    controls: basisOf([ones, ...circumstances]),
  };
}

/** ln(fitted / observed), at the δ that is best for these ratios. The planes themselves take up the intercept. */
export function excessesOf({ controls }: ConvexProblem, ratios: Float64Array): Float64Array {
  const excesses = ratios.map(Math.log);
  for (const vector of controls.vectors.slice(1)) addScaled(excesses, -dot(vector, excesses), vector);
  return excesses;
}
