import type { Role, Variable } from '../../dataset/dataset.ts';
import { addScaled, dot } from '../../solver/vectors.ts';
import { basisOf, leastSquares } from '../least-squares.ts';
import { centred, columnOf, termsUpTo, type Term } from '../polynomial.ts';
import { mean } from '../summaries.ts';

const MOST_TERMS = 40;
/** A curved form needs so many observations for each of its terms. */
const OBSERVATIONS_PER_TERM = 4;
/** Elasticities are read from a change of this share. */
const NUDGE = 1e-6;

/** Amounts that are not negative. */
export type Amounts = Pick<Variable, 'role' | 'kind' | 'means'>;

/** A smooth surface through the data. What it leaves is noise, inefficiency, and whatever its form misses. */
export interface DistanceFit {
  /** In logarithms, and higher is better. They are scaled up for the freedom that the fit took. */
  readonly residuals: Float64Array;
  /** Each variable's mean squared elasticity: noise of a share s adds s² times this to the residuals' variance. */
  readonly weights: readonly number[];
  /** The unknowns for each observation. So much of a residual's variance comes from the others, through the fit. */
  readonly leverage: number;
}

/** Some variables as the logarithm of their size, and then their mix, which does not change with the size. */
type Chart = (amounts: readonly Float64Array[]) => Float64Array[];

function sumOf(columns: readonly Float64Array[]): Float64Array {
  const sum = new Float64Array(columns[0].length);
  for (const column of columns) addScaled(sum, 1, column);
  return sum;
}

/** Suits variables that multiply, and falls back on `byShares` where there is a zero. */
function byLogarithms(amounts: readonly Float64Array[]): Float64Array[] {
  if (amounts.some((column) => column.includes(0))) return byShares(amounts);
  const logs = amounts.map((column) => column.map(Math.log));
  const size = sumOf(logs).map((sum) => sum / logs.length);
  return [size, ...logs.slice(1).map((column) => column.map((log, row) => log - size[row]))];
}

/** Suits variables that add up. */
function byShares(amounts: readonly Float64Array[]): Float64Array[] {
  const total = sumOf(amounts);
  return [total.map(Math.log), ...amounts.slice(1).map((column) => column.map((amount, row) => amount / total[row]))];
}

/** Linear, with squares, translog, with cubes, and cubic, as far as the observations allow. */
function formsFor(regressors: number, observations: number): Term[][] {
  const isPower = (term: Term): boolean => term[0] === term.at(-1);
  const [linear, translog, cubic] = [1, 2, 3].map((degree) => termsUpTo(degree, regressors).slice(1));
  const curved = [translog.filter(isPower), translog, cubic.filter((term) => term.length < 3 || isPower(term)), cubic];
  const most = Math.min(MOST_TERMS, observations / OBSERVATIONS_PER_TERM);
  return [linear, ...curved.filter(({ length }, k) => length <= most && length !== curved[k - 1]?.length)];
}

/** Less the mean of each row's class. Classes are numbered from 0. */
export function withinClasses(values: Float64Array, classes: Int32Array): Float64Array {
  const [sums, counts]: number[][] = [[], []];
  for (let row = 0; row < values.length; row++) {
    sums[classes[row]] = (sums[classes[row]] ?? 0) + values[row];
    counts[classes[row]] = (counts[classes[row]] ?? 0) + 1;
  }
  return values.map((value, row) => value - sums[classes[row]] / counts[classes[row]]);
}

function fitSide(
  variables: readonly Amounts[],
  classes: Int32Array,
  side: Role,
  chart: Chart,
): DistanceFit & { criterion: number } {
  const count = classes.length;
  const classCount = new Set(classes).size;
  const isMeasured = (v: number): boolean => variables[v].role === side && variables[v].kind !== 'bad';
  const coordinatesOf = (amounts: readonly Float64Array[]): Float64Array[] => [
    ...chart(amounts.filter((_, v) => isMeasured(v))),
    ...chart(amounts.filter((_, v) => !isMeasured(v))),
  ];
  const amounts = variables.map(({ means }) => {
    const average = mean(means) || 1;
    return means.map((amount) => amount / average);
  });
  const [level, ...raw] = coordinatesOf(amounts);
  const centres = raw.map(mean);
  const regressors = raw.map((values) => centred(values));
  const levels = withinClasses(level, classes);

  const fits = formsFor(regressors.length, count - classCount).map((terms) => {
    const basis = basisOf(terms.map((term) => centred(withinClasses(columnOf(term, regressors, count), classes))));
    const fit = leastSquares(basis, levels);
    const unknowns = basis.kept.length + classCount;
    // Akaike's criterion, corrected for small samples, for each observation.
    const criterion = Math.log(fit.sumOfSquares / count) + (2 * (unknowns + 1)) / (count - unknowns - 2);
    return { ...fit, terms, unknowns, criterion };
  });
  const best = fits.reduce((best, other) => (other.criterion < best.criterion ? other : best));

  const distancesAt = (moved: readonly Float64Array[]): Float64Array => {
    const [distances, ...rest] = coordinatesOf(moved);
    const centredRest = rest.map((values, k) => values.map((value) => value - centres[k]));
    best.terms.forEach((term, k) => addScaled(distances, -best.coefficients[k], columnOf(term, centredRest, count)));
    return distances;
  };
  const distances = distancesAt(amounts);
  const weights = amounts.map((column, v) => {
    const change = distancesAt(
      amounts.with(
        v,
        column.map((amount) => amount * (1 + NUDGE)),
      ),
    );
    addScaled(change, -1, distances);
    return dot(change, change) / count / NUDGE ** 2;
  });
  const scale = (side === 'output' ? 1 : -1) * Math.sqrt(count / (count - best.unknowns));
  return {
    residuals: best.residuals.map((residual) => scale * residual),
    weights,
    leverage: best.unknowns / count,
    criterion: best.criterion - Math.log(weights.reduce((sum, weight) => sum + weight)),
  };
}

/** Regresses the size of one side on everything else, with a level for each class, such as a period. */
export function fitDistance(variables: readonly Amounts[], classes: Int32Array, side: Role): DistanceFit {
  return (variables.length > 2 ? [byLogarithms, byShares] : [byShares])
    .map((chart) => fitSide(variables, classes, side, chart))
    .reduce((best, other) => (other.criterion < best.criterion ? other : best));
}
