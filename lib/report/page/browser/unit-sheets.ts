// A page of paper for each unit's manager.
import { formatCount } from '../../../dataset/wording.ts';
import { levelFor } from '../../../questions/findings/levels.ts';
import { isAnswered } from '../../../measures/score.ts';
import type { Level, PageMeasure } from '../data.ts';
import { type Content, Html, html } from '../html.ts';
import { figureOf, scaleOf } from '../../../questions/findings/figures.ts';
import { unitName } from '../phrases.ts';
import { type Choice, follow } from './choice.ts';
import { copyText } from './clipboard.ts';
import { fill, find } from './dom.ts';
import type { Results } from './results.ts';
import { evidenceOf, statementOf } from './unit-evidence.ts';
import { linkTo } from './unit-links.ts';
import type { ShownUnit, View } from './view.ts';

/** A browser's print preview stalls on many more pages. */
const MOST_AT_ONCE = 500;
/** Within the margins of Letter paper, which is shorter than A4, with some to spare. */
const PAGE_HEIGHT_PIXELS = 900;

/** Those of the chosen period, or in a large run the batch of them that has the chosen unit. */
function batchOf({ results, unit, period }: View): { positions: number[]; label: string } {
  const all = results.positionsIn(period.value);
  if (all.length <= MOST_AT_ONCE) return { positions: all, label: 'Print every unit’s sheet' };
  const chosen = all.findIndex((position) => results.data.units[position] === unit.value);
  const first = MOST_AT_ONCE * Math.floor(Math.max(0, chosen) / MOST_AT_ONCE);
  const positions = all.slice(first, first + MOST_AT_ONCE);
  const [from, to, count] = [first + 1, first + positions.length, all.length].map(formatCount);
  return { positions, label: `Print sheets ${from} to ${to} of ${count}` };
}

/** A sheet has no menu of measures. Those that have a remark, or are a risk, are among the remarks already. */
function otherScoresOf(results: Results, { position, measure: own }: ShownUnit, level: Level): Content {
  const items = results.askedMeasures.flatMap((measure) => {
    const score = results.scoreOf(position, measure, level);
    const isTold = measure === own || measure.form === 'risk' || results.remarkOf(position, measure, level);
    if (isTold || !isAnswered(score)) return [];
    return html`<li>${measure.title}${levelFor(measure, level).phrase}: <strong>${figureOf(measure, score)}</strong>.
      <span class="note">${measure.form === 'change' ? 'Above 1 is a rise.' : scaleOf(measure)}</span></li>`;
  });
  return items.length > 0 && html`<h3>Its other scores</h3><ul class="plain">${items}</ul>`;
}

function sheetsOf({ root, results, level }: View, positions: readonly number[], measure: PageMeasure): Html {
  const title = find(root, 'header h1').textContent;
  const choices = new Html(find(root, 'header dl').outerHTML);
  const hasWarnings = root.querySelector('.cautions') !== null;
  return html`${positions.map((position) => {
    const observation = results.observationAt(position);
    const shown = { ...observation, position, measure, level: levelFor(measure, level.value) };
    return html`<article><div>
      <header><p dir="auto">${title}</p><h1>${unitName(observation, 'dated')}</h1>${choices}</header>
      <p class="verdict">${statementOf(results, shown)}</p>
      <div class="evidence">${evidenceOf(results, shown, level.value)}</div>
      ${otherScoresOf(results, shown, level.value)}
      <footer class="note">Made with ccdea. Amounts are in the data’s own units.
        The full report gives the method${hasWarnings && ', and warnings that bear on the results'}.</footer>
    </div></article>`;
  })}`;
}

/** Shrinks the sheets that are longer than a page. They are laid out off screen as they will be on paper. */
function fitToPages(sheets: HTMLElement): void {
  const pages = [...sheets.querySelectorAll<HTMLElement>('article > div')];
  const heights = pages.map((page) => page.offsetHeight);
  pages.forEach((page, k) => (page.style.zoom = String(Math.min(1, PAGE_HEIGHT_PIXELS / heights[k]))));
}

function printAlone(content: Html, signal: AbortSignal): void {
  const { body } = document;
  body.querySelector('.unit-sheets')?.remove();
  const sheets = body.appendChild(document.createElement('div'));
  sheets.className = 'unit-sheets';
  fill(sheets, content);
  fitToPages(sheets);
  body.classList.add('prints-sheets');
  const end = (): void => {
    sheets.remove();
    body.classList.remove('prints-sheets');
  };
  addEventListener('afterprint', end, { once: true });
  signal.addEventListener('abort', end);
  print();
}

/** The buttons that hand a unit on: as a link, or on paper. */
export function addHandouts(place: HTMLElement, view: View, measure: Choice<PageMeasure>): void {
  const { results, unit, period, signal } = view;
  fill(
    place,
    html`<button type="button" class="one">Print its sheet</button><button type="button" class="all"></button>
      <button type="button" class="link" ${!view.hasAddress && 'hidden'}>Copy its link</button><span aria-live="polite"></span>`,
  );
  const [one, all, link] = ['.one', '.all', '.link'].map((selector) => find(place, selector));
  const chosen = (): number[] => [results.positionOf({ unit: unit.value, period: period.value }) ?? []].flat();
  const printSheets = (positions: number[]): void => printAlone(sheetsOf(view, positions, measure.value), signal);
  one.addEventListener('click', () => printSheets(chosen()));
  all.addEventListener('click', () => printSheets(batchOf(view).positions));
  link.addEventListener('click', () => void copyText(linkTo(view), find(place, '[aria-live]'), 'Copied.'));
  follow([unit, period], () => {
    one.hidden = chosen().length === 0;
    all.textContent = batchOf(view).label;
  });
}
