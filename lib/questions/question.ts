import type { Dataset } from '../dataset/dataset.ts';
import { measureOf, type MeasureName } from '../measures/catalogue.ts';
import { type Choices, DEFAULT_CHOICES } from '../measures/choices.ts';
import { obstacleTo } from '../measures/needs.ts';
import type { Topic } from './findings/finding.ts';

type Returns = Pick<Choices, 'rts' | 'sbmRts'>;

/** All there is to say about a question. The flag, the workbench's card and the report's findings are made from this. */
export interface Question {
  readonly name: string;
  readonly title: string;
  readonly hint: string;
  /** Sets of measures that answer it, the leading one first. The first set that the data allows is taken. */
  readonly answers: readonly (readonly MeasureName[])[];
  /** The measure that tells what noise leaves open of an answer. It is added where the run has noise. */
  ifNoisy?(measures: readonly MeasureName[]): string;
  /** A column that it needs, though its measures do not: with the words for a form, and for the command. */
  readonly column?: { isIn(dataset: Dataset): boolean; readonly need: string; readonly fix: string };
  /** Its returns to scale where none are given, if the usual ones cannot answer it. */
  readonly rts?: Choices['rts'];
  /** What a report on it leads with. */
  readonly findings: Topic;
}

export interface Answer {
  readonly measures: readonly MeasureName[];
  /** What the data lacks for them, as a sentence. */
  readonly need?: string;
}

/** One returns to scale for all of a question's measures. The slacks-based ones have no fdh. */
export function returnsFor(question: Question, given: Partial<Returns>): Returns {
  const rts = given.rts ?? given.sbmRts ?? question.rts ?? DEFAULT_CHOICES.rts;
  return { rts, sbmRts: rts === 'fdh' ? (given.sbmRts ?? DEFAULT_CHOICES.sbmRts) : rts };
}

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
  if (returns?.includes('vrs') && !returns.includes(choices.rts)) return 'Needs variable returns to scale.';
  return obstacle.reason;
}

export function answerTo({ answers, column }: Question, dataset: Dataset, choices: Choices): Answer {
  const fitting = answers.filter(
    (names) => choices.rts !== 'fdh' || names.every((name) => measureOf(name).returns !== 'sbmRts'),
  );
  if (column && !column.isIn(dataset)) return { measures: fitting[0], need: column.need };
  // The last measure of a set is what the question is about, so its need comes first.
  const tried = fitting.map((measures) => ({
    measures,
    need: measures.map((name) => needOf(name, dataset, choices)).findLast(Boolean),
  }));
  return tried.find(({ need }) => !need) ?? tried[0];
}
