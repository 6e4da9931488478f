import type { Comparison } from './comparison.ts';
import { Frontier } from './frontier.ts';
import { Factor } from './objectives/step-objective.ts';
import { isPlainWithoutMargins, writeModel, type PlainComparison } from './plain-model.ts';
import { FEASIBILITY_TOLERANCE, GOOD_GAP, LARGEST_SCORE } from './proof/tolerances.ts';
import { isFinal, judge, type Solved, type Verdict } from './proof/verdict.ts';
import type { Sample } from './sample.ts';
import { Layout } from './search/layout.ts';
import { LinearSearch } from './search/linear-search.ts';
import { UnitColumns } from './search/unit-columns.ts';
import { solve } from './solve.ts';

/** Distances δ = 1 / score, with the largest error of any as a share of it. */
export interface Distances {
  readonly values: Float64Array;
  readonly error: number;
}

export type Unsolved = Exclude<Verdict['status'], 'optimal'>;

/** A frontier in which some variables of each member are multiplied by a factor, which can be changed at little cost. */
export class StretchedFrontier extends Frontier {
  /** For each member. */
  factors: Float64Array;
  readonly sample: Sample;

  constructor(sample: Sample, members: Int32Array, variables: readonly number[]) {
    super(sample, members, variables);
    const stretched = sample.means.map((_, variable) => variables.includes(variable));
    this.factors = new Float64Array(members.length).fill(1);
    this.sample = {
      ...sample,
      stretch: (variable, unit) => (stretched[variable] ? this.factors[this.placeOf(unit)] : 1),
    };
  }

  override beginPass(): void {
    this.totals.all().set(this.factors);
  }
}

/** One observation, as it is and with no margins, against a frontier that is stretched anew each time. */
class StretchedSearch extends LinearSearch {
  /** The comparison, if kernels/certificate.ts can prove it. */
  private readonly certifiable: PlainComparison | null;

  constructor(plain: Comparison, frontier: StretchedFrontier) {
    // Its stretched self is a peer like any other.
    const layout = new Layout({ ...plain, sample: frontier.sample, frontier, inside: false, leftOut: [] });
    super(layout, new UnitColumns(layout, frontier));
    this.begin(frontier.placeOf(plain.unit) >= 0);
    this.simplex.kernels.beginRoughPricing();
    const { comparison } = layout;
    this.certifiable = isPlainWithoutMargins(comparison) && comparison.objective instanceof Factor ? comparison : null;
  }

  /** Against the frontier's present factors. */
  outcome(): Pick<Solved, 'value' | 'error'> | Unsolved {
    const { comparison } = this.layout;
    const { kernels } = this.columns.ready();
    if (this.certifiable) {
      writeModel(this.certifiable, this.candidates);
      const share = kernels.solveRedrawn(GOOD_GAP, FEASIBILITY_TOLERANCE);
      const value = this.certifiable.objective.valueAt(kernels.redrawnStep());
      if (share <= GOOD_GAP && value < LARGEST_SCORE) return { value, error: share * value };
    }
    kernels.redraw();
    const first = judge(comparison, this.claim(), 0);
    const verdict = isFinal(comparison.objective, first) ? first : solve(comparison, [0])[0];
    return verdict.status === 'optimal' ? verdict : verdict.status;
  }
}

/** For each list of factors in turn. It ends at the first that has no score. */
export function solveStretched(
  plain: Comparison,
  frontier: StretchedFrontier,
  draws: readonly Float64Array[],
): Distances | Unsolved {
  const values = new Float64Array(draws.length);
  let error = 0;
  let search: StretchedSearch | undefined;
  for (let draw = 0; draw < draws.length; draw++) {
    frontier.factors = draws[draw];
    if (!search?.canGoOn) search = new StretchedSearch(plain, frontier);
    const outcome = search.outcome();
    if (typeof outcome === 'string') return outcome;
    values[draw] = 1 / outcome.value;
    error = Math.max(error, outcome.error / outcome.value);
  }
  return { values, error };
}
