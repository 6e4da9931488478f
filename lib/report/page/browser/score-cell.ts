import { isScore } from '../../../measures/score.ts';
import type { Level, PageMeasure, Remark } from '../data.ts';
import { type Html, html } from '../html.ts';
import { figureOf, rangeOf } from '../../../questions/findings/figures.ts';
import type { Results } from './results.ts';

const STRENGTHS: Partial<Record<Remark & string, string>> = { strong: 'strongly efficient', weak: 'weakly efficient' };

function wordsOf(measure: PageMeasure, remark: Remark): string {
  return Array.isArray(remark) ? rangeOf(measure, remark) : (STRENGTHS[remark] ?? `${remark} returns`);
}

/** A score, with its remark. */
export function scoreCell(results: Results, position: number, measure: PageMeasure, level: Level): Html {
  const score = results.scoreOf(position, measure, level);
  const remark = results.remarkOf(position, measure, level);
  const kind = results.isEfficient(position, measure, level) ? 'best' : isScore(score) ? '' : 'quiet';
  const aside = remark && html` <span class="aside">${wordsOf(measure, remark)}</span>`;
  return html`<span class="${kind}">${figureOf(measure, score)}</span>${aside}`;
}
