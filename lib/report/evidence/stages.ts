import type { MeasureName } from '../../measures/catalogue.ts';
import type { StageStanding } from '../../questions/findings/evidence.ts';
import { SAME_SCORE } from '../../statistics/ranks.ts';
import type { ResultRow } from '../../study/result.ts';

/** Sums up each stage's score on its own, as the rows of the leading measure stream past. */
export class Stages {
  readonly #measure: MeasureName;
  /** By risk level and period. */
  readonly #standings = new Map<string, StageStanding[]>();

  constructor(measure: MeasureName) {
    this.#measure = measure;
  }

  add(rows: readonly ResultRow[]): void {
    for (const { measure, alpha, period, stages } of rows) {
      if (measure !== this.#measure || !stages || stages.some(({ alone }) => alone === null)) continue;
      const scores = stages.map(({ alone }) => alone as number);
      const standings = stages.map(({ name }, k): StageStanding => {
        const { units = 0, mean = 0, weakestIn = 0 } = this.at(alpha, period).at(k) ?? {};
        const isWeakest = scores.every((score, other) => other === k || score > scores[k] + SAME_SCORE);
        return {
          name,
          units: units + 1,
          mean: mean + (scores[k] - mean) / (units + 1),
          weakestIn: weakestIn + Number(isWeakest),
        };
      });
      this.#standings.set(`${alpha} ${period}`, standings);
    }
  }

  at(alpha: number | null, period: string | undefined): StageStanding[] {
    return this.#standings.get(`${alpha} ${period}`) ?? [];
  }
}
