import { addScaled } from '../../solver/vectors.ts';
import { mean } from '../../statistics/summaries.ts';
import type { Equation, Logarithm, Quantity } from './equation.ts';
import { valuesAt, type ConvergedFit } from './fit.ts';

/** An elasticity this near to zero has no sign. */
const FLAT = 1e-9;

/** How inefficiency changes with the logarithm of each quantity, given the frontier's slope in each regressor. */
function elasticitiesOf(
  { sign, left, regressors }: Equation,
  slopes: readonly Float64Array[],
  count: number,
): Map<Quantity, Float64Array> {
  const elasticities = new Map<Quantity, Float64Array>();
  function add({ of, over }: Logarithm, slope: Float64Array): void {
    for (const quantity of [of, ...over]) {
      const sum = elasticities.get(quantity) ?? new Float64Array(count);
      addScaled(sum, quantity === of ? 1 : -1, slope);
      elasticities.set(quantity, sum);
    }
  }
  add(left, new Float64Array(count).fill(-sign));
  regressors.forEach((regressor, k) => add(regressor, slopes[k]));
  return elasticities;
}

/** What the slopes at the members tell of a frontier. */
export function shapeOf(
  equation: Equation,
  slopes: readonly Float64Array[],
  members: readonly number[],
): Pick<ConvergedFit, 'returnsToScale' | 'wrongSlopes'> {
  const wrongAt = new Set<number>();
  const variables: string[] = [];
  const growth = { input: 0, output: 0 };
  for (const [{ name, values, costs, role }, elasticities] of elasticitiesOf(equation, slopes, members.length)) {
    const amounts = valuesAt(members, values);
    const wrong = [...members.keys()].filter((row) => amounts[row] > 0 && (costs ? -1 : 1) * elasticities[row] > FLAT);
    for (const row of wrong) wrongAt.add(row);
    if (wrong.length > 0) variables.push(name);
    if (role) growth[role] += mean(elasticities);
  }
  return {
    returnsToScale: growth.input > 0 && growth.output < 0 ? -growth.input / growth.output : null,
    wrongSlopes: { observations: wrongAt.size, variables },
  };
}
