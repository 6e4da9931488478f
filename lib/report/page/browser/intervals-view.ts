import type { ChartDataset } from 'chart.js';
import { plural } from '../../../dataset/wording.ts';
import { isScore } from '../../score.ts';
import { printable } from '../../text.ts';
import type { PageMeasure } from '../data.ts';
import { key } from '../figures.ts';
import { html } from '../html.ts';
import { NO_LEVEL } from '../../../questions/findings/levels.ts';
import { figureOf, inPeriod, isolated, rangeOf } from '../phrases.ts';
import { AXIS_ROOM, caption, FIGURE, NAME_TICKS, NARROWEST_NAMED_BAR, scoreTicks, shortName } from './charts.ts';
import { follow } from './choice.ts';
import { fill, find } from './dom.ts';
import { addMeasurePicker, addPeriodPicker, addUnitPicker } from './pickers.ts';
import type { View } from './view.ts';

const MOST_BARS = 150;

interface Estimate {
  readonly unit: string;
  readonly score: number;
  readonly interval: [number, number];
}

/** From the lowest up. */
function estimatesOf({ results, period }: View, measure: PageMeasure): Estimate[] {
  return results
    .positionsIn(period.value)
    .flatMap((position) => {
      const [score, interval] = [
        results.scoreOf(position, measure, NO_LEVEL),
        results.remarkOf(position, measure, NO_LEVEL),
      ];
      return isScore(score) && Array.isArray(interval) ? { unit: results.data.units[position], score, interval } : [];
    })
    .sort((a, b) => a.score - b.score);
}

function drawIntervals(figure: HTMLElement, view: View, measure: PageMeasure, all: readonly Estimate[]): void {
  const { charts, unit: chosen } = view;
  const stride = Math.ceil(all.length / MOST_BARS);
  const shown = all.filter(({ unit }, rank) => rank % stride === 0 || unit === chosen.value);
  const describe = ({ score, interval }: Estimate): string =>
    `${figureOf(measure, score)}, from ${rangeOf(measure, interval)}`;
  const own = all.find(({ unit }) => unit === chosen.value);
  const keys = [own && key('chosen', isolated(own.unit)), key('dot', 'Score'), key('score', '95% interval')];
  const spoken = `Chart of the intervals of ${plural(all.length, 'unit')}.${own ? ` ${own.unit}: ${describe(own)}.` : ''}`;
  caption(figure, [measure.title, inPeriod(view.period.value)], keys, spoken);

  const [highlight, plain] = [charts.colour('highlight'), charts.colour('score')];
  const isNamed = (figure.clientWidth - AXIS_ROOM) / shown.length >= NARROWEST_NAMED_BAR;
  const datasets: ChartDataset<'bar' | 'line', (number | [number, number])[]>[] = [
    {
      type: 'line',
      data: shown.map(({ score }) => score),
      showLine: false,
      pointRadius: isNamed ? 3 : 1.5,
      pointBorderWidth: 0,
      backgroundColor: charts.colour('ink'),
    },
    {
      data: shown.map(({ interval }) => interval),
      maxBarThickness: 14,
      backgroundColor: shown.map((one) => (one === own ? highlight : plain)),
    },
  ];
  const order = `Units from the lowest score up${stride > 1 ? `, one in ${stride} shown` : ''}`;
  charts.draw(figure, {
    type: 'bar',
    data: { labels: shown.map(({ unit }) => shortName(unit)), datasets },
    options: {
      interaction: { mode: 'index', intersect: false },
      // The chart is drawn anew, which it cannot be in the middle of its own event.
      onClick: (_, [bar]) => bar && queueMicrotask(() => (chosen.value = shown[bar.index].unit)),
      scales: {
        x: {
          grid: { display: false },
          ticks: { ...NAME_TICKS, display: isNamed },
          title: { display: !isNamed, text: order },
        },
        y: {
          beginAtZero: false,
          suggestedMax: measure.efficient,
          border: { display: false },
          ticks: scoreTicks(measure),
        },
      },
      plugins: {
        tooltip: {
          displayColors: false,
          filter: (_, index) => index === 0,
          callbacks: {
            title: ([item]) => item && printable(shown[item.dataIndex].unit),
            label: ({ dataIndex }) => describe(shown[dataIndex]),
          },
        },
      },
    },
  });
}

/** Each unit's estimate within its interval. */
export function showIntervals(place: HTMLElement, view: View): void {
  fill(place, html`<div class="controls"></div>${FIGURE}`);
  const controls = find(place, '.controls');
  addUnitPicker(controls, 'Highlight', view);
  const measure = addMeasurePicker(
    controls,
    view.results.data.measures.filter(({ form }) => form === 'estimate'),
  );
  addPeriodPicker(controls, view);
  follow([measure, view.period, view.unit], () =>
    drawIntervals(find(place, 'figure'), view, measure.value, estimatesOf(view, measure.value)),
  );
}
