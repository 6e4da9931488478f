import { allVariables } from '../../dataset/dataset.ts';
import { formatRisk } from '../../dataset/figures.ts';
import { LIMITS } from '../../dataset/limits.ts';
import type { Declarations } from '../../dataset/setting.ts';
import { setOf, toNumber } from '../../dataset/spelling.ts';
import { degreesOfFreedom } from '../../engine/risk.ts';
import { comparisonOf, riskScaleOf } from '../../measures/view.ts';
import { during, type Work } from '../../statistics/work.ts';
import { findingOf, type Analysis, type Request } from '../analysis.ts';
import { noise, willHaveNoise, type Noise } from '../noise/noise.ts';
import { obstaclesToSubject, subjectsOf, viewsIn, type Subject } from '../subject.ts';
import { calibrate, solvesToCalibrate } from './margins.ts';

/** Beyond this, the digits of a calibrated α are the simulation's noise. */
const ALPHA_DIGITS = 2;
const [LOWEST, CUSTOMARY, HIGHEST] = [0.5, 0.95, 0.99];

export interface Calibration {
  confidence: number;
  alpha: number;
  /** The radial measure that needs the smallest α. That α serves all of the run's measures. */
  measure: string;
  /** The risk margin, in standard deviations. */
  z: number;
}

const SETTINGS = {
  confidence: {
    topic: 'risk',
    label: 'Confidence',
    help: 'Levels from 50% to 99%, in place of the risk levels. At 95%, only 5% of the units are scored below their true score; 50% gives the best estimate.',
    argument: 'list',
    expects: 'confidence levels from 0.5 to 0.99, such as 0.95, in place of alpha',
    schema: (z) => z.array(z.number().min(LOWEST).max(HIGHEST)).min(1).max(LIMITS.alphas),
    read: setOf(toNumber),
  },
} satisfies Declarations;

/**
 * Estimated noise is set high enough for 95%. The best estimate takes its median, and 99% the top of its range. A
 * score depends only on the margin times the noise, so this is a factor on the margin.
 */
function doubtAt(confidence: number, { median, cv, range: [, high] }: Noise): number {
  const [far, level] = confidence < CUSTOMARY ? [LOWEST, median] : [HIGHEST, high];
  return cv > 0 ? 1 + ((level / cv - 1) * (confidence - CUSTOMARY)) / (far - CUSTOMARY) : 1;
}

function* levelsFor(request: Request, subject: Subject, confidences: readonly number[]): Work<Calibration[]> {
  const { dataset, settings, plan, found, crew } = request;
  const { radial, name, rts } = subject;
  const observing = {
    degrees: degreesOfFreedom(plan.distribution),
    estimatesCovariance: settings.estimate === 'covariance',
  };
  const zs = yield* calibrate({ ...observing, dataset, plan, measure: radial.name, rts }, confidences, crew);
  const view = viewsIn(dataset, plan, subject)(0);
  const scale = riskScaleOf(plan, comparisonOf(view, radial.recipes(view)[0]));
  const estimate = findingOf(noise, found);
  // The factor would fall on stated noise too.
  const isAllEstimated = estimate?.variables.length === allVariables(dataset).length;
  return confidences.map((confidence, k) => {
    const z = (zs[k] || 0) * (isAllEstimated ? doubtAt(confidence, estimate) : 1);
    const alpha = Number(Math.min(0.5, scale.riskOf(z)).toPrecision(ALPHA_DIGITS));
    return { confidence, alpha, measure: name, z: scale.safetyFactor(alpha) };
  });
}

export const calibration: Analysis<'calibration', Calibration[], typeof SETTINGS, never> = {
  key: 'calibration',
  settings: SETTINGS,
  askedBy: 'the setting confidence',
  after: ['screening', 'noise'],
  isAsked: ({ settings }) => settings.confidence !== undefined,
  obstacles(request) {
    const { settings, measures } = request;
    return [
      settings.alpha && { reason: '--confidence finds the risk levels itself.', fix: 'Give either it or --alpha.' },
      !willHaveNoise(request) && {
        reason: '--confidence allows for noise, and --cv says that there is none.',
        fix: 'Give a share above 0, or --cv auto.',
      },
      !measures.some(({ hasAlpha }) => hasAlpha) && {
        reason: '--confidence sets the risk level, and none of the measures has one.',
        fix: 'Add a measure such as technical.',
      },
      ...obstaclesToSubject(request, '--confidence', subjectsOf(request)[0]),
    ].filter((problem) => !!problem);
  },
  solves: (request) => subjectsOf(request).length * solvesToCalibrate(request.dataset.units.length),
  *work(request) {
    const subjects = subjectsOf(request);
    const confidences = [...new Set(request.settings.confidence)];
    const needs: Calibration[][] = [];
    for (const [k, subject] of subjects.entries())
      needs.push(
        yield* during(k / subjects.length, (k + 1) / subjects.length, levelsFor(request, subject, confidences)),
      );
    const result = needs.reduce((levels, others) =>
      levels.map((level, k) => (others[k].alpha < level.alpha ? others[k] : level)),
    );
    return { result, plan: { alphas: [...new Set(result.map(({ alpha }) => alpha))] } };
  },
  schema: (z) => z.array(z.object({ confidence: z.number(), alpha: z.number(), measure: z.string(), z: z.number() })),
  sentences: (levels, run) =>
    levels.map(({ confidence, alpha, measure }) =>
      confidence === 0.5
        ? `α = ${alpha} gives the best single estimate of each ${measure} score.`
        : `α = ${alpha} gives ${formatRisk(confidence)} confidence: in simulations of the ${findingOf(noise, run) ? 'estimated' : 'stated'} noise, at most about ${formatRisk(1 - confidence)} of the units were scored below their true ${measure} score.`,
    ),
  tables: {},
};
