import { yearsOfPeriods } from '../../dataset/calendar/years.ts';
import type { MeasureName } from '../../measures/catalogue.ts';
import { collect } from '../../dataset/collect.ts';
import type { Evidence, Gain, ReportedMeasure, Standing } from '../../questions/findings/evidence.ts';
import { paceOf } from '../../questions/findings/indices.ts';
import { BEST_ESTIMATE, isBound, type Level, levelFor } from '../../questions/findings/levels.ts';
import { describeMeasures } from '../../questions/findings/measures.ts';
import type { ResultRow } from '../../study/result.ts';
import { levelsByInterest } from '../emphasis.ts';
import { standingOf, unitGainsOf } from '../findings.ts';
import type { ScoreSheet, UnitScores } from '../score-sheet.ts';
import { SIDES } from '../sides.ts';
import { Extremes } from './extremes.ts';
import { noGain, TargetGains, withUnit } from './gains.ts';
import { describeLevel } from './levels.ts';
import { Reliance } from './reliance.ts';
import { Remarks } from './remarks.ts';
import { Stages } from './stages.ts';

/** What the findings are about: the latest period, or all of a run that has none. */
export interface Latest {
  readonly period?: string;
  readonly units: readonly UnitScores[];
}

const DIGESTS = new WeakMap<ScoreSheet, Digest>();

/** All that the findings need of the rows beside their scores, gathered as they stream past. */
export class Digest {
  readonly measures: readonly ReportedMeasure[];
  /** The one that a report starts at first. */
  readonly levels: readonly Level[];
  readonly reliance: Reliance;
  readonly remarks: Remarks;
  readonly #sheet: ScoreSheet;
  readonly #gains: TargetGains;
  readonly #extremes: Extremes;
  readonly #stages: Stages;
  #last: UnitScores | undefined;

  /** The page and the workbook of one sheet share it, and each hands it every observation in turn. */
  static of(sheet: ScoreSheet): Digest {
    const digest = DIGESTS.get(sheet) ?? new Digest(sheet);
    DIGESTS.set(sheet, digest);
    return digest;
  }

  private constructor(sheet: ScoreSheet) {
    const { header } = sheet;
    this.#sheet = sheet;
    this.measures = describeMeasures(header);
    this.levels = levelsByInterest(sheet.levels, header.calibration).map((alpha) => describeLevel(header, alpha));
    this.reliance = new Reliance(this.measures, header.reference !== undefined);
    this.remarks = new Remarks(sheet, this.measures);
    this.#gains = new TargetGains(header, this.measures);
    this.#extremes = new Extremes(header);
    this.#stages = new Stages(this.measures[0].name);
  }

  add(rows: readonly ResultRow[], entry: UnitScores): void {
    if (entry === this.#last) return;
    this.#last = entry;
    this.reliance.add(rows);
    this.remarks.add(entry, rows);
    this.#gains.add(rows);
    this.#extremes.add(rows);
    this.#stages.add(rows);
  }

  latest(): Latest {
    const byPeriod = collect(this.#sheet.units, ({ period }) => period);
    const period = this.#sheet.header.periods?.findLast((name) => byPeriod.has(name));
    return { period, units: byPeriod.get(period) ?? [] };
  }

  /** A unit far from the frontier may have no slack, so on a measure of slack only the strongly efficient count. */
  standingOn(measure: MeasureName, alpha: number | null, units: readonly UnitScores[]): Standing {
    const standing = standingOf(this.#sheet, measure, alpha, units);
    const strengths = this.remarks.strengthsIn(this.#sheet.columnOf(measure, alpha));
    return strengths ? { ...standing, efficient: units.filter((unit) => strengths.get(unit) === 'strong') } : standing;
  }

  evidenceAt(level = this.levels[0]): Evidence {
    const other = isBound(level)
      ? this.levels.find(({ confidences }) => confidences.includes(BEST_ESTIMATE))
      : this.levels[0];
    const isBeside = level.confidences.length > 0 && other !== undefined && other.alpha !== level.alpha;
    return { ...this.#evidenceAt(level), ...(isBeside && { beside: this.#evidenceAt(other) }) };
  }

  #evidenceAt(level: Level): Evidence {
    const [sheet, latest, { alpha }] = [this.#sheet, this.latest(), level];
    const { periods, settings } = sheet.header;
    return {
      ...latest,
      run: sheet.header,
      measures: this.measures,
      level,
      observations: sheet.units,
      pace: paceOf(periods, periods && yearsOfPeriods(periods)),
      benchmarks: this.reliance.at(alpha, latest.period).peers,
      stages: this.#stages.at(levelFor(this.measures[0], level).alpha, latest.period),
      scoreOf: (unit, measure) => sheet.scoreOf(unit, measure, alpha),
      extrasOf: ({ extras }, measure) => extras?.[sheet.columnOf(measure, alpha)] ?? {},
      strengthOf: (unit, measure) => this.remarks.strengthsIn(sheet.columnOf(measure, alpha))?.get(unit),
      standingOn: (measure, units = latest.units) => this.standingOn(measure, alpha, units),
      gainsOn: (measure) => this.#gainsOn(measure, alpha, latest),
      extremesOf: (unit) => (settings.units ? [] : this.#extremes.heldBy(unit, latest.units.length)),
    };
  }

  #gainsOn(measure: MeasureName, alpha: number | null, { period, units }: Latest): Gain[] {
    const side = SIDES.find(({ overall }) => overall === measure);
    if (!side) return this.#gains.at(measure, alpha, period);
    const none = noGain({ name: measure, way: measure === 'cost' ? 'cut' : 'raise' });
    return [unitGainsOf(this.#sheet, side, alpha, units).reduce((gain, own) => withUnit(gain, own.entry, own), none)];
  }
}
