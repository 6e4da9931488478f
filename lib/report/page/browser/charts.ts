import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  type ChartConfiguration,
  type ChartType,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  type Scale,
  type TickOptions,
  Ticks,
  Tooltip,
} from 'chart.js';
import { formatRisk } from '../../../dataset/figures.ts';
import { printable } from '../../text.ts';
import type { PageMeasure } from '../data.ts';
import { type Content, html } from '../html.ts';
import { fill, find } from './dom.ts';

/** About the printed width of the page, in CSS pixels. */
const PRINTED_SIZE = { width: 700, height: 320 };
const LONGEST_NAME = 18;
/** Bars this wide have room for their names. */
const NARROWEST_NAMED_BAR = 14;
const FEWEST_UPRIGHT_BARS = 6;
const LYING_BAR = 17;
const NAME_LETTER_WIDTH = 6;
export const AXIS_ROOM = 48;
export const NAME_TICKS = { autoSkip: false, maxRotation: 90, font: { size: 11 } };

export const FIGURE = html`<figure><figcaption></figcaption><div class="chart"><canvas role="img"></canvas></div></figure>`;

/** The middle goes, since long names often differ only at their ends. */
export function shortName(name: string, longest = LONGEST_NAME): string {
  const letters = [...printable(name)];
  if (letters.length > longest) letters.splice(longest / 2, letters.length - longest + 1, '…');
  return letters.join('');
}

/** Labels for an axis of names, which may take up to half of the chart's width. */
export function nameInRoom(nameAt: (value: number) => string): (this: Scale, value: number | string) => string {
  return function (value) {
    const room = Math.floor((this.chart.width - AXIS_ROOM) / 2 / NAME_LETTER_WIDTH);
    return shortName(nameAt(Number(value)), Math.max(LONGEST_NAME, room));
  };
}

/** Sizes a chart that has a bar for each name. Returns whether the bars lie, as they must if few, crowded or long-named. */
export function layOutBars(figure: HTMLElement, names: readonly string[]): boolean {
  const isCrowded = names.length * NARROWEST_NAMED_BAR > figure.clientWidth - AXIS_ROOM;
  const hasLongName = names.some((name) => shortName(name) !== printable(name));
  const isLying = names.length > 0 && (names.length < FEWEST_UPRIGHT_BARS || isCrowded || hasLongName);
  find(figure, '.chart').style.height = isLying ? `${names.length * LYING_BAR + AXIS_ROOM}px` : '';
  return isLying;
}

/** Gives a figure its title and keys, and its chart the words for those who cannot see it. */
export function caption(figure: HTMLElement, title: Content, keys: Content, spoken: string): void {
  fill(find(figure, 'figcaption'), html`<strong>${title}</strong> ${keys}`);
  find(figure, 'canvas').ariaLabel = printable(spoken);
}

/** Labels for an axis of scores, which may be risks, or be drawn from another origin than 0. */
export function scoreTicks({ form }: PageMeasure, origin = 0): Pick<TickOptions, 'callback'> {
  return {
    callback(value, index, ticks) {
      if (form === 'risk') return formatRisk(Number(value));
      return Ticks.formatters.numeric.call(this, origin + Number(value), index, ticks);
    },
  };
}

/** Lying bars keep their height. */
export function paperSizeOf({ options, height }: Chart): typeof PRINTED_SIZE {
  return options.indexAxis === 'y' ? { ...PRINTED_SIZE, height } : PRINTED_SIZE;
}

/** The charts of one report, until the signal ends them. */
export class Charts {
  readonly #root: HTMLElement;
  readonly #drawn = new Map<HTMLCanvasElement, Chart>();

  constructor(root: HTMLElement, signal: AbortSignal) {
    this.#root = root;
    Chart.register(BarController, BarElement, LineController, LineElement, PointElement);
    Chart.register(CategoryScale, LinearScale, Filler, Tooltip);
    Object.assign(Chart.defaults, {
      animation: false,
      maintainAspectRatio: false,
      locale: 'en',
      color: this.colour('quiet'),
      borderColor: this.colour('rule'),
      // Sharp on paper too.
      devicePixelRatio: Math.max(2, devicePixelRatio),
    });
    Chart.defaults.font.family = getComputedStyle(root).fontFamily;

    const forEach = (act: (chart: Chart) => void) => (): void => this.#drawn.forEach(act);
    // Printing does not wait for a chart to notice its new size.
    const fitPaper = (chart: Chart): void => chart.resize(PRINTED_SIZE.width, paperSizeOf(chart).height);
    addEventListener('beforeprint', forEach(fitPaper), { signal });
    addEventListener(
      'afterprint',
      forEach((chart) => chart.resize()),
      { signal },
    );
    signal.addEventListener(
      'abort',
      forEach((chart) => chart.destroy()),
    );
  }

  /** The style sheet owns the colours. */
  colour(name: string): string {
    return getComputedStyle(this.#root).getPropertyValue(`--${name}`).trim();
  }

  /** Replaces the figure's chart. */
  draw<Type extends ChartType, Data>(figure: HTMLElement, config: ChartConfiguration<Type, Data>): Chart<Type, Data> {
    const canvas = find<HTMLCanvasElement>(figure, 'canvas');
    this.#drawn.get(canvas)?.destroy();
    const chart = new Chart(canvas, config);
    this.#drawn.set(canvas, chart as unknown as Chart);
    return chart;
  }
}
