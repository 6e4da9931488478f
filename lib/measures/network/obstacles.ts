import { allVariables, periodOf, type Dataset, type Network } from '../../dataset/dataset.ts';
import type { Problem } from '../../dataset/errors.ts';
import { quote } from '../../dataset/wording.ts';
import type { ReturnsToScale } from '../../engine/returns-to-scale.ts';

/** What the simplex method can hold. */
const MOST_ROWS = 64;

/** A peer that makes something from nothing would let every unit do without the stage. */
function findIdleStage(dataset: Dataset, { stages }: Network): Problem | undefined {
  for (const { name, uses, makes } of stages) {
    for (const [verb, names] of [['uses', uses] as const, ['makes', makes] as const]) {
      const all = allVariables(dataset).filter((one) => names.includes(one.name) && one.kind !== 'bad');
      const free = verb === 'uses' ? all.filter(({ kind }) => kind !== 'fixed') : all;
      const side = free.length > 0 ? free : all;
      // Among gains and losses, zero is a value like any other.
      if (side.some(({ means }) => means.some((mean) => mean < 0))) continue;
      const idle = dataset.units.findIndex((_, unit) => side.every(({ means }) => means[unit] === 0));
      if (idle < 0) continue;
      return {
        unit: dataset.units[idle],
        period: periodOf(dataset, idle),
        reason: `All that ${quote(name)} ${verb} is ${side.length < all.length ? 'fixed or ' : ''}zero, so that stage has no efficiency.`,
        fix: 'Enter a positive amount, or remove the unit.',
      };
    }
  }
}

function findNegativeLink(dataset: Dataset, { links }: Network, flag: string): Problem | undefined {
  for (const { name, means } of links) {
    const first = means.findIndex((mean) => mean < 0);
    if (first < 0) continue;
    return {
      unit: dataset.units[first],
      period: periodOf(dataset, first),
      column: name,
      value: String(means[first]),
      reason: `${means[first]} is negative, which a link can be only under vrs.`,
      fix: `Give ${flag} vrs.`,
    };
  }
}

export function obstacleToNetwork(dataset: Dataset, rts: ReturnsToScale, flag: string): Problem | undefined {
  const { network } = dataset;
  if (!network) return undefined;
  // A link can have two rows, each stage has one for its scale, and a ratio has one.
  if (dataset.variables.length + 2 * network.links.length + network.stages.length + 1 > MOST_ROWS) {
    return {
      reason: `A network's stages, inputs, outputs and twice its links must number fewer than ${MOST_ROWS}.`,
      fix: 'Merge some stages, or choose fewer variables.',
    };
  }
  return (rts === 'vrs' ? undefined : findNegativeLink(dataset, network, flag)) ?? findIdleStage(dataset, network);
}
