// What the unit's view and its printed sheet both show.
import type { Level } from '../data.ts';
import { type Content, type Html, html } from '../html.ts';
import { isolated, meaningOf } from '../phrases.ts';
import type { Results } from './results.ts';
import { benchmarkOf } from './unit-benchmark.ts';
import { besidePeers } from './unit-peers.ts';
import { confidencesOf, remarksOf, verdictOf } from './unit-verdict.ts';
import { weightsOf } from './unit-weights.ts';
import type { ShownUnit } from './view.ts';

export function statementOf(results: Results, shown: ShownUnit): Html {
  const group = results.groupAt(shown.position);
  return html`<strong>${isolated(shown.unit)}</strong>${group && html` <span class="quiet">(group ${isolated(group)})</span>`}
    ${verdictOf(results, shown)}`;
}

/** `level` is the reader's, which the other measures follow even where the shown one has none. */
export function evidenceOf(results: Results, shown: ShownUnit, level: Level): Content {
  const { position, measure } = shown;
  const detail = measure.hasPeers && results.detailOf(position, measure, shown.level);
  return [
    html`<p class="note">${meaningOf(measure)}</p>`,
    confidencesOf(results, shown),
    remarksOf(results, position, level),
    benchmarkOf(results, shown),
    detail && [besidePeers(results, position, detail), weightsOf(results, shown)],
  ];
}
