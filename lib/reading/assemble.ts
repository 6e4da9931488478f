import type { Dataset, Variable } from '../dataset/dataset.ts';
import type { Findings } from '../dataset/errors.ts';
import type { Column } from './layout/columns.ts';
import type { VariableLayout } from './layout/companions.ts';
import type { Layout } from './layout/layout.ts';
import type { NoiseSource } from './noise.ts';
import type { NumberColumn } from './numbers/column.ts';
import { estimateCovariance, groupPanel, perObservation, sampleDeviation, sampleMean, type Panel } from './panel.ts';
import type { RowCollector } from './rows/collector.ts';
import type { ReadingSettings } from './reading-settings.ts';
import { SKIP_INCOMPLETE } from './remedies.ts';
import { describeGaps, skipIdleUnits } from './skipping.ts';
import { traitsOf, type Traits } from './traits.ts';
import { quote } from '../dataset/wording.ts';

export interface Assembly extends Pick<Dataset, 'units' | 'variables' | 'covariance'> {
  readonly traits: Traits;
  /** Units of the file that `skipIncomplete` or `omit` left out. */
  readonly skipped: ReadonlySet<string>;
}

function numbersOf(rows: RowCollector, column: Column): NumberColumn {
  return rows.columns.get(column) as NumberColumn;
}

function buildVariable(
  layout: VariableLayout,
  noise: NoiseSource,
  priceCv: number | undefined,
  rows: RowCollector,
  panel: Panel | null,
): Variable {
  const perUnit = (column: Column, statistic = sampleMean): Float64Array =>
    perObservation(numbersOf(rows, column).values, panel, statistic);
  const asShare = (share: number, centres: Float64Array): Float64Array =>
    centres.map((centre) => share * Math.abs(centre));
  const fromColumn = (source: Column, centres: Float64Array): Float64Array => {
    const given = perUnit(source);
    if (source.tag?.kind === 'var') return given.map(Math.sqrt);
    return source.tag?.kind === 'cv' ? given.map((share, unit) => share * Math.abs(centres[unit])) : given;
  };
  const { name, role, kind, column, price, priceNoise } = layout;
  const means = perUnit(column);
  const deviationsOf = (): Float64Array => {
    if (noise.from === 'share') return asShare(noise.share, means);
    if (noise.from === 'periods') return perUnit(column, sampleDeviation);
    return noise.from === 'nowhere' ? new Float64Array(means.length) : fromColumn(noise.column, means);
  };
  const prices = typeof price === 'number' ? new Float64Array(means.length).fill(price) : price && perUnit(price);
  const priceDeviations =
    prices && (priceCv === undefined ? priceNoise && fromColumn(priceNoise, prices) : asShare(priceCv, prices));
  const isRandom = priceDeviations?.some((deviation) => deviation > 0);
  return {
    name,
    role,
    ...(kind && { kind }),
    means,
    deviations: deviationsOf(),
    prices,
    ...(priceDeviations && isRandom && { priceDeviations }),
  };
}

/** A deviation of "5%" means 5% of the mean, which is not the 0.05 that the cell reads as. */
function checkRelativeNoise({ variables }: Layout, rows: RowCollector, { problems }: Findings): void {
  for (const { name, column, noise } of variables) {
    if (!noise || noise.tag?.kind === 'cv') continue;
    if (numbersOf(rows, noise).percentages === 0 || numbersOf(rows, column).percentages > 0) continue;
    const fix = `If they are shares of the mean, head the column ${quote(`cv:${name}`)}.`;
    problems.add({ column: noise.header, reason: 'The cells are percentages, but the variable is not.', fix });
  }
}

function checkIdleUnits(
  assembly: Assembly,
  layout: Layout,
  rowOf: (unit: number) => number,
  { problems }: Findings,
): void {
  const { periods } = assembly.traits;
  for (const role of ['input', 'output']) {
    const side = assembly.variables.filter(
      (variable, at) => variable.role === role && variable.kind !== 'bad' && !layout.variables[at].isLink,
    );
    // Among gains and losses, zero is a value like any other.
    if (side.some(({ means }) => means.some((mean) => mean < 0))) continue;
    assembly.units.forEach((unit, index) => {
      if (side.some(({ means }) => means[index] !== 0)) return;
      problems.add({
        row: rowOf(index),
        unit,
        period: periods?.names[periods.of[index]],
        column: side.length === 1 ? side[0].name : undefined,
        value: '0',
        reason: `The unit has no ${role}s at all: every one is zero, so it has no efficiency.`,
        fix: `Enter a positive ${role}, or leave such units out with --skip-incomplete.`,
        remedies: [SKIP_INCOMPLETE],
      });
    });
  }
}

/** From the file's rows to one mean, deviation and price for each unit and variable. Throws the file's problems. */
export function assemble(
  layout: Layout,
  noise: readonly NoiseSource[],
  rows: RowCollector,
  settings: ReadingSettings,
  findings: Findings,
): Assembly {
  const { problems, warnings } = findings;
  const estimatesNoise = noise.some(({ from }) => from === 'periods');
  warnings.push(...describeGaps(rows, layout));
  const grouped = layout.isAveraged ? groupPanel(rows, settings, estimatesNoise, findings) : null;
  const panel = settings.skipIncomplete ? skipIdleUnits(grouped, layout, rows, warnings) : grouped;
  const named = rows.units.names();
  // Until the problems are thrown, a repeated unit has two entries.
  const units = panel?.units ?? Array.from(rows.units.sequence, (number) => named[number]);
  const variables = layout.variables.map((variable, index) =>
    buildVariable(variable, noise[index], settings.priceCv, rows, panel),
  );
  const skipped = new Set([...(settings.skipIncomplete ? named : []), ...rows.leftOut.map(({ unit }) => unit)]);
  if (skipped.size > 0) units.forEach((unit) => skipped.delete(unit));
  const assembly = {
    units,
    variables,
    covariance: null,
    skipped,
    traits: traitsOf(layout, rows, panel, settings, findings),
  };
  if (settings.priceCv !== undefined && variables.every(({ prices }) => prices === null)) {
    warnings.push('--price-cv has no effect, since no variable has a price.');
  }
  if (settings.timeOrder && settings.time === undefined) warnings.push('--time-order has no effect without --time.');

  checkRelativeNoise(layout, rows, findings);
  checkIdleUnits(assembly, layout, (unit) => rows.rows.view()[panel?.observations[unit][0] ?? unit], findings);
  if (units.length === 0 && rows.leftOut.length > 0 && rows.leftOut.every(({ cause }) => cause === 'choice')) {
    problems.add({ reason: 'Every unit is left out.', fix: 'Name fewer with --omit.' });
  } else if (units.length === 0 && problems.count === 0) {
    problems.add({ reason: 'No unit is complete.', fix: 'Fill in the gaps, or choose columns with fewer of them.' });
  }
  problems.throwIfAny();

  if (!panel || settings.estimate !== 'covariance') return assembly;
  const series = layout.variables.map(({ column }) => numbersOf(rows, column).values);
  return { ...assembly, covariance: estimateCovariance(panel, series, warnings) };
}
