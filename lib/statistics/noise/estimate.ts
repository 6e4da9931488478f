import { changesOf, scatterOfChanges } from './changes.ts';
import { scatterOfShape } from './cross-section.ts';
import { fitDistance } from './distance-fit.ts';
import type { Observations, Scatter } from './scatter.ts';

/** Beyond the unknowns of a linear fit, so many observations are needed. */
const LEAST_FREEDOM = 12;
/** With fewer changes than this, a panel is taken as a cross-section. */
const FEWEST_CHANGES = 8;

export interface NoiseEstimate extends Scatter {
  readonly source: 'panel' | 'cross-section';
}

export function observationsNeeded({ variables, classes }: Observations): number {
  return variables.length - 1 + new Set(classes).size + LEAST_FREEDOM;
}

/** It needs at least `observationsNeeded`. */
export function estimateNoise(observations: Observations): NoiseEstimate {
  const changes = changesOf(observations);
  const source = changes.freedom >= FEWEST_CHANGES ? 'panel' : 'cross-section';
  // Inefficiency in a regressor would blur the fit and pass for noise, and it could be on either side.
  const [first, second] = (['output', 'input'] as const).map((side) => {
    const fit = fitDistance(observations.variables, observations.classes, side);
    return source === 'panel' ? scatterOfChanges(fit, observations, changes) : scatterOfShape(fit);
  });
  return { ...(second.cautious < first.cautious ? second : first), source };
}
