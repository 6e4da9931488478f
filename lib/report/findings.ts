import { measureOf, type MeasureName } from '../measures/catalogue.ts';
import type { Standing } from '../questions/findings/evidence.ts';
import { mean } from '../statistics/summaries.ts';
import { INFEASIBLE, isAnswered, isEfficient, isScore, MISSING } from '../measures/score.ts';
import type { ScoreSheet, UnitScores } from './score-sheet.ts';
import { gainAt, type Side, splitsGain, technicalScoreOf } from './sides.ts';

/** The cost that the units could save, or the revenue that they could add. */
interface Gain {
  readonly observed: number;
  readonly amount: number;
  /** The part of `amount` that needs no change of mix. Null when the measures do not tell. */
  readonly technical: number | null;
}

export type UnitGain = Gain & { readonly entry: UnitScores };
export type TotalGain = Gain & { readonly units: number };

/** Of all the observations, or of some. The mean of an index is geometric, and over those that have all its parts. */
export function standingOf(
  sheet: ScoreSheet,
  measure: MeasureName,
  alpha: number | null,
  units: readonly UnitScores[] = sheet.units,
): Standing {
  const [column, facts] = [sheet.columnOf(measure, alpha), measureOf(measure)];
  const together = sheet.header.settings.measures
    .map(measureOf)
    .filter(
      (other) =>
        other === facts || (other.form === 'change' && facts.form === 'change' && other.parts[0] === facts.parts[0]),
    )
    .map(({ name }) => sheet.columnOf(name, alpha));
  const [efficient, incomparable, scores]: [UnitScores[], UnitScores[], number[]] = [[], [], []];
  const isAgainstReference = !!sheet.header.reference;
  let compared = 0;
  for (const entry of units) {
    const score = entry.scores[column];
    if (!isAnswered(score)) continue;
    const isBest = isEfficient(facts, score, isAgainstReference);
    if (isBest) efficient.push(entry);
    if (score === INFEASIBLE && !isBest) incomparable.push(entry);
    else compared++;
    if (together.length === 1 ? isScore(score) : together.every((at) => isScore(entry.scores[at]))) scores.push(score);
  }
  return {
    compared,
    efficient,
    incomparable,
    mean: scores.length === 0 ? null : facts.form === 'change' ? Math.exp(mean(scores.map(Math.log))) : mean(scores),
  };
}

/** The units that have all the scores needed, each with its own gain. */
export function unitGainsOf(
  sheet: ScoreSheet,
  side: Side,
  alpha: number | null,
  units: readonly UnitScores[],
): UnitGain[] {
  const splits = splitsGain(side, sheet.header.settings.measures);
  const [overallAt, technicalAt, allocativeAt] = [side.overall, side.technical, side.allocative].map((measure) =>
    sheet.columnOf(measure, alpha),
  );
  const gains: UnitGain[] = [];
  for (const entry of units) {
    const observed = entry.totals[side.overall];
    const { scores } = entry;
    const overall = scores[overallAt] ?? MISSING;
    const technical = splits
      ? technicalScoreOf(overall, scores[technicalAt] ?? MISSING, scores[allocativeAt] ?? MISSING)
      : 1;
    if (observed === undefined || overall <= 0 || technical <= 0) continue;
    const amount = gainAt(side, observed, overall);
    gains.push({ entry, observed, amount, technical: splits ? gainAt(side, observed, technical) : null });
  }
  return gains;
}

/** Null when no unit has a score and a total on this side. */
export function gainOf(
  sheet: ScoreSheet,
  side: Side,
  alpha: number | null,
  units: readonly UnitScores[] = sheet.units,
): TotalGain | null {
  const gains = unitGainsOf(sheet, side, alpha, units);
  if (gains.length === 0) return null;
  let [observed, amount, technical] = [0, 0, 0];
  for (const gain of gains) {
    observed += gain.observed;
    amount += gain.amount;
    technical += gain.technical ?? 0;
  }
  return { units: gains.length, observed, amount, technical: gains[0].technical === null ? null : technical };
}
