// What every output says in the same words.
import { listSome } from '../dataset/wording.ts';
import type { Coefficient } from '../analyses/explanation/double-bootstrap.ts';
import { returnsIn, type ResultsHeader } from '../study/header.ts';
import { formatScore } from './score.ts';
import { formatAmount, formatRisk } from './text.ts';

export function observationName({ unit, period }: { unit: string; period?: string }): string {
  return period === undefined ? unit : `${unit} (${period})`;
}

/** The highest confidence that a risk level was calibrated to. */
export function confidenceAt({ calibration = [] }: ResultsHeader, alpha: number | null): number | undefined {
  const confidences = calibration.filter((entry) => entry.alpha === alpha).map(({ confidence }) => confidence);
  return confidences.length > 0 ? Math.max(...confidences) : undefined;
}

/** "crs", or "crs, with sbm under vrs": the first measure's returns to scale, and those of any that differ. */
export function describeReturns({ settings }: Pick<ResultsHeader, 'settings'>): string {
  const byReturns = new Map<string, string[]>();
  for (const measure of settings.measures) {
    const returns = returnsIn(settings, measure).replace('/', ' against ');
    byReturns.set(returns, [...(byReturns.get(returns) ?? []), measure]);
  }
  const [[first], ...others] = byReturns;
  const exceptions = others.map(([returns, measures]) => `${measures.join(', ')} under ${returns}`);
  return exceptions.length > 0 ? `${first}, with ${exceptions.join(' and ')}` : first;
}

export function describeCalibration({ calibration = [] }: ResultsHeader): string[] {
  return calibration.map(({ confidence, alpha, measure }) =>
    confidence === 0.5
      ? `α = ${alpha} gives the best single estimate of each ${measure} score.`
      : `α = ${alpha} gives ${formatRisk(confidence)} confidence: in simulations of the stated noise, at most about ${formatRisk(1 - confidence)} of the units were scored below their true ${measure} score.`,
  );
}

export function describeScreening({ screening }: ResultsHeader, most = 20): string[] {
  if (!screening) return [];
  const { measure, outliers, limits, infeasible } = screening;
  const named = outliers.map((one) => `${observationName(one)} at ${formatScore(one.score)}`);
  const bounds = listSome(
    limits.map(({ period, limit }) => `${formatScore(limit)}${period === undefined ? '' : ` in ${period}`}`),
    most,
  );
  return [
    outliers.length > 0
      ? `Outliers, who are nobody else's peer: ${listSome(named, most)}. The limit on ${measure} is ${bounds}.`
      : `No unit is an outlier: the limit on ${measure} is ${bounds || 'undefined'}.`,
    ...(infeasible.length > 0
      ? [`With no ${measure} score, and so not screened: ${listSome(infeasible.map(observationName), most)}.`]
      : []),
  ];
}

/** A coefficient in words. It tells of what goes with inefficiency, and not of what causes it. */
export function sentenceOf(
  { name, baseline, estimate, interval: [low, high] }: Coefficient,
  isIntercept: boolean,
): string {
  if (isIntercept) return 'The centre of 1 / score where every circumstance is zero, before the cut at 1.';
  const change = baseline === undefined ? `A higher value of ${name}` : `Having ${name} rather than ${baseline}`;
  if (low <= 0 && high >= 0) return `${change} has no clear link with efficiency: its interval holds zero.`;
  const shift = `${estimate > 0 ? 'rises' : 'falls'} by ${formatAmount(Math.abs(estimate))}${baseline === undefined ? ' for each 1 more' : ''}`;
  return `${change} goes with ${estimate > 0 ? 'less' : 'more'} efficiency: the centre of 1 / score ${shift}, the rest being equal.`;
}
