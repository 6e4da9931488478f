import { type Findings, findingsOf } from '../../../questions/findings.ts';
import type { Prose } from '../../../questions/findings/prose.ts';
import { cautionsOf } from '../../cautions.ts';
import { card } from '../figures.ts';
import { type Content, type Html, html } from '../html.ts';
import type { Outline } from '../outline.ts';
import { isolated, unitLink } from '../phrases.ts';
import { atEachLevel, type Run } from './run.ts';

function markupOf(prose: Prose, outline: Outline): Content {
  if (!prose || typeof prose === 'string') return prose;
  if (!('kind' in prose)) return prose.map((part) => markupOf(part, outline));
  if ('text' in prose) return prose.kind === 'strong' ? html`<strong>${prose.text}</strong>` : isolated(prose.text);
  return prose.kind === 'peer' ? outline.peerName(prose.observation) : unitLink(prose.observation);
}

function cautionsIn({ sheet }: Run): Content {
  const cautions = cautionsOf(sheet);
  return (
    cautions.length > 0 &&
    html`<div class="cautions"><h3>Read the findings with care</h3><ul>${cautions.map((text) => html`<li>${text}</li>`)}</ul></div>`
  );
}

/** What this page had no room for. It changes no finding. */
function omissionsOf({ sheet, outline, details, keptAlphas }: Run): Content {
  const kept = keptAlphas.map((alpha) => outline.levelAt(alpha).label.toLowerCase()).join(', ');
  const notes = [
    keptAlphas.length < sheet.levels.length &&
      `The run is too large for one page: it has each unit’s scores at ${kept} only, and scores.csv has the rest.`,
    !details.isComplete && 'Some peers and targets did not fit in this page; peers.csv and targets.csv have them all.',
  ].filter(Boolean);
  return notes.length > 0 && html`<p class="note">${notes.map((note) => [note, ' '])}</p>`;
}

function shown({ claims, figures, points }: Findings, outline: Outline, cautions: Content): Html {
  const said = (prose: Prose): Content => markupOf(prose, outline);
  const cards = figures.map(({ label, value, note, kind, beside }) =>
    card(
      label,
      value,
      [said(note), beside && html`<span class="beside">${beside.label}: <strong>${beside.value}</strong></span>`],
      kind,
    ),
  );
  return html`${claims.map((claim) => html`<p class="lede">${said(claim)}</p>`)}
    <dl class="figures">${cards}</dl>
    ${cautions}
    <ul class="points">${points.map(({ heading, text }) => html`<li><h3>${heading}</h3><p>${said(text)}</p></li>`)}</ul>`;
}

/** The findings in plain words. Those of a panel are about its latest period, and about the change up to it. */
export function findingsSection(run: Run): Html {
  const cautions = cautionsIn(run);
  return html`${atEachLevel(run, (level) => shown(findingsOf(run.digest.evidenceAt(level)), run.outline, cautions))}${omissionsOf(run)}
    <noscript><p class="notice">The charts and the views of single units need JavaScript.</p></noscript>`;
}
