import { type Content, type Html, html } from './html.ts';

/** A stretch of a bar, painted as its class. */
export type Stretch = readonly [kind: string, from: number, to: number];

/** Stretches along an axis that takes in all the given values. It repeats figures that stand beside it. */
export function bar(axis: readonly number[], stretches: readonly Stretch[]): Html {
  const low = Math.min(...axis);
  const length = Math.max(...axis) - low || 1;
  const percent = (size: number): string => `${((100 * size) / length).toFixed(2)}%`;
  return html`<span class="bar" aria-hidden="true">${stretches.map(
    ([kind, from, to]) =>
      html`<span class="${kind}" style="left:${percent(Math.min(from, to) - low)};width:${percent(Math.abs(to - from))}"></span>`,
  )}</span>`;
}

export function key(kind: string, label: Content): Html {
  return html`<span class="key ${kind}">${label}</span> `;
}

/** A large figure with its notes, for a `dl.figures`. */
export function card(label: Content, value: string, notes: readonly Content[], kind = ''): Html {
  return html`<div class="figure ${kind}"><dt>${label}</dt><dd class="value">${value}</dd>
    ${notes.map((note) => note && html`<dd>${note}</dd>`)}</div>`;
}
