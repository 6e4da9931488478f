import type { Chart, ChartDataset, ChartOptions, Scale } from 'chart.js';
import { quantiles } from '../../../statistics/summaries.ts';
import { isScore, NO_ROW } from '../../../measures/score.ts';
import type { Level, PageMeasure } from '../data.ts';
import { key } from '../figures.ts';
import type { Content } from '../html.ts';
import { figureOf } from '../../../questions/findings/figures.ts';
import { isolated } from '../phrases.ts';
import { AXIS_ROOM, caption, scoreTicks, shortName } from './charts.ts';
import type { View } from './view.ts';

/** More lines than this are a smear, so bands show the spread in their place. */
const MOST_LINES = 300;
const LETTER_WIDTH = 7;

/** A place along the axis, and whose scores are drawn there. */
export interface Stop {
  readonly x: number;
  readonly label: string;
  readonly level: Level;
  readonly period: string | undefined;
}

export interface Lines {
  readonly title: Content;
  readonly measure: PageMeasure;
  readonly axis: string;
  /** From left to right. */
  readonly stops: readonly Stop[];
  /** What stands between a score and the label of its stop. */
  readonly preposition: string;
}

type Point = { x: number; y: number };
type Line = ChartDataset<'line', Point[]> & { unit?: string };

function lineOf(stops: readonly Stop[], scores: readonly number[], style: Partial<Line>): Line {
  const points = stops.map(({ x }, at) => ({ x, y: isScore(scores[at]) ? scores[at] : NaN }));
  return { data: points, pointRadius: 0, pointHitRadius: 6, borderWidth: 1, clip: 8, ...style };
}

function pathOf({ results }: View, { stops, measure }: Lines, unit: string): number[] {
  return stops.map(({ level, period }) => {
    const position = results.positionOf({ unit, period });
    return position === undefined ? NO_ROW : results.scoreOf(position, measure, level);
  });
}

function backdropOf(view: View, lines: Lines): Line[] {
  const { results, charts } = view;
  const { stops, measure } = lines;
  const percentiles = [50, 25, 75, 5, 95];
  const spreads = stops.map(({ level, period }) => {
    const scores = results
      .scoresOf(measure, level)
      ?.filter((score, at) => isScore(score) && results.periodAt(at) === period);
    return quantiles(
      scores ?? [],
      percentiles.map((percentile) => percentile / 100),
    );
  });
  const below = { borderWidth: 0 };
  const above = (shade: string): Partial<Line> => ({
    borderWidth: 0,
    fill: '-1',
    backgroundColor: charts.colour(shade),
  });
  const median = { label: 'Median', borderColor: charts.colour('ink'), borderWidth: 2, borderDash: [6, 4] };
  const spread = [median, below, above('inner-band'), below, above('outer-band')].map((style, k) =>
    lineOf(
      stops,
      spreads.map((values) => values[k]),
      { label: `${percentiles[k]}th percentile`, ...style },
    ),
  );
  if (results.units.length > MOST_LINES) return spread;
  const borderColor = charts.colour('line');
  return [spread[0], ...results.units.map((unit) => lineOf(stops, pathOf(view, lines, unit), { unit, borderColor }))];
}

/** As many as have room, starting with the level that the page opens on, or else from the right. */
function ticksFor({ results }: View, stops: readonly Stop[], axis: Scale): { value: number }[] {
  const widthOf = ({ label }: Stop): number => LETTER_WIDTH * (shortName(label).length + 1);
  const pixels = (axis.chart.width - 2 * AXIS_ROOM) / (axis.max - axis.min);
  const kept: Stop[] = [];
  for (const stop of [...stops.filter(({ level }) => level === results.firstLevel).slice(-1), ...stops.toReversed()]) {
    if (kept.every((other) => 2 * pixels * Math.abs(other.x - stop.x) >= widthOf(other) + widthOf(stop)))
      kept.push(stop);
  }
  return kept.map(({ x }) => ({ value: x })).sort((a, b) => a.value - b.value);
}

function optionsFor(view: View, { stops, measure, axis: title, preposition }: Lines): ChartOptions<'line'> {
  const labelAt = (x: unknown): string => shortName(stops.find((stop) => stop.x === x)?.label ?? '');
  return {
    interaction: { mode: 'nearest', intersect: false },
    onClick(_, [nearest], chart) {
      view.unit.value = (chart.data.datasets[nearest?.datasetIndex] as Line | undefined)?.unit ?? view.unit.value;
    },
    scales: {
      x: {
        type: 'linear',
        min: stops[0].x,
        max: stops[stops.length - 1].x,
        afterBuildTicks: (axis) => (axis.ticks = ticksFor(view, stops, axis)),
        ticks: { callback: labelAt, autoSkip: false, maxRotation: 0 },
        title: { display: true, text: title },
      },
      y: {
        suggestedMin: measure.efficient,
        suggestedMax: measure.efficient,
        border: { display: false },
        ticks: scoreTicks(measure),
        title: { display: true, text: measure.form === 'change' ? 'Index' : `Score (${measure.better} is better)` },
      },
    },
    plugins: {
      tooltip: {
        displayColors: false,
        filter: (_, index) => index === 0,
        callbacks: {
          title: ([item]) => item && shortName((item.dataset as Line).unit ?? item.dataset.label ?? ''),
          label: ({ parsed }) => `${figureOf(measure, Number(parsed.y))} ${preposition} ${labelAt(parsed.x)}`,
        },
      },
    },
  };
}

/** Draws every unit's scores as a line. Returns what highlights the chosen unit. */
export function drawLines(figure: HTMLElement, view: View, lines: Lines): () => void {
  const { stops, measure, title, preposition } = lines;
  const backdrop = backdropOf(view, lines);
  const chart: Chart<'line', Point[]> = view.charts.draw(figure, {
    type: 'line',
    data: { datasets: [] },
    options: optionsFor(view, lines),
  });
  const crowd =
    view.results.units.length <= MOST_LINES
      ? key('line', 'Other units')
      : [key('inner-band', 'Middle half of the units'), key('outer-band', 'Middle 90%')];
  return () => {
    const unit = view.unit.value;
    const scores = pathOf(view, lines, unit);
    const paint = view.charts.colour('highlight');
    const style = { unit, borderColor: paint, backgroundColor: paint, borderWidth: 3, pointRadius: 3.5 };
    chart.data.datasets = [lineOf(stops, scores, style), ...backdrop];
    chart.update();
    const spoken = stops.map(({ label }, at) => `${figureOf(measure, scores[at]) || 'none'} ${preposition} ${label}`);
    const keys = [key('highlight', isolated(unit)), key('median', 'Median'), crowd];
    caption(figure, title, keys, `Line chart of ${measure.title.toLowerCase()}. ${unit}: ${spoken.join(', ')}.`);
  };
}
