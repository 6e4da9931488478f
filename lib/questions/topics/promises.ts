// What a risk level or a confidence does and does not promise.
import { noise as estimatedNoise } from '../../analyses/noise/noise.ts';
import { formatPercent, formatRisk } from '../../dataset/figures.ts';
import { either, formatCount, plural } from '../../dataset/wording.ts';
import { measureOf } from '../../measures/catalogue.ts';
import type { Evidence, ReportedMeasure, RunHeader } from '../findings/evidence.ts';
import type { Finding, Point } from '../findings/finding.ts';
import { BEST_ESTIMATE, isBound, levelFor } from '../findings/levels.ts';
import { type Prose, say, sentences } from '../findings/prose.ts';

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
    `If the data are the true means and the noise is as assumed, ${comparisons} with a probability of at least ` +
    `${probability}${isWeak ? ', but for the unwanted outputs' : ''}.`
  );
}

function ofFaceValue({ hasNoise, noise }: RunHeader): Point {
  const unused = hasNoise
    ? `The noise that was ${noise ? 'estimated' : 'stated'} plays no part in these scores, which take`
    : 'The scores take';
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

function ofConfidence({ level, measures }: Evidence): Point {
  const labels = measures.filter(({ isCalibrated }) => isCalibrated).map(({ subject }) => subject.toLowerCase());
  const score = `${labels.length > 0 ? either([...new Set(labels)]) : 'technical'} score`;
  const unsure = measures.filter(({ hasAlpha, isCalibrated }) => hasAlpha && !isCalibrated);
  const others =
    unsure.length > 0 &&
    `The ${unsure[0] === measures[0] ? 'scores that these findings lead with' : 'other scores'} take the same margin, with no such promise.`;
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

function ofFit({ fits }: RunHeader, { name, method }: ReportedMeasure): Point {
  const fit = fits?.find(({ measure }) => measure === name);
  return {
    heading: 'The scores are estimates',
    text: sentences(
      `${method} fits a smooth frontier, and splits each unit’s distance from it into noise and inefficiency.`,
      fit?.converged && `It puts ${formatPercent(fit.noiseShare)} of the scatter down to noise.`,
      'The split rests on assumptions about both, and other assumptions give other scores.',
    ),
  };
}

function ofLevel(evidence: Evidence): Point | null {
  const {
    run,
    measures: [lead],
  } = evidence;
  const { alpha } = levelFor(lead, evidence.level);
  if (lead.method) return ofFit(run, lead);
  // A break-even risk, or an interval, is about the noise itself.
  if (alpha === null) return lead.form === 'risk' || measureOf(lead.name).needs.noise ? null : ofFaceValue(run);
  if (run.calibration) return ofConfidence(evidence);
  return isClassical(run, alpha) ? ofFaceValue(run) : ofRisk(run, alpha);
}

function sensitivityText({ run: { noise, sensitivity }, level, measures }: Evidence): Prose {
  if (!noise || sensitivity?.alpha !== level.alpha) return null;
  const [low, high] = noise.range.map(formatPercent);
  const [most, fewest] = sensitivity.short.map(
    (count) => `${sensitivity.sampled ? 'about ' : ''}${formatCount(count)}`,
  );
  const label = measures
    .slice(1)
    .find(({ name }) => name === sensitivity.measure)
    ?.label.toLowerCase();
  return say`With noise of ${low}, ${most} of the ${plural(sensitivity.units, 'unit')} would fall
    short${label && ` on the ${label} score`}, and with ${high}, ${fewest}.`;
}

export function promises(evidence: Evidence): Finding {
  const { run } = evidence;
  const assumed = sentences(...(run.noise ? estimatedNoise.sentences(run.noise, run) : []), sensitivityText(evidence));
  const points = [{ heading: 'How noisy the data is', text: assumed }, ofLevel(evidence)];
  return { claim: null, figures: [], points: points.filter((point) => point !== null) };
}
