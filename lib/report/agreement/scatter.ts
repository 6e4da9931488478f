import { formatAmount } from '../../dataset/figures.ts';
import { formatCount, observationName } from '../../dataset/wording.ts';
import { html, type Html } from '../page/html.ts';
import type { Agreement } from './agreement.ts';
import { formatCorrelation } from './words.ts';

const SIDE = 300;
const MARGIN = 40;
const INSET = 8;
/** More dots would only make the page slow. */
const MOST_DOTS = 2000;
const STEPS_IN_ONE = 10;

/** One model's scores against another's, on one scale, so that the diagonal is where they agree. */
export function scatterOf(
  agreement: Agreement,
  { models: pair, correlation }: Agreement['correlations'][number],
): Html {
  const { models, observations } = agreement;
  const complete = observations.filter(({ ranks }) => ranks !== null);
  const widest = agreement.widest.map((at) => observations[at]);
  const stride = Math.ceil(complete.length / MOST_DOTS);
  const others = complete.filter((one, at) => at % stride === 0 && !widest.includes(one));
  const values = [...others, ...widest].flatMap(({ scores }) => pair.map((model) => scores[model] as number));
  const low = Math.floor(STEPS_IN_ONE * Math.min(...values)) / STEPS_IN_ONE;
  const high = Math.max(Math.ceil(STEPS_IN_ONE * Math.max(...values)) / STEPS_IN_ONE, low + 1 / STEPS_IN_ONE);
  const along = (value: number): number => INSET + ((SIDE - 2 * INSET) * (value - low)) / (high - low);
  const xOf = (value: number): string => (MARGIN + along(value)).toFixed(1);
  const yOf = (value: number): string => (SIDE - along(value)).toFixed(1);
  const dots = [...others, ...widest].map((one) => {
    const [x, y] = pair.map((model) => one.scores[model] as number);
    return html`<circle class="${widest.includes(one) && 'widest'}" cx="${xOf(x)}" cy="${yOf(y)}" r="3.5"><title>${observationName(one)}</title></circle>`;
  });
  const ticks = [low, (low + high) / 2, high].map((value) => {
    const text = Math.abs(value) < 1000 ? Number(value.toFixed(2)) : formatAmount(value);
    return html`<text x="${xOf(value)}" y="${SIDE + 16}" text-anchor="middle">${text}</text>
      <text x="${MARGIN - 5}" y="${yOf(value)}" dy="4" text-anchor="end">${text}</text>`;
  });
  const [across, up] = pair.map((model) => models[model].label);
  return html`<figure class="scatter">
    <svg viewBox="0 0 ${MARGIN + SIDE + INSET} ${SIDE + 22}" role="img" aria-label="${up} against ${across}">
      <rect x="${MARGIN}" y="0.5" width="${SIDE}" height="${SIDE}"/>
      <line x1="${xOf(low)}" y1="${yOf(low)}" x2="${xOf(high)}" y2="${yOf(high)}"/>${ticks}${dots}</svg>
    <figcaption>Up: ${up}. Across: ${across}. Rank correlation: ${formatCorrelation(correlation)}.
      ${stride > 1 && `One unit in ${formatCount(stride)} is drawn.`}</figcaption></figure>`;
}
