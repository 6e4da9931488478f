import { formatCount, plural } from '../../dataset/wording.ts';
import type { MeasureFacts } from '../../measures/measure.ts';
import { isScore } from '../../measures/score.ts';
import type { Evidence, ReportedMeasure, Scored } from './evidence.ts';
import { rangeOf } from './figures.ts';
import { levelFor } from './levels.ts';
import { inPeriod, type Observation, type Prose, series, strong, unitNamed } from './prose.ts';

export const EXAMPLES = 3;
const MOST_NAMED = 25;

/** A large figure. */
export interface Figure {
  readonly label: string;
  readonly value: string;
  readonly note: Prose;
  /** Its colour, where it has the one of a chart. */
  readonly kind?: string;
  /** Its value at the other level, and the words for that level. */
  readonly beside?: { readonly label: string; readonly value: string };
}

export interface Point {
  readonly heading: string;
  readonly text: Prose;
}

/** What a run shows on one topic. */
export interface Finding {
  /** The answer in a sentence. It opens the report if the topic was asked about, and otherwise the first point. */
  readonly claim: Prose;
  readonly figures: readonly Figure[];
  /** One with no text is left out. */
  readonly points: readonly Point[];
  /** The heading under which its claim alone will do, where it was not asked about. */
  readonly inBrief?: string;
}

/** Null where the run has nothing on it. */
export type Topic = (evidence: Evidence) => Finding | null;

/** " in 2023 at a risk of 5%". */
export function whenOf({ period, level }: Evidence, measure: MeasureFacts): Prose {
  return [inPeriod(period), levelFor(measure, level).phrase];
}

/** "3 of 12 units". */
export function shareOf(count: number, of: number): Prose {
  return strong(`${count > 0 ? formatCount(count) : 'None'} of ${plural(of, 'unit')}`);
}

/** The word for one, or for several. */
export function by(count: number, one: string, several: string): string {
  return count > 1 ? several : one;
}

export function namesOf(units: readonly Observation[]): Prose {
  return series(
    units.slice(0, MOST_NAMED).map((unit) => unitNamed(unit)),
    units.length,
  );
}

/** Those that have a score, the best first. Ties keep the order of the file. */
export function ranked(
  evidence: Evidence,
  { name, better }: ReportedMeasure,
  units = evidence.units,
): { unit: Scored; score: number }[] {
  const sign = better === 'higher' ? 1 : -1;
  return units
    .map((unit) => ({ unit, score: evidence.scoreOf(unit, name) }))
    .filter(({ score }) => isScore(score))
    .sort((a, b) => sign * (b.score - a.score));
}

export interface Bounded {
  readonly unit: Scored;
  readonly score: number;
  readonly interval: readonly [number, number];
}

/** Those that have an interval, the best first. */
export function withIntervals(evidence: Evidence, measure: ReportedMeasure): Bounded[] {
  return ranked(evidence, measure).flatMap(({ unit, score }) => {
    const { interval } = evidence.extrasOf(unit, measure.name);
    return interval ? { unit, score, interval } : [];
  });
}

/** The first few, each with its interval. */
export function examplesOf(measure: MeasureFacts, units: readonly Bounded[]): Prose {
  return series(
    units.slice(0, EXAMPLES).map(({ unit, interval }) => unitNamed(unit, rangeOf(measure, interval))),
    units.length,
  );
}

/** The scored observations that the screen found too good to be true. With a reference file, it screens that. */
export function outliersOf({ run, observations }: Evidence): Set<Scored> {
  const keyOf = ({ unit, period }: Observation): string => JSON.stringify([unit, period]);
  const keys = new Set(run.reference ? [] : run.screening?.outliers.map(keyOf));
  return new Set(keys.size > 0 ? observations.filter((one) => keys.has(keyOf(one))) : []);
}
