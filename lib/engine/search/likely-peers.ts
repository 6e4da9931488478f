import type { Comparison } from '../comparison.ts';
import { Frontier } from '../frontier.ts';
import type { ScaleRule } from '../returns-to-scale.ts';
import { Probes } from './probes.ts';

/** A smaller frontier is priced whole as quickly. */
const FEWEST_MEMBERS = 2500;
/** Pricing costs several times as much where shocks link the units. */
const FEWEST_LINKED_MEMBERS = 600;
const [MEMBERS_PER_PROBE, MOST_PROBES] = [30, 600];

export interface LikelyPeers {
  /** The members worth pricing first. */
  readonly candidates: Frontier;
  /** Those that a search for this observation should start with. */
  readonly nearby: readonly number[];
}

const known = new WeakMap<Frontier, Map<ScaleRule, { candidates: Frontier; probes: Probes }>>();

/**
 * They are found from evenly spaced members, whatever is being scored, so that no result depends on the threads. A peer
 * that is missing here costs one more pass, since the proof looks at every member.
 */
export function likelyPeers(comparison: Comparison): LikelyPeers {
  const { sample, frontier, rule, stageCount } = comparison;
  const { members } = frontier;
  const fewest = sample.shocks?.linksUnits ? FEWEST_LINKED_MEMBERS : FEWEST_MEMBERS;
  if (members.length < fewest || sample.stretch !== null || stageCount > 1) return { candidates: frontier, nearby: [] };
  const byRule = known.get(frontier) ?? new Map<ScaleRule, { candidates: Frontier; probes: Probes }>();
  let likely = byRule.get(rule);
  if (likely === undefined) {
    const count = Math.min(MOST_PROBES, Math.floor(members.length / MEMBERS_PER_PROBE));
    const probed = Array.from({ length: count }, (_, k) => members[Math.floor((k * members.length) / count)]);
    const probes = new Probes(comparison, probed);
    known.set(frontier, byRule.set(rule, (likely = { candidates: new Frontier(sample, probes.allMet()), probes })));
  }
  return { candidates: likely.candidates, nearby: likely.probes.metNear(comparison) };
}
