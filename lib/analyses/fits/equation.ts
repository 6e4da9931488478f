import type { Role, Variable } from '../../dataset/dataset.ts';
import { partition, totalOf } from '../../measures/fitted/fitted.ts';
import type { Task } from './fit.ts';

/** Inefficiency rises with what `costs`, and falls with the rest. Those with a role grow with a unit's size. */
export interface Quantity {
  readonly name: string;
  readonly values: Float64Array;
  readonly costs: boolean;
  readonly role?: Role;
}

/** The logarithm of one quantity, over any others. */
export interface Logarithm {
  readonly of: Quantity;
  readonly over: readonly Quantity[];
}

/** sign × left = f(regressors) + v − u. The ratios make it homogeneous, as a distance or cost function must be. */
export interface Equation {
  readonly sign: number;
  readonly left: Logarithm;
  readonly regressors: readonly Logarithm[];
}

function amountOf({ name, means, role, kind }: Variable): Quantity {
  return { name, values: means, costs: role === 'input' || kind === 'bad', role };
}

function priceOf({ name, prices }: Variable): Quantity {
  return { name: `price:${name}`, values: prices as Float64Array, costs: false };
}

export function equationOf({ measure, dataset, choices }: Task): Equation {
  const { own, others } = partition(dataset, measure.side);
  const { prices } = measure.needs;
  const [first, ...mix] = own.map(prices ? priceOf : amountOf);
  const rest = others.map(amountOf);
  const sizes = choices.fitRts === 'crs' ? rest.filter(({ values }) => !values.includes(0)).slice(0, 1) : [];
  return {
    sign: measure.side === 'output' ? 1 : -1,
    left: prices
      ? { of: { name: 'cost', values: totalOf(own), costs: true, role: 'input' }, over: [first, ...sizes] }
      : { of: first, over: sizes },
    regressors: [
      ...mix.map((of) => ({ of, over: [first] })),
      ...rest.filter((one) => !sizes.includes(one)).map((of) => ({ of, over: sizes })),
    ],
  };
}

export function nameOf({ of, over }: Logarithm): string {
  return [of, ...over].map(({ name }) => name).join('/');
}

/** A zero gives −∞. */
export function logsOf({ of, over }: Logarithm): Float64Array {
  return of.values.map((value, row) => over.reduce((log, { values }) => log - Math.log(values[row]), Math.log(value)));
}
