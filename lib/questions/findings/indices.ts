// The means of indices, for the findings and for the page's tables alike.
import { INFEASIBLE, isScore } from '../../measures/score.ts';
import type { Evidence, Pace, ReportedMeasure, Scored } from './evidence.ts';

/** The story of productivity change, by suffix: the whole, and the two parts that multiply to it. */
export const PARTS_OF_CHANGE: Readonly<Record<string, string | undefined>> = {
  malmquist: 'Productivity',
  'catch-up': 'Catching up',
  'frontier-shift': 'Frontier shift',
};

export interface MeanChange {
  /** Geometric. Null where nothing was counted. */
  readonly mean: number | null;
  readonly counted: number;
  readonly infeasible: number;
}

/** `years` are the periods' positions, where they are years or dates. */
export function paceOf(periods: readonly string[] = [], years?: readonly number[] | null): Pace {
  const lengths = new Map<string | undefined, number>(
    years?.slice(1).map((year, before) => [periods[before + 1], year - years[before]]),
  );
  return { unit: years ? 'year' : 'period', lengthTo: (period) => lengths.get(period) ?? 1 };
}

/** With those on the same measure next to each other. */
export function indicesOf(measures: readonly ReportedMeasure[]): ReportedMeasure[] {
  const indices = measures.filter(({ suffix = '' }) => PARTS_OF_CHANGE[suffix]);
  const firstOn = ({ base }: ReportedMeasure): number => indices.findIndex((index) => index.base === base);
  return indices.sort((a, b) => firstOn(a) - firstOn(b));
}

/** The indices on the same measure as this one. */
export function splitOf(index: ReportedMeasure, measures: readonly ReportedMeasure[]): ReportedMeasure[] {
  return index.suffix === 'interval' ? [index] : indicesOf(measures).filter(({ base }) => base === index.base);
}

/** The measure that gives an index its intervals, which may be the index itself. */
export function intervalFor(index: ReportedMeasure, measures: readonly ReportedMeasure[]): ReportedMeasure | undefined {
  return measures.find((one) => one.suffix === 'interval' && (one === index || one.base === index.name));
}

/** A step from one period to the next counts only if all of the split has a score, so that the means multiply out. */
export function meanChange<Step>(
  index: ReportedMeasure,
  split: readonly ReportedMeasure[],
  steps: readonly Step[],
  scoreOf: (step: Step, index: ReportedMeasure) => number,
  lengthOf: (step: Step) => number = () => 1,
): MeanChange {
  const counted = steps.filter((step) => split.every((part) => isScore(scoreOf(step, part))));
  const sum = (valueOf: (step: Step) => number): number => counted.reduce((total, step) => total + valueOf(step), 0);
  return {
    mean: counted.length > 0 ? Math.exp(sum((step) => Math.log(scoreOf(step, index))) / sum(lengthOf)) : null,
    counted: counted.length,
    infeasible: steps.filter((step) => split.some((part) => scoreOf(step, part) === INFEASIBLE)).length,
  };
}

export function changeIn(evidence: Evidence, index: ReportedMeasure, steps: readonly Scored[]): MeanChange {
  const scoreOf = (step: Scored, { name }: ReportedMeasure): number => evidence.scoreOf(step, name);
  const lengthOf = ({ period }: Scored): number => evidence.pace.lengthTo(period);
  return meanChange(index, splitOf(index, evidence.measures), steps, scoreOf, lengthOf);
}

/** Short, where the run has the indices of one measure only. */
export function indexHeading(index: ReportedMeasure, indices: readonly ReportedMeasure[]): string {
  return (indices.every(({ base }) => base === index.base) && PARTS_OF_CHANGE[index.suffix ?? '']) || index.label;
}
