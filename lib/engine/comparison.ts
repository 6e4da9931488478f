import type { Frontier } from './frontier.ts';
import type { Mix, Scenario } from './noise/noise.ts';
import type { Objective } from './objectives/objective.ts';
import type { ScaleRule } from './returns-to-scale.ts';
import type { Row } from './row.ts';
import type { Sample } from './sample.ts';
import { peerOf } from './stages.ts';

/** A certain column outside the mix. Each unit of it adds 1 to one row, and takes `rate` from another. */
export interface TradeOff {
  readonly adds: number;
  readonly takes: number;
  readonly rate: number;
}

export interface Model {
  readonly rows: readonly Row[];
  readonly objective: Objective;
  readonly rule: ScaleRule;
  readonly tradeOffs: readonly TradeOff[];
  /** How many mixes there are, each under the rule. One if it is left out. */
  readonly stageCount?: number;
}

/** One observation set against the mixes of one frontier. */
export interface Setting {
  readonly sample: Sample;
  readonly unit: number;
  readonly frontier: Frontier;
  /** Whether it may be its own peer, which caps its score at efficient. With one stage it need not be a member. */
  readonly inside: boolean;
}

export interface Comparison extends Model, Setting {
  readonly stageCount: number;
  /**
   * The observation, and any that stand for it. The search for peers passes them over. With several stages it stays in
   * if it is inside: the best solution has no weight on it in some stage, but may need it in the others.
   */
  readonly leftOut: readonly number[];
  /** Multipliers that give every possible peer a positive worth in its stage's rows: its size. They bound how large a mix can be. */
  readonly sizeMultipliers: readonly number[];
  /** The rows of inputs that the observation does without, and that no peer may use. */
  readonly closedRows: readonly number[];
}

/** A dual solution in the data's own units of measurement. */
export interface Valuation {
  /** One for each row. */
  readonly multipliers: readonly number[];
  /** For each row, its worst case within z deviations, times its multiplier. Null or absent where it is certain. */
  readonly scenarios: () => readonly (Scenario | null)[];
  /** For each stage, the multiplier of (total weight − 1). */
  readonly scaleMultipliers: readonly number[];
}

/** What a solver says that it found. */
export interface Claim {
  readonly step: number;
  /** The peers of all the stages. */
  readonly mix: Mix;
  /** The amount of each trade-off. */
  readonly trades: readonly number[];
  readonly valuation: Valuation;
}

export const NO_SCENARIOS: Valuation['scenarios'] = () => [];

export function alone(unit: number): Mix {
  return { units: [unit], weights: [1] };
}

/** The observation as its own only peer, in every stage. */
export function ownMix({ sample, unit, stageCount }: Comparison): Mix {
  const units: number[] = [];
  for (let stage = 0; stage < stageCount; stage++) units.push(peerOf(sample, stage, unit));
  return { units, weights: units.map(() => 1) };
}

/** Raises multipliers, in place, until no trade-off has a negative worth. */
export function respectTradeOffs(multipliers: number[], tradeOffs: readonly TradeOff[]): number[] {
  for (let pass = 0; pass < tradeOffs.length; pass++) {
    for (const { adds, takes, rate } of tradeOffs) {
      multipliers[adds] = Math.max(multipliers[adds], rate * multipliers[takes]);
    }
  }
  return multipliers;
}

export function compare({ sample, unit, frontier, inside }: Setting, model: Model): Comparison {
  const { rows, objective, rule, tradeOffs, stageCount = 1 } = model;
  const closedRows: number[] = [];
  const neverNegative = rows.map(({ terms }) =>
    terms.every(({ variable, weight }) => weight > 0 && sample.lowest[variable] >= 0),
  );
  const sizeMultipliers = rows.map(({ observed, base, shift, size, maker }, i) => {
    if (!neverNegative[i]) return 0;
    if (observed > 0 || base > 0 || shift !== 0 || maker !== null || tradeOffs.some(({ takes }) => takes === i))
      return 1 / size;
    closedRows.push(i);
    return 0;
  });
  respectTradeOffs(sizeMultipliers, tradeOffs);
  // A trade-off has drawn in an input that can be negative. Such data has a cap on the total weight, which will do alone.
  if (sizeMultipliers.some((multiplier, i) => multiplier > 0 && !neverNegative[i])) sizeMultipliers.fill(0);
  const staysIn = inside && stageCount > 1;
  if (staysIn && frontier.placeOf(unit) < 0) throw new Error('A network needs the observation among the members.');
  const leftOut = staysIn ? [] : [unit];
  return {
    sample,
    unit,
    frontier,
    inside,
    rows,
    objective,
    rule,
    tradeOffs,
    stageCount,
    leftOut,
    sizeMultipliers,
    closedRows,
  };
}
