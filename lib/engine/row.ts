import type { Variable } from '../dataset/dataset.ts';
import { zeros } from '../solver/vectors.ts';
import type { Mix, RowNoise, Term } from './noise/noise.ts';
import { noiseOf } from './noise/noise-of.ts';
import type { Sample } from './sample.ts';
import { signIn, type Placement } from './stages.ts';

export interface RowPlan extends Partial<Placement> {
  readonly name: string;
  readonly terms: readonly Term[];
  /** A certain amount that each unit of the step adds. */
  readonly shift?: number;
  /** The means must balance, and there is no margin. */
  readonly equality?: boolean;
}

/**
 * Σ weight × μ′d + shift × t + z × deviation ≤ 0, summed over the terms. For each term d is the mix less (base + move × t)
 * times the observation under study, t being the step. In a link, d is one stage's mix less another's, and base and move
 * are 0. Every model is a list of these and an objective.
 */
export interface Row extends Required<RowPlan> {
  /** Σ weight × mean in the observation under study. */
  readonly observed: number;
  /** With no peers the row's mean is perStep × t − base. */
  readonly base: number;
  readonly perStep: number;
  /** What errors are measured against: the observation's own amount, or where that says little, a usual one. */
  readonly size: number;
  /** Null where nothing is random. */
  readonly noise: RowNoise | null;
}

/** +1 where less is better, and −1 where more is. */
export function signOfVariable({ role, kind }: Variable): number {
  return role === 'input' || kind === 'bad' ? 1 : -1;
}

function usualAmount({ means, averages }: Sample, variable: number, unit: number): number {
  const relativeSize = means.reduce((sum, values, v) => sum + Math.abs(values[unit]) / averages[v], 0) / means.length;
  return relativeSize * averages[variable];
}

export function makeRow(sample: Sample, unit: number, plan: RowPlan): Row {
  const { name, terms, shift = 0, equality = false, stage = 0, maker = null } = plan;
  let [observed, base, perStep, size] = [0, 0, shift, 0];
  for (const term of terms) {
    const amount = term.weight * sample.means[term.variable][unit];
    observed += amount;
    base += term.base * amount;
    perStep -= term.move * amount;
    // A variable that changes sign can be near zero by accident.
    size +=
      Math.abs(amount) +
      (sample.lowest[term.variable] < 0 ? Math.abs(term.weight) * sample.averages[term.variable] : 0);
  }
  size ||= terms.reduce((sum, { variable, weight }) => sum + Math.abs(weight) * usualAmount(sample, variable, unit), 0);
  const noise = equality ? null : noiseOf(sample, unit, terms);
  return { name, terms, shift, equality, stage, maker, observed, base, perStep, size, noise };
}

/** The row's size once the step has grown or shrunk the observation's own part in it. */
export function sizeAt({ terms, size, shift, maker }: Row, step: number): number {
  let times = maker === null ? 0 : 1;
  for (const { base, move } of terms) times = Math.max(times, Math.abs(base), Math.abs(base + move * step));
  return times * size + Math.abs(shift * step);
}

export function meanAt({ means, stretch }: Sample, { terms }: RowPlan, unit: number): number {
  let sum = 0;
  for (let k = 0; k < terms.length; k++) {
    const { variable, weight } = terms[k];
    sum += weight * means[variable][unit] * (stretch === null ? 1 : stretch(variable, unit));
  }
  return sum;
}

export function meanOfMix(sample: Sample, row: RowPlan, { units, weights }: Mix): number {
  let sum = 0;
  for (let k = 0; k < units.length; k++) sum += weights[k] * meanAt(sample, row, units[k]);
  return sum;
}

/** Σ factor × row, as a weight for each variable of a peer in one stage. */
export function combine({ means }: Sample, rows: readonly Row[], factors: ArrayLike<number>, stage = 0): Float64Array {
  const combined = zeros(means.length);
  for (let i = 0; i < rows.length; i++) {
    const factor = signIn(rows[i], stage) * factors[i];
    for (const { variable, weight } of rows[i].terms) combined[variable] += factor * weight;
  }
  return combined;
}
