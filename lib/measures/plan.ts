import type { Dataset } from '../dataset/dataset.ts';
import { DEFAULT_CHOICES, type Choices } from './choices.ts';
import type { EstimatesByMeasure } from './estimates.ts';
import { StudyFrontiers } from './frontiers.ts';
import type { Scope } from './view.ts';

/** All that scoring an observation depends on, beside the data. Plain JSON. */
export interface Plan extends Choices {
  /** Never empty. A cell of work is one observation at one of these. */
  readonly alphas: readonly number[];
  /** The units that are nobody else's peer. */
  readonly excluded: readonly string[];
  /** The positions of the observations that are no other unit's peer. */
  readonly barred?: readonly number[];
  readonly estimates?: EstimatesByMeasure;
}

/** Makes a fresh scope for each observation of a plan. */
export function scopesOf(dataset: Dataset, plan: Plan, detailed: boolean): (alphas: readonly number[]) => Scope {
  const frontiers = new StudyFrontiers(dataset, plan.excluded ?? [], plan.barred);
  const { estimates = {} } = plan;
  // A plan that an earlier release stored lacks the choices that have come since.
  const choices = { ...DEFAULT_CHOICES, ...plan };
  return (alphas) => ({ frontiers, choices, alphas, estimates, detailed, solutions: [] });
}
