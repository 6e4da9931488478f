import type { Dataset } from '../../dataset/dataset.ts';
import { InputError } from '../../dataset/errors.ts';
import { quote } from '../../dataset/wording.ts';
import { findMeasure } from '../../measures/catalogue.ts';
import type { Measure } from '../../measures/measure.ts';
import { rounded } from '../../measures/outcome.ts';
import { scopesOf, type Plan } from '../../measures/plan.ts';
import { viewOf } from '../../measures/view.ts';
import { quantiles } from '../../statistics/summaries.ts';
import type { Work } from '../../statistics/work.ts';
import { peerPositions } from '../../measures/frontiers.ts';

/** A unit that ties with the limit is not beyond it. */
const LEAST_EXCESS = 1e-9;

export interface Outlier {
  unit: string;
  period?: string;
  /** Its classical super-efficiency, and the limit that this is beyond. */
  score: number;
  limit: number;
}

export interface Screening {
  measure: string;
  /** One for each period. */
  limits: { period?: string; limit: number }[];
  outliers: Outlier[];
  /** Units whose super-efficiency is infeasible. They have no score to hold against the limit, and stay in the frontier. */
  infeasible: { unit: string; period?: string }[];
}

/** The super-efficiency form of a measure, or of what it is first made from. */
export function superFormOf(measure: Measure): Measure | undefined {
  if (measure.form === 'super' && !measure.needs.groups) return measure;
  return findMeasure(`${measure.name}-super`) ?? (measure.parts[0] && superFormOf(measure.parts[0]));
}

/** Finds the would-be peers that lie more than `reach` interquartile ranges beyond the efficient quartile of their period. */
export function* screen(dataset: Dataset, plan: Plan, measure: Measure, reach: number): Work<Screening> {
  const scopeAt = scopesOf(dataset, { ...plan, distribution: 'normal', joint: false }, false);
  const positions = peerPositions(dataset);
  const screening: Screening = { measure: measure.name, limits: [], outliers: [], infeasible: [] };
  const byPeriod = new Map<number, Omit<Outlier, 'limit'>[]>();
  for (const [done, position] of positions.entries()) {
    const label = dataset.periods?.of[position] ?? -1;
    const whose = { unit: dataset.units[position], ...(label >= 0 && { period: dataset.periods?.names[label] }) };
    const [{ status, score }] = measure.outcomes(viewOf(scopeAt([0.5]), position)) ?? [];
    if (status === 'failed')
      throw new InputError(
        `--screen could not prove the ${measure.name} score of ${quote(whose.unit)}. Check its figures, or use --exclude.`,
      );
    if (score === null) screening.infeasible.push(whose);
    else {
      const scored = { ...whose, score: rounded(score) };
      if (!byPeriod.get(label)?.push(scored)) byPeriod.set(label, [scored]);
    }
    yield done / positions.length;
  }
  const sign = measure.better === 'higher' ? 1 : -1;
  for (const [, scored] of [...byPeriod].sort(([a], [b]) => a - b)) {
    const [lower, upper] = quantiles(
      scored.map(({ score }) => sign * score),
      [0.25, 0.75],
    );
    const limit = sign * (upper + reach * (upper - lower));
    screening.limits.push({ ...(scored[0].period !== undefined && { period: scored[0].period }), limit });
    screening.outliers.push(
      ...scored.filter(({ score }) => sign * (score - limit) > LEAST_EXCESS).map((one) => ({ ...one, limit })),
    );
  }
  return screening;
}
