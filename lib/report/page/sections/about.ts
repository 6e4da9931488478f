import { keysToScores } from '../../../analyses/catalogue.ts';
import { guaranteeOf } from '../../../questions/topics/promises.ts';
import { sortWarnings } from '../../cautions.ts';
import { methodsOf } from '../../methods.ts';
import { provenanceOf } from '../../provenance.ts';
import { INFEASIBLE } from '../../../measures/score.ts';
import { type Content, type Html, html } from '../html.ts';
import { meaningOf } from '../phrases.ts';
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
      'Not comparable, unmatched',
      'The model is infeasible: no mix of the frontier can match the unit. Then neither it nor an index or a ratio made from it has a score.',
    ],
    ...outline.askedMeasures.map((measure): Entry => [measure.label, meaningOf(measure)]),
  ];
  return terms.filter((term) => !!term);
}

function listOf(heading: string, kind: string, texts: readonly string[]): Content {
  return (
    texts.length > 0 && html`<h3>${heading}</h3><ul class="${kind}">${texts.map((text) => html`<li>${text}</li>`)}</ul>`
  );
}

export function aboutOf(run: Run): Html {
  const { header } = run.sheet;
  const { warnings, notes } = sortWarnings(header.warnings);
  return html`${listOf('Warnings', 'warnings', warnings)}${listOf('Notes', 'notes', notes)}
    <h3>Methods, for a paper</h3><p class="methods">${methodsOf(run.sheet)}</p>
    <div class="pair">
      <div><h3>Terms</h3>${definitions(termsOf(run))}</div>
      <div><h3>To reproduce these results</h3>${definitions(provenanceOf(header))}</div>
    </div>`;
}
