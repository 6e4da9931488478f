import { loadedGlpk } from '../solver/glpk.ts';
import { solveCarefully, solveQuickly } from '../solver/methods.ts';
import type { Claim, Comparison } from './comparison.ts';
import { solveWithOnePeer } from './one-peer.ts';
import { isPlain, type PlainComparison } from './plain-model.ts';
import { judgePlain, overlooked } from './proof/certificate.ts';
import { INFEASIBLE, isFinal, judge, NOTHING_PROVEN, ownPeer, type Verdict } from './proof/verdict.ts';
import { Ladder } from './search/ladder.ts';
import { MixSearch, type Attempt } from './search/mix-search.ts';

/** The first nearly always does. A small penalty is fastest but can be too weak, and no penalty can give a ray. */
const ATTEMPTS: readonly Attempt[] = [
  { method: solveQuickly, penalty: 1e2 },
  { method: solveQuickly, penalty: Infinity },
  { method: solveQuickly, penalty: 1e5 },
  { method: solveCarefully, penalty: Infinity },
  { method: solveCarefully, penalty: 1e2 },
  { method: solveCarefully, penalty: 1e5 },
  { method: solveCarefully, penalty: 1e8 },
  { method: solveCarefully, penalty: 1, anyStep: true },
];

/** So many times, members that the proof found missing may join a search among the likely peers. */
const MOST_INVITATIONS = 12;

/** Gathers what the attempts at one risk level prove. */
class Proof {
  best: Verdict = NOTHING_PROVEN;
  private readonly comparison: Comparison;
  private readonly z: number;

  constructor(comparison: Comparison, z: number) {
    this.comparison = comparison;
    this.z = z;
  }

  get isFinal(): boolean {
    return isFinal(this.comparison.objective, this.best);
  }

  /** The value if it is known roughly, or else a bound on it. */
  get estimate(): number {
    return this.best.status === 'infeasible'
      ? NaN
      : this.best.status === 'optimal'
        ? this.best.value
        : this.best.lowest;
  }

  /** Returns whether the matter is settled. */
  consider(claim: Claim): boolean {
    const { best, comparison } = this;
    const verdict = judge(comparison, claim, this.z);
    if (verdict.status === 'failed' && best.status === 'failed') {
      const [lowest, highest] = [Math.max(best.lowest, verdict.lowest), Math.min(best.highest, verdict.highest)];
      this.best = lowest > highest && !comparison.inside ? INFEASIBLE : { status: 'failed', lowest, highest };
    } else if (verdict.status !== 'failed') {
      const worse = best.status === 'optimal' && verdict.status === 'optimal' && verdict.error >= best.error;
      if (!worse) this.best = verdict;
    }
    return this.isFinal;
  }
}

/** One comparison, at one risk level after another. */
class Solver {
  private readonly comparison: Comparison;
  private readonly search: MixSearch;

  constructor(comparison: Comparison) {
    this.comparison = comparison;
    this.search = new MixSearch(comparison);
  }

  solveAt(z: number): Verdict {
    const { comparison } = this;
    const { objective } = comparison;
    const proof = new Proof(comparison, z);
    this.attempt(proof, this.search, z, true);
    // Where the margins are tiny, which columns a search has met can decide whether it gets through.
    if (objective.kind === 'slack' && !proof.isFinal) this.attempt(proof, new MixSearch(comparison), z, false);
    // A step that is far from what was expected spoils the program's scaling, so the last resort is to scale by it.
    for (let rescalings = 0; rescalings < 2 && objective.kind === 'step' && !proof.isFinal; rescalings++) {
      const frame = objective.frameFor(proof.estimate);
      if (!(Math.abs(frame.stride) > 0 && Math.abs(frame.stride) < Infinity)) break;
      this.attempt(proof, new MixSearch(comparison, { frame }), z, false);
    }
    return proof.best;
  }

  private attempt(proof: Proof, search: MixSearch, z: number, inFirstFrame: boolean): void {
    const { objective } = this.comparison;
    const reach = inFirstFrame && objective.kind === 'step' && objective.scale > 0 ? objective.scale : Infinity;
    if (z === 0 && search.until(() => proof.consider(search.linearClaim()))) return;
    const glpk = z === 0 ? loadedGlpk() : null;
    for (const attempt of glpk ? [...ATTEMPTS, { method: glpk, penalty: 1e5 }] : ATTEMPTS) {
      // A distance that is proven to lie behind the first frame's origin cannot be found in that frame.
      if (proof.estimate > reach || search.until(() => proof.consider(search.claim(z, attempt)))) return;
    }
  }
}

/** The quick way, for a plain comparison. Null where that proves nothing final. */
function climb(comparison: PlainComparison, ladder: Ladder, z: number): Verdict | null {
  for (let round = 0; round < MOST_INVITATIONS; round++) {
    const claim = ladder.claim(z);
    if (claim === null) break;
    const verdict = judgePlain(comparison, claim, ladder.z);
    // What no mix can beat without margins, none can beat with them.
    const holds = ladder.z === z || (verdict.status === 'optimal' && verdict.ownPeer);
    if (holds && isFinal(comparison.objective, verdict)) return verdict;
    if (!ladder.invite(overlooked(comparison))) break;
  }
  return null;
}

/** Solves at any z that it is asked for, starting from the last. */
export function solverFor(comparison: Comparison): (z: number) => Verdict {
  if (comparison.objective.scale === Infinity)
    return () => (comparison.inside ? ownPeer(comparison, 0, null, null) : INFEASIBLE);
  if (comparison.rule.onePeer) return (z) => solveWithOnePeer(comparison, z);
  let solver: Solver | undefined;
  const inFull = (z: number): Verdict => (solver ??= new Solver(comparison)).solveAt(z);
  if (!isPlain(comparison)) return inFull;
  const ladder = new Ladder(comparison);
  return (z) => (solver ? null : climb(comparison, ladder, z)) ?? inFull(z);
}

/**
 * A verdict for each z. More margin only shrinks the feasible set, so the search goes from the least margin up, and the
 * first proof that the observation cannot be beaten holds for all the rest.
 */
export function solve(comparison: Comparison, zs: readonly number[]): Verdict[] {
  const margins = comparison.rows.some(({ noise }) => noise !== null) ? zs : zs.map(() => 0);
  const verdicts = new Array<Verdict>(zs.length);
  const solveAt = solverFor(comparison);
  let last: Verdict = NOTHING_PROVEN;
  let lastZ = NaN;
  for (const level of [...zs.keys()].sort((a, b) => margins[a] - margins[b])) {
    const z = margins[level];
    const settled: boolean = last.status === 'infeasible' || (last.status === 'optimal' && last.ownPeer) || z === lastZ;
    verdicts[level] = last = settled ? last : solveAt(z);
    lastZ = z;
  }
  return verdicts;
}
