// What `skipIncomplete` leaves out, and how that is told.
import type { Layout } from './layout/layout.ts';
import { LIMITS } from '../dataset/limits.ts';
import type { Panel } from './panel.ts';
import type { RowCollector } from './rows/collector.ts';
import { hasIdleSide } from './rows/idle.ts';
import { listSome, plural, quote } from '../dataset/wording.ts';

function describeLeftOut(places: readonly { unit: string; row: number }[], noun: string, why: string): string[] {
  if (places.length === 0) return [];
  const names = places.map(({ unit, row }, index) => (index < LIMITS.listed ? `${quote(unit)} (row ${row})` : ''));
  return [`Left out ${plural(places.length, noun)} ${why}: ${listSome(names, LIMITS.listed)}.`];
}

export function describeGaps({ leftOut }: RowCollector, { period }: Layout): string[] {
  const gaps = leftOut.filter(({ isIdle }) => !isIdle);
  return describeLeftOut(gaps, period ? 'observation' : 'unit', 'with missing values');
}

/** Lists the idle units. Those of a panel, which are idle in every period, are also taken out of it. */
export function skipIdleUnits(
  panel: Panel | null,
  layout: Layout,
  rows: RowCollector,
  warnings: string[],
): Panel | null {
  const idle: { unit: string; row: number }[] = rows.leftOut.filter(({ isIdle }) => isIdle);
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
      idle,
      layout.period && !layout.isAveraged ? 'observation' : 'unit',
      'whose inputs, or whose outputs, are all zero',
    ),
  );
  return panel && active;
}
