// The shadow prices of an observation's variables, which radial and directional models have.
import { formatAmount, formatPercent } from '../../../dataset/figures.ts';
import { bar } from '../figures.ts';
import { type Content, type FilledColumn, html, tableOfColumns } from '../html.ts';
import type { Results } from './results.ts';
import { variableName } from './unit-benchmark.ts';
import type { ShownUnit } from './view.ts';

/** A part of the largest worth that is only the solver's rounding. */
const ROUNDING = 1e-10;

interface Weighted {
  readonly variable: number;
  /** An unwanted output counts against a unit, as an input does. */
  readonly isBurden: boolean;
  /** NaN for a variable that counts at its price. */
  readonly weight: number;
  /** Weight times figure, or NaN where the page lacks either. */
  readonly worth: number;
}

function weigh(results: Results, position: number, weights: ReadonlyMap<number, number>): Weighted[] {
  const figures = results.figuresOf(position);
  const all = results.data.variables.map(({ role, kind }, variable): Weighted => {
    const weight = weights.get(variable) ?? NaN;
    const worth = weight * (figures.get(variable) ?? NaN);
    return { variable, isBurden: role === 'input' || kind === 'bad', weight, worth };
  });
  const least = ROUNDING * Math.max(...all.map(({ worth }) => Math.abs(worth) || 0));
  return all.map((one) => (one.worth !== 0 && Math.abs(one.worth) < least ? { ...one, weight: 0, worth: 0 } : one));
}

/** Null where some part of its side is negative or unknown, or the whole is nothing. */
function shareOf({ worth, isBurden }: Weighted, all: readonly Weighted[]): number | null {
  const side = all.filter((one) => one.isBurden === isBurden);
  const total = side.reduce((sum, one) => sum + one.worth, 0);
  return total > 0 && side.every((one) => one.worth >= 0) ? worth / total : null;
}

/** None where no variable has a share. */
function shareColumns(listed: readonly Weighted[], all: readonly Weighted[]): FilledColumn[] {
  const shares = listed.map((one) => shareOf(one, all));
  if (shares.every((share) => share === null)) return [];
  const bars = shares.map(
    (share, k) => share !== null && bar([0, 1], [[listed[k].isBurden ? 'technical' : 'efficient', 0, share]]),
  );
  return [
    { heading: 'Share', kind: 'number', cells: shares.map((share) => share !== null && formatPercent(share)) },
    { heading: html`<span class="spoken">The share as a bar</span>`, kind: 'bars extra', cells: bars },
  ];
}

/** Nothing for a lone weight, which tells nothing. */
export function weightsOf(results: Results, { position, measure, level }: ShownUnit): Content {
  const { variables } = results.data;
  const weights = results.weightsOf(position, measure, level);
  if (!weights)
    return html`<p class="note">Any weights behind its score did not fit in this page. See results.json.</p>`;
  if (weights.size < 2) return null;
  const all = weigh(results, position, weights);
  const listed = all.filter(({ variable }) => weights.has(variable));
  const shares = shareColumns(listed, all);
  const burdens = variables.some(({ kind }) => kind === 'bad') ? 'inputs and unwanted outputs' : 'inputs';
  return html`<div class="weights narrow"><h3>The weights behind its score</h3>
    ${tableOfColumns('Weights', [
      { heading: 'Variable', cells: listed.map(({ variable }) => variableName(variables[variable])) },
      { heading: 'Weight', kind: 'number', cells: listed.map(({ weight }) => formatAmount(weight)) },
      ...shares,
    ])}
    <p class="note">The model picks the weights that show this unit at its best. They are not market prices, and other
      weights may give the same score. Any allowance for size or for noise counts in the score too.
      ${shares.length > 0 && `A share is weight times figure, as a part of the sum over the ${burdens}, or over the outputs.`}
      ${listed.length < all.length && 'The variables that are not listed count at the unit’s own prices.'}</p></div>`;
}
