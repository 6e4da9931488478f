import { formatPercent } from '../../dataset/figures.ts';
import { either, formatCount, listNames, plural } from '../../dataset/wording.ts';
import type { Choices } from '../../measures/choices.ts';
import type { Edge } from '../../statistics/frontier/split.ts';
import { SIGNIFICANT } from '../groups.ts';
import type { ConvergedFit, Fit, Task } from './fit.ts';

const SMALLEST_P = 0.001;
const WRONG_SKEW = 'the residuals are skewed the wrong way, as if a few units did far better than the rest';
const AGAINST_WRONG_SKEW =
  'Look for a missing variable or for outliers (--screen, with a DEA measure first), or try another model.';

export function formatP(pValue: number): string {
  return pValue < SMALLEST_P ? `< ${SMALLEST_P}` : pValue.toFixed(3);
}

/** What to try where an SFA model asks too much of the data. */
export function simplerModels({ form, inefficiency, persistence }: Choices, explained: boolean): string {
  const tries = [
    form === 'translog' && '--form cobb-douglas',
    explained ? 'fewer columns in --explain' : inefficiency === 'truncated-normal' && '--inefficiency half-normal',
    persistence === 'decay' && '--persistence constant',
    'fewer variables',
    'more observations',
  ];
  return `Try ${either(tries.filter((one) => typeof one === 'string'))}.`;
}

function cautionOfEdge(edge: Edge, { skewness }: ConvergedFit, advice: string): string {
  const onEdge = 'the fit is on the edge of its range';
  switch (edge) {
    case 'no-inefficiency':
      if (skewness === null)
        return 'the frontier passes through every observation, so every score is 1. Use fewer variables, or more observations.';
      return `${skewness > 0 ? `${WRONG_SKEW}. The` : 'the'} best fit has no inefficiency, so every score is 1. That does not show the units to be efficient. ${AGAINST_WRONG_SKEW}`;
    case 'no-noise':
      return `${onEdge}: σᵥ has run to 0, so every deviation counts as inefficiency. The intervals are too narrow, and there are no standard errors. ${advice}`;
    case 'exponential':
      return `${onEdge}: the truncated mean runs to −∞, where inefficiency is exponential. The scores hold, but the mean and σᵤ do not, and there are no standard errors. ${advice}`;
    case 'all-explained':
      return `${onEdge}: σᵤ has run to 0, so the mean of the inefficiency alone fixes each score. The intervals are too narrow, and there are no standard errors. ${advice}`;
  }
}

/** What a reader must know before trusting a fit's scores, with what to try. */
export function cautionsOf(fit: Fit, { measure, choices, dataset }: Task): string[] {
  if (!fit.converged) return [`${fit.measure} has no scores. ${fit.reason}`];
  const { edge, skewness, wrongSlopes, dropped, observations } = fit;
  const isSfa = measure.method === 'SFA';
  const simpler = isSfa
    ? simplerModels(choices, !!dataset.circumstances)
    : 'Try fewer variables, or more observations.';
  const advice = edge === 'exponential' && !dataset.circumstances ? 'Give --inefficiency exponential.' : simpler;
  const cautions = [
    edge && cautionOfEdge(edge, fit, advice),
    edge !== 'no-inefficiency' &&
      (skewness ?? 0) > 0 &&
      `${WRONG_SKEW}. A fit with inefficiency still beats least squares, but treat its scores with care. ${AGAINST_WRONG_SKEW}`,
    wrongSlopes?.observations &&
      `the frontier slopes the wrong way in ${listNames(wrongSlopes.variables)} at ${formatCount(wrongSlopes.observations)} of ${plural(observations, 'observation')}, where doing worse would raise a score. Try ${choices.form === 'translog' ? '--form cobb-douglas, ' : ''}merging variables that move together${choices.form === 'translog' ? ',' : ''} or StoNED, which cannot slope so.`,
    dropped.length > 0 &&
      `${listNames(dropped)} added nothing to the other terms, and ${dropped.length > 1 ? 'were' : 'was'} dropped.`,
  ];
  return cautions.filter((caution) => typeof caution === 'string').map((caution) => `In ${fit.measure}, ${caution}`);
}

function boundOf({ sumOfSquares, lowerBound, beyondBound = [], coefficients }: ConvergedFit): string | false {
  if (sumOfSquares === undefined) return false;
  const meets = `It meets all of Afriat's inequalities, with a sum of squares of ${sumOfSquares.toPrecision(7)}.`;
  if (typeof lowerBound !== 'number')
    return `${meets} That is a local minimum with no bound, as the fitted level is over 2.718 times the observed for ${listNames(beyondBound)}.`;
  const given = coefficients.length > 0 ? 'has these coefficients and ' : '';
  return `${meets} No fit that ${given}keeps each level below 2.718 times the observed is better by more than ${(sumOfSquares - lowerBound).toExponential(0)}.`;
}

export function summaryOf(fit: Fit): string {
  if (!fit.converged) return `${fit.measure} has no scores. ${fit.reason}`;
  const { measure, leftSide, observations, noiseShare, test, returnsToScale } = fit;
  const p = `p ${test.pValue < SMALLEST_P ? '' : '= '}${formatP(test.pValue)}`;
  return [
    `${measure} fits ${leftSide} to ${plural(observations, 'observation')}, and puts ${formatPercent(noiseShare)} of the variance around it down to noise.`,
    test.pValue < SIGNIFICANT
      ? `Noise alone fits significantly worse (${p}).`
      : `Noise alone fits about as well (${p}), so the data gives no clear sign of inefficiency.`,
    typeof returnsToScale === 'number' &&
      `At the mean, 1% more of every input goes with ${returnsToScale.toFixed(2)}% more of every output.`,
    boundOf(fit),
  ]
    .filter(Boolean)
    .join(' ');
}
