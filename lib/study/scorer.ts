import type { Dataset } from '../dataset/dataset.ts';
import { measureOf } from '../measures/catalogue.ts';
import { tidied, type Outcome } from '../measures/outcome.ts';
import { scopesOf } from '../measures/plan.ts';
import { viewOf } from '../measures/view.ts';
import { loadedGlpk, loadGlpk } from '../solver/glpk.ts';
import type { ResultRow } from './result.ts';
import type { Study } from './study.ts';

export interface Scorer {
  /**
   * An observation's rows for the study's risk levels `from` up to `to`, by α and then by measure. The measures with no α
   * follow the study's last α. The rows depend on these arguments alone, never on what was scored before.
   */
  scoreUnit(unit: number, from?: number, to?: number): Promise<ResultRow[]>;
}

/** The fields that say whose row it is. */
export function identityOf(
  { units, periods, groups }: Dataset,
  unit: number,
): Pick<ResultRow, 'unit' | 'period' | 'group'> {
  return {
    unit: units[unit],
    ...(periods && { period: periods.names[periods.of[unit]] }),
    ...(groups && { group: groups.names[groups.of[unit]] }),
  };
}

/** The one way in to the measures, for the command, the library, the workbench and the Lambdas alike. */
export function createScorer(dataset: Dataset, study: Study, { detailed = true } = {}): Scorer {
  const scopeAt = scopesOf(dataset, study, detailed);
  const measures = study.measures.map(measureOf);
  const withAlpha = measures.filter(({ hasAlpha }) => hasAlpha);
  const withoutAlpha = measures.filter(({ hasAlpha }) => !hasAlpha);

  function score(unit: number, from: number, to: number): ResultRow[] {
    const alphas = study.alphas.slice(from, to);
    const view = viewOf(scopeAt(alphas), unit);
    const identity = identityOf(dataset, unit);
    const rows: ResultRow[] = [];
    const add = (measure: ResultRow['measure'], alpha: number | null, outcome: Outcome | undefined): void => {
      if (outcome) rows.push({ ...identity, alpha, measure, ...tidied(outcome) });
    };
    const outcomes = withAlpha.map((measure) => measure.outcomes(view));
    alphas.forEach((alpha, level) => withAlpha.forEach(({ name }, k) => add(name, alpha, outcomes[k]?.[level])));
    if (to === study.alphas.length)
      for (const measure of withoutAlpha) add(measure.name, null, measure.outcomes(view)?.[0]);
    return rows;
  }

  return {
    async scoreUnit(unit, from = 0, to = study.alphas.length) {
      const rows = score(unit, from, to);
      // GLPK is the last resort and is slow to load, so it is fetched at the first failure.
      const retry = rows.some(({ status }) => status === 'failed') && !loadedGlpk() && (await loadGlpk());
      return retry ? score(unit, from, to) : rows;
    },
  };
}
