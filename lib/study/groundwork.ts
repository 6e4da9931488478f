import type { Analysis, Request } from '../analyses/analysis.ts';
import { ANALYSES } from '../analyses/catalogue.ts';
import type { Dataset } from '../dataset/dataset.ts';
import { measureOf } from '../measures/catalogue.ts';
import { during, type Work } from '../statistics/work.ts';
import type { Settings } from './all-settings.ts';
import type { Study } from './plan.ts';

export function requestOf(dataset: Dataset, study: Study, settings: Settings): Request {
  return { dataset, settings, measures: study.measures.map(measureOf), plan: study };
}

/** The analyses that a study asks for, each after those that it must follow. */
export function analysesFor(request: Request): Analysis[] {
  const asked = ANALYSES.filter((analysis) => analysis.isAsked(request));
  const withEarlier = (analysis: Analysis): Analysis[] => [
    ...asked.filter(({ key }) => analysis.after.includes(key)).flatMap(withEarlier),
    analysis,
  ];
  return [...new Set(asked.flatMap(withEarlier))];
}

/** Does what must be done before any row can be scored. */
export function* layGroundwork(dataset: Dataset, planned: Study, settings: Settings): Work<Study> {
  const analyses = analysesFor(requestOf(dataset, planned, settings));
  let study = planned;
  for (const [k, analysis] of analyses.entries()) {
    const work = analysis.work(requestOf(dataset, study, settings));
    const { result, plan, warnings = [] } = yield* during(k / analyses.length, (k + 1) / analyses.length, work);
    const estimates = plan?.estimates && { estimates: { ...study.estimates, ...plan.estimates } };
    study = { ...study, ...plan, ...estimates, [analysis.key]: result, warnings: [...study.warnings, ...warnings] };
  }
  return study;
}
