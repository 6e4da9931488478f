import type { ChartOptions } from 'chart.js';
import { formatCount, plural } from '../../../dataset/wording.ts';
import type { MeasureName } from '../../../measures/catalogue.ts';
import { isScore, MISSING } from '../../../measures/score.ts';
import { SIDES, splitsGain, technicalScoreOf } from '../../sides.ts';
import { printable } from '../../text.ts';
import type { PageMeasure } from '../data.ts';
import { key } from '../figures.ts';
import { efficientLabel, levelFor } from '../../../questions/findings/levels.ts';
import { figureOf } from '../../../questions/findings/figures.ts';
import { inPeriod, scoreName } from '../phrases.ts';
import { caption, layOutBars, NAME_TICKS, nameInRoom, scoreTicks } from './charts.ts';
import type { View } from './view.ts';

/** Where 0 is efficient, an efficient unit's bar would have no length. */
const SHORTEST_BAR = 3;

interface Series {
  readonly label: string;
  /** The name of a colour. */
  readonly kind: string;
  /** Whether it lies on top of the score. */
  readonly isLoss?: boolean;
  valueOf(position: number): number | null;
}

/** The gap to 1 in its two parts, where the measures tell them. */
function lossesOf({ results, level }: View, measure: PageMeasure): Series[] {
  const { asked } = results.data;
  const side = SIDES.find(({ overall }) => overall === measure.name);
  if (!side || !splitsGain(side, asked)) return [];
  const lossOf = (kind: 'technical' | 'allocative') => (position: number) => {
    const scoreOf = (name: MeasureName): number =>
      asked.includes(name) ? results.scoreOf(position, results.measureNamed(name), level.value) : MISSING;
    const overall = scoreOf(side.overall);
    const technical = Math.min(1, technicalScoreOf(overall, scoreOf(side.technical), scoreOf(side.allocative)));
    if (!isScore(overall) || overall >= 1 || technical <= 0) return null;
    // Shares of the observed cost, or of the revenue that is possible.
    const technicalLoss = side.overall === 'cost' ? 1 - technical : overall / technical - overall;
    return kind === 'technical' ? technicalLoss : Math.max(0, 1 - overall - technicalLoss);
  };
  return [
    { label: 'Allocative loss', kind: 'allocative', isLoss: true, valueOf: lossOf('allocative') },
    { label: 'Technical loss', kind: 'technical', isLoss: true, valueOf: lossOf('technical') },
  ];
}

function seriesOf(view: View, measure: PageMeasure): Series[] {
  const { results, level } = view;
  const isIndex = measure.form === 'change';
  const scoreWhere = (good: boolean) => (position: number) => {
    const score = results.scoreOf(position, measure, level.value);
    const isGood = isIndex ? score > measure.efficient : results.isEfficient(position, measure, level.value);
    return isScore(score) && isGood === good ? score : null;
  };
  return [
    { label: isIndex ? 'No growth' : 'Score', kind: 'score', valueOf: scoreWhere(false) },
    {
      label: isIndex ? 'Growth' : efficientLabel(levelFor(measure, level.value)),
      kind: 'efficient',
      valueOf: scoreWhere(true),
    },
    ...lossesOf(view, measure),
  ];
}

/** An index is drawn from no change, and all else from 0. */
function originOf({ form, efficient }: PageMeasure): number {
  return form === 'change' ? efficient : 0;
}

function optionsFor(
  view: View,
  positions: readonly number[],
  measure: PageMeasure,
  upright: boolean,
): ChartOptions<'bar'> {
  const { results, level } = view;
  const origin = originOf(measure);
  const isCapped =
    measure.efficient > origin &&
    positions.every((at) => results.scoreOf(at, measure, level.value) <= measure.efficient);

  const ticks = { maxTicksLimit: 6, ...scoreTicks(measure, origin) };
  const callback = nameInRoom((bar) => results.data.units[positions[bar]]);
  const names = { stacked: true, grid: { display: false }, ticks: { ...NAME_TICKS, callback } };
  const values = { stacked: true, max: isCapped ? measure.efficient : undefined, border: { display: false }, ticks };
  return {
    indexAxis: upright ? 'x' : 'y',
    interaction: { mode: 'index', axis: upright ? 'x' : 'y', intersect: false },
    // Opening a unit scrolls away, which would hide the tooltip from someone who has to tap to see it.
    onClick: (_, [bar]) =>
      bar && matchMedia('(hover: hover)').matches && view.open(results.observationAt(positions[bar.index])),
    scales: upright ? { x: names, y: values } : { x: { ...values, position: 'top' }, y: names },
    datasets: { bar: { categoryPercentage: 0.88, maxBarThickness: 56 } },
    plugins: {
      tooltip: {
        filter: ({ raw }) => raw !== null,
        callbacks: {
          title: ([item]) => item && printable(results.data.units[positions[item.dataIndex]]),
          label: ({ dataset, raw }) => `${dataset.label}: ${figureOf(measure, origin + Number(raw))}`,
        },
      },
    },
  };
}

/** Draws a bar for each observation into a figure: upright if there is room for that, otherwise lying. */
export function drawDecomposition(
  figure: HTMLElement,
  view: View,
  positions: readonly number[],
  measure: PageMeasure,
): void {
  const { results, charts, level, period } = view;
  const series = seriesOf(view, measure).filter(({ valueOf, isLoss }) =>
    positions.some((at) => (isLoss ? valueOf(at) : valueOf(at) !== null)),
  );
  figure.hidden = series.length === 0;
  const unitCount = results.positionsIn(period.value).length;
  const title = [
    scoreName(measure),
    inPeriod(period.value),
    levelFor(measure, level.value).phrase,
    positions.length < unitCount &&
      `, for the ${formatCount(positions.length)} of ${plural(unitCount, 'unit')} in the table below`,
    measure.better === 'lower' && ': lower is better',
  ];
  const spoken = `Bar chart of ${measure.title.toLowerCase()}. The table below has the same figures.`;
  caption(
    figure,
    title,
    series.map(({ label, kind }) => key(kind, label)),
    spoken,
  );
  const labels = positions.map((position) => results.data.units[position]);
  const upright = !layOutBars(figure, labels);
  charts.draw(figure, {
    type: 'bar',
    data: {
      labels,
      datasets: series.map(({ label, kind, isLoss, valueOf }) => ({
        label,
        data: positions.map(valueOf).map((value) => (value === null ? null : value - originOf(measure))),
        minBarLength: isLoss ? 0 : SHORTEST_BAR,
        backgroundColor: charts.colour(kind),
      })),
    },
    options: optionsFor(view, positions, measure, upright),
  });
}
