import { willHaveNoise } from '../analyses/noise/noise.ts';
import type { Dataset } from '../dataset/dataset.ts';
import { ProblemList } from '../dataset/errors.ts';
import { findMeasure } from '../measures/catalogue.ts';
import { questionOf } from '../questions/catalogue.ts';
import { answerTo, returnsFor } from '../questions/question.ts';
import type { Settings } from './all-settings.ts';
import { resolveChoices } from './choices.ts';

/** The settings with a question's measures before any that were given, and with its one returns to scale. */
export function withQuestion(dataset: Dataset, given: Settings, problems: ProblemList): Settings {
  if (given.question === undefined) return given;
  const question = questionOf(given.question);
  const settings = { ...given, ...returnsFor(question, given) };
  if (question.column?.isIn(dataset) === false) {
    problems.add({ reason: `The data has no column for --question ${question.name}.`, fix: question.column.fix });
  }
  // The plan resolves the choices again, and tells of their problems.
  const { measures } = answerTo(question, dataset, resolveChoices(dataset, settings, new ProblemList('')));
  const sure = findMeasure(question.ifNoisy?.(measures) ?? '');
  const added = sure && willHaveNoise({ dataset, settings, measures: [] }) ? [sure.name] : [];
  return { ...settings, measures: [...measures, ...added, ...(given.measures ?? [])] };
}

export function warnOfQuestion({ question, sbmRts }: Settings, inUse: Settings): string[] {
  return question !== undefined && sbmRts !== undefined && sbmRts !== inUse.sbmRts
    ? [`--sbm-rts has no effect, since a question has one returns to scale throughout: ${inUse.rts}.`]
    : [];
}
