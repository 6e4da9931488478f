// What a risk level or a confidence does and does not promise.
import { formatRisk } from '../../dataset/figures.ts';
import type { Evidence, RunHeader } from '../findings/evidence.ts';
import type { Finding, Point } from '../findings/finding.ts';
import { BEST_ESTIMATE, isBound, levelFor } from '../findings/levels.ts';
import { say, sentences } from '../findings/prose.ts';

/** Whether a risk level leaves no margin for noise. A joint or distribution-free risk of 50% still leaves one. */
export function isClassical({ settings, calibration }: RunHeader, alpha: number | null): boolean {
  return alpha === 0.5 && !calibration && !settings.joint && settings.distribution !== 'any';
}

/** The one thing that a risk level promises. */
export function guaranteeOf({ settings, variables }: RunHeader, probability: string): string {
  const comparisons = settings.joint
    ? 'all of a unit’s comparisons with its benchmark hold together'
    : 'each single comparison of a unit with its benchmark holds';
  const isWeak = settings.disposal === 'weak' && variables.some(({ kind }) => kind === 'bad');
  return (
    `If the data are the true means and the noise is as stated, ${comparisons} with a probability of at least ` +
    `${probability}${isWeak ? ', but for the unwanted outputs' : ''}.`
  );
}

function ofFaceValue({ hasNoise }: Evidence): Point {
  const unused = hasNoise ? 'The noise that was stated plays no part in these scores, which take' : 'The scores take';
  return {
    heading: 'No allowance for noise',
    text: `${unused} the data at face value. Errors and luck in the figures can make units look worse than they are.`,
  };
}

function ofRisk(run: RunHeader, alpha: number): Point {
  const risk = formatRisk(alpha);
  return {
    heading: `What a risk of ${risk} means`,
    text: say`${guaranteeOf(run, formatRisk(1 - alpha))} It is not the chance that a unit is wronged: with noisy
      observations, far more or far fewer than ${risk} of the units may be scored worse than they are.`,
  };
}

function ofConfidence({ run, level, measures }: Evidence): Point {
  const calibrated = measures.find(({ name }) => name === run.calibration?.[0].measure);
  const score = calibrated ? `${calibrated.label.toLowerCase()} score` : 'score';
  const others =
    measures.some((one) => one !== calibrated && one.hasAlpha) &&
    'The other scores take the same margin, with no such promise.';
  if (!isBound(level)) {
    return {
      heading: 'What the best estimate means',
      text: sentences(
        say`It leaves the least margin for noise at which no more than about half of the units are scored below their true
          ${score}. It is no bound, and it holds only if the noise is as assumed.`,
        others,
      ),
    };
  }
  const confidence = formatRisk(level.confidences[0]);
  return {
    heading: `What ${confidence} confidence means`,
    text: sentences(
      say`At least about ${confidence} of the units are truly no better than their ${score}. That is a rate over units, not a
        guarantee for any one, and it holds only if the noise is as assumed. A unit with a full score has the benefit of the
        doubt, and may still be inefficient.`,
      others,
      level.confidences.includes(BEST_ESTIMATE) && 'In this run the same scores are also the best estimate.',
    ),
  };
}

function pointOf(evidence: Evidence): Point | null {
  const {
    run,
    measures: [lead],
  } = evidence;
  const { alpha } = levelFor(lead, evidence.level);
  // A break-even risk is about the noise, and a frontier that is fitted finds its own.
  if (alpha === null) return lead.hasPeers ? ofFaceValue(evidence) : null;
  if (run.calibration) return ofConfidence(evidence);
  return isClassical(run, alpha) ? ofFaceValue(evidence) : ofRisk(run, alpha);
}

export function promises(evidence: Evidence): Finding | null {
  const point = pointOf(evidence);
  return point && { claim: null, figures: [], points: [point] };
}
