import { withSmallSlacks } from './families/plain-sum.ts';
import { additiveMeasure, slackOutcomes } from './families/slacks.ts';
import type { Measure } from './measure.ts';
import { solveRecipe } from './view.ts';

const words = {
  name: 'additive',
  title: 'Additive inefficiency',
  label: 'Additive',
  meaning: "the largest plain sum of slacks, in the data's own units",
} as const;
const plain = additiveMeasure(words, [], () => 1);
const relative = additiveMeasure({ ...words, name: 'additive, by size' }, [], ({ size }) => 1 / size);

export const additive: Measure<'additive'> = {
  ...plain,
  outcomes(view) {
    const solution = solveRecipe(view, plain.recipe);
    const verdicts = solution.verdicts.map((verdict, level) =>
      withSmallSlacks(solution.comparison, verdict, () => solveRecipe(view, relative.recipe).verdicts[level]),
    );
    return slackOutcomes(view, { ...solution, verdicts });
  },
};

export const mip = additiveMeasure(
  {
    name: 'mip',
    title: 'Inefficiency proportions',
    label: 'Proportions',
    meaning: 'the largest sum of slacks, each as a share of its own amount',
  },
  ['input', 'output', 'bad'],
  ({ amount }) => (amount > 0 ? 1 / amount : 0),
);

export const ram = additiveMeasure(
  {
    name: 'ram',
    title: 'Range-adjusted inefficiency',
    label: 'Range-adjusted',
    meaning: "the largest mean slack, each as a share of its variable's range",
  },
  [],
  ({ position }, { lowest, highest }, freeCount) => {
    const range = highest[position] - lowest[position];
    return range > 0 ? 1 / (freeCount * range) : 0;
  },
);
