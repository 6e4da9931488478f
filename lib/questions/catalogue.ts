import type { Question } from './question.ts';
import { amounts, pollution } from './topics/amounts.ts';
import { circumstances } from './topics/circumstances.ts';
import { groups } from './topics/groups.ts';
import { growth } from './topics/growth.ts';
import { intervals } from './topics/intervals.ts';
import { money } from './topics/money.ts';
import { ranking } from './topics/ranking.ts';
import { size } from './topics/size.ts';
import { stages } from './topics/stages.ts';

const LEADS = ['technical', 'technical-output', 'directional'] as const;

export const QUESTIONS: readonly Question[] = [
  {
    name: 'spend-less',
    title: 'Who could spend less?',
    hint: 'The saving, as waste and as the wrong mix.',
    answers: [['cost', 'technical', 'allocative']],
    findings: money,
  },
  {
    name: 'earn-more',
    title: 'Who could earn more?',
    hint: 'The gain from more output or a better mix.',
    answers: [['revenue', 'technical-output', 'allocative-output']],
    findings: money,
  },
  {
    name: 'use-less',
    title: 'Who could do with less?',
    hint: 'Fewer inputs, for the same outputs.',
    answers: [['technical']],
    findings: amounts,
  },
  {
    name: 'make-more',
    title: 'Who could make more?',
    hint: 'More outputs, from the same inputs.',
    answers: [['technical-output']],
    findings: amounts,
  },
  {
    name: 'size',
    title: 'Who is too small or too large?',
    hint: 'How much of a gap is due to size alone.',
    answers: [
      ['pure-technical', 'scale'],
      ['pure-technical-output', 'scale-output'],
    ],
    findings: size,
  },
  {
    name: 'growth',
    title: 'Who improved over the years?',
    hint: 'Productivity, and who is catching up.',
    answers: LEADS.map((lead) => [lead, `${lead}-malmquist`, `${lead}-catch-up`, `${lead}-frontier-shift`]),
    ifNoisy: ([lead]) => `${lead}-malmquist-interval`,
    findings: growth,
  },
  {
    name: 'groups',
    title: 'How do the groups compare?',
    hint: 'Within each group, and between them.',
    answers: [
      ['technical', 'technical-group', 'technical-group-ratio'],
      ['technical-output', 'technical-output-group', 'technical-output-group-ratio'],
      ['directional', 'directional-group'],
    ],
    findings: groups,
  },
  {
    name: 'pollute-less',
    title: 'Who could pollute less?',
    hint: 'How far the unwanted outputs could fall.',
    answers: [['directional', 'sbm'], ['directional']],
    column: {
      isIn: ({ variables }) => variables.some(({ kind }) => kind === 'bad'),
      need: 'Needs an “Unwanted output” column.',
      fix: 'Name the unwanted outputs with --bads.',
    },
    findings: pollution,
  },
  {
    name: 'profit',
    title: 'Who forgoes profit?',
    hint: 'The gap to the best profit at its prices.',
    answers: [['profit', 'directional', 'allocative-profit']],
    rts: 'vrs',
    findings: money,
  },
  {
    name: 'ranking',
    title: 'How do the best rank?',
    hint: 'How far each efficient unit is ahead.',
    answers: LEADS.map((lead) => [`${lead}-super`]),
    ifNoisy: ([lead]) => lead.replace(/super$/, 'rank'),
    findings: ranking,
  },
  {
    name: 'intervals',
    title: 'How sure are we, from a sample?',
    hint: 'An interval for each score, for exact figures.',
    answers: [
      ['technical', 'technical-bootstrap'],
      ['technical-output', 'technical-output-bootstrap'],
    ],
    findings: intervals,
  },
  {
    name: 'circumstances',
    title: 'Which circumstances matter?',
    hint: 'What goes with being more or less efficient.',
    answers: [['technical'], ['technical-output']],
    column: {
      isIn: (dataset) => dataset.circumstances !== undefined,
      need: 'Needs a “Circumstance” column.',
      fix: 'Name the circumstances with --explain.',
    },
    findings: circumstances,
  },
  {
    name: 'stages',
    title: 'Which stage falls short?',
    hint: 'A score for each stage inside the unit.',
    answers: [['network'], ['network-output']],
    column: {
      isIn: (dataset) => dataset.network !== undefined,
      need: 'Needs “Stages inside the unit”, below the columns.',
      fix: 'Describe each stage with --stage USES:MAKES.',
    },
    findings: stages,
  },
];

export function questionOf(name: string): Question {
  return QUESTIONS.find((question) => question.name === name) as Question;
}
