import type { ChartDataset, Plugin } from 'chart.js';
import { efficientLabel } from '../../../questions/findings/levels.ts';
import { printable } from '../../text.ts';
import { key } from '../figures.ts';
import type { Point } from '../frontier/planes.ts';
import type { Content } from '../html.ts';
import { isolated } from '../phrases.ts';
import type { Picture, Subject } from './frontier-picture.ts';
import type { View } from './view.ts';

/** Of a crowd, one dot is drawn in each cell of a grid this fine, since the rest would lie under it. */
const [CROWD, GRID] = [2000, 160];
const MOST_NAMED = 25;
const [NAME_HEIGHT, NAME_GAP, DOT_RADIUS] = [12, 7, 4];

type Dot = { x: number; y: number; name?: string; unit?: string };
type Layer = ChartDataset<'line', Dot[]>;

function dotAt([x, y]: Point, more?: Partial<Dot>): Dot {
  return { x, y, ...more };
}

function thinned(dots: Dot[], [width, height]: Point): Dot[] {
  const cellOf = ({ x, y }: Dot): string => `${Math.round((GRID * x) / width)} ${Math.round((GRID * y) / height)}`;
  return dots.length > CROWD ? [...new Map(dots.map((dot) => [cellOf(dot), dot])).values()] : dots;
}

/** Writes each name beside its dot, unless an earlier name or another dot is in the way. The first is always written. */
function namesPlugin(dots: readonly Dot[], obstacles: readonly Dot[], colour: string): Plugin<'line'> {
  return {
    id: 'names',
    afterDatasetsDraw({ ctx, scales, chartArea, options }) {
      const taken = obstacles.map((dot) => {
        const x = scales.x.getPixelForValue(dot.x);
        return { left: x - DOT_RADIUS, right: x + DOT_RADIUS, y: scales.y.getPixelForValue(dot.y) };
      });
      ctx.save();
      Object.assign(ctx, { font: `${NAME_HEIGHT}px ${options.font?.family}`, fillStyle: colour, textAlign: 'left' });
      for (const dot of dots) {
        const [x, y] = [scales.x.getPixelForValue(dot.x), scales.y.getPixelForValue(dot.y) - NAME_GAP];
        const { name = '' } = dot;
        const { width } = ctx.measureText(name);
        const left = x + NAME_GAP + width > chartArea.right ? x - NAME_GAP - width : x + NAME_GAP;
        const right = left + width;
        if (
          dot !== dots[0] &&
          taken.some((one) => one.left < right && left < one.right && Math.abs(one.y - y) < NAME_HEIGHT)
        )
          continue;
        taken.push({ left, right, y });
        ctx.fillText(name, left, y);
      }
      ctx.restore();
    },
  };
}

/** Returns the keys of what it drew. */
export function drawFrontier(figure: HTMLElement, view: View, subject: Subject, picture: Picture): Content {
  const { results, charts } = view;
  const { boundary, reach, own, target, meeting, others } = picture;
  const unitDot = (position: number, place: Point): Dot => {
    const { unit, period } = results.observationAt(position);
    return dotAt(place, { unit, name: printable(period === view.period.value ? unit : `${unit} (${period})`) });
  };
  const [efficient, beaten] = [true, false].map((wanted) =>
    others
      .filter(({ position, isEfficient }) => isEfficient === wanted && position !== subject.position)
      .map(({ position, place }) => unitDot(position, place)),
  );
  const paint = (colour: string): Partial<Layer> => ({
    backgroundColor: charts.colour(colour),
    borderColor: charts.colour(colour),
  });
  const dots = (data: Dot[], colour: string, pointRadius: number): Layer => ({
    ...paint(colour),
    data: thinned(data, reach),
    showLine: false,
    pointRadius,
    pointBorderWidth: 0,
    clip: false,
  });
  const line = (points: readonly Point[], colour: string, borderWidth: number): Layer => ({
    ...paint(colour),
    data: points.map((point) => dotAt(point)),
    borderWidth,
    pointRadius: 0,
    clip: borderWidth,
  });
  const chosen = unitDot(subject.position, own);
  const hasTarget =
    target && !results.isEfficient(subject.position, results.measureNamed(subject.measure.name), subject.level);
  const targetName = subject.measure.orientation ? 'Its target, before any slack' : 'Its target';
  const datasets = [
    dots([chosen], 'highlight', 6),
    hasTarget && dots([dotAt(target, { name: targetName })], 'ink', 5),
    hasTarget && { ...line([own, target], 'highlight', 1.5), borderDash: [5, 4] },
    target && meeting && line([target, meeting], 'allocative', 6),
    dots(efficient, 'efficient', DOT_RADIUS),
    line(boundary, 'efficient', 2),
    dots(beaten, 'line', beaten.length > CROWD ? 2 : 3.5),
  ].filter((layer) => !!layer);
  const named = [chosen, ...[efficient, beaten].filter(({ length }) => length <= MOST_NAMED).flat()];
  const [x, y] = subject.plane.axes.map(({ title }, k) => ({
    type: 'linear' as const,
    min: 0,
    max: reach[k],
    ticks: { includeBounds: false, maxTicksLimit: 8, maxRotation: 0 },
    title: { display: true, text: printable(title) },
  }));
  charts.draw(figure, {
    type: 'line',
    data: { datasets },
    plugins: [
      namesPlugin(
        named,
        datasets.flatMap(({ showLine, data }) => (showLine === false ? data : [])),
        charts.colour('text'),
      ),
    ],
    options: {
      layout: { padding: { top: NAME_HEIGHT } },
      interaction: { mode: 'point' },
      onClick(_, marks) {
        const unit = marks.map(({ datasetIndex, index }) => datasets[datasetIndex].data[index].unit).find(Boolean);
        // The chart is drawn anew, which it cannot be in the middle of its own event.
        queueMicrotask(() => (view.unit.value = unit ?? view.unit.value));
      },
      scales: { x, y },
      plugins: {
        tooltip: {
          displayColors: false,
          filter: ({ raw }) => (raw as Dot).name !== undefined,
          callbacks: { title: () => '', label: ({ raw }) => (raw as Dot).name },
        },
      },
    },
  });
  return [
    key('dot chosen', isolated(view.unit.value)),
    hasTarget && key('dot', targetName),
    meeting && key('allocative', 'Margin for noise'),
    key('frontier', 'Frontier'),
    efficient.length > 0 && key('dot efficient', efficientLabel(subject.level)),
    beaten.length > 0 && key('dot beaten', 'Other units'),
  ];
}
