import type { ReportedMeasure, Strength } from '../../questions/findings/evidence.ts';
import type { ResultRow } from '../../study/result.ts';
import type { ScoreSheet, UnitScores } from '../score-sheet.ts';
import type { Remark } from '../page/data.ts';

/** A radial step this small, as a share of the amounts, is rounding. */
const NO_STEP = 1e-10;

/** What some measures tell beside the score: an interval, the returns to scale, or how strongly a unit is efficient. */
export class Remarks {
  readonly #sheet: ScoreSheet;
  /** By column, for the measures of the slack at a radial optimum. */
  readonly #strengths: (Map<UnitScores, Strength> | undefined)[];
  readonly #signs: ReadonlyMap<string, number>;

  constructor(sheet: ScoreSheet, measures: readonly ReportedMeasure[]) {
    const ofSlack = measures.filter(({ isSlack }) => isSlack).map(({ name }) => name);
    this.#sheet = sheet;
    this.#strengths = sheet.columns.map(({ measure }) => (ofSlack.includes(measure) ? new Map() : undefined));
    this.#signs = new Map(
      sheet.header.variables.map(({ name, role, kind }) => [name, role === 'input' || kind === 'bad' ? 1 : -1]),
    );
  }

  add(entry: UnitScores, rows: readonly ResultRow[]): void {
    for (const row of rows) {
      const strengths = this.strengthsIn(this.#sheet.columnOf(row.measure, row.alpha));
      const strength = strengths && this.#strengthOf(row);
      if (strength) strengths.set(entry, strength);
    }
  }

  /** Of the efficient observations. Undefined where the column's measure does not tell. */
  strengthsIn(column: number): Map<UnitScores, Strength> | undefined {
    return this.#strengths[column];
  }

  /** One for each observation, or undefined where the column's measure makes none. */
  of(column: number): (Remark | null)[] | undefined {
    const strengths = this.strengthsIn(column);
    const remarks = this.#sheet.units.map((entry) => {
      const { interval, returns } = entry.extras?.[column] ?? {};
      return interval ?? returns ?? strengths?.get(entry) ?? null;
    });
    return strengths || remarks.some(Boolean) ? remarks : undefined;
  }

  /** A target is the radial step and then the slack, so the row tells of the step even if the run lacks that measure. */
  #strengthOf({ status, score, targets, slacks = [] }: ResultRow): Strength | undefined {
    if (status !== 'optimal') return undefined;
    const steps = targets.map(({ variable, observed, target }, k) => {
      const step = (this.#signs.get(variable) ?? 0) * (observed - target) - slacks[k].slack;
      return Math.abs(step) > NO_STEP * Math.max(Math.abs(observed), Math.abs(target)) ? step : 0;
    });
    if (steps.some((step) => step > 0)) return undefined;
    return score === 0 || steps.some((step) => step < 0) ? 'strong' : 'weak';
  }
}
