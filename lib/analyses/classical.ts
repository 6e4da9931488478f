import type { Dataset } from '../dataset/dataset.ts';
import { scopesOf, type Plan } from '../measures/plan.ts';
import { viewOf, type View } from '../measures/view.ts';

/** Views in which every measure gives its one score on the figures as they stand. */
export function classicalViews(dataset: Dataset, plan: Plan): (unit: number) => View {
  const scopeAt = scopesOf(dataset, { ...plan, distribution: 'normal', joint: false }, false);
  return (unit) => viewOf(scopeAt([0.5]), unit);
}
