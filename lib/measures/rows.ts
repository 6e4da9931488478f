import type { Role, Variable } from '../dataset/dataset.ts';
import type { TradeOff } from '../engine/comparison.ts';
import type { Term } from '../engine/noise/noise.ts';
import { makeRow, signOfVariable, type Row, type RowPlan } from '../engine/row.ts';
import type { Side } from './measure.ts';
import type { View } from './view.ts';

/** What the step does to a variable: its own amount counts base + move × step times, and shift × step is added. */
export interface Motion {
  readonly base: number;
  readonly move: number;
  readonly shift: number;
}

export const HELD: Motion = { base: 1, move: 0, shift: 0 };
const SCALED: Motion = { base: 0, move: 1, shift: 0 };

/** One row for the value of some sides, at the unit's prices. */
export interface Sum {
  readonly name: string;
  readonly sides: readonly Side[];
}

/** Null for a fixed variable. */
export function sideOf({ role, kind }: Pick<Variable, 'role' | 'kind'>): Side | null {
  return kind === 'fixed' ? null : (kind ?? role);
}

/** The motions of a radial model. */
export function scaling(side: Role): (variable: Variable) => Motion {
  return (variable) => (sideOf(variable) === side ? SCALED : HELD);
}

/** A row for each variable, in their order, after the one row for those that are summed. */
export function rowsOf(
  view: View,
  motionOf: (variable: Variable, position: number) => Motion,
  sum?: Sum,
  disposal = view.scope.choices.disposal,
): Row[] {
  const { sample } = view.scope.frontiers;
  const plans: RowPlan[] = [];
  const terms: Term[] = [];
  let summedShift = 0;
  sample.dataset.variables.forEach((variable, position) => {
    const { base, move, shift } = motionOf(variable, position);
    const side = sideOf(variable);
    const summed = side !== null && sum !== undefined && sum.sides.includes(side);
    const price = summed ? (variable.prices?.[view.host] ?? NaN) : 1;
    const priceDeviation = summed ? (variable.priceDeviations?.[view.host] ?? 0) : 0;
    const term = { variable: position, weight: signOfVariable(variable) * price, base, move, priceDeviation };
    if (summed) {
      terms.push(term);
      summedShift += price * shift;
    } else plans.push({ name: variable.name, terms: [term], shift, equality: side === 'bad' && disposal === 'weak' });
  });
  if (sum) plans.unshift({ name: sum.name, terms, shift: summedShift, equality: false });
  return plans.map((plan) => makeRow(sample, view.unit, plan));
}

/** A trade-off for each bound on a ratio of shadow prices. In a sum the prices are given, so it has none to bound. */
export function tradeOffsOf({ scope }: View, rows: readonly Row[], hasSum: boolean): TradeOff[] {
  const rowOf = (variable: number): number =>
    rows.findIndex(({ terms }, i) => !(hasSum && i === 0) && terms[0].variable === variable);
  return scope.choices.weightRatios.flatMap(({ of, over, low, high }) => {
    const [top, bottom] = [rowOf(of), rowOf(over)];
    if (top < 0 || bottom < 0) return [];
    return [
      ...(low > 0 ? [{ adds: top, takes: bottom, rate: low }] : []),
      ...(high === null ? [] : [{ adds: bottom, takes: top, rate: 1 / high }]),
    ];
  });
}
