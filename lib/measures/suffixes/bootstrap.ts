import { compare } from '../../engine/comparison.ts';
import type { Frontier } from '../../engine/frontier.ts';
import { CONVEX_RETURNS } from '../../engine/returns-to-scale.ts';
import { solve } from '../../engine/solve.ts';
import { seededRandom } from '../../statistics/random.ts';
import { classicalVerdict, Resampler } from '../families/resampling.ts';
import { smoothedDraws } from '../../statistics/smoothed-draws.ts';
import { mean, quantiles } from '../../statistics/summaries.ts';
import type { Radial } from '../families/radial.ts';
import { withSuffix, type Measure } from '../measure.ts';
import { derived, failed, infeasible, type Outcome } from '../outcome.ts';
import type { Frontiers, View } from '../view.ts';

const NOTHING_TO_DRAW =
  'The bootstrap draws from the scores of the inefficient units, and this frontier has none that could be proven.';

/** Each frontier has a stream of its own, so that no two periods get the same draws. */
function drawsFor(base: Radial, frontier: Frontier, view: View): Float64Array[] | null {
  const { frontiers, choices } = view.scope;
  const [recipe] = base.recipes(view);
  const distances = Array.from(frontier.members, (unit) => {
    const [verdict] = solve(
      compare({ sample: frontiers.sample, unit, frontier, inside: true }, recipe.build({ ...view, unit })),
      [0],
    );
    return verdict.status === 'optimal' ? 1 / verdict.value : NaN;
  });
  if (distances.some(Number.isNaN)) return null;
  return smoothedDraws(distances, base.orientation, choices.draws, seededRandom(choices.seed, frontier.members.at(-1)));
}

export function bootstrapOf<Name extends string>(base: Radial<Name>): Measure<`${Name}-bootstrap`> {
  const resamplers = new WeakMap<Frontiers, Resampler>();

  function estimate(view: View): Outcome {
    const own = classicalVerdict(base, view);
    if (own.status !== 'optimal') return own.status === 'infeasible' ? infeasible() : failed();
    const { frontiers } = view.scope;
    const resampler =
      resamplers.get(frontiers) ?? new Resampler(base, (frontier, asked) => drawsFor(base, frontier, asked));
    resamplers.set(frontiers, resampler);
    const found = resampler.distances(view);
    if (found === null) return failed(NOTHING_TO_DRAW);
    if (typeof found === 'string') return found === 'infeasible' ? infeasible() : failed();

    const corrected = (drawn: number): number => 1 / (2 / own.value - drawn);
    const [low, high] = quantiles(found.values, [0.025, 0.975]).map(corrected);
    const score = corrected(mean(found.values));
    const outcome = derived(score, Math.min(1, score) * (2 * (own.error / own.value) + found.error));
    return outcome.score === null ? outcome : { ...outcome, interval: [low, high] };
  }

  return withSuffix(base, 'bootstrap', {
    title: `${base.title}, bootstrapped`,
    meaning: `${base.name} corrected for how far the sample's frontier lies inside the true one, with a 95% interval`,
    form: 'estimate',
    hasAlpha: false,
    hasPeers: false,
    needs: { ...base.needs, returns: CONVEX_RETURNS },
    // A resampled program takes a small part of the time of any other.
    solves: ({ draws }) => 1 + draws / 8,
    outcomes: (view) => [estimate(view)],
  });
}
