import { mean } from './summaries.ts';

/** Logarithms that differ by less than this differ by rounding alone. */
const ROUNDING = 1e-12;

/** A product of variables, given by their positions in ascending order. The empty one is the intercept. */
export type Term = readonly number[];

/** Every term up to a degree, lowest first. In logarithms, degree 1 is Cobb–Douglas and degree 2 is translog. */
export function termsUpTo(degree: number, variableCount: number): Term[] {
  if (degree === 0) return [[]];
  const lower = termsUpTo(degree - 1, variableCount);
  const variables = Array.from({ length: variableCount }, (_, variable) => variable);
  const highest = lower.filter((term) => term.length === degree - 1);
  return [...lower, ...highest.flatMap((term) => variables.slice(term.at(-1)).map((variable) => [...term, variable]))];
}

/** Less their mean. What was constant but for rounding becomes zero, so that least squares drops it. */
export function centred(logs: Float64Array, centre = mean(logs)): Float64Array {
  const deviations = logs.map((value) => value - centre);
  return deviations.every((deviation) => Math.abs(deviation) < ROUNDING) ? deviations.fill(0) : deviations;
}

/** A term's value at each of so many observations. */
export function columnOf(term: Term, variables: readonly Float64Array[], count: number): Float64Array {
  const column = new Float64Array(count).fill(1);
  for (const variable of term) {
    const values = variables[variable];
    for (let row = 0; row < count; row++) column[row] *= values[row];
  }
  return column;
}

/** For each variable, the polynomial's slope at each observation. In logarithms these are the elasticities. */
export function slopesOf(
  terms: readonly Term[],
  coefficients: ArrayLike<number>,
  variables: readonly Float64Array[],
): Float64Array[] {
  const slopes = variables.map(({ length }) => new Float64Array(length));
  terms.forEach((term, k) => {
    term.forEach((variable, place) => {
      const slope = slopes[variable];
      const others = term.filter((_, other) => other !== place);
      columnOf(others, variables, slope.length).forEach((value, row) => (slope[row] += coefficients[k] * value));
    });
  });
  return slopes;
}
