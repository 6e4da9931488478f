import { formatAmount } from '../../dataset/figures.ts';
import { formatCount, quote } from '../../dataset/wording.ts';
import type { Layout } from '../layout/layout.ts';
import { describePlace } from '../layout/origin.ts';
import type { RowCollector } from '../rows/collector.ts';
import { warnOfMisspellings } from './misspellings.ts';
import { findStrays, type Stray } from './strays.ts';

const CELLS_NAMED = 5;

function warnOfStrays(layout: Layout, rows: RowCollector): string[] {
  const { variables } = layout;
  const columns = variables.map(({ column }) => rows.columns.get(column)?.values as Float64Array);
  const strays = findStrays(columns, rows.units.sequence, rows.units.count);
  if (strays.length === 0) return [];
  const [units, periods] = [rows.units.names(), rows.periods.names()];
  const describe = ({ observation, variable, factor }: Stray): string => {
    const { name, column } = variables[variable];
    const when = layout.period ? ` in ${quote(periods[rows.periods.sequence[observation]])}` : '';
    const place = describePlace(layout, rows.rows.view()[observation], column.position);
    const value = columns[variable][observation];
    const fitting = formatAmount(Number((value / factor).toPrecision(2)));
    return `${quote(name)} of ${quote(units[rows.units.sequence[observation]])}${when} (${place}) is ${value}, where about ${fitting} would fit`;
  };
  const more = strays.length > CELLS_NAMED ? `; and ${formatCount(strays.length - CELLS_NAMED)} more` : '';
  return [
    `Far out of line with the unit's other figures: ${strays.slice(0, CELLS_NAMED).map(describe).join('; ')}${more}. ` +
      'Check for a typing error, since one wrong figure can change every score.',
  ];
}

/** Warnings of what may be typing errors. They look at the file's rows, before any are averaged. */
export function warnOfSlips(layout: Layout, rows: RowCollector): string[] {
  return [...warnOfStrays(layout, rows), ...warnOfMisspellings(rows)];
}
