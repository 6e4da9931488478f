import { compare, type Comparison } from '../../engine/comparison.ts';
import type { Frontier } from '../../engine/frontier.ts';
import { solve } from '../../engine/solve.ts';
import { breakTie } from '../../engine/tie-break.ts';
import type { Recipe, View } from '../view.ts';

/** Every member's weights. A unit's ratings are made from them when it is scored, so no n × n table is ever held. */
export interface Raters {
  /** Member by member, a weight for each variable. */
  readonly weights: Float64Array;
  /** The largest of any member. */
  readonly error: number;
}

/** A frontier belongs to one study, and so to one kind of rater. */
const known = new WeakMap<Frontier, Raters | null>();

/** Doyle and Green's second method: a rater keeps its own score, and does the most for or against the others' sum. */
function findRaters(view: View, frontier: Frontier, recipe: Recipe): Raters | null {
  const { sample } = view.scope.frontiers;
  const { members } = frontier;
  const sign = view.scope.choices.cross === 'aggressive' ? -1 : 1;
  const totals = sample.dataset.variables.map(({ means }) => members.reduce((sum, unit) => sum + means[unit], 0));
  const weights = new Float64Array(members.length * totals.length);
  let error = 0;
  for (const [place, unit] of members.entries()) {
    const comparison = compare({ sample, unit, frontier, inside: true }, recipe.build({ ...view, unit }));
    const [best] = solve(comparison, [0]);
    const gains = comparison.rows.map(({ terms, observed }, v) => sign * (observed - terms[0].weight * totals[v]));
    const found = best.status === 'optimal' ? breakTie(comparison, best, gains) : null;
    if (found === null) return null;
    weights.set(found.values, place * totals.length);
    error = Math.max(error, found.error);
  }
  return { weights, error };
}

/** Null if some member's weights could not be proven. */
export function ratersOf(view: View, frontier: Frontier, recipe: Recipe): Raters | null {
  if (!known.has(frontier)) known.set(frontier, findRaters(view, frontier, recipe));
  return known.get(frontier) ?? null;
}

/** The mean rating by all members, and by the others alone. One that values none of the unit's inputs gives no rating. */
export function appraisalsOf(
  { weights }: Raters,
  { rows, frontier, unit }: Comparison,
): { mean: number | null; others: number | null } {
  const { members } = frontier;
  const inputs = Float64Array.from(rows, ({ observed }) => Math.max(0, observed));
  const outputs = Float64Array.from(rows, ({ observed }) => Math.max(0, -observed));
  const [all, others] = [0, 1].map(() => ({ sum: 0, count: 0 }));
  for (let place = 0, at = 0; place < members.length; place++) {
    let used = 0;
    let made = 0;
    for (let v = 0; v < inputs.length; v++, at++) {
      used += weights[at] * inputs[v];
      made += weights[at] * outputs[v];
    }
    if (used === 0) continue;
    all.sum += made / used;
    all.count++;
    if (members[place] === unit) continue;
    others.sum += made / used;
    others.count++;
  }
  return {
    mean: all.count > 0 ? all.sum / all.count : null,
    others: others.count > 0 ? others.sum / others.count : null,
  };
}
