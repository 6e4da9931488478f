// An observation's peers and targets.
import { plural } from '../../../dataset/wording.ts';
import { formatScore } from '../../../measures/score.ts';
import { formatAmount } from '../../../dataset/figures.ts';
import type { PageData, PageMeasure } from '../data.ts';
import { bar, key } from '../figures.ts';
import { type Content, type Html, html, table } from '../html.ts';
import { capitalised, signed, SMALLEST_CHANGE } from '../../../questions/findings/figures.ts';
import { isolated } from '../phrases.ts';
import type { Amounts, Detail, Results } from './results.ts';
import type { ShownUnit } from './view.ts';

type PageVariable = PageData['variables'][number];

function peersOf(results: Results, { peers, peerCount }: Detail): Html {
  const axis = [0, ...peers.map(({ weight }) => weight)];
  const columns = [
    { heading: results.data.peersAreReference ? 'Reference unit' : 'Peer' },
    { heading: 'Weight', kind: 'number' },
    { heading: html`<span class="spoken">Relative weight</span>`, kind: 'bars' },
  ];
  const rows = peers.map((peer) => [
    results.peerName(peer),
    formatScore(peer.weight),
    bar(axis, [['efficient', 0, peer.weight]]),
  ]);
  const rest = peerCount - peers.length;
  return html`<div><h3>Peers and their weights</h3>${table('Peers', columns, rows)}
    ${rest > 0 && html`<p class="note">And ${plural(rest, 'lighter peer')}, listed in peers.csv.</p>`}</div>`;
}

/** A share of an amount that is not positive says nothing, so that change is given as an amount. */
function changeOf({ observed, target }: Amounts): string {
  const change = target - observed;
  if (Math.abs(change) <= SMALLEST_CHANGE * Math.abs(observed)) return 'none';
  return observed > 0 && target >= 0 ? signed(change / observed) : signed(change, formatAmount);
}

function cellsOf(amounts: Amounts): Content[] {
  const { observed, target } = amounts;
  const axis = [0, observed, target];
  const origin = observed < 0 || target < 0 ? ([['origin', 0, 0]] as const) : [];
  const bars = [bar(axis, [['score', 0, observed], ...origin]), bar(axis, [['efficient', 0, target], ...origin])];
  return [formatAmount(observed), formatAmount(target), changeOf(amounts), bars];
}

function roleOf({ role, kind }: PageVariable): string {
  return kind === 'fixed' ? `fixed ${role}` : (kind ?? role);
}

/** With its role. */
export function variableName(variable: PageVariable): Html {
  return html`${isolated(variable.name)} <span class="quiet">${roleOf(variable)}</span>`;
}

function targetsOf({ targets, total }: Detail, measure: PageMeasure, origin: string): Html {
  const roles = targets.map(roleOf);
  const isMixed = new Set(roles).size > 1;
  const columns = [
    { heading: isMixed ? 'Variable' : capitalised(roles[0] ?? 'variable') },
    ...[origin, 'Target', 'Change'].map((heading) => ({ heading, kind: 'number' })),
    { heading: [key('score', origin), key('efficient', 'Target')], kind: 'bars extra' },
  ];
  const rows = targets.map((variable) => [
    isMixed ? variableName(variable) : isolated(variable.name),
    ...(variable.kind === 'fixed'
      ? [formatAmount(variable.observed), html`<span class="quiet">fixed</span>`, null, null]
      : cellsOf(variable)),
  ]);
  if (total) rows.push([html`${measure.subject} <span class="quiet">at its prices</span>`, ...cellsOf(total)]);
  return html`<div><h3>${origin} against target</h3>${table('Targets', columns, rows)}</div>`;
}

/** `origin` is what to call the amounts that the targets are set against. */
export function benchmarkFrom(results: Results, detail: Detail, measure: PageMeasure, origin: string): Html {
  return html`<div class="pair uneven">${peersOf(results, detail)}${targetsOf(detail, measure, origin)}</div>`;
}

export function benchmarkOf(results: Results, { position, measure, level }: ShownUnit): Content {
  const detail = measure.hasPeers ? results.detailOf(position, measure, level) : null;
  if (detail) return benchmarkFrom(results, detail, measure, 'Observed');
  const absent = 'These peers and targets did not fit in this page. They are in peers.csv and targets.csv.';
  return detail === undefined && html`<p class="notice">${absent}</p>`;
}
