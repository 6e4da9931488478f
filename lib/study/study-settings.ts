import { ANALYSIS_SETTINGS } from '../analyses/catalogue.ts';
import { oneOf, UNIT_NAMES } from '../dataset/setting-kinds.ts';
import type { Declarations, ValuesOf } from '../dataset/setting.ts';
import { setOf, toKeyword, toName } from '../dataset/spelling.ts';
import { MEASURE_NAMES } from '../measures/catalogue.ts';
import { MODEL_SETTINGS } from '../measures/settings.ts';
import { QUESTIONS } from '../questions/catalogue.ts';

const PLAN_SETTINGS = {
  question: {
    ...oneOf('the question', Object.fromEntries(QUESTIONS.map(({ name, title }) => [name, title]))),
    topic: 'model',
    label: 'Question',
    help: 'It chooses the measures, and the report answers it.',
    argument: 'name',
  },
  measures: {
    topic: 'model',
    label: 'Measures',
    help: 'Any that "ccdea measures" lists, such as cost or sbm, in place of those that suit the data.',
    argument: 'list',
    expects: 'measures such as cost, technical or sbm; `ccdea measures` lists them',
    schema: (z) => z.array(z.enum(MEASURE_NAMES)).min(1),
    read: setOf(toKeyword),
  },
  title: {
    topic: 'model',
    label: 'Title',
    help: 'What the report is about.',
    argument: 'text',
    expects: 'what the report is about, in at most 200 characters',
    schema: (z) => z.string().min(1).max(200),
    read: toName,
  },
  units: {
    ...UNIT_NAMES,
    topic: 'frontier',
    label: 'Units to score',
    help: 'Names, with commas between. They are still compared with all.',
    expects: 'the names of the units to score',
  },
} satisfies Declarations;

/** The settings that choose what to compute from a dataset that has been read. */
export const STUDY_SETTINGS = { ...PLAN_SETTINGS, ...MODEL_SETTINGS, ...ANALYSIS_SETTINGS };

export type StudySettings = ValuesOf<typeof STUDY_SETTINGS>;
