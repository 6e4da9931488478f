import type { ChartDataset, Scale } from 'chart.js';
import { formatCount, plural } from '../../../dataset/wording.ts';
import { efficientLabel, levelFor } from '../../../questions/findings/levels.ts';
import { isScore } from '../../../measures/score.ts';
import { printable } from '../../text.ts';
import type { PageMeasure } from '../data.ts';
import { key } from '../figures.ts';
import { figureOf, rangeOf } from '../../../questions/findings/figures.ts';
import { inPeriod, isolated, scoreName } from '../phrases.ts';
import { caption, layOutBars, NAME_TICKS, nameInRoom, scoreTicks } from './charts.ts';
import type { View } from './view.ts';

/** More columns than this would be thinner than a pixel, so neighbours in rank share one. */
const MOST_COLUMNS = 500;
const MOST_NAMED = 50;

interface Ranked {
  readonly unit: string;
  /** From 1, for the worst. */
  readonly place: number;
  readonly score: number;
  readonly interval?: [number, number];
  readonly isEfficient: boolean;
}

type Mark = Record<'x' | 'y', number | [number, number]> & { of: Ranked };

function rankedOf({ results, level }: View, measure: PageMeasure, positions: readonly number[]): Ranked[] {
  const scoreOf = (position: number): number => results.scoreOf(position, measure, level.value);
  const way = measure.better === 'higher' ? 1 : -1;
  return positions
    .filter((position) => isScore(scoreOf(position)))
    .sort((a, b) => way * (scoreOf(a) - scoreOf(b)))
    .map((position, before) => {
      const remark = results.remarkOf(position, measure, level.value);
      return {
        unit: results.data.units[position],
        place: before + 1,
        score: scoreOf(position),
        interval: Array.isArray(remark) ? remark : undefined,
        isEfficient: results.isEfficient(position, measure, level.value),
      };
    });
}

function inColumns(ranked: readonly Ranked[], size: number): Ranked[][] {
  return Array.from({ length: Math.ceil(ranked.length / size) }, (_, k) => ranked.slice(k * size, (k + 1) * size));
}

function datasetsOf(
  { charts }: View,
  ranked: readonly Ranked[],
  own: Ranked | undefined,
  sharing: number,
  isLying: boolean,
): ChartDataset<'bar' | 'line', Mark[]>[] {
  const markAt = (place: number, value: Mark['y'], of: Ranked): Mark =>
    isLying ? { x: value, y: place, of } : { x: place, y: value, of };
  const dots = (units: readonly Ranked[], colour: string, pointRadius: number): ChartDataset<'line', Mark[]> => ({
    type: 'line',
    // Scores are in order, so those between the ends of a column lie on the line that joins the ends.
    data: inColumns(units, sharing)
      .flatMap((column) => [...new Set([column[0], column[column.length - 1]])])
      .map((one) => markAt(one.place, one.score, one)),
    showLine: sharing > 1,
    pointRadius,
    pointBorderWidth: 0,
    backgroundColor: charts.colour(colour),
    borderColor: charts.colour(colour),
    clip: false,
  });
  const bars = (columns: readonly Ranked[][], colour: string): ChartDataset<'bar', Mark[]> => ({
    data: columns.flatMap((column) => {
      const ends = column.flatMap(({ interval }) => interval ?? []);
      const middle = column[0].place + (column.length - 1) / 2;
      return ends.length > 0 ? markAt(middle, [Math.min(...ends), Math.max(...ends)], column[0]) : [];
    }),
    grouped: false,
    maxBarThickness: 14,
    ...(ranked.length > MOST_NAMED && { barPercentage: 1, categoryPercentage: 1 }),
    backgroundColor: charts.colour(colour),
  });
  const radius = ranked.length > MOST_NAMED ? 2 : 3.5;
  const chosen = own ? [own] : [];
  return [
    dots(chosen, 'highlight', 6),
    {
      ...bars(
        [chosen].filter(() => own),
        'highlight',
      ),
      barThickness: 3,
    },
    dots(
      ranked.filter(({ isEfficient }) => isEfficient),
      'efficient',
      radius,
    ),
    dots(
      ranked.filter(({ isEfficient }) => !isEfficient),
      'ink',
      radius,
    ),
    bars(inColumns(ranked, sharing), 'score'),
  ];
}

