import { formatCount, plural } from '../../../dataset/wording.ts';
import { formatPercent } from '../../../dataset/figures.ts';
import type { Level, PageMeasure } from '../data.ts';
import { bar } from '../figures.ts';
import { type Content, type Html, html, table } from '../html.ts';
import { atEachLevel, type Run, whenOf } from './run.ts';

const MOST_PEERS = 10;

function peersAt(run: Run, measure: PageMeasure, level: Level): Html {
  const { outline, digest, latest } = run;
  const { followers, peers } = digest.reliance.at(level.alpha, latest.period);
  const scope = html`On ${measure.title.toLowerCase()}${whenOf(run, measure, level)},`;
  if (followers === 0) return html`<p class="intro">${scope} no unit’s score leans on another unit.</p>`;
  const [shown, rest] = [peers.slice(0, MOST_PEERS), peers.slice(MOST_PEERS)];
  const axis = [0, ...shown.map(({ weight }) => weight)];
  const columns = [
    { heading: outline.data.peersAreReference ? 'Reference unit' : 'Peer' },
    { heading: 'Units that lean on it', kind: 'number' },
    { heading: 'Share of the weight', kind: 'number' },
    { heading: html`<span class="spoken">The share as a bar</span>`, kind: 'bars' },
  ];
  const rows = shown.map((peer) => [
    outline.peerName(peer),
    formatCount(peer.followers),
    formatPercent(peer.weight / followers),
    bar(axis, [['efficient', 0, peer.weight]]),
  ]);
  const restShare = formatPercent(rest.reduce((sum, { weight }) => sum + weight, 0) / followers);
  return html`<p class="intro">${scope} ${plural(followers, 'score')} ${followers > 1 ? 'lean' : 'leans'} on
      ${plural(peers.length, 'peer')}. An error in a peer’s figures can move every score that leans on it, so check these first.</p>
    ${table('The most used peers', columns, rows)}
    <p class="note">${rest.length > 0 && `That leaves ${restShare} to ${plural(rest.length, 'other peer')}.`}
      For the shares, each unit’s weights are scaled to sum to 1.</p>`;
}

export function peersOf(run: Run): Content {
  const { measure } = run.digest.reliance;
  return measure && atEachLevel(run, (level) => peersAt(run, measure, level));
}
