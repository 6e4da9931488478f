import type { MeasureName } from '../measures/catalogue.ts';
import { isScore, MISSING } from '../measures/score.ts';

/** A priced measure, and the two whose product it is. */
export interface Side {
  readonly overall: 'cost' | 'revenue';
  readonly technical: MeasureName;
  readonly allocative: MeasureName;
  readonly gainName: string;
}

export const SIDES: readonly Side[] = [
  { overall: 'cost', technical: 'technical', allocative: 'allocative', gainName: 'Possible saving' },
  { overall: 'revenue', technical: 'technical-output', allocative: 'allocative-output', gainName: 'Possible gain' },
];

export function sidesOf(measures: readonly MeasureName[]): Side[] {
  return SIDES.filter(({ overall }) => measures.includes(overall));
}

export function splitsGain(side: Side, measures: readonly MeasureName[]): boolean {
  return measures.includes(side.technical) || measures.includes(side.allocative);
}

/** The money between an observed total and the target that `score` sets for it. None beyond the frontier. */
export function gainAt(side: Side, observed: number, score: number): number {
  return observed * Math.max(0, side.overall === 'cost' ? 1 - score : 1 / score - 1);
}

/** Taken from the allocative score where it was not asked for itself, and never below the overall score. */
export function technicalScoreOf(overall: number, technical: number, allocative: number): number {
  if (isScore(technical)) return Math.max(technical, overall);
  return isScore(overall) && allocative > 0 ? Math.min(1, Math.max(overall / allocative, overall)) : MISSING;
}
