import type { Dataset, Role } from '../../dataset/dataset.ts';
import type { Problem } from '../../dataset/errors.ts';
import type { Choices } from '../choices.ts';
import type { Words } from '../measure.ts';
import { fitted, partition, refuseCell, type Fitted } from './fitted.ts';

function sfaOf<Name extends string>(words: Words<Name>, side: Role, priced = false): Fitted<Name> {
  const { name } = words;
  function obstacle(dataset: Dataset, { fitRts }: Choices): Problem | undefined {
    const { own, others } = partition(dataset, side);
    const negative = refuseCell(dataset, dataset.variables, (amount) => amount < 0, {
      reason: `and the measure ${name} takes logarithms.`,
      fix: 'Leave the variable or the unit out, or use a measure that takes negative values, such as ram.',
    });
    const zero = refuseCell(dataset, priced ? [] : own, (amount) => amount === 0, {
      reason: `and the measure ${name} takes the logarithm of every ${side} that it measures.`,
      fix: `Merge the ${side} with another, or remove the unit. A zero can stand on the other side, or in a --fixed variable.`,
    });
    const hasNoSize = fitRts === 'crs' && others.every(({ means }) => means.includes(0));
    const sizeless = refuseCell(dataset, hasNoSize ? others : [], (amount) => amount === 0, {
      reason: `and under constant returns the measure ${name} needs one variable with no zero to tell a unit's size.`,
      fix: 'Give --fit-rts vrs, or remove the unit.',
    });
    return negative ?? zero ?? sizeless;
  }
  return fitted({
    ...words,
    method: 'SFA',
    side,
    priced,
    follows: ['fitRts', 'form', 'inefficiency', 'persistence'],
    scaledSides: () => ['input', 'output', 'bad'],
    obstacle,
  });
}

export const sfa = sfaOf(
  {
    name: 'sfa',
    title: 'Stochastic frontier efficiency',
    label: 'SFA',
    meaning: 'the share of its inputs that would be enough, on a fitted formula that tells noise from inefficiency',
  },
  'input',
);

export const sfaOutput = sfaOf(
  {
    name: 'sfa-output',
    title: 'Stochastic frontier efficiency (outputs)',
    label: 'SFA (output)',
    meaning: 'its outputs as a share of what it could produce, on a fitted formula that tells noise from inefficiency',
  },
  'output',
);

export const sfaCost = sfaOf(
  {
    name: 'sfa-cost',
    title: 'Stochastic frontier cost efficiency',
    label: 'SFA (cost)',
    meaning: 'the share of its cost that would be enough, on a fitted formula that tells noise from inefficiency',
  },
  'input',
  true,
);
