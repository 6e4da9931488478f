import { columnsInStages } from '../../dataset/stages.ts';
import type { ReadingSettings } from '../reading-settings.ts';
import { listNames, listSome, quote } from '../../dataset/wording.ts';
import { columnAt, columnsNamed, labelOf, type Column } from './columns.ts';
import type { Layout } from './layout.ts';
import { holdsValues, isRowIndex } from './sample.ts';
import { holdsQuantities } from './unit-column.ts';

function describeUnits(
  { unit, period, group, sample }: Layout,
  present: readonly Column[],
  settings: ReadingSettings,
): string[] {
  if (settings.unit !== undefined || settings.numberUnits) return [];
  if (!unit) return ['No column names the units, so they are numbered from 1. Choose one with --unit.'];
  const naming = `The units are named by column ${quote(labelOf(unit))}`;
  if (holdsQuantities(unit, sample)) {
    return [
      `${naming}, which holds numbers. If it is an input or an output, give it that role. ` +
        'Otherwise choose the names with --unit, or give --number-units.',
    ];
  }
  return unit === present.find((column) => column !== period && column !== group)
    ? []
    : [`${naming}. Choose another with --unit.`];
}

/** A position is easily miscounted, and a price that is a number is never one. */
function describePositions(layout: Layout, columns: readonly Column[], settings: ReadingSettings): string[] {
  const { hasHeader, variables, spare, sample } = layout;
  const {
    unit = [],
    period = [],
    time = [],
    group = [],
    inputs = [],
    outputs = [],
    bads = [],
    explain = [],
  } = settings;
  const positions = [
    unit,
    period,
    time,
    group,
    inputs,
    outputs,
    bads,
    explain,
    [...new Set(columnsInStages(settings.stage))],
  ]
    .flat()
    .filter((name) => columnsNamed(name, columns).length === 0);
  if (positions.length === 0) return [];
  const meanings = positions.map((name) => `${name} is ${quote(labelOf(columns[Number(name) - 1]))}`);
  const notes = hasHeader ? [`Columns chosen by position: ${listSome(meanings, 60)}.`] : [];
  for (const { name, price } of variables) {
    const column = typeof price === 'number' ? columnAt(String(price), columns) : undefined;
    if (!column || !spare.includes(column) || !holdsValues(column.position, sample)) continue;
    notes.push(
      `The price of ${quote(name)} is ${price} for all units: a price is never a position. ` +
        `For the prices in that column, give its name, ${quote(column.header)}.`,
    );
  }
  return notes;
}

/** What the user should know of the columns' roles. `present` are the columns that are not blank. */
export function describeLayout(
  layout: Layout,
  columns: readonly Column[],
  present: readonly Column[],
  settings: ReadingSettings,
): string[] {
  const unused = layout.spare.filter((column) => !isRowIndex(column, layout.sample)).map(labelOf);
  return [
    ...describePositions(layout, columns, settings),
    ...(unused.length > 0 ? [`Columns with no role were left out: ${listNames(unused, 30)}.`] : []),
    ...describeUnits(layout, present, settings),
  ];
}
