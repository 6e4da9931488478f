// The shadow prices of an observation's variables, which radial and directional models have.
import { formatAmount, formatPercent } from '../../text.ts';
import { bar } from '../figures.ts';
import { type Content, html, table } from '../html.ts';
import type { Results } from './results.ts';
import { variableName } from './unit-benchmark.ts';
import type { ShownUnit } from './view.ts';

const COLUMNS = [
  { heading: 'Variable' },
  { heading: 'Weight', kind: 'number' },
  { heading: 'Share', kind: 'number' },
  { heading: html`<span class="spoken">The share as a bar</span>`, kind: 'bars extra' },
];

interface Weighted {
  readonly variable: number;
  readonly weight: number;
  /** Weight times figure, or NaN where the page lacks the figure. */
  readonly worth: number;
}

/** Null where some part of the whole is negative or unknown, or the whole is nothing. */
function shareOf({ worth }: Weighted, side: readonly Weighted[]): number | null {
  const total = side.reduce((sum, one) => sum + one.worth, 0);
  return total > 0 && side.every((one) => one.worth >= 0) ? worth / total : null;
}

export function weightsOf(results: Results, { position, measure, level }: ShownUnit): Content {
  const { variables } = results.data;
  const found = results.weightsOf(position, measure, level);
  if (!found) return html`<p class="note">Any weights behind its score did not fit in this page. See results.json.</p>`;
  if (found.size === 0) return null;
  const figures = results.figuresOf(position);
  const all = [...found].map(([variable, weight]): Weighted => ({
    variable,
    weight,
    worth: weight * (figures.get(variable) ?? NaN),
  }));
  // An unwanted output counts against a unit, as an input does.
  const isBurden = (variable: number): boolean =>
    variables[variable].role === 'input' || variables[variable].kind === 'bad';
  const rows = all.map((one) => {
    const side = all.filter(({ variable }) => isBurden(variable) === isBurden(one.variable));
    const isWholeSide =
      side.length === [...variables.keys()].filter((at) => isBurden(at) === isBurden(one.variable)).length;
    const share = isWholeSide ? shareOf(one, side) : null;
    return [
      variableName(variables[one.variable]),
      formatAmount(one.weight),
      share !== null && formatPercent(share),
      share !== null && bar([0, 1], [[isBurden(one.variable) ? 'technical' : 'efficient', 0, share]]),
    ];
  });
  const hasShares = rows.some(([, , share]) => share);
  const width = hasShares ? COLUMNS.length : 2;
  const burdens = variables.some(({ kind }) => kind === 'bad') ? 'inputs and unwanted outputs' : 'inputs';
  return html`<div class="weights narrow"><h3>The weights behind its score</h3>
    ${table(
      'Weights',
      COLUMNS.slice(0, width),
      rows.map((cells) => cells.slice(0, width)),
    )}
    <p class="note">A weight is what one unit of a variable counts for in this score. The model picks the weights that
      show this unit at its best: they are not market prices, and others may give the same score.
      ${hasShares && `A share is weight times figure, as a part of the sum over the ${burdens}, or over the outputs.`}
      ${all.length < variables.length && 'The variables that are not listed count at the unit’s own prices.'}</p></div>`;
}
