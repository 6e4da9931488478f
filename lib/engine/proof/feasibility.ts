import type { Claim, Comparison } from '../comparison.ts';
import type { Mix } from '../noise/noise.ts';
import { signOf } from '../returns-to-scale.ts';
import { meanOfMix, sizeAt, type Row } from '../row.ts';
import { mixIn, stageOf } from '../stages.ts';
import type { DualBound } from './dual-bound.ts';
import { FEASIBILITY_TOLERANCE } from './tolerances.ts';

/** A row at a mix, in its own unit of measurement. */
export interface Balance {
  /** z times the row's deviation. */
  readonly margin: number;
  /** What the trade-offs add to the row. */
  readonly traded: number;
  /** What is left after the margin. */
  readonly slack: number;
  /** What the slack is measured against. */
  readonly size: number;
}

export type Point = Omit<Claim, 'valuation'>;

export function balanceOf(row: Row, step: number, mean: number, margin: number, traded: number): Balance {
  const slack = row.base - row.perStep * step - mean - traded - margin;
  return { margin, traded, slack, size: Math.max(sizeAt(row, step), Math.abs(mean)) };
}

/** Evaluates each row from the data itself. */
export function balancesOf(
  { sample, rows, tradeOffs, stageCount }: Comparison,
  { mix: peers, step, trades }: Point,
  z: number,
): Balance[] {
  return rows.map((row, i) => {
    const mix = stageCount === 1 ? peers : mixIn(sample, row, peers);
    const mean = meanOfMix(sample, row, mix);
    const margin = z > 0 && row.noise ? z * row.noise.deviation(mix, step) : 0;
    let traded = 0;
    for (let k = 0; k < tradeOffs.length; k++) {
      const { adds, takes, rate } = tradeOffs[k];
      traded += trades[k] * (adds === i ? 1 : takes === i ? -rate : 0);
    }
    return balanceOf(row, step, mean, margin, traded);
  });
}

/** The slack, or zero where the row binds but for rounding. */
export function reportedSlack({ slack, size }: Balance): number {
  return Math.abs(slack) > FEASIBILITY_TOLERANCE * size ? slack : 0;
}

function rowViolation({ rows, objective }: Comparison, { slack }: Balance, i: number): number {
  if (objective.kind === 'slack' && objective.sign < 0 && objective.counts(i)) return 0;
  return rows[i].equality ? Math.abs(slack) : Math.max(0, -slack);
}

function scaleViolation({ sample, rule }: Comparison, { units, weights }: Mix, stage: number): number {
  if (signOf(rule) === 0) return 0;
  let excess = -1;
  for (let k = 0; k < units.length; k++) if (stageOf(sample, units[k]) === stage) excess += weights[k];
  return Math.max(rule.atMostOne ? excess : 0, rule.atLeastOne ? -excess : 0, 0);
}

/** The most by which the point breaks a row, relative to that row's size. */
export function largestViolation(comparison: Comparison, { mix, trades }: Point, balances: readonly Balance[]): number {
  for (let k = 0; k < mix.weights.length; k++) if (!(mix.weights[k] > 0)) return Infinity;
  for (let k = 0; k < trades.length; k++) if (!(trades[k] >= 0)) return Infinity;
  let largest = 0;
  for (let stage = 0; stage < comparison.stageCount; stage++)
    largest = Math.max(largest, scaleViolation(comparison, mix, stage));
  for (let i = 0; i < balances.length; i++)
    largest = Math.max(largest, rowViolation(comparison, balances[i], i) / balances[i].size);
  return largest;
}

/** How far the point's tiny violations loosen the cut; Infinity if any is more than tiny. */
export function worthOfViolations(
  comparison: Comparison,
  point: Point,
  balances: readonly Balance[],
  bound: DualBound,
): number {
  if (!(largestViolation(comparison, point, balances) <= FEASIBILITY_TOLERANCE)) return Infinity;
  let worth = 0;
  for (let stage = 0; stage < comparison.stageCount; stage++)
    worth += Math.abs(bound.scaleMultipliers[stage]) * scaleViolation(comparison, point.mix, stage);
  for (let i = 0; i < balances.length; i++)
    worth += Math.abs(bound.perSlack[i]) * rowViolation(comparison, balances[i], i);
  return worth;
}
