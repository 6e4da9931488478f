import { Arena } from '../../solver/arena.ts';
import { DenseSimplex } from '../../solver/dense-simplex.ts';
import { MAX_COLUMNS_TO_FOLLOW, NEWTON_TOLERANCE } from '../../solver/methods.ts';
import type { Claim } from '../comparison.ts';
import type { Frontier } from '../frontier.ts';
import type { Scenario } from '../noise/noise.ts';
import { writeModel, type PlainComparison } from '../plain-model.ts';
import { signOf } from '../returns-to-scale.ts';
import { likelyPeers } from './likely-peers.ts';
import { MixBuilder } from './mix-builder.ts';
import { Shortlist } from './shortlist.ts';
import { worstCases } from './worst-cases.ts';

/** In the order of the kernel's rungs. */
const [FAILED, LINEAR] = [0, 1];
const GUESTS_AT_ONCE = 4;
const NO_TRADES: readonly number[] = [];

/** Looks for a plain comparison's best mix at one margin after another, whole in kernels/ladder.ts. */
export class Ladder {
  /** The margin of the last claim: 0 where no mix beats the observation even with none. */
  z = 0;
  private readonly comparison: PlainComparison;
  private readonly candidates: Frontier;
  private readonly nearby: readonly number[];
  /** The members that have joined though they are no candidates. */
  private guests: number[] = [];

  constructor(comparison: PlainComparison) {
    this.comparison = comparison;
    ({ candidates: this.candidates, nearby: this.nearby } = likelyPeers(comparison));
  }

  /** Null if it gives up. */
  claim(z: number): Claim | null {
    const { comparison, candidates } = this;
    const { totals } = candidates;
    writeModel(comparison, candidates);
    if (z > 0) totals.useDeviations(comparison.sample.variables);
    candidates.beginPass();
    candidates.passOver(comparison.leftOut);
    if (Arena.user !== this || (z === 0 && this.z > 0)) this.begin();
    const rung = totals.arena.kernels.climbTo(z, NEWTON_TOLERANCE, MAX_COLUMNS_TO_FOLLOW);
    if (rung === FAILED) return null;
    this.z = rung === LINEAR ? 0 : z;
    return this.readClaim();
  }

  /** Lets those of some members join that have most to give and were never priced. False if none does. */
  invite(gains: Iterable<[unit: number, gain: number]>): boolean {
    const { candidates } = this;
    const best = new Shortlist(GUESTS_AT_ONCE, 0);
    for (const [unit, gain] of gains) if (gain > best.bar && candidates.placeOf(unit) < 0) best.add(unit, gain);
    const joined = best.units.filter((unit) => {
      const place = this.placeOf(unit);
      return place !== null && candidates.totals.arena.kernels.offerToLadder(unit, place);
    });
    return joined.length > 0;
  }

  private begin(): void {
    const { comparison, candidates, nearby } = this;
    const { unit, inside, leftOut, objective } = comparison;
    const { arena, table } = candidates.totals;
    const { origin, stride } = objective.frameFor();
    Arena.user = this;
    DenseSimplex.endUse();
    this.guests = [];
    const ownPlace = inside ? (this.placeOf(unit) as number) : 0;
    arena.kernels.beginLadder(table, candidates.placed.length, leftOut[0] ?? -1, unit, ownPlace, origin, stride);
    if (nearby.length === 0) arena.kernels.seedLadder();
    for (let k = 0; k < nearby.length; k++)
      if (!leftOut.includes(nearby[k])) arena.kernels.offerToLadder(nearby[k], candidates.placeOf(nearby[k]));
  }

  /** Among the candidates, or else among the kernels' guests. Null if those have no more room. */
  private placeOf(unit: number): number | null {
    const { candidates, guests } = this;
    const place = candidates.placeOf(unit);
    if (place >= 0) return place;
    const guest = -(guests.indexOf(unit) + 1 || guests.push(unit));
    return candidates.totals.setGuest(guest, this.comparison.sample.variables, unit) ? guest : null;
  }

  private readClaim(): Claim {
    const { comparison, z } = this;
    const { kernels, doubles, integers } = this.candidates.totals.arena;
    const names = kernels.claimedNames() / 4;
    const values = kernels.claimedValues() / 8;
    const sizes = kernels.claimedSizes() / 8;
    const duals = kernels.claimedMultipliers() / 8;
    const mix = new MixBuilder(1);
    for (let k = 0, count = kernels.claimedPeerCount(); k < count; k++)
      mix.add(integers[names + k], doubles[values + k], doubles[sizes + k]);
    const multipliers: number[] = [];
    for (let i = 0; i < comparison.rows.length; i++) multipliers.push(doubles[duals + i]);
    const sign = signOf(comparison.rule);
    const scaleMultipliers = [sign && sign * doubles[duals + multipliers.length]];
    const step = kernels.claimedStep();
    const scenarios = (): (Scenario | null)[] => worstCases(comparison, mix, step, multipliers, z);
    return { step, mix, trades: NO_TRADES, valuation: { multipliers, scenarios, scaleMultipliers } };
  }
}
