// What `skipIncomplete` and `omit` leave out, and how that is told.
import type { Layout } from './layout/layout.ts';
import { describePlace } from './layout/origin.ts';
import { LIMITS } from '../dataset/limits.ts';
import type { Panel } from './panel.ts';
import type { LeftOut, RowCollector } from './rows/collector.ts';
import { hasIdleSide } from './rows/idle.ts';
import { listSome, plural, quote } from '../dataset/wording.ts';

type Place = Omit<LeftOut, 'cause'>;

function describeLeftOut(layout: Layout, places: readonly Place[], noun: string, why: string): string[] {
  if (places.length === 0) return [];
  const describe = ({ unit, period, row }: Place): string =>
    `${quote(unit)}${period === undefined ? '' : ` in ${quote(period)}`} (${describePlace(layout, row)})`;
  const names = places.map((place, index) => (index < LIMITS.listed ? describe(place) : ''));
  return [`Left out ${plural(places.length, noun)} ${why}: ${listSome(names, LIMITS.listed)}.`];
}

export function describeGaps({ leftOut }: RowCollector, layout: Layout): string[] {
  const noun = layout.period ? 'observation' : 'unit';
  const describe = (wanted: LeftOut['cause'], why: string): string[] =>
    describeLeftOut(
      layout,
      leftOut.filter(({ cause }) => cause === wanted),
      noun,
      why,
    );
  return [...describe('choice', 'by choice'), ...describe('gap', 'with missing values')];
}

/** Lists the idle units. Those of a panel, which are idle in every period, are also taken out of it. */
export function skipIdleUnits(
  panel: Panel | null,
  layout: Layout,
  rows: RowCollector,
  warnings: string[],
): Panel | null {
  const idle: Place[] = rows.leftOut.filter(({ cause }) => cause === 'idle');
  const active = { units: [] as string[], observations: [] as Int32Array[] };
  panel?.observations.forEach((own, index) => {
    const unit = panel.units[index];
    if (hasIdleSide(layout, (column) => own.every((at) => rows.columns.get(column)?.values[at] === 0))) {
      idle.push({ unit, row: rows.rows.view()[own[0]] });
    } else {
      active.units.push(unit);
      active.observations.push(own);
    }
  });
  warnings.push(
    ...describeLeftOut(
      layout,
      idle,
      layout.period && !layout.isAveraged ? 'observation' : 'unit',
      'whose inputs, or whose outputs, are all zero',
    ),
  );
  return panel && active;
}
