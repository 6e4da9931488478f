import { measureOf, type MeasureName } from '../measures/catalogue.ts';
import type { Scored } from '../questions/findings/evidence.ts';
import type { ResultsHeader } from '../study/header.ts';
import type { ResultRow } from '../study/result.ts';
import { FAILED, INFEASIBLE, MISSING, NO_ROW } from '../measures/score.ts';

const UNITS_PER_BUFFER = 128;

export interface ScoreColumn {
  readonly measure: MeasureName;
  readonly alpha: number | null;
}

/** Its scores are one per column: a score, or the code that stands for its absence. */
export type UnitScores = Scored;

/** Every score of a run at eight bytes each: all that stays in memory while the full rows stream past. */
export class ScoreSheet {
  readonly header: ResultsHeader;
  readonly columns: readonly ScoreColumn[];
  readonly units: UnitScores[] = [];
  readonly #blank: Float64Array;
  #room = new Float64Array(0);
  readonly #positions = new Map<MeasureName, Map<number | null, number>>();

  constructor(header: ResultsHeader) {
    const { alpha: alphas, measures } = header.settings;
    this.header = header;
    this.columns = measures.flatMap((measure) =>
      (measureOf(measure).hasAlpha ? alphas : [null]).map((alpha) => ({ measure, alpha })),
    );
    this.#blank = Float64Array.from(this.columns, ({ measure }) =>
      measureOf(measure).form === 'change' ? NO_ROW : MISSING,
    );
    for (const measure of measures) this.#positions.set(measure, new Map());
    this.columns.forEach(({ measure, alpha }, position) => this.#positions.get(measure)?.set(alpha, position));
  }

  /** The run's risk levels, or one null if none of its measures has a risk level. */
  get levels(): readonly (number | null)[] {
    const { alpha, measures } = this.header.settings;
    return measures.some((name) => measureOf(name).hasAlpha) ? alpha : [null];
  }

  /** A column's position, or -1. A measure with no risk level is found at any `alpha`. */
  columnOf(measure: MeasureName, alpha: number | null): number {
    const byAlpha = this.#positions.get(measure);
    return byAlpha?.get(alpha) ?? byAlpha?.get(null) ?? -1;
  }

  scoreOf({ scores }: UnitScores, measure: MeasureName, alpha: number | null): number {
    return scores[this.columnOf(measure, alpha)] ?? MISSING;
  }

  /** Takes the rows of one observation: at least one. */
  add(rows: readonly ResultRow[]): UnitScores {
    const [{ unit, period, group }] = rows;
    const entry: UnitScores = { unit, period, group, scores: this.#blankScores(), totals: {} };
    for (const { measure, alpha, score, status, total, interval, returns, appraisal, stages } of rows) {
      const column = this.columnOf(measure, alpha);
      entry.scores[column] = score ?? (status === 'infeasible' ? INFEASIBLE : FAILED);
      if (total && (measure === 'cost' || measure === 'revenue')) entry.totals[measure] = total.observed;
      if (!(interval ?? returns ?? appraisal ?? stages)) continue;
      const ofStages = stages?.map((stage) => ({ alone: stage.alone, score: stage.score }));
      (entry.extras ??= [])[column] = { interval, returns, appraisal, stages: ofStages };
    }
    this.units.push(entry);
    return entry;
  }

  /** How many cells hold this code in place of a score. */
  count(code: number): number {
    let count = 0;
    for (const { scores } of this.units) for (let at = 0; at < scores.length; at++) if (scores[at] === code) count += 1;
    return count;
  }

  /** Cut from a shared buffer, so that a pass down a column stays in one part of the memory. */
  #blankScores(): Float64Array {
    const { length } = this.#blank;
    if (this.#room.length < length) this.#room = new Float64Array(UNITS_PER_BUFFER * length);
    const scores = this.#room.subarray(0, length);
    this.#room = this.#room.subarray(length);
    scores.set(this.#blank);
    return scores;
  }
}
