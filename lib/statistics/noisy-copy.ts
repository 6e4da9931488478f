import {
  allVariables,
  withAllVariables,
  type CovarianceFactor,
  type Dataset,
  type Variable,
} from '../dataset/dataset.ts';
import { studentFactor, type Random } from './random.ts';
import { mean, variance } from './summaries.ts';

/** No one records a negative amount, so a draw stops at this share of the truth. */
const LEAST_SHARE = 0.05;
const ROUNDING = 1e-9;

/** How the data was observed, beyond what the dataset itself says. */
export interface Observing {
  /** Of Student's t, or null for normal noise. */
  readonly degrees: number | null;
  /** Whether the covariance was estimated from the repeated measurements. */
  readonly estimatesCovariance: boolean;
}

/** The share of the mean that the deviation is, if it is the same for all. It then follows what is observed. */
export function commonShare({ means, deviations }: Variable): number | null {
  const first = means.findIndex((value) => value !== 0);
  const share = first < 0 ? 0 : deviations[first] / Math.abs(means[first]);
  return means.every(
    (value, unit) => Math.abs(deviations[unit] - share * Math.abs(value)) <= ROUNDING * deviations[unit],
  )
    ? share
    : null;
}

function keptPositive(drawn: number, truth: number): number {
  return Math.max(drawn, LEAST_SHARE * truth) * Math.sign(truth);
}

// A calibration draws millions of cells, and a typed array's `map` is several times as slow as a loop.

function independentErrors(deviations: Float64Array, tail: number, random: Random): Float64Array {
  const errors = new Float64Array(deviations.length);
  for (let unit = 0; unit < errors.length; unit++)
    if (deviations[unit] !== 0) errors[unit] = tail * deviations[unit] * random.normal();
  return errors;
}

/** Turns errors into the amounts that are observed, in place. */
function observed(errors: Float64Array, truths: Float64Array): Float64Array {
  let signed = false;
  for (let unit = 0; unit < truths.length; unit++) signed ||= truths[unit] < 0;
  for (let unit = 0; unit < truths.length; unit++) {
    const drawn = truths[unit] + errors[unit];
    errors[unit] = signed ? drawn : keptPositive(drawn, truths[unit]);
  }
  return errors;
}

function sharesOf(amounts: Float64Array, share: number): Float64Array {
  const shares = new Float64Array(amounts.length);
  for (let unit = 0; unit < shares.length; unit++) shares[unit] = share * Math.abs(amounts[unit]);
  return shares;
}

/** One error for each cell, variable by variable. */
function drawErrors(dataset: Dataset, { degrees }: Observing, random: Random): Float64Array[] {
  const [variables, { covariance, units }] = [allVariables(dataset), dataset];
  const tail = degrees === null ? 1 : studentFactor(random, degrees);
  if (covariance === null) return variables.map(({ deviations }) => independentErrors(deviations, tail, random));
  const { shockCount, starts, shocks, loadings } = covariance;
  const values = new Float64Array(shockCount).map(() => tail * random.normal());
  return variables.map(({ deviations }, v) =>
    deviations.map((_, unit) => {
      let error = 0;
      for (let cell = v * units.length + unit, at = starts[cell]; at < starts[cell + 1]; at++)
        error += loadings[at] * values[shocks[at]];
      return error;
    }),
  );
}

/** A shock for each period, as the reader estimates it. */
function sampleFactor(periods: readonly Float64Array[][], repeats: Int32Array): CovarianceFactor {
  const [starts, shocks, loadings]: number[][] = [[0], [], []];
  periods[0].forEach((_, v) =>
    repeats.forEach((count, unit) => {
      const errors = periods.slice(0, count).map((period) => period[v][unit]);
      const centre = mean(errors);
      for (let period = 0; period < count && count > 1; period++) {
        shocks.push(period);
        loadings.push((errors[period] - centre) / Math.sqrt(count - 1));
      }
      starts.push(shocks.length);
    }),
  );
  return {
    shockCount: periods.length,
    starts: Int32Array.from(starts),
    shocks: Int32Array.from(shocks),
    loadings: Float64Array.from(loadings),
    linksUnits: true,
  };
}

/**
 * What an analyst would have in hand if this dataset's means were the truth. Where they are averages, so many periods
 * are drawn, and the noise is estimated again. An estimated covariance is mostly chance, so those draws are independent.
 */
export function noisyCopy(truth: Dataset, observing: Observing, random: Random): Dataset {
  const { repeats } = truth;
  const source = observing.estimatesCovariance ? { ...truth, covariance: null } : truth;
  const periods = Array.from({ length: repeats?.reduce((most, count) => Math.max(most, count)) ?? 1 }, () =>
    drawErrors(source, observing, random),
  );
  const variables = allVariables(truth).map((variable, v): Variable => {
    const errorsOf = (unit: number): number[] => periods.slice(0, repeats?.[unit]).map((period) => period[v][unit]);
    const errors = repeats ? variable.means.map((_, unit) => mean(errorsOf(unit))) : periods[0][v];
    const means = observed(errors, variable.means);
    const share = source.covariance === null ? commonShare(variable) : null;
    let { deviations } = variable;
    if (share !== null) deviations = sharesOf(means, share);
    else if (source.covariance === null && repeats)
      deviations = deviations.map((stated, unit) => (repeats[unit] > 1 ? Math.sqrt(variance(errorsOf(unit))) : stated));
    const { prices, priceDeviations } = variable;
    const paid =
      prices &&
      priceDeviations &&
      prices.map((price, unit) => keptPositive(price + priceDeviations[unit] * random.normal(), price));
    return { ...variable, means, deviations, prices: paid ?? prices };
  });
  return {
    ...withAllVariables(truth, variables),
    covariance: observing.estimatesCovariance && repeats ? sampleFactor(periods, repeats) : truth.covariance,
  };
}
