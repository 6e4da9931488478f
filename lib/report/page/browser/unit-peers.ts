// An observation's figures beside those of its peers.
import { formatAmount } from '../../../dataset/figures.ts';
import { type Content, html, table } from '../html.ts';
import { isolated, unitName } from '../phrases.ts';
import type { Detail, Results } from './results.ts';
import { variableName } from './unit-benchmark.ts';

/** As many as fit across a page. */
const MOST_BESIDE = 5;

/** The page knows the figures of scored units only. Nothing for a unit that is its own only peer. */
export function besidePeers(results: Results, position: number, detail: Detail): Content {
  const { variables, peersAreReference } = results.data;
  const others = detail.peers.filter((peer) => peersAreReference || results.positionOf(peer) !== position);
  if (others.length === 0) return null;
  const known = others.flatMap((peer) => {
    const at = peersAreReference ? undefined : results.positionOf(peer);
    return at === undefined || results.figuresOf(at).size === 0 ? [] : { peer, figures: results.figuresOf(at) };
  });
  const absence = `The figures of ${peersAreReference ? 'reference units' : 'peers with no score'} are not in this report.`;
  if (known.length === 0) return html`<p class="note">${absence}</p>`;
  const shown = known.slice(0, MOST_BESIDE);
  const own = results.figuresOf(position);
  const headings = [isolated(results.data.units[position]), ...shown.map(({ peer }) => unitName(peer, 'dated'))];
  const columns = [{ heading: 'Variable' }, ...headings.map((heading) => ({ heading, kind: 'number' }))];
  const rows = [...variables.keys()]
    .filter((variable) => own.has(variable))
    .map((variable) => [
      variableName(variables[variable]),
      ...[own, ...shown.map(({ figures }) => figures)]
        .map((figures) => figures.get(variable))
        .map((amount) => amount !== undefined && formatAmount(amount)),
    ]);
  return html`<div class="beside-peers">
    <h3>Its figures beside ${shown.length < known.length ? `those of ${MOST_BESIDE} of its peers, the heaviest first` : 'its peers’'}</h3>
    ${table('Beside its peers', columns, rows)}
    ${known.length < others.length && html`<p class="note">${absence}</p>`}</div>`;
}
