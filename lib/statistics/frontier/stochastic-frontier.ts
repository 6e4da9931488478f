import type { Cholesky } from '../../solver/cholesky.ts';
import { dot } from '../../solver/vectors.ts';
import { standardErrorsOf } from '../least-squares.ts';
import { curvatureAt, differentiate, maximise, type Objective, type Summit } from '../maximise.ts';
import { skewness } from '../summaries.ts';
import { HALF_NORMAL_MEAN, LOG_ROOT_TWO_PI } from '../truncated-normal.ts';
import { during, type Work } from '../work.ts';
import { efficienciesOf, noiseShareOf, type Efficiency } from './composed-error.ts';
import { NO_GAIN, testOfNoInefficiency } from './likelihood-ratio.ts';
import {
  combine,
  drawCountOf,
  errorOf,
  SearchSpace,
  type FrontierParameters,
  type FrontierSample,
} from './search-space.ts';
import { FULLY_EFFICIENT, VANISHED, type Edge, type Split } from './split.ts';

/** Where the searches begin, in deviations of the least-squares residuals. */
const START_SIGMA_V = 0.6;
const START_SIGMA_U = [0.3, 0.8, 1.3];
/** A truncated normal can have a second maximum, at which hardly any unit is efficient. */
const FAR_MEAN = 2;
/** Residuals with a smaller deviation are rounding. */
const NO_RESIDUAL = 1e-10;
/** A normal that is cut so many deviations above its mean is as good as exponential; so many below, as good as uncut. */
const FAR_ABOVE = 10;
const FAR_BELOW = 4;
/** The share of the work that goes into the searches. */
const SEARCHING = 0.7;

/** `unidentified`: u came out normal, like the noise, so any height of the frontier fits as well as any other. */
export type Failure = 'not-converged' | 'unidentified';

type Coefficients = Pick<FrontierParameters, 'coefficients' | 'shifts' | 'decay'>;

export interface FrontierFit extends FrontierParameters, Split {
  /** The positions of the columns and determinants that are not collinear with earlier ones. */
  readonly kept: { readonly columns: readonly number[]; readonly determinants: readonly number[] };
  /** From the Hessian. With no inefficiency they are those of least squares, and on the other edges null. */
  readonly standardErrors: Coefficients | null;
  readonly failure: Failure | null;
}

function flatten({ decay, coefficients, shifts }: Coefficients): Float64Array {
  return Float64Array.of(decay, ...coefficients, ...shifts);
}

/** By the delta method. */
function standardErrorsAt(space: SearchSpace, parameters: Float64Array, curvature: Cholesky): Coefficients {
  const jacobian = Array.from(parameters, (_, by) =>
    differentiate((near) => flatten(space.natural(near)), parameters, by),
  );
  const errors = jacobian[0].map((_, k) => {
    const derivatives = Float64Array.from(jacobian, (column) => column[k]);
    return Math.sqrt(dot(derivatives, curvature.solve(derivatives)) / space.residuals.length);
  });
  const shiftsAt = 1 + space.leastSquares.coefficients.length;
  return { decay: errors[0], coefficients: errors.slice(1, shiftsAt), shifts: errors.slice(shiftsAt) };
}

function meansOf(sample: FrontierSample, { shifts }: FrontierParameters): Float64Array {
  return combine(sample.determinants, shifts, drawCountOf(sample));
}

function edgeOf({ sigmaV, sigmaU }: FrontierParameters, means: Float64Array, deviation: number): Edge | null {
  if (sigmaV < VANISHED * deviation) return 'no-noise';
  if (means.every((mean) => mean < -FAR_ABOVE * sigmaU)) return 'exponential';
  return sigmaU < VANISHED * deviation && means.some((mean) => mean > 0) ? 'all-explained' : null;
}

function isUncut({ sigmaU }: FrontierParameters, means: Float64Array): boolean {
  return means.every((mean) => mean > FAR_BELOW * sigmaU);
}

/** A search from the far mean starts beside the ridge on which u is just more noise, so it counts only if it ends inside. */
function* highestSummit(sample: FrontierSample, space: SearchSpace, objective: Objective): Work<Summit> {
  const starts = START_SIGMA_U.map((sigmaU) => space.start(START_SIGMA_V, sigmaU, HALF_NORMAL_MEAN * sigmaU));
  if (sample.determinants.length > 0) starts.push(space.start(START_SIGMA_V, START_SIGMA_U[1], FAR_MEAN, FAR_MEAN));
  const summits: Summit[] = [];
  for (const [k, start] of starts.entries()) {
    const summit = yield* during(k / starts.length, (k + 1) / starts.length, maximise(objective, start));
    const estimates = space.natural(summit.parameters);
    const means = meansOf(sample, estimates);
    const isInside = !edgeOf(estimates, means, space.deviation) && !isUncut(estimates, means);
    if (k < START_SIGMA_U.length || isInside) summits.push(summit);
  }
  return summits.reduce((highest, summit) => (summit.value > highest.value ? summit : highest));
}

/** By maximum likelihood: the highest of the local maxima that a few searches find. */
export function* fitFrontier(sample: FrontierSample): Work<FrontierFit> {
  const space = new SearchSpace(sample);
  const { deviation, residuals } = space;
  const objective: Objective = (parameters) => space.evaluate(parameters);
  const count = residuals.length;
  const best = deviation > NO_RESIDUAL ? yield* during(0, SEARCHING, highestSummit(sample, space, objective)) : null;

  const leastSquaresValue = -LOG_ROOT_TWO_PI - 1 / 2;
  const gain = best ? count * (best.value - leastSquaresValue) : 0;
  const common = {
    logLikelihood: count * (leastSquaresValue - Math.log(deviation)) + Math.max(0, gain),
    kept: { columns: space.basis.kept, determinants: space.determinants.kept },
    skewness: best ? skewness(residuals) : null,
    test: testOfNoInefficiency(gain, 1 + space.determinants.kept.length + (sample.ages ? 1 : 0)),
  };
  if (!best || gain < NO_GAIN) {
    const estimates = { ...space.natural(space.start(1, 1, 0)), sigmaU: 0 };
    const standardErrors = { ...estimates, coefficients: standardErrorsOf(space.basis, space.leastSquares) };
    return { ...common, ...estimates, noiseShare: 1, standardErrors, edge: 'no-inefficiency', failure: null };
  }

  const estimates = space.natural(best.parameters);
  const means = meansOf(sample, estimates);
  const edge = edgeOf(estimates, means, deviation);
  const curvature = edge ? null : yield* during(SEARCHING, 1, curvatureAt(objective, best.parameters));
  const promise = edge ? best.promise : curvature ? dot(best.gradient, curvature.solve(best.gradient)) : Infinity;
  // A decay tells even a normal u from the noise.
  const uncut = isUncut(estimates, means) && !sample.ages;
  const failure = uncut ? 'unidentified' : count * promise < NO_GAIN ? null : 'not-converged';
  const standardErrors = curvature && !failure ? standardErrorsAt(space, best.parameters, curvature) : null;
  const noiseShare = noiseShareOf(errorOf(sample, estimates, means));
  return { ...common, ...estimates, noiseShare, standardErrors, edge, failure };
}

/** The sample need not be the one that was fitted. */
export function scoreSample(sample: FrontierSample, fit: FrontierParameters): Efficiency[] {
  const { values, columns } = sample;
  if (fit.sigmaU === 0) return Array.from(values, () => FULLY_EFFICIENT);
  const residuals = combine(columns, fit.coefficients, values.length).map((height, row) => values[row] - height);
  return efficienciesOf(residuals, errorOf(sample, fit, meansOf(sample, fit)));
}
