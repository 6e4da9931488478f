import type { Dataset, Role, Variable } from '../../dataset/dataset.ts';
import type { Problem } from '../../dataset/errors.ts';
import { estimatedOutcomes } from '../estimates.ts';
import type { Measure, Words } from '../measure.ts';
import { sideOf } from '../rows.ts';

/** A score against a frontier that is fitted to all the observations at once. The analysis `fits` finds it. */
export interface Fitted<Name extends string = string> extends Measure<Name> {
  readonly method: 'SFA' | 'StoNED';
  /** The side whose free variables it measures. */
  readonly side: Role;
}

type Plan<Name extends string> = Words<Name> &
  Pick<Fitted, 'method' | 'side' | 'follows' | 'scaledSides' | 'obstacle'> & { readonly priced?: boolean };

export function fitted<Name extends string>({ priced, ...plan }: Plan<Name>): Fitted<Name> {
  return {
    ...plan,
    form: 'estimate',
    efficient: 1,
    better: 'higher',
    hasAlpha: false,
    hasPeers: false,
    needs: { sides: [plan.side], ...(priced && { prices: [plan.side] }) },
    returns: 'fitRts',
    parts: [],
    solves: () => 0.1,
    outcomes: ({ scope, unit }) => estimatedOutcomes(scope.estimates[plan.name], unit),
  };
}

export function isFitted(measure: Measure): measure is Fitted {
  return measure.returns === 'fitRts';
}

/** The free variables of a side, and all the others. */
export function partition({ variables }: Dataset, side: Role): Record<'own' | 'others', Variable[]> {
  return {
    own: variables.filter((variable) => sideOf(variable) === side),
    others: variables.filter((variable) => sideOf(variable) !== side),
  };
}

/** What some variables come to at each observation's prices. */
export function totalOf(variables: readonly Variable[]): Float64Array {
  return variables[0].means.map((_, unit) =>
    variables.reduce((sum, { means, prices }) => sum + means[unit] * (prices?.[unit] ?? NaN), 0),
  );
}

/** The first cell of these variables that passes the test, with what is wrong with it. */
export function refuseCell(
  { units, periods }: Dataset,
  variables: readonly Variable[],
  test: (amount: number) => boolean,
  { reason, fix }: Pick<Problem, 'reason' | 'fix'>,
): Problem | undefined {
  for (const { name, means } of variables) {
    const unit = means.findIndex(test);
    if (unit < 0) continue;
    const period = periods?.names[periods.of[unit]];
    const amount = `It is ${means[unit]}${period === undefined ? '' : ` in ${period}`}`;
    return { unit: units[unit], column: name, value: String(means[unit]), reason: `${amount}, ${reason}`, fix };
  }
}
