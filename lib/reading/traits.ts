import type { Circumstance, Dataset, Labels, Measurements } from '../dataset/dataset.ts';
import type { Findings } from '../dataset/errors.ts';
import { bareName, labelOf, type Column } from './layout/columns.ts';
import type { Layout } from './layout/layout.ts';
import { LIMITS } from '../dataset/limits.ts';
import { perObservation, warnOfLookalikes, type Panel } from './panel.ts';
import { groupBy, membersOf } from './grouping.ts';
import { inOrderOfFile } from './periods/file-order.ts';
import { inOrderOfTime, relabel } from './periods/order.ts';
import type { ReadingSettings } from './reading-settings.ts';
import type { RowCollector } from './rows/collector.ts';
import { listNames, quote } from '../dataset/wording.ts';

/** What a dataset knows of its observations beside their amounts. */
export type Traits = Pick<Dataset, 'periods' | 'groups' | 'repeats' | 'measurements' | 'circumstances'>;

/** A unit whose rows are averaged must have one class in all of them. */
function classesOf(
  column: Column,
  noun: string,
  rows: RowCollector,
  panel: Panel | null,
  { problems, warnings }: Findings,
): Labels {
  const labels = rows.classes.get(column);
  const [names, sequence] = [labels?.names() ?? [], labels?.sequence ?? new Int32Array()];
  warnings.push(...warnOfLookalikes(names, noun));
  if (!panel) return { names, of: sequence.slice() };
  panel.observations.forEach((own, index) => {
    const odd = own.find((at) => sequence[at] !== sequence[own[0]]);
    if (odd === undefined) return;
    problems.add({
      row: rows.rows.view()[odd],
      unit: panel.units[index],
      column: labelOf(column),
      value: names[sequence[odd]],
      reason: `The unit has ${quote(names[sequence[odd]])} here, and ${quote(names[sequence[own[0]]])} in another period.`,
      fix: 'Give it one for all periods, or score the periods apart with --time.',
    });
  });
  return { names, of: Int32Array.from(panel.observations, ([first]) => sequence[first]) };
}

/** Text becomes an indicator for each class but the first in alphabetical order, which is the baseline. */
function circumstancesOf(column: Column, rows: RowCollector, panel: Panel | null, findings: Findings): Circumstance[] {
  const name = bareName(column);
  const numbers = rows.columns.get(column);
  if (numbers) return [{ name, values: perObservation(numbers.values, panel) }];
  const { names, of } = classesOf(column, `classes of ${quote(name)}`, rows, panel, findings);
  const present = [...new Set(of)].sort((a, b) => (names[a].toLowerCase() < names[b].toLowerCase() ? -1 : 1));
  if (present.length < 2 || present.length > LIMITS.variables) {
    const classes = listNames(
      present.map((label) => names[label]),
      3,
    );
    findings.problems.add({
      column: labelOf(column),
      reason: `--explain needs 2 to ${LIMITS.variables} classes in a column of text, and this has ${classes}.`,
      fix: 'Leave it out, or merge its classes.',
    });
    return [];
  }
  return present.slice(1).map((label) => ({
    name: `${name}=${names[label]}`,
    baseline: names[present[0]],
    values: Float64Array.from(of, (own) => Number(own === label)),
  }));
}

function periodsOf(rows: RowCollector, { timeOrder }: ReadingSettings, findings: Findings): Labels {
  const [units, labels] = [rows.units.names(), { names: rows.periods.names(), of: rows.periods.sequence }];
  findings.warnings.push(...warnOfLookalikes(units, 'units'), ...warnOfLookalikes(labels.names, 'periods'));
  const byUnit = groupBy(rows.units.sequence, units.length);
  const runs = units.map((_, unit) => Array.from(membersOf(byUnit, unit), (at) => labels.names[labels.of[at]]));
  return relabel(labels, inOrderOfTime(inOrderOfFile(labels.names, runs), timeOrder, findings));
}

function measurementsOf({ variables }: Layout, rows: RowCollector, { units, observations }: Panel): Measurements {
  const amounts = new Map(
    variables.map(({ name, column }) => [name, rows.columns.get(column)?.values as Float64Array]),
  );
  return { units, rows: observations, periods: rows.periods.sequence, amounts };
}

export function traitsOf(
  layout: Layout,
  rows: RowCollector,
  panel: Panel | null,
  settings: ReadingSettings,
  findings: Findings,
): Traits {
  const { period, group, circumstances } = layout;
  return {
    ...(period && !panel && { periods: periodsOf(rows, settings, findings) }),
    ...(group && { groups: classesOf(group, 'groups', rows, panel, findings) }),
    ...(panel && {
      repeats: Int32Array.from(panel.observations, ({ length }) => length),
      measurements: measurementsOf(layout, rows, panel),
    }),
    ...(circumstances.length > 0 && {
      circumstances: circumstances.flatMap((column) => circumstancesOf(column, rows, panel, findings)),
    }),
  };
}
