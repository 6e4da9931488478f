import type { Dataset, Role } from '../../dataset/dataset.ts';
import type { Problem } from '../../dataset/errors.ts';
import { formatCount, listNames, quote } from '../../dataset/wording.ts';
import type { Choices } from '../choices.ts';
import { peerPositions } from '../frontiers.ts';
import type { Words } from '../measure.ts';
import { fitted, partition, refuseCell, type Fitted } from './fitted.ts';

/** The time of a fit grows with the cube of the observations. */
const MOST_OBSERVATIONS = 2_000;

function stonedOf<Name extends string>(words: Words<Name>, side: Role): Fitted<Name> {
  const { name } = words;
  function obstacle(dataset: Dataset, { fitRts }: Choices): Problem | undefined {
    const { own, others } = partition(dataset, side);
    const count = peerPositions(dataset).length;
    if (count > MOST_OBSERVATIONS) {
      return {
        reason: `The measure ${name} fits at most ${formatCount(MOST_OBSERVATIONS)} observations, and there are ${formatCount(count)}.`,
        fix: `Use ${name.replace('stoned', 'sfa')}, or fit it to a sample of them given as --reference.`,
      };
    }
    const unpriced = own.filter(({ prices }) => prices === null).map((variable) => variable.name);
    if (own.length > 1 && unpriced.length > 0) {
      return {
        column: unpriced[0],
        reason: `The measure ${name} needs one ${side}, or prices to add several up, and there is none for ${listNames(unpriced)}.`,
        fix: `Add a column such as ${quote(`price:${unpriced[0]}`)}, or give --${side}-prices, or name all ${side}s but one in --fixed.`,
      };
    }
    return (
      refuseCell(dataset, own, (amount) => amount < 0 || (amount === 0 && own.length === 1), {
        reason: `and the measure ${name} takes the logarithm of the ${side} that it measures.`,
        fix: `Enter a positive ${side}, or remove the unit.`,
      }) ??
      refuseCell(dataset, fitRts === 'crs' ? others : [], (amount) => amount < 0, {
        reason: `which the measure ${name} cannot take under constant returns.`,
        fix: 'Give --fit-rts vrs.',
      })
    );
  }
  return fitted({ ...words, method: 'StoNED', side, follows: ['fitRts'], scaledSides: () => [side], obstacle });
}

export const stoned = stonedOf(
  {
    name: 'stoned',
    title: 'StoNED efficiency',
    label: 'StoNED',
    meaning:
      'the share of its one input, or of its cost, that would be enough, on a convex frontier fitted through noise',
  },
  'input',
);

export const stonedOutput = stonedOf(
  {
    name: 'stoned-output',
    title: 'StoNED efficiency (outputs)',
    label: 'StoNED (output)',
    meaning:
      'its one output, or its revenue, as a share of what it could be, on a concave frontier fitted through noise',
  },
  'output',
);
