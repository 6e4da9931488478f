import { formatCount } from '../../../dataset/wording.ts';
import { type Content, html } from '../html.ts';
import { hasIntervals, hasNoiseIntervals } from '../intervals.ts';
import { placeFor, type Run } from './run.ts';

export function intervalsOf({ outline: { data }, sheet }: Run): Content {
  if (!data.measures.some(hasIntervals)) return null;
  const { draws } = sheet.header.settings;
  return [
    data.measures.some(({ suffix }) => suffix === 'bootstrap') &&
      html`<p class="intro">A sample’s frontier lies inside the true one, which flatters every score. The bootstrap
        corrects for that${draws && `, from ${formatCount(draws)} draws`}, and gives a 95% interval. It takes the data at face
        value, so its intervals leave out any noise in them.</p>`,
    data.measures.some(({ method }) => method) &&
      html`<p class="intro">A fitted frontier cannot tell exactly how much of one unit’s distance is noise. Its 95%
        interval shows that doubt, and takes the frontier itself as known.</p>`,
    data.measures.some(hasNoiseIntervals) &&
      html`<p class="intro">Noise in the figures leaves each index or rank open within its 95% interval.</p>`,
    placeFor('intervals'),
  ];
}
