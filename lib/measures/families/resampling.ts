import type { Frontier } from '../../engine/frontier.ts';
import type { Verdict } from '../../engine/proof/verdict.ts';
import { solve } from '../../engine/solve.ts';
import { solveStretched, StretchedFrontier, type Distances, type Unsolved } from '../../engine/stretched.ts';
import type { Radial } from './radial.ts';
import { sideOf } from '../rows.ts';
import { comparisonOf, type View } from '../view.ts';

/** The factors of all draws are held in memory, at eight bytes each. */
export const MOST_FACTORS = 50_000_000;

/** On the means. */
export function classicalVerdict(measure: Radial, view: View): Verdict {
  return solve(comparisonOf(view, measure.recipes(view)[0]), [0])[0];
}

/** Scores observations as they are against many redrawn forms of their frontiers. */
export class Resampler {
  private readonly measure: Radial;
  private readonly drawsFor: (frontier: Frontier, view: View) => Float64Array[] | null;
  private readonly known = new Map<Frontier, { stretched: StretchedFrontier; draws: Float64Array[] | null }>();
  private factorsKept = 0;

  /** `drawsFor` gives each member's factor in each draw, or null if there can be none. */
  constructor(measure: Radial, drawsFor: (frontier: Frontier, view: View) => Float64Array[] | null) {
    this.measure = measure;
    this.drawsFor = drawsFor;
  }

  distances(view: View): Distances | Unsolved | null {
    const comparison = comparisonOf(view, this.measure.recipes(view)[0]);
    const { stretched, draws } = this.redrawn(comparison.frontier, view);
    if (draws === null) return null;
    return solveStretched(comparison, stretched, draws);
  }

  private redrawn(frontier: Frontier, view: View): { stretched: StretchedFrontier; draws: Float64Array[] | null } {
    let found = this.known.get(frontier);
    if (found === undefined) {
      const { sample } = view.scope.frontiers;
      const { variables } = sample.dataset;
      const moved = [...variables.keys()].filter(
        (position) => sideOf(variables[position]) === this.measure.orientation,
      );
      found = {
        stretched: new StretchedFrontier(sample, frontier.members, moved),
        draws: this.drawsFor(frontier, view),
      };
      const size = frontier.members.length * (found.draws?.length ?? 0);
      if (this.factorsKept + size > MOST_FACTORS) {
        this.known.clear();
        this.factorsKept = 0;
      }
      this.factorsKept += size;
      this.known.set(frontier, found);
    }
    return found;
  }
}
