import type { Analysis, Request } from '../analyses/analysis.ts';
import { ANALYSES } from '../analyses/catalogue.ts';
import type { Dataset } from '../dataset/dataset.ts';
import { measureOf } from '../measures/catalogue.ts';
import type { Crew } from '../statistics/pieces.ts';
import { during, type Work } from '../statistics/work.ts';
import type { Settings } from './all-settings.ts';
import type { Study } from './plan.ts';

export function requestOf(dataset: Dataset, study: Study, settings: Settings): Request {
  return { dataset, settings, measures: study.measures.map(measureOf), plan: study, found: study };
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

export interface Groundwork {
  readonly study: Study;
  /** The one to score. It has any noise that was estimated. */
  readonly dataset: Dataset;
}

/** Does what must be done before any row can be scored. */
export function* layGroundwork(given: Dataset, planned: Study, settings: Settings, crew?: Crew): Work<Groundwork> {
  const asked = requestOf(given, planned, settings);
  const analyses = analysesFor(asked);
  const sizes = analyses.map((analysis) => Math.max(1, analysis.solves(asked)));
  const total = sizes.reduce((sum, size) => sum + size, 0);
  let [study, dataset, done] = [planned, given, 0];
  for (const [k, analysis] of analyses.entries()) {
    const work = analysis.work({ ...requestOf(dataset, study, settings), crew });
    const found = yield* during(done / total, (done += sizes[k]) / total, work);
    const { result, plan, warnings = [] } = found;
    const estimates = plan?.estimates && { estimates: { ...study.estimates, ...plan.estimates } };
    study = { ...study, ...plan, ...estimates, [analysis.key]: result, warnings: [...study.warnings, ...warnings] };
    dataset = found.dataset ?? dataset;
  }
  return { study, dataset };
}
