import type { Dataset, Variable } from '../../dataset/dataset.ts';
import { DEFAULT_CHOICES } from '../../measures/choices.ts';
import { partition } from '../../measures/fitted/fitted.ts';
import type { Outcome } from '../../measures/outcome.ts';
import { scopesOf } from '../../measures/plan.ts';
import { technical, technicalOutput } from '../../measures/technical.ts';
import { viewOf } from '../../measures/view.ts';
import type { Work } from '../../statistics/work.ts';
import type { Task } from './fit.ts';

/**
 * Many convex functions pass through the members' fitted levels. The one that assumes least is their DEA frontier, so an
 * observation that took no part in the fit gets its classical score against that. `levels` are the outsiders' own, and
 * then the members' fitted ones.
 */
export function* scoreOutsiders(task: Task, outsiders: readonly number[], levels: Float64Array): Work<Outcome[]> {
  const { measure, dataset, choices, members } = task;
  const positions = [...outsiders, ...members];
  const certain = { deviations: new Float64Array(positions.length), prices: null };
  const others = partition(dataset, measure.side).others.map(({ name, role, kind, means }): Variable => ({
    name,
    role,
    kind,
    means: Float64Array.from(positions, (at) => means[at]),
    ...certain,
  }));
  const level: Variable = { name: 'level', role: measure.side, means: levels, ...certain };
  const sample: Dataset = {
    units: positions.map(String),
    variables:
      measure.side === 'input'
        ? [level, ...others]
        : others.toSpliced(others.findLastIndex(({ role }) => role === 'input') + 1, 0, level),
    covariance: null,
    warnings: [],
    referenceCount: members.length,
  };
  const alphas = [0.5];
  const scopeAt = scopesOf(sample, { ...DEFAULT_CHOICES, rts: choices.fitRts, alphas, excluded: [] }, false);
  const radial = measure.side === 'input' ? technical : technicalOutput;
  const outcomes: Outcome[] = [];
  for (const unit of outsiders.keys()) {
    outcomes.push(...(radial.outcomes(viewOf(scopeAt(alphas), unit)) ?? []));
    yield unit / outsiders.length;
  }
  return outcomes;
}
