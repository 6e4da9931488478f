import type { Dataset } from '../dataset/dataset.ts';
import type { ProblemList } from '../dataset/errors.ts';
import { formatCount } from '../dataset/wording.ts';
import { degreesOfFreedom } from '../engine/risk.ts';
import { measureOf } from '../measures/catalogue.ts';
import type { Choices } from '../measures/choices.ts';
import { radialRootOf, type Radial } from '../measures/families/radial.ts';
import { returnsOf, type Measure } from '../measures/measure.ts';
import { technical } from '../measures/technical.ts';
import { comparisonOf, riskScaleOf, viewOf, type View } from '../measures/view.ts';
import { calibrate } from '../analyses/calibration/margins.ts';
import { explain } from '../analyses/explanation/double-bootstrap.ts';
import { MOST_FACTORS } from '../measures/families/resampling.ts';
import { during, type Work } from '../statistics/work.ts';
import { peerPositions, scoredCount } from '../measures/frontiers.ts';
import { obstacleTo } from '../measures/needs.ts';
import { scopesOf } from './scorer.ts';
import { screen, superFormOf } from '../analyses/screening.ts';
import type { Study } from './study.ts';
import type { StudySettings } from './study-settings.ts';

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

/** A radial measure, with the returns to scale that the study asks it under. */
interface Subject {
  readonly radial: Radial;
  readonly rts: Choices['rts'];
}

/** The first radial measure that passes the test, or else the first that one of the measures is made from. */
function subjectOf(measures: readonly Measure[], choices: Choices, test: (radial: Radial) => boolean): Subject {
  const fitting = measures.filter((measure) => [radialRootOf(measure)].some((root) => root && test(root)));
  const measure = fitting.find(({ parts }) => parts.length === 0) ?? fitting[0] ?? technical;
  return { radial: radialRootOf(measure) as Radial, rts: returnsOf(measure, choices)[0] };
}

const anyRadial = (): boolean => true;
const unpriced = ({ priced }: Radial): boolean => !priced;

/** Refuses screening, calibration, explanation and resampling that cannot be done. */
export function checkGroundwork(
  dataset: Dataset,
  settings: StudySettings,
  measures: readonly Measure[],
  choices: Choices,
  noisy: boolean,
  problems: ProblemList,
): void {
  const refuse = (reason: string, fix: string): void => problems.add({ reason, fix });
  const checkSubject = (flag: string, { radial, rts }: Subject): void => {
    const obstacle = obstacleTo(radial, dataset, { ...choices, rts });
    if (obstacle && !measures.includes(radial))
      refuse(`${flag} works on ${radial.name}. ${obstacle.reason}`, obstacle.fix);
  };
  if (settings.screen !== undefined && !superFormOf(measures[0])) {
    refuse(
      `--screen ranks the units by super-efficiency on the first measure, and ${measures[0].name} has none.`,
      'Put technical, cost, directional or sbm first in --measures.',
    );
  }
  if (settings.confidence) {
    if (settings.alpha) refuse('--confidence finds the risk levels itself.', 'Give either it or --alpha.');
    if (!noisy)
      refuse('--confidence needs to know how noisy the data is.', 'Add sd: columns, or use --cv or --period.');
    if (!measures.some(({ hasAlpha }) => hasAlpha))
      refuse('--confidence sets the risk level, and none of the measures has one.', 'Add a measure such as technical.');
    checkSubject('--confidence', subjectOf(measures, choices, anyRadial));
  }
  if (dataset.circumstances) {
    const subject = subjectOf(measures, choices, unpriced);
    if (dataset.referenceCount)
      refuse(
        '--explain redraws the frontier from the scored units, so it cannot use --reference.',
        'Leave one of them out.',
      );
    if (subject.rts === 'fdh') refuse('--explain is not defined under fdh.', 'Give --rts crs, vrs, nirs or ndrs.');
    checkSubject('--explain', subject);
  }
  const most = Math.floor(MOST_FACTORS / peerPositions(dataset).length);
  if (choices.draws > most && measures.some(({ form }) => form === 'estimate')) {
    refuse(
      `The bootstrap cannot hold ${formatCount(choices.draws)} draws of so many units.`,
      `Give --draws ${most} or fewer.`,
    );
  }
}

function viewsIn(dataset: Dataset, study: Study, { rts }: Subject): (unit: number) => View {
  const scopeAt = scopesOf(dataset, study, false);
  return (unit) => ({ ...viewOf(scopeAt([]), unit), rts });
}

function* calibrated(
  dataset: Dataset,
  study: Study,
  settings: GroundworkSettings,
  confidences: readonly number[],
): Work<Study> {
  const subject = subjectOf(study.measures.map(measureOf), study, anyRadial);
  const viewsOf = (data: Dataset): ((unit: number) => View) => viewsIn(data, study, subject);
  const observing = {
    degrees: degreesOfFreedom(study.distribution),
    estimatesCovariance: settings.estimate === 'covariance',
  };
  const zs = yield* calibrate(
    { ...observing, dataset, measure: subject.radial, scoredCount: scoredCount(dataset), seed: study.seed, viewsOf },
    confidences,
  );
  const view = viewsOf(dataset)(0);
  const scale = riskScaleOf(study, comparisonOf(view, subject.radial.recipes(view)[0]));
  const calibration = confidences.map((confidence, k) => {
    const alpha = Number(Math.min(0.5, scale.riskOf(zs[k] || 0)).toPrecision(ALPHA_DIGITS));
    return { confidence, alpha, measure: subject.radial.name, z: scale.safetyFactor(alpha) };
  });
  return { ...study, alphas: [...new Set(calibration.map(({ alpha }) => alpha))], calibration };
}

export type GroundworkSettings = StudySettings & { estimate?: string };

export function hasGroundwork(dataset: Dataset, { screen, confidence }: StudySettings): boolean {
  return screen !== undefined || confidence !== undefined || dataset.circumstances !== undefined;
}

/** What must be solved before any row can be: the outliers, the α for each confidence, and the second stage. */
export function* layGroundwork(dataset: Dataset, planned: Study, settings: GroundworkSettings): Work<Study> {
  const measures = planned.measures.map(measureOf);
  const { circumstances } = dataset;
  const steps: ((study: Study) => Work<Study>)[] = [];
  if (settings.screen !== undefined) {
    steps.push(function* (study) {
      const screening = yield* screen(dataset, study, superFormOf(measures[0]) as Measure, settings.screen as number);
      return {
        ...study,
        screening,
        excluded: [...new Set([...study.excluded, ...screening.outliers.map(({ unit }) => unit)])],
      };
    });
  }
  if (settings.confidence)
    steps.push((study) => calibrated(dataset, study, settings, [...new Set(settings.confidence)]));
  if (circumstances) {
    steps.push(function* (study) {
      const subject = subjectOf(measures, study, unpriced);
      return { ...study, explanation: yield* explain(subject.radial, circumstances, viewsIn(dataset, study, subject)) };
    });
  }
  let study = planned;
  for (const [k, step] of steps.entries()) study = yield* during(k / steps.length, (k + 1) / steps.length, step(study));
  return study;
}
