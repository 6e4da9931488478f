import type { Dataset } from '../../dataset/dataset.ts';
import type { Verdict } from '../../engine/proof/verdict.ts';
import type { ReturnsToScale } from '../../engine/returns-to-scale.ts';
import { findMeasure } from '../../measures/catalogue.ts';
import type { Radial } from '../../measures/families/radial.ts';
import type { Plan } from '../../measures/plan.ts';
import type { Observing } from '../../statistics/noisy-copy.ts';

/** What is simulated, in a form that can be sent to a thread. */
export interface Simulating extends Observing {
  readonly dataset: Dataset;
  readonly plan: Plan;
  /** A radial one. */
  readonly measure: string;
  readonly rts: ReturnsToScale;
}

export function radialOf({ measure }: Simulating): Radial {
  return findMeasure(measure) as unknown as Radial;
}

export function valueOf(verdict: Verdict): number {
  return verdict.status === 'optimal' ? verdict.value : verdict.status === 'infeasible' ? Infinity : NaN;
}
