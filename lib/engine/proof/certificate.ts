import type { Claim } from '../comparison.ts';
import { writeModel, type PlainComparison } from '../plain-model.ts';
import { signOf } from '../returns-to-scale.ts';
import { balanceOf, type Balance } from './feasibility.ts';
import { conclude, NOTHING_PROVEN, type Verdict } from './verdict.ts';

/**
 * As `judge`, with the sums done in kernels/certificate.ts. It ignores the claim's scenarios, and takes each row's worst
 * case for the claimed mix.
 */
export function judgePlain(comparison: PlainComparison, claim: Claim, z: number): Verdict {
  const { sample, rows, rule, frontier, leftOut } = comparison;
  const { step, mix, valuation } = claim;
  const { totals } = frontier;
  const { kernels, doubles } = totals.arena;
  const sign = signOf(rule);
  writeModel(comparison, frontier);
  kernels.beginClaim();
  for (let k = 0; k < mix.units.length; k++) {
    const place = frontier.placeOf(mix.units[k]);
    if (place < 0 || leftOut.includes(mix.units[k])) return NOTHING_PROVEN;
    kernels.claimItem(place, mix.weights[k]);
  }
  for (let i = 0; i < rows.length; i++) kernels.claimMultiplier(i, valuation.multipliers[i]);
  if (sign !== 0) kernels.claimMultiplier(rows.length, sign * valuation.scaleMultipliers[0]);
  if (z > 0) totals.useDeviations(sample.variables);
  frontier.beginPass();
  frontier.passOver(leftOut);
  kernels.weighClaim(totals.table, frontier.placed.length, step, z);

  const means = kernels.provenMeans() / 8;
  const margins = kernels.provenMargins() / 8;
  const multipliers = kernels.provenMultipliers() / 8;
  const cut = kernels.provenCut() / 8;
  const balances: Balance[] = [];
  const perSlack: number[] = [];
  for (let i = 0; i < rows.length; i++) {
    balances.push(balanceOf(rows[i], step, doubles[means + i], doubles[margins + i], 0));
    perSlack.push(doubles[multipliers + i]);
  }
  const scaleMultipliers = [sign && sign * doubles[multipliers + rows.length]];
  const bound = {
    perStep: doubles[cut],
    perSlack,
    limit: doubles[cut + 1],
    scaleMultipliers,
    magnitude: doubles[cut + 2],
  };
  return conclude(comparison, claim, bound, balances);
}

/** After `judgePlain`: the members that spoilt its bound, each with how badly. */
export function* overlooked({ frontier }: PlainComparison): Generator<[unit: number, shortfall: number]> {
  const { arena, table, list } = frontier.totals;
  const count = arena.kernels.countOfNegative();
  for (let k = 0; k < count; k++) yield [frontier.placed[list[k]], arena.kernels.shortfallAt(table, list[k])];
}
