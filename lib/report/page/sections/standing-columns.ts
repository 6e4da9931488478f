// Columns that sum up some of the observations in each row: those of a period or a group, or all at one level.
import { formatCount } from '../../../dataset/wording.ts';
import { gainOf } from '../../findings.ts';
import { tellsWhoIsEfficient } from '../../../measures/score.ts';
import type { UnitScores } from '../../score-sheet.ts';
import { type Side, splitsGain } from '../../sides.ts';
import { formatAmount, formatPercent } from '../../../dataset/figures.ts';
import type { Level, PageMeasure } from '../data.ts';
import { bar, key } from '../figures.ts';
import { type FilledColumn, html } from '../html.ts';
import { efficientLabel, levelFor } from '../../../questions/findings/levels.ts';
import { figureOf } from '../../../questions/findings/figures.ts';
import { type Run, standingIn } from './run.ts';

export interface Slice {
  readonly units: readonly UnitScores[];
  readonly level: Level;
}

export function countColumn(slices: readonly Slice[]): FilledColumn {
  return { heading: 'Units', kind: 'number', cells: slices.map(({ units }) => formatCount(units.length)) };
}

/** None for a measure that does not tell. */
export function efficientColumns(run: Run, measure: PageMeasure, slices: readonly Slice[]): FilledColumn[] {
  if (!tellsWhoIsEfficient(measure)) return [];
  const cells = slices.map(({ units, level }) => formatCount(standingIn(run, measure, level, units).efficient.length));
  return [{ heading: efficientLabel(levelFor(measure, slices[slices.length - 1].level)), kind: 'number', cells }];
}

export function meanColumn(
  run: Run,
  measure: PageMeasure,
  slices: readonly Slice[],
  heading = 'Mean score',
): FilledColumn {
  const means = slices.map(({ units, level }) => standingIn(run, measure, level, units).mean);
  return { heading, kind: 'number', cells: means.map((mean) => mean !== null && figureOf(measure, mean)) };
}

export function gainColumns({ sheet }: Run, side: Side, slices: readonly Slice[]): FilledColumn[] {
  const gains = slices.map(({ units, level }) => gainOf(sheet, side, level.alpha, units));
  const totals: FilledColumn[] = [
    { heading: side.gainName, kind: 'number', cells: gains.map((gain) => gain && formatAmount(gain.amount)) },
    {
      heading: `Share of ${side.overall}`,
      kind: 'number',
      cells: gains.map((gain) => gain && formatPercent(gain.amount / gain.observed)),
    },
  ];
  if (!splitsGain(side, sheet.header.settings.measures)) return totals;
  const amounts = gains.map((gain) => gain?.amount ?? 0);
  const technical = gains.map((gain) => gain?.technical ?? 0);
  const part = (label: string, parts: readonly number[]): FilledColumn => ({
    heading: key(label.toLowerCase(), label),
    kind: 'number extra',
    cells: parts.map((amount, row) => gains[row] && formatAmount(amount)),
  });
  const bars: FilledColumn = {
    heading: html`<span class="spoken">The two parts as a bar</span>`,
    kind: 'bars short extra',
    cells: amounts.map((amount, row) =>
      bar(
        [0, ...amounts],
        [
          ['technical', 0, technical[row]],
          ['allocative', technical[row], amount],
        ],
      ),
    ),
  };
  return [
    ...totals,
    part('Technical', technical),
    part(
      'Allocative',
      amounts.map((amount, row) => amount - technical[row]),
    ),
    bars,
  ];
}
