import { failed, infeasible, type Outcome } from './outcome.ts';

/** A measure's scores, where an analysis of the whole sample finds them all at once. They have no proof. Plain JSON. */
export interface Estimates {
  /** For each scored observation. Null where it has no row. */
  readonly scores: readonly (number | 'infeasible' | 'failed' | null)[];
  readonly intervals?: readonly ([number, number] | null)[];
  /** Why those that failed did. */
  readonly reason?: string;
}

/** By the measure's name. */
export type EstimatesByMeasure = Readonly<Record<string, Estimates | undefined>>;

export function estimatedOutcomes(estimates: Estimates | undefined, unit: number): Outcome[] | null {
  if (!estimates) return [failed('This measure is estimated from the whole sample, which has not been done.')];
  const [score, interval] = [estimates.scores[unit], estimates.intervals?.[unit]];
  if (score === null) return null;
  if (score === 'failed') return [failed(estimates.reason)];
  if (score === 'infeasible') return [infeasible()];
  return [{ status: 'optimal', score, peers: [], targets: [], ...(interval && { interval }) }];
}
