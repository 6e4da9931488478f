import { measureOf, type MeasureName } from '../../measures/catalogue.ts';
import { isEfficient } from '../../measures/score.ts';
import type { Gain, ReportedMeasure } from '../../questions/findings/evidence.ts';
import { EXAMPLES } from '../../questions/findings/finding.ts';
import { badsMeasureOf, cutsBads, isInMoney } from '../../questions/findings/measures.ts';
import type { Observation } from '../../questions/findings/prose.ts';
import type { ResultsHeader } from '../../study/header.ts';
import type { ResultRow } from '../../study/result.ts';
import { SIDES } from '../sides.ts';

/** A target this near to the observed amount, as a share of it, is rounding. */
const NO_CHANGE = 1e-7;

export type Amount = Pick<Gain, 'name' | 'way'>;
export type OwnGain = Pick<Gain, 'observed' | 'amount' | 'technical'>;

export function noGain(amount: Amount): Gain {
  return { ...amount, units: 0, observed: 0, amount: 0, hasNegatives: false, technical: null, gainers: 0, largest: [] };
}

export function withUnit(gain: Gain, { unit, period }: Observation, { observed, amount, technical }: OwnGain): Gain {
  const isLarge = amount > (gain.largest[EXAMPLES - 1]?.amount ?? 0);
  const largest = isLarge ? [...gain.largest, { unit, period, observed, amount }] : gain.largest;
  return {
    name: gain.name,
    way: gain.way,
    units: gain.units + 1,
    observed: gain.observed + observed,
    amount: gain.amount + amount,
    hasNegatives: gain.hasNegatives || observed < 0,
    technical: technical === null ? gain.technical : (gain.technical ?? 0) + technical,
    gainers: gain.gainers + Number(amount > 0),
    largest: isLarge ? largest.toSorted((a, b) => b.amount - a.amount).slice(0, EXAMPLES) : largest,
  };
}

/** What a measure's targets move. Cost and revenue need no targets, as their gains follow from the scores. */
export function amountsOf(measure: ReportedMeasure, { variables }: ResultsHeader): Amount[] {
  const { sides = [], stages } = measureOf(measure.name).needs;
  const hasTargets = measure.hasPeers || (stages && measure.form === 'level');
  if (!hasTargets || measure.isSlack || SIDES.some(({ overall }) => overall === measure.name)) return [];
  if (isInMoney(measure)) return [{ name: measure.name, way: 'raise' }];
  const isOnSide = (role: string): boolean => sides.length === 0 || sides.some((side) => side === role);
  return variables
    .filter(({ role, kind }) => (kind === 'bad' ? cutsBads(measure) || sides.length === 0 : !kind && isOnSide(role)))
    .map(({ name, role, kind }) => ({ name, way: role === 'input' || kind === 'bad' ? 'cut' : 'raise' }));
}

/** Null where the row has no target for it. `rows` are all those of the observation. */
export function ownGainOf(row: ResultRow, { name, way }: Amount, rows: readonly ResultRow[]): OwnGain | null {
  const isTotal = row.total !== undefined && name === row.measure;
  const amounts = isTotal ? row.total : row.targets.find(({ variable }) => variable === name);
  if (!amounts || row.score === null) return null;
  const { observed, target } = amounts;
  const change = way === 'cut' ? observed - target : target - observed;
  const isNil = isEfficient(measureOf(row.measure), row.score) || change <= NO_CHANGE * Math.abs(observed);
  const amount = isNil ? 0 : change;
  // Profit inefficiency is the directional distance plus its allocative part.
  const waste = isTotal ? rows.find((one) => one.measure === 'directional' && one.alpha === row.alpha)?.score : null;
  if (waste === null || waste === undefined) return { observed, amount, technical: null };
  return { observed, amount, technical: isNil ? 0 : amount * Math.min(1, Math.max(0, waste / row.score)) };
}

/** Sums the gaps between observed amounts and targets as the rows stream past, for the measures that the findings tell of. */
export class TargetGains {
  readonly #amounts: ReadonlyMap<MeasureName, readonly Amount[]>;
  /** By measure, risk level and period. */
  readonly #gains = new Map<string, Gain[]>();

  constructor(header: ResultsHeader, measures: readonly ReportedMeasure[]) {
    const hasBads = header.variables.some(({ kind }) => kind === 'bad');
    const told = [measures[0], hasBads && badsMeasureOf(measures), ...measures.filter(isInMoney)].filter(
      (one) => !!one,
    );
    this.#amounts = new Map(told.map((measure) => [measure.name, amountsOf(measure, header)]));
  }

  add(rows: readonly ResultRow[]): void {
    for (const row of rows) {
      const amounts = this.#amounts.get(row.measure);
      if (!amounts?.length) continue;
      const key = `${row.measure} ${row.alpha} ${row.period}`;
      const gains = (this.#gains.get(key) ?? amounts.map(noGain)).map((gain) => {
        const own = ownGainOf(row, gain, rows);
        return own ? withUnit(gain, row, own) : gain;
      });
      this.#gains.set(key, gains);
    }
  }

  at(measure: MeasureName, alpha: number | null, period: string | undefined): Gain[] {
    return this.#gains.get(`${measure} ${measureOf(measure).hasAlpha ? alpha : null} ${period}`) ?? [];
  }
}
