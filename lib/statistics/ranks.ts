import { mean } from './summaries.ts';

/** Scores are proven to within 1e-7, so two that are closer cannot be told apart. */
export const SAME_SCORE = 1e-7;

/** The first and last place of each value's tie, highest value first. NaN has no place. */
function placesOf(values: ArrayLike<number>): { first: Float64Array; last: Float64Array } {
  const order = Array.from(values, (_, at) => at)
    .filter((at) => !Number.isNaN(values[at]))
    .sort((a, b) => values[b] - values[a]);
  const [first, last] = [0, 1].map(() => new Float64Array(values.length).fill(NaN));
  for (let from = 0, to = 1; from < order.length; from = to++) {
    while (to < order.length && values[order[to]] >= values[order[from]] - SAME_SCORE) to++;
    for (const at of order.slice(from, to)) [first[at], last[at]] = [from + 1, to];
  }
  return { first, last };
}

/** The highest value has rank 1, and ties share the better rank. */
export function ranksOf(values: ArrayLike<number>): Float64Array {
  return placesOf(values).first;
}

/** Ties share the middle of their places. */
export function midRanksOf(values: ArrayLike<number>): Float64Array {
  const { first, last } = placesOf(values);
  return first.map((place, at) => (place + last[at]) / 2);
}

/** Spearman's. Null if either side is all one tie. */
export function rankCorrelation(a: ArrayLike<number>, b: ArrayLike<number>): number | null {
  const centre = (a.length + 1) / 2;
  const [x, y] = [a, b].map((values) => midRanksOf(values).map((rank) => rank - centre));
  const product = (u: Float64Array, v: Float64Array): number => mean(u.map((value, at) => value * v[at]));
  const spread = Math.sqrt(product(x, x) * product(y, y));
  return spread > 0 ? product(x, y) / spread : null;
}
