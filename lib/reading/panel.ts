import type { CovarianceFactor } from '../dataset/dataset.ts';
import type { Findings } from '../dataset/errors.ts';
import { groupBy, membersOf } from './grouping.ts';
import { LIMITS } from '../dataset/limits.ts';
import { nameKey } from '../dataset/names.ts';
import type { RowCollector } from './rows/collector.ts';
import type { ReadingSettings } from './reading-settings.ts';
import { SKIP_INCOMPLETE } from './remedies.ts';
import { formatCount, listNames, plural } from '../dataset/wording.ts';

/** The units of a file with repeated observations. */
export interface Panel {
  readonly units: readonly string[];
  /** For each unit, its observations: positions in the file's columns, in the order of the periods. */
  readonly observations: readonly Int32Array[];
}

export function sampleMean(values: Float64Array, observations: Int32Array): number {
  // Summing the differences keeps a constant series exactly constant.
  const first = values[observations[0]];
  return first + observations.reduce((sum, at) => sum + (values[at] - first), 0) / observations.length;
}

export function sampleDeviation(values: Float64Array, observations: Int32Array): number {
  const mean = sampleMean(values, observations);
  return Math.sqrt(observations.reduce((sum, at) => sum + (values[at] - mean) ** 2, 0) / (observations.length - 1));
}

/** A column's value for each observation: its own, or a statistic of a unit's rows. */
export function perObservation(values: Float64Array, panel: Panel | null, statistic = sampleMean): Float64Array {
  return panel ? Float64Array.from(panel.observations, (own) => statistic(values, own)) : values.slice();
}

/** One name that was typed in two ways would split its observations without a word. */
export function warnOfLookalikes(names: readonly string[], noun: string): string[] {
  const keys = names.map(nameKey);
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  const alike = names.filter((_, index) => counts.get(keys[index]) !== 1);
  if (alike.length === 0) return [];
  return [`Read as different ${noun}, though they differ only in case or spacing: ${listNames(alike)}.`];
}

/**
 * Joins the rows by unit. A unit has too few if its noise is to be estimated from one observation, or its covariances
 * from fewer than all the periods.
 */
export function groupPanel(
  rows: RowCollector,
  settings: ReadingSettings,
  estimatesNoise: boolean,
  findings: Findings,
): Panel {
  const [names, periods, periodOf] = [rows.units.names(), rows.periods.names(), rows.periods.sequence];
  findings.warnings.push(...warnOfLookalikes(names, 'units'), ...warnOfLookalikes(periods, 'periods'));
  const grouping = groupBy(rows.units.sequence, names.length);
  const needed = Math.max(estimatesNoise ? 2 : 1, settings.estimate === 'covariance' ? periods.length : 0);
  const panel = { units: [] as string[], observations: [] as Int32Array[] };
  const skipped: string[] = [];

  names.forEach((unit, index) => {
    const observations = membersOf(grouping, index).sort((a, b) => periodOf[a] - periodOf[b]);
    if (observations.length >= needed) {
      panel.units.push(unit);
      panel.observations.push(observations);
    } else if (settings.skipIncomplete) {
      skipped.push(unit);
    } else if (unit !== '') {
      const seen = observations.map((at) => periodOf[at]);
      const row = rows.rows.view()[observations[0]];
      findings.problems.add({ row, unit, ...describeShortfall(seen, periods), remedies: [SKIP_INCOMPLETE] });
    }
  });
  if (skipped.length > 0) {
    const count = plural(skipped.length, 'unit');
    findings.warnings.push(
      `Left out ${count} with fewer than ${needed} periods: ${listNames(skipped, LIMITS.listed)}.`,
    );
  }
  return panel;
}

function describeShortfall(seen: Int32Array, periods: readonly string[]): { reason: string; fix: string } {
  const skip = 'leave such units out with --skip-incomplete';
  if (seen.length === 1) {
    const reason = 'The unit has a single observation, which gives no variance.';
    return { reason, fix: `Add another period, give --cv, or ${skip}.` };
  }
  const gap = seen.findIndex((period, index) => period !== index);
  const example = listNames([periods[gap < 0 ? seen.length : gap]]);
  return {
    reason: `Covariances need all ${periods.length} periods, but the unit has ${seen.length} and lacks ${example}.`,
    fix: `Add the rows, use --estimate variance, or ${skip}.`,
  };
}

/** The sample covariance of a balanced panel as a factor: one shock for each period, and never a matrix. */
export function estimateCovariance(
  panel: Panel,
  series: readonly Float64Array[],
  warnings: string[],
): CovarianceFactor {
  const periodCount = panel.observations[0].length;
  const cellCount = series.length * panel.units.length;
  const starts = new Int32Array(cellCount + 1);
  const shocks = new Int32Array(cellCount * periodCount);
  const loadings = new Float64Array(shocks.length);
  let [cell, entry] = [0, 0];
  for (const values of series) {
    for (const observations of panel.observations) {
      const mean = sampleMean(values, observations);
      observations.forEach((at, period) => {
        if (values[at] === mean) return;
        shocks[entry] = period;
        loadings[entry++] = (values[at] - mean) / Math.sqrt(periodCount - 1);
      });
      starts[++cell] = entry;
    }
  }
  if (periodCount <= cellCount) {
    warnings.push(
      `The covariance of ${formatCount(cellCount)} values is estimated from only ${plural(periodCount, 'period')}, ` +
        'which understates risk: some mixes of units will look safer than they are. Compare with --estimate variance.',
    );
  }
  return {
    shockCount: periodCount,
    starts,
    shocks: shocks.subarray(0, entry),
    loadings: loadings.subarray(0, entry),
    linksUnits: panel.units.length > 1,
  };
}
