// A figure as a file that needs neither the page nor its style sheet.
import { BasicPlatform, Chart, type ChartConfiguration } from 'chart.js';
import { Context } from 'svgcanvas';
import { type Content, Html, html } from '../html.ts';
import { paperSizeOf } from './charts.ts';
import { find } from './dom.ts';

const [PADDING, LINE, SWATCH, KEY_GAP] = [12, 20, 18, 16];
const [TITLE_SIZE, KEY_SIZE] = [14, 12];
const STYLES = ['fill', 'fill-opacity', 'stroke', 'stroke-width', 'font-size', 'font-weight'];

export interface Drawing {
  readonly markup: string;
  readonly width: number;
  readonly height: number;
}

function drawingOf(svg: SVGSVGElement, width: number, height: number): Drawing {
  svg.setAttribute('width', String(width));
  svg.setAttribute('height', String(height));
  return { markup: new XMLSerializer().serializeToString(svg), width, height };
}

/** Draws the chart again, in shapes and at the size that it has on paper. */
function redrawn(chart: Chart): Drawing {
  const { width, height } = paperSizeOf(chart);
  const context = new Context(width, height);
  const { type, data, options, plugins } = chart.config as ChartConfiguration;
  const copy = new Chart(Object.assign(context, { getContext: () => context }), {
    type,
    // A line with segments is drawn without Path2D, which the context does not know.
    data: { ...data, datasets: data.datasets.map((dataset) => ({ ...dataset, segment: {} })) },
    options: { ...options, responsive: false, devicePixelRatio: 1 },
    plugins,
    platform: BasicPlatform,
  });
  const drawing = drawingOf(context.getSvg(), width, height);
  copy.destroy();
  return drawing;
}

function withItsStyles(svg: SVGSVGElement): Drawing {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const originals = [svg, ...svg.querySelectorAll('*')];
  [copy, ...copy.querySelectorAll('*')].forEach((element, k) => {
    const style = getComputedStyle(originals[k]);
    for (const name of STYLES) element.setAttribute(name, style.getPropertyValue(name));
  });
  copy.removeAttribute('style');
  return drawingOf(copy, svg.viewBox.baseVal.width, svg.viewBox.baseVal.height);
}

function swatchOf(key: Element, x: number, y: number): Html {
  const { backgroundColor, borderTopColor, borderTopStyle, borderTopLeftRadius, borderTopWidth } = getComputedStyle(
    key,
    '::before',
  );
  if (borderTopStyle !== 'none')
    return html`<path d="M${x} ${y - 4}h14" stroke="${borderTopColor}" stroke-width="${borderTopWidth}"
      stroke-dasharray="${borderTopStyle === 'dashed' ? '5 3' : 'none'}"/>`;
  return html`<rect x="${x + 3}" y="${y - 9}" width="10" height="10" rx="${parseFloat(borderTopLeftRadius) && 5}" fill="${backgroundColor}"/>`;
}

function wordsOf(element: Element | null): string {
  return element?.textContent.replace(/\s+/g, ' ').trim() ?? '';
}

export function titleOf(figure: Element): string {
  const written = figure.querySelector('figcaption strong') ?? figure.querySelector('figcaption');
  return wordsOf(written ?? find(figure.closest('section') ?? document, 'h2'));
}

/** The title and the keys above the chart, and below it any note that is part of the figure. */
export function figureSvg(figure: Element): Drawing {
  const canvas = figure.querySelector('canvas');
  const chart = canvas && Chart.getChart(canvas);
  const body = chart ? redrawn(chart) : withItsStyles(find(figure, 'svg'));
  const { fontFamily, color } = getComputedStyle(figure);
  const ruler = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
  const widthOf = (text: string, size: number, weight: string): number => {
    ruler.font = `${weight} ${size}px ${fontFamily}`;
    return ruler.measureText(text).width;
  };
  const parts: Content[] = [];
  let y = 0;

  function addParagraph(text: string, size: number, weight: string): void {
    const lines: string[] = [];
    for (const word of text.match(/\S+/g) ?? []) {
      const longer = `${lines.at(-1)} ${word}`;
      if (lines.length > 0 && widthOf(longer, size, weight) <= body.width) lines[lines.length - 1] = longer;
      else lines.push(word);
    }
    for (const line of lines)
      parts.push(html`<text y="${(y += LINE)}" font-size="${size}" font-weight="${weight}">${line}</text>`);
  }

  addParagraph(titleOf(figure), TITLE_SIZE, 'bold');
  let x = Infinity;
  for (const key of figure.querySelectorAll('.key')) {
    const width = SWATCH + widthOf(wordsOf(key), KEY_SIZE, 'normal');
    if (x + width > body.width) [x, y] = [0, y + LINE];
    parts.push(
      swatchOf(key, x, y),
      html`<text x="${x + SWATCH}" y="${y}" font-size="${KEY_SIZE}">${wordsOf(key)}</text>`,
    );
    x += width + KEY_GAP;
  }
  parts.push(html`<g transform="translate(0 ${y + PADDING})">${new Html(body.markup)}</g>`);
  y += PADDING + body.height;
  addParagraph(wordsOf(figure.querySelector('.note')), KEY_SIZE, 'normal');

  const [width, height] = [body.width + 2 * PADDING, y + PADDING];
  const { markup } = html`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"
    viewBox="0 0 ${width} ${height}" font-family="${fontFamily}" fill="${color}"><title>${titleOf(figure)}</title>
    <rect width="${width}" height="${height}" fill="#fff"/><g transform="translate(${PADDING})">${parts}</g></svg>`;
  return { markup, width, height };
}