/** Every unit of the chosen period from the worst score to the best, each within its interval if it has one. */
export function drawRanking(figure: HTMLElement, view: View, measure: PageMeasure): void {
  const { results, charts, period, unit: chosen } = view;
  const level = levelFor(measure, view.level.value);
  const positions = results.positionsIn(period.value);
  const ranked = rankedOf(view, measure, positions);
  figure.hidden = ranked.length === 0;
  const own = ranked.find(({ unit }) => unit === chosen.value);
  const sharing = Math.max(1, Math.ceil(ranked.length / MOST_COLUMNS));
  const describe = ({ score, interval }: Ranked): string =>
    `${figureOf(measure, score)}${interval ? `, from ${rangeOf(measure, interval)}` : ''}`;

  const who =
    ranked.length === positions.length
      ? `all ${plural(ranked.length, 'unit')}`
      : `the ${formatCount(ranked.length)} of ${plural(positions.length, 'unit')} that have one`;
  const keys = [
    own && key('dot chosen', isolated(own.unit)),
    key('dot', measure.form === 'rank' ? 'Rank' : 'Score'),
    ranked.some(({ isEfficient }) => isEfficient) && key('dot efficient', efficientLabel(level)),
    ranked.some(({ interval }) => interval) &&
      key('score', sharing > 1 ? `Span of the 95% intervals of each ${sharing} neighbours` : '95% interval'),
  ];
  const name = measure.form === 'level' ? scoreName(measure) : measure.title;
  const spoken = `Chart of ${who}, from the worst to the best.${own ? ` ${own.unit}: ${describe(own)}.` : ''}`;
  caption(figure, [name, inPeriod(period.value), level.phrase, `: ${who}`], keys, spoken);

  const isNamed = ranked.length <= MOST_NAMED;
  const isLying = layOutBars(figure, isNamed ? ranked.map(({ unit }) => unit) : []);
  const places = {
    type: 'linear' as const,
    min: 0.5,
    max: ranked.length + 0.5,
    offset: false,
    reverse: isLying,
    grid: { display: false },
    title: { display: !isNamed, text: 'Units, from the worst to the best' },
  };
  const names = {
    afterBuildTicks: (axis: Scale) => (axis.ticks = ranked.map(({ place }) => ({ value: place }))),
    ticks: { ...NAME_TICKS, callback: nameInRoom((place) => ranked[place - 1].unit) },
  };
  const units = { ...places, ...(isNamed ? names : { ticks: { includeBounds: false, maxRotation: 0 } }) };
  const scores = {
    type: 'linear' as const,
    beginAtZero: false,
    suggestedMin: measure.efficient,
    suggestedMax: measure.efficient,
    border: { display: false },
    ticks: scoreTicks(measure),
  };
  const datasets = datasetsOf(view, ranked, own, sharing, isLying);
  charts.draw(figure, {
    type: 'bar',
    data: { datasets },
    options: {
      indexAxis: isLying ? 'y' : 'x',
      interaction: { mode: 'nearest', axis: isLying ? 'y' : 'x', intersect: false },
      // The chart is drawn anew, which it cannot be in the middle of its own event.
      onClick: (_, [mark]) =>
        mark && queueMicrotask(() => (chosen.value = datasets[mark.datasetIndex].data[mark.index].of.unit)),
      scales: isLying ? { x: scores, y: units } : { x: units, y: scores },
      plugins: {
        tooltip: {
          displayColors: false,
          filter: (_, index) => index === 0,
          callbacks: {
            title: ([item]) => item && printable((item.raw as Mark).of.unit),
            label: ({ raw }) => describe((raw as Mark).of),
          },
        },
      },
    },
  });
}
