import type { Dataset } from '../dataset/dataset.ts';
import { measureOf, type MeasureName } from '../measures/catalogue.ts';
import type { Choices } from '../measures/choices.ts';
import { obstacleTo } from '../measures/needs.ts';

export interface Question {
  readonly title: string;
  readonly hint: string;
  /** Sets of measures that answer it. The first that the data allows is taken. */
  readonly answers: readonly (readonly MeasureName[])[];
  readonly needsBads?: boolean;
}

export interface Answer {
  readonly measures: readonly MeasureName[];
  /** What the data lacks for them, as a sentence. */
  readonly need?: string;
}

const LEADS = ['technical', 'technical-output', 'directional'] as const;

export const QUESTIONS: readonly Question[] = [
  {
    title: 'Who could spend less?',
    hint: 'The saving, as waste and as the wrong mix.',
    answers: [['cost', 'technical', 'allocative']],
  },
  {
    title: 'Who could earn more?',
    hint: 'The gain from more output or a better mix.',
    answers: [['revenue', 'technical-output', 'allocative-output']],
  },
  {
    title: 'Who could do with less?',
    hint: 'Fewer inputs, for the same outputs.',
    answers: [['technical']],
  },
  {
    title: 'Who could make more?',
    hint: 'More outputs, from the same inputs.',
    answers: [['technical-output']],
  },
  {
    title: 'Who is too small or too large?',
    hint: 'How much of a gap is due to size alone.',
    answers: [
      ['pure-technical', 'scale'],
      ['pure-technical-output', 'scale-output'],
    ],
  },
  {
    title: 'Who improved over the years?',
    hint: 'Productivity, and who is catching up.',
    answers: LEADS.map((lead) => [lead, `${lead}-malmquist`, `${lead}-catch-up`, `${lead}-frontier-shift`]),
  },
  {
    title: 'How do the groups compare?',
    hint: 'Within each group, and between them.',
    answers: [
      ['technical', 'technical-group', 'technical-group-ratio'],
      ['technical-output', 'technical-output-group', 'technical-output-group-ratio'],
      ['directional', 'directional-group'],
    ],
  },
  {
    title: 'Who could pollute less?',
    hint: 'How far the unwanted outputs could fall.',
    answers: [['directional', 'sbm'], ['directional']],
    needsBads: true,
  },
  {
    title: 'Who forgoes profit?',
    hint: 'The gap to the best profit at its prices.',
    answers: [['profit', 'directional', 'allocative-profit']],
  },
  {
    title: 'How do the best rank?',
    hint: 'How far each efficient unit is ahead.',
    answers: LEADS.map((lead) => [`${lead}-super`]),
  },
  {
    title: 'How sure are we, from a sample?',
    hint: 'An interval for each score, for exact figures.',
    answers: [
      ['technical', 'technical-bootstrap'],
      ['technical-output', 'technical-output-bootstrap'],
    ],
  },
];

/** What keeps a measure from being had: in a few words where that is a column, and otherwise as the command says it. */
export function needOf(name: MeasureName, dataset: Dataset, choices: Choices): string | undefined {
  const measure = measureOf(name);
  const obstacle = obstacleTo(measure, dataset, choices);
  if (!obstacle) return undefined;
  const { prices = [], periods, groups, returns } = measure.needs;
  const unpriced = prices.filter((side) =>
    dataset.variables.some((one) => one.role === side && !one.kind && !one.prices),
  );
  if (unpriced.length > 0) return `Needs a price for every ${unpriced.join(' and ')}.`;
  if (periods && dataset.repeats && !dataset.periods)
    return 'Needs the periods kept apart, and the noise averages them.';
  if (periods && !dataset.periods) return 'Needs a “Period” column.';
  if (groups && !dataset.groups) return 'Needs a “Group” column.';
  if (returns?.includes('vrs') && !returns.includes(choices.rts))
    return 'Needs variable returns to scale, under “All settings”.';
  return obstacle.reason;
}

export function answerTo({ answers, needsBads }: Question, dataset: Dataset, choices: Choices): Answer {
  if (needsBads && !dataset.variables.some(({ kind }) => kind === 'bad')) {
    return { measures: answers[0], need: 'Needs an “Unwanted output” column.' };
  }
  // The last measure of a set is what the question is about, so its need comes first.
  const tried = answers.map((measures) => ({
    measures,
    need: measures.map((name) => needOf(name, dataset, choices)).findLast(Boolean),
  }));
  return tried.find(({ need }) => !need) ?? tried[0];
}
