import gammaln from '@stdlib/math-base-special-gammaln';
import { NORMAL } from '../../engine/risk.ts';

/** A log-likelihood that is higher by less than this is no higher. */
export const NO_GAIN = 1e-6;

export interface LikelihoodRatio {
  readonly statistic: number;
  readonly pValue: number;
}

function chiSquaredTail(statistic: number, degrees: number): number {
  if (degrees < 2) return degrees * 2 * NORMAL.riskOf(Math.sqrt(statistic));
  const lastTerm = Math.exp((degrees / 2 - 1) * Math.log(statistic / 2) - statistic / 2 - gammaln(degrees / 2));
  return chiSquaredTail(statistic, degrees - 2) + lastTerm;
}

/**
 * From the gain in log-likelihood over least squares. Zero lies on the edge of σᵤ's range, so the statistic is a mixture
 * of chi-squares. Past one restriction, this is Kodde and Palm's upper bound on the p-value.
 */
export function testOfNoInefficiency(gain: number, restrictions: number): LikelihoodRatio {
  if (gain < NO_GAIN) return { statistic: 0, pValue: 1 };
  const statistic = 2 * gain;
  const pValue = (chiSquaredTail(statistic, restrictions - 1) + chiSquaredTail(statistic, restrictions)) / 2;
  return { statistic, pValue };
}
