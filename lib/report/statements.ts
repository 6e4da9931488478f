// What every output says in the same words.
import { questionOf } from '../questions/catalogue.ts';
import { returnsIn, type ResultsHeader } from '../study/header.ts';

export function titleOf({ settings }: ResultsHeader): string {
  return settings.title ?? (settings.question ? questionOf(settings.question).title : 'Efficiency report');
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
