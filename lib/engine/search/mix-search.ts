import { solveAtApex, solveQuickly } from '../../solver/methods.ts';
import type { Method } from '../../solver/program.ts';
import { columnsInUse, WorkingSet } from '../../solver/working-set.ts';
import type { Claim, Comparison } from '../comparison.ts';
import type { Solved } from '../proof/verdict.ts';
import { ChanceProgram, type Demand } from './cone-program.ts';
import { Layout, type LayoutOptions } from './layout.ts';
import { likelyPeers } from './likely-peers.ts';
import { LinearSearch } from './linear-search.ts';
import { PathSearch } from './path-search.ts';
import { UnitColumns } from './unit-columns.ts';

const SEED_UNITS = 8;
/** Beyond one for each constraint, so many of the linear program's units start the first cone program. */
const SPARE_UNITS = 2;
/** So many of its units for each constraint start a linear search among more candidates. */
const MET_PER_ROW = 3;
/** The share of the objective that may be given up for a mix without traces. */
const PURITY_PRICE = 1e-9;

export interface Attempt extends Demand {
  readonly method: Method;
}

/** Looks for one observation's best mix. Each search starts from the peers and the solution of the last. */
export class MixSearch {
  private readonly layout: Layout;
  private readonly columns: UnitColumns;
  private readonly path: PathSearch | null;
  private linear: LinearSearch | undefined;
  private workingSet: WorkingSet | undefined;

  constructor(comparison: Comparison, options?: LayoutOptions) {
    this.layout = new Layout(comparison, options);
    const { candidates, nearby } = likelyPeers(comparison);
    this.columns = new UnitColumns(this.layout, candidates, nearby);
    this.path = PathSearch.ifSuited(this.layout, this.columns);
  }

  /** Tries something with the likely peers as candidates and, if that does not succeed, with the whole frontier. */
  until<Result>(attempt: () => Result): Result {
    const { candidates } = this.columns;
    const { frontier } = this.layout.comparison;
    let result = attempt();
    if (result || candidates === frontier) return result;
    this.columns.candidates = frontier;
    result = attempt();
    this.columns.candidates = candidates;
    return result;
  }

  /** Makes the next search start from a solution of nearly the same program. */
  startFrom(solved: Solved): void {
    const { units, weights } = solved.mix;
    const start = this.layout.startFrom(
      solved,
      units.map((unit, k) => weights[k] * this.columns.sizeOf(unit)),
    );
    this.workingSet = new WorkingSet([...units], start);
  }

  /** With no risk margins. */
  linearClaim(): Claim {
    const { layout, columns, linear } = this;
    if (linear?.canGoOn && linear.candidates === columns.candidates) return linear.claim();
    const met = linear?.canGoOn ? linear.nearest(MET_PER_ROW * layout.constraints.length) : columns.nearby;
    this.linear = new LinearSearch(layout, columns).begin(layout.comparison.inside, met);
    return this.linear.claim();
  }

  claim(z: number, attempt: Attempt): Claim {
    const path = z > 0 && attempt.method === solveQuickly ? this.path : null;
    if (path && this.needsLinearStart) {
      const claim = this.linearClaim();
      // What no mix can beat without margins, none can beat with them.
      if (!this.linear?.foundBetter) return claim;
    }
    this.workingSet ??= this.firstWorkingSet(path !== null);
    const followed = path?.follow(this.workingSet, z, attempt);
    if (followed) return followed;
    // What ends a network's path is nearly always a stage that is its own only peer.
    const isAtApex = path !== null && this.layout.comparison.stageCount > 1;
    return isAtApex ? this.claimAtApex(this.workingSet, z, attempt) : this.solveInFull(this.workingSet, z, attempt);
  }

  private get needsLinearStart(): boolean {
    const { linear, columns, layout } = this;
    if (this.workingSet) return false;
    const { frontier } = layout.comparison;
    return !linear || (!linear.foundBetter && linear.candidates !== frontier && columns.candidates === frontier);
  }

  private firstWorkingSet(withStart: boolean): WorkingSet {
    const { linear } = this;
    if (!linear?.canGoOn) return new WorkingSet(this.columns.seed(SEED_UNITS));
    const peers = linear.nearest(this.layout.constraints.length + SPARE_UNITS);
    return new WorkingSet(peers, withStart && linear.foundBetter ? linear.startOn(peers) : null);
  }

  /** The traces that an interior point gives every column are far within the proof's tolerance, and are left out. */
  private claimAtApex(workingSet: WorkingSet, z: number, demand: Demand): Claim {
    const program = new ChanceProgram(this.layout, this.columns, z, demand);
    // The idle columns are what holds the duals there, so they would come back if they were dropped.
    const solution = workingSet.solve(program, solveAtApex, false);
    const x = solution.x.map((value, j) =>
      j < this.layout.fixedCount || value > solution.reducedCosts[j] ? value : 0,
    );
    return program.claim({ ...solution, x }, workingSet.columns);
  }

  private solveInFull(workingSet: WorkingSet, z: number, attempt: Attempt): Claim {
    const program = new ChanceProgram(this.layout, this.columns, z, attempt);
    const solution = workingSet.solve(program, attempt.method);
    const { columns } = workingSet;
    const claim = program.claim(solution, columns);
    const peers = columnsInUse(solution, columns);
    if (solution.status === 'infeasible' || peers.length >= claim.mix.units.length) return claim;

    // An interior point gives every column a trace of weight. Solving again on the real peers removes the traces.
    const pure = attempt.method(program.restrict(peers), null);
    const asGood =
      pure.status === 'solved' && pure.objective <= solution.objective + PURITY_PRICE * Math.abs(solution.objective);
    return asGood ? { ...program.claim(pure, peers), valuation: claim.valuation } : claim;
  }
}
