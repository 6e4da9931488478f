import { html, type Content } from '../page/html.ts';
import { shownTable } from '../page/shown-table.ts';
import type { ScoreSheet } from '../score-sheet.ts';
import { agreementOf, type Agreement } from './agreement.ts';
import { scatterOf } from './scatter.ts';
import { seriesByMethod } from './series.ts';
import { correlationTable, describeAgreement, observationTable, widestTable } from './words.ts';

const MOST_PICTURES = 6;
const MOST_ROWS = 5000;

function contentOf(agreement: Agreement, heading: 'h2' | 'h3'): Content {
  const { correlations, observations } = agreement;
  const intro = html`<p class="intro">${describeAgreement(agreement).join(' ')}</p>`;
  if (observations.every(({ ranks }) => ranks === null)) return intro;
  return html`${intro}
    <div class="scatters">${correlations.slice(0, MOST_PICTURES).map((pair) => scatterOf(agreement, pair))}</div>
    <p class="note">Each dot is a unit. On the diagonal two models give the same score. Those on which the ranks differ most are marked.</p>
    ${correlations.length > MOST_PICTURES && shownTable(correlationTable(agreement), heading)}
    ${shownTable(widestTable(agreement), heading)}`;
}

/** The report's section, for a run with more than one method. */
export function methodsAgreement(sheet: ScoreSheet): Content {
  const series = seriesByMethod(sheet);
  return series.length > 1 && contentOf(agreementOf(series), 'h3');
}

/** A comparison of runs, with every unit. It needs the report's styles, and no script. */
export function comparisonMarkup(agreement: Agreement): string {
  const { observations } = agreement;
  return html`${contentOf(agreement, 'h2')}
    ${shownTable(observationTable(agreement, 'Every unit', observations.slice(0, MOST_ROWS)), 'h2')}
    ${observations.length > MOST_ROWS && html`<p class="note">These are the first ${MOST_ROWS}. The CSV table has all.</p>`}`
    .markup;
}
