import { keysToScores } from '../../../analyses/catalogue.ts';
import { provenanceOf } from '../../provenance.ts';
import { INFEASIBLE } from '../../score.ts';
import { type Html, html } from '../html.ts';
import { meaningOf } from '../phrases.ts';
import { guaranteeOf } from './promises.ts';
import type { Run } from './run.ts';

type Entry = readonly [term: string, text: string];

function definitions(entries: readonly Entry[]): Html {
  const items = entries.map(([term, text]) => html`<div><dt>${term}</dt><dd>${text}</dd></div>`);
  return html`<dl class="definitions">${items}</dl>`;
}

function termsOf({ sheet, outline }: Run): Entry[] {
  const { header } = sheet;
  const terms: (Entry | false | undefined)[] = [
    header.calibration && ['Confidence', keysToScores(header).join(' ')],
    outline.firstLevel.alpha !== null && [
      'Risk (α)',
      `${guaranteeOf(header, '1 − α')} It is not a confidence in a score.`,
    ],
    ['Peers', 'The units whose weighted sum is the benchmark that a unit is compared with.'],
    sheet.count(INFEASIBLE) > 0 && [
      'Infeasible',
      'No mix of the frontier can match the unit. Then neither that model nor an index or a ratio made from it has a score.',
    ],
    ...outline.askedMeasures.map((measure): Entry => [measure.label, meaningOf(measure)]),
  ];
  return terms.filter((term) => !!term);
}

export function aboutOf(run: Run): Html {
  const { header } = run.sheet;
  const warnings = header.warnings.map((warning) => html`<li>${warning}</li>`);
  return html`${
    warnings.length > 0
      ? html`<h3 id="warnings">Warnings</h3><ul class="warnings">${warnings}</ul>`
      : html`<p>The run gave no warnings.</p>`
  }
    <div class="pair">
      <div><h3>Terms</h3>${definitions(termsOf(run))}</div>
      <div><h3>To reproduce these results</h3>${definitions(provenanceOf(header))}</div>
    </div>`;
}
