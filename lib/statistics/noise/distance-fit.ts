import type { Role, Variable } from '../../dataset/dataset.ts';
import { addScaled, dot, scaled, zeros } from '../../solver/vectors.ts';
import { basisOf, leastSquares, type LeastSquares } from '../least-squares.ts';
import { centred, columnOf, termsUpTo, type Term } from '../polynomial.ts';
import { evenlySpread, mean } from '../summaries.ts';

const MOST_TERMS = 40;
/** A curved form needs so many observations for each of its terms. */
const OBSERVATIONS_PER_TERM = 4;
/** Elasticities are read from a change of this share, at so many of the observations at most. */
const NUDGE = 1e-6;
const MOST_POINTS = 400;
/** Logarithms that differ by less than this differ by rounding alone. */
const ROUNDING = 1e-12;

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

/** Suits variables that multiply. None may be zero. */
function byLogarithms(amounts: readonly Float64Array[]): Float64Array[] {
  const logs = amounts.map((column) => column.map(Math.log));
  const size = sumOf(logs).map((sum) => sum / logs.length);
  return [size, ...logs.slice(1).map((column) => column.map((log, row) => log - size[row]))];
}

/** Suits variables that add up. */
function byShares(amounts: readonly Float64Array[]): Float64Array[] {
  const total = sumOf(amounts);
  return [total.map(Math.log), ...amounts.slice(1).map((column) => column.map((amount, row) => amount / total[row]))];
}

/** What each form adds to the one before: linear terms, squares, products, cubes, and the rest of a cubic. */
function formsFor(regressors: number, observations: number): Term[][] {
  const isPower = (term: Term): boolean => term[0] === term.at(-1);
  const most = Math.min(MOST_TERMS, observations / OBSERVATIONS_PER_TERM);
  const forms = [termsUpTo(1, regressors).slice(1)];
  for (const degree of [2, 3]) {
    const terms = termsUpTo(degree, regressors).filter(({ length }) => length === degree);
    for (const more of [terms.filter(isPower), terms.filter((term) => !isPower(term))]) {
      if (forms.flat().length + more.length > most) return forms;
      forms.push(more);
    }
  }
  return forms;
}

/** Less the mean of each row's class. Classes are numbered from 0. */
export function withinClasses(values: Float64Array, classes: Int32Array): Float64Array {
  const [sums, counts]: number[][] = [[], []];
  for (let row = 0; row < values.length; row++) {
    sums[classes[row]] = (sums[classes[row]] ?? 0) + values[row];
    counts[classes[row]] = (counts[classes[row]] ?? 0) + 1;
  }
  const within = zeros(values.length);
  for (let row = 0; row < values.length; row++) {
    const deviation = values[row] - sums[classes[row]] / counts[classes[row]];
    within[row] = Math.abs(deviation) < ROUNDING ? 0 : deviation;
  }
  return within;
}

interface Regression extends Pick<LeastSquares, 'coefficients' | 'residuals'> {
  readonly terms: readonly Term[];
  readonly unknowns: number;
  /** Akaike's, corrected for small samples, for each observation. */
  readonly criterion: number;
}

/** The polynomial with the best criterion. Each form holds the one before, so one basis serves them all. */
function regress(level: Float64Array, regressors: readonly Float64Array[], classes: Int32Array): Regression {
  const [count, classCount] = [classes.length, new Set(classes).size];
  const forms = formsFor(regressors.length, count - classCount);
  const terms = forms.flat();
  const basis = basisOf(terms.map((term) => withinClasses(columnOf(term, regressors, count), classes)));
  const levels = withinClasses(level, classes);
  const fits = forms.map((_, form) => {
    const termCount = forms.slice(0, form + 1).flat().length;
    const kept = basis.kept.filter((position) => position < termCount).length;
    const { weights, residuals, sumOfSquares } = leastSquares(
      { ...basis, vectors: basis.vectors.slice(0, kept) },
      levels,
    );
    const unknowns = kept + classCount;
    return {
      terms: terms.slice(0, termCount),
      coefficients: basis.coefficientsOf(basis.vectors.map((_, k) => weights[k] ?? 0)),
      residuals,
      unknowns,
      criterion: Math.log(sumOfSquares / count) + (2 * (unknowns + 1)) / (count - unknowns - 2),
    };
  });
  return fits.reduce((best, other) => (other.criterion < best.criterion ? other : best));
}

function fitSide(
  variables: readonly Amounts[],
  classes: Int32Array,
  side: Role,
  chart: Chart,
): DistanceFit & { criterion: number } {
  const count = classes.length;
  const isMeasured = (v: number): boolean => variables[v].role === side && variables[v].kind !== 'bad';
  const [measuredChart, otherChart] = [true, false].map((measured) =>
    variables.some(({ means }, v) => isMeasured(v) === measured && means.includes(0)) ? byShares : chart,
  );
  const coordinatesOf = (amounts: readonly Float64Array[]): Float64Array[] => [
    ...measuredChart(amounts.filter((_, v) => isMeasured(v))),
    ...otherChart(amounts.filter((_, v) => !isMeasured(v))),
  ];
  const amounts = variables.map(({ means }) => scaled(1 / (mean(means) || 1), means));
  const [level, ...raw] = coordinatesOf(amounts);
  const centres = raw.map(mean);
  const best = regress(
    level,
    raw.map((values) => centred(values)),
    classes,
  );

  const distancesAt = (moved: readonly Float64Array[]): Float64Array => {
    const [distances, ...rest] = coordinatesOf(moved);
    const regressors = rest.map((values, k) => values.map((value) => value - centres[k]));
    best.terms.forEach((term, k) =>
      addScaled(distances, -best.coefficients[k], columnOf(term, regressors, distances.length)),
    );
    return distances;
  };
  const rows = evenlySpread([...classes.keys()], MOST_POINTS);
  const points: Float64Array[] = amounts.map((column) => Float64Array.from(rows, (row) => column[row]));
  const distances = distancesAt(points);
  const weights = points.map((column, v) => {
    const change = distancesAt(points.with(v, scaled(1 + NUDGE, column)));
    addScaled(change, -1, distances);
    return dot(change, change) / change.length / NUDGE ** 2;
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
