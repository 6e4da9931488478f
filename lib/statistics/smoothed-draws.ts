import type { Role } from '../dataset/dataset.ts';
import type { Random } from './random.ts';
import { mean, quantiles, variance } from './summaries.ts';

/** A distance this near 1 is that of an efficient unit. */
const EFFICIENT = 1 + 1e-6;
/** A normal distribution's interquartile range, in deviations. */
const NORMAL_QUARTILE_RANGE = 1.349;

/** Moves a member from the distance that it has to the one that was drawn for it. */
export function stretchFor(orientation: Role, drawn: number, own: number): number {
  return orientation === 'input' ? drawn / own : own / drawn;
}

function mirrored(values: readonly number[]): number[] {
  return [...values, ...values.map((value) => 2 - value)];
}

/** Silverman's rule on the inefficient units' Farrell scores and their mirror images, as the R package Benchmarking has it. */
function bandwidthOf(distances: readonly number[], orientation: Role): number {
  const scores = mirrored(
    distances
      .filter((distance) => distance > EFFICIENT)
      .map((distance) => (orientation === 'input' ? 1 / distance : distance)),
  );
  const [lower, upper] = quantiles(scores, [0.25, 0.75]);
  const shape = Math.min(1, (upper - lower) / (NORMAL_QUARTILE_RANGE * Math.sqrt(variance(scores))));
  return 0.9 * Math.sqrt(variance(distances)) * distances.length ** -0.2 * shape;
}

/** Simar and Wilson's smoothed, reflected bootstrap: for each draw, each unit's factor. Null if all are efficient. */
export function smoothedDraws(
  distances: readonly number[],
  orientation: Role,
  count: number,
  random: Random,
): Float64Array[] | null {
  if (distances.length < 2 || !distances.some((distance) => distance > EFFICIENT)) return null;
  const bandwidth = bandwidthOf(distances, orientation);
  const pool = mirrored(distances);
  const shrinkage = 1 / Math.sqrt(1 + bandwidth ** 2 / variance(pool));
  return Array.from({ length: count }, () => {
    const drawn = new Float64Array(distances.length).map(() => pool[Math.floor(random.uniform() * pool.length)]);
    const centre = mean(drawn);
    for (let unit = 0; unit < drawn.length; unit++) {
      const smoothed = centre + shrinkage * (drawn[unit] + bandwidth * random.normal() - centre);
      drawn[unit] = stretchFor(orientation, 1 + Math.abs(smoothed - 1), distances[unit]);
    }
    return drawn;
  });
}
