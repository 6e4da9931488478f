import { hasNoise, type Dataset } from '../../dataset/dataset.ts';
import { formatRisk } from '../../dataset/figures.ts';
import { LIMITS } from '../../dataset/limits.ts';
import type { Declarations } from '../../dataset/setting.ts';
import { setOf, toNumber } from '../../dataset/spelling.ts';
import { degreesOfFreedom } from '../../engine/risk.ts';
import { scoredCount } from '../../measures/frontiers.ts';
import { comparisonOf, riskScaleOf, type View } from '../../measures/view.ts';
import type { Analysis } from '../analysis.ts';
import { obstaclesToSubject, subjectOf, viewsIn } from '../subject.ts';
import { calibrate } from './margins.ts';

/** Beyond this, the digits of a calibrated α are the simulation's noise. */
const ALPHA_DIGITS = 2;

export interface Calibration {
  confidence: number;
  alpha: number;
  /** The measure that was simulated. Its α serves all of the run's. */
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
    schema: (z) => z.array(z.number().min(0.5).max(0.99)).min(1).max(LIMITS.alphas),
    read: setOf(toNumber),
  },
} satisfies Declarations;

export const calibration: Analysis<'calibration', Calibration[], typeof SETTINGS, never> = {
  key: 'calibration',
  settings: SETTINGS,
  askedBy: 'the setting confidence',
  after: ['screening'],
  isAsked: ({ settings }) => settings.confidence !== undefined,
  obstacles(request) {
    const { dataset, settings, measures } = request;
    return [
      settings.alpha && { reason: '--confidence finds the risk levels itself.', fix: 'Give either it or --alpha.' },
      !hasNoise(dataset) && {
        reason: '--confidence needs to know how noisy the data is.',
        fix: 'Add sd: columns, or use --cv or --period.',
      },
      !measures.some(({ hasAlpha }) => hasAlpha) && {
        reason: '--confidence sets the risk level, and none of the measures has one.',
        fix: 'Add a measure such as technical.',
      },
      ...obstaclesToSubject(request, '--confidence', subjectOf(request)),
    ].filter((problem) => !!problem);
  },
  solves: ({ dataset }) => 3 * dataset.units.length + 10_000,
  *work(request) {
    const { dataset, settings, plan } = request;
    const confidences = [...new Set(settings.confidence)];
    const subject = subjectOf(request);
    const viewsOf = (data: Dataset): ((unit: number) => View) => viewsIn(data, plan, subject);
    const observing = {
      degrees: degreesOfFreedom(plan.distribution),
      estimatesCovariance: settings.estimate === 'covariance',
    };
    const zs = yield* calibrate(
      { ...observing, dataset, measure: subject.radial, scoredCount: scoredCount(dataset), seed: plan.seed, viewsOf },
      confidences,
    );
    const view = viewsOf(dataset)(0);
    const scale = riskScaleOf(plan, comparisonOf(view, subject.radial.recipes(view)[0]));
    const result = confidences.map((confidence, k) => {
      const alpha = Number(Math.min(0.5, scale.riskOf(zs[k] || 0)).toPrecision(ALPHA_DIGITS));
      return { confidence, alpha, measure: subject.radial.name, z: scale.safetyFactor(alpha) };
    });
    return { result, plan: { alphas: [...new Set(result.map(({ alpha }) => alpha))] } };
  },
  schema: (z) => z.array(z.object({ confidence: z.number(), alpha: z.number(), measure: z.string(), z: z.number() })),
  sentences: (levels) =>
    levels.map(({ confidence, alpha, measure }) =>
      confidence === 0.5
        ? `α = ${alpha} gives the best single estimate of each ${measure} score.`
        : `α = ${alpha} gives ${formatRisk(confidence)} confidence: in simulations of the stated noise, at most about ${formatRisk(1 - confidence)} of the units were scored below their true ${measure} score.`,
    ),
  tables: {},
};
