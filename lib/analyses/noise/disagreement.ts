import { hasNoise } from '../../dataset/dataset.ts';
import { formatPercent } from '../../dataset/figures.ts';
import { estimateNoise } from '../../statistics/noise/estimate.ts';
import type { Request } from '../analysis.ts';
import { statesConfidence } from './noise.ts';
import { observationsOf, obstaclesToEstimating, statedSharesOf } from './observations.ts';

/** The stated noise must lie so many times beyond the estimate's range. */
const PLAINLY = 1.5;
/** A cross-section shows about this much noise where there is none, from what the fit misses. */
const LEAST_SEEN = 0.03;

/**
 * Holds the stated noise against the data's own. A file's deviations may be those of outcomes around known means, of
 * which the data says nothing. So they are only doubted where a confidence rests on them.
 */
export function warnOfStatedNoise(request: Request): string[] {
  const { dataset, settings, plan } = request;
  const { cv, period } = settings;
  const isDoubted = cv !== undefined || period !== undefined || statesConfidence(request);
  if (!isDoubted || cv === 'auto' || !hasNoise(dataset) || dataset.covariance) return [];
  if (obstaclesToEstimating(dataset, plan).length > 0) return [];

  const { source, weights, median, low, high } = estimateNoise(observationsOf(dataset, plan));
  const shares = statedSharesOf(dataset);
  const stated = Math.sqrt(weights.reduce((sum, weight, v) => sum + weight * shares[v] ** 2, 0));
  const [given, range] = [formatPercent(stated), [low, high].map(formatPercent).join(' to ')];
  const evidence = source === 'panel' ? 'changes from period to period' : 'scatter around the frontier';
  if (period !== undefined && cv === undefined && source === 'panel') {
    if (stated <= Math.max(high, Math.SQRT2 * median)) return [];
    return [
      `--period counts all the spread over the periods as noise, ${given} of each figure, but most of it is trend or common movement. The rest implies ${range}. So too few units fall short: add --cv auto.`,
    ];
  }
  const isLow = stated < low / PLAINLY && (source === 'panel' || low > LEAST_SEEN);
  if (!isLow && stated <= PLAINLY * high) return [];
  const effect = isLow ? 'If that is noise, units are scored too low' : 'If that is all, inefficient units pass';
  return [
    `The stated noise is about ${given} of each figure, but the units' ${evidence} would suggest ${range}. ${effect}. Compare with --cv auto.`,
  ];
}
