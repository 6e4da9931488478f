import { PROBLEMS_SHOWN, type ProblemList, type Remedy } from '../../dataset/errors.ts';
import { formatCount, quote, shellWord } from '../../dataset/wording.ts';
import { guessLabels } from '../guess/labels.ts';
import { surveyRows } from '../guess/survey.ts';
import { namesPeriods, namesUnits } from '../guess/vocabulary.ts';
import { labelOf, type Column } from '../layout/columns.ts';
import type { Layout } from '../layout/layout.ts';
import { describePlace } from '../layout/origin.ts';
import { holdsText, isDistinct } from '../layout/sample.ts';
import { remedy } from '../remedies.ts';

/** A row with the unit, and the period, of an earlier one. */
export interface Repeat {
  readonly row: number;
  readonly unit: string;
  readonly period?: string;
  readonly firstRow: number;
}

interface Advice {
  readonly fix: string;
  readonly remedies: readonly Remedy[];
  /** Whether a setting would mend all the repeats at once. */
  readonly isOneCause: boolean;
}

function offerPanel(column: string): string {
  const word = shellWord(column);
  return `Give --time ${word} to score each period and the change between them, or --period ${word} to average the periods and take their spread as noise.`;
}

function asPanel(unit: Column, period: Column): Remedy[] {
  const label = `${quote(labelOf(period))} holds the periods of each ${quote(labelOf(unit))}`;
  return [remedy(label, { unit: unit.header || String(unit.position + 1), time: period.header })];
}

/** A spare column that tells the rows apart is the likely cause, and is named. */
async function adviseOnRepeats(layout: Layout, unit: Column): Promise<Advice> {
  const { period, spare } = layout;
  const sample = await surveyRows(layout);
  const partsRows = (columns: (Column | null)[]): boolean =>
    isDistinct(
      columns.flatMap((column) => column?.position ?? []),
      sample,
    );
  const headed = spare.filter(({ header }) => header !== '');
  const times = period ? undefined : headed.find((column) => namesPeriods(column.header) && partsRows([unit, column]));
  if (times)
    return {
      fix: `${offerPanel(times.header)} Or else rename or remove one.`,
      remedies: asPanel(unit, times),
      isOneCause: true,
    };
  const panel = period ? undefined : guessLabels([unit, ...headed], sample);
  if (panel?.period && panel.unit) {
    const naming = `The units seem to be in another column: --unit ${shellWord(panel.unit.header)}.`;
    const isFirst = panel.unit === unit || (panel.period === unit && panel.unit === headed[0]);
    return {
      fix: `${offerPanel(panel.period.header)}${isFirst ? '' : ` ${naming}`}`,
      remedies: asPanel(panel.unit, panel.period),
      isOneCause: true,
    };
  }

  const labels = headed.filter(({ header, position }) => namesUnits(header) || holdsText(position, sample));
  const names = partsRows([unit, period]) ? undefined : labels.find((column) => partsRows([column, period]));
  const choice = `The units are named by column ${quote(labelOf(unit))}: for another, give --unit`;
  const naming = names ? `${choice} ${shellWord(names.header)}` : choice;
  const fix = period
    ? `Keep one row for each unit and period. ${naming}.`
    : `Rename or remove one. ${naming}. With no names give --number-units, and for repeated observations --time, which scores each period, or --period, which averages them.`;
  const remedies = [
    ...(names ? [remedy(`${quote(names.header)} names the units`, { unit: names.header })] : []),
    ...(period ? [] : [remedy('Number the units', { numberUnits: true, unit: undefined })]),
  ];
  return { fix, remedies, isOneCause: names !== undefined };
}

/** A panel that was read as one period repeats every unit, and that is one problem. */
export async function reportRepeats(repeats: readonly Repeat[], layout: Layout, problems: ProblemList): Promise<void> {
  if (repeats.length === 0 || !layout.unit) return;
  const { isOneCause, ...advice } = await adviseOnRepeats(layout, layout.unit);
  const isSummed = repeats.length > 1 && (isOneCause || repeats.length > PROBLEMS_SHOWN);
  const others = isSummed ? ` In all, ${formatCount(repeats.length)} rows repeat an earlier one.` : '';
  for (const { row, unit, period, firstRow } of isSummed ? repeats.slice(0, 1) : repeats) {
    const when = period === undefined ? '' : ` for period ${quote(period)}`;
    const reason = `The unit is repeated${when}, from ${describePlace(layout, firstRow)}.${others}`;
    problems.add({
      row,
      unit,
      column: labelOf(layout.period ?? layout.unit),
      value: period ?? unit,
      reason,
      ...advice,
    });
  }
}
