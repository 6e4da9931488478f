import { Arena } from '../../solver/arena.ts';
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

/** The first parts of a frontier share their probes until they have grown by this factor. */
const GROWTH = 1.3;

/** What the probes met among a frontier's members. The candidates are those, and then some later members of its whole. */
interface Survey {
  readonly probes: Probes;
  readonly metCount: number;
  readonly candidates: Frontier;
}

const known = new WeakMap<Frontier, Map<ScaleRule, Survey>>();

/** It is of evenly spaced members, whatever is being scored, so that no result depends on the threads. */
function surveyOf(comparison: Comparison, frontier: Frontier, later: Int32Array): Survey {
  const byRule = known.get(frontier) ?? new Map<ScaleRule, Survey>();
  let survey = byRule.get(comparison.rule);
  if (survey === undefined) {
    const { placed } = frontier;
    const count = Math.min(MOST_PROBES, Math.floor(placed.length / MEMBERS_PER_PROBE));
    const probed = Array.from({ length: count }, (_, k) => placed[Math.floor((k * placed.length) / count)]);
    const probes = new Probes({ ...comparison, frontier }, probed);
    const met = probes.allMet();
    const candidates = new Frontier(comparison.sample, Int32Array.from([...met, ...later]));
    known.set(frontier, byRule.set(comparison.rule, (survey = { probes, metCount: met.length, candidates })));
  }
  return survey;
}

/** A peer that is missing here costs one more pass, since the proof looks at every member. */
export function likelyPeers(comparison: Comparison): LikelyPeers {
  const { sample, frontier, stageCount } = comparison;
  const { whole } = frontier;
  const count = frontier.placed.length;
  const fewest = sample.shocks?.linksUnits ? FEWEST_LINKED_MEMBERS : FEWEST_MEMBERS;
  const repays = count >= fewest && !Arena.isBrief;
  if (!repays || sample.stretch !== null || stageCount > 1) return { candidates: frontier, nearby: [] };
  let surveyed = frontier === whole ? count : fewest;
  while (Math.ceil(GROWTH * surveyed) <= count) surveyed = Math.ceil(GROWTH * surveyed);
  const later = whole.placed.subarray(surveyed, Math.ceil(GROWTH * surveyed));
  const { probes, metCount, candidates } = surveyOf(comparison, whole.firstPart(surveyed), later);
  return { candidates: candidates.firstPart(metCount + count - surveyed), nearby: probes.metNear(comparison) };
}
