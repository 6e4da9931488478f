import { allVariables, hasNoise, withAllVariables, type Dataset, type Variable } from '../../dataset/dataset.ts';
import { formatPercent } from '../../dataset/figures.ts';
import { listNames } from '../../dataset/wording.ts';
import { scoredCount } from '../../measures/frontiers.ts';
import { estimateNoise } from '../../statistics/noise/estimate.ts';
import type { Scatter } from '../../statistics/noise/scatter.ts';
import type { Analysis, Request } from '../analysis.ts';
import { observationsOf, obstaclesToEstimating, statedSharesOf } from './observations.ts';

/** Further digits would be chance. */
const SHARE_DECIMALS = 4;
/** Variables that weigh less than this in the fit are taken to weigh this much, or the least scatter would be put on them many times over. */
const LEAST_WEIGHT = 0.25;
/** About how many programs take as long. */
const WORTH_IN_SOLVES = 200;

const NOT_STATED =
  'No noise is given, so it is estimated from the data, as with --cv auto. If you know it, state it with --cv or in sd: columns.';
const CANNOT_TELL =
  'The data cannot tell noise from inefficiency: the units could differ by noise alone. So the noise is set high, in their favour, and some that are inefficient will pass. More units, several periods or a known --cv would tell more.';
const ASSUMPTIONS = {
  panel:
    "a unit's changes from period to period, beyond those of the average unit, are noise, and that lasting differences are real",
  'cross-section': 'noise scatters the units evenly to both sides of a smooth frontier, and inefficiency only to one',
};

export interface Noise {
  source: keyof typeof ASSUMPTIONS;
  /** The share that the scores allow for. It errs on the side of the unit. */
  cv: number;
  range: [number, number];
  /** As likely to be too high as too low. */
  median: number;
  /** False if the units could differ by noise alone. */
  separable: boolean;
  /** Those that have this noise. The others keep what was stated. */
  variables: string[];
}

type Asking = Pick<Request, 'dataset' | 'measures'> & {
  readonly settings: { readonly cv?: unknown; readonly confidence?: unknown };
};

/** Whether the run takes the noise for errors of measurement, and says how sure it is in spite of them. */
export function statesConfidence({ settings, measures }: Asking): boolean {
  return settings.confidence !== undefined || measures.some(({ needs }) => needs.noise);
}

function isEstimated(request: Asking): boolean {
  const { cv } = request.settings;
  return cv === 'auto' || (cv === undefined && statesConfidence(request) && !hasNoise(request.dataset));
}

export function willHaveNoise(request: Asking): boolean {
  return hasNoise(request.dataset) || isEstimated(request);
}

/** The positions from which and up to which a variable's noise is not stated. A reference file states its own. */
function unstatedParts(dataset: Dataset, { deviations }: Variable): number[][] {
  const scored = scoredCount(dataset);
  return [
    [0, scored],
    [scored, deviations.length],
  ].filter(([from, to]) => from < to && !deviations.subarray(from, to).some(Boolean));
}

function withShare(dataset: Dataset, share: number): Dataset {
  const variables = allVariables(dataset).map((variable) => {
    const deviations = variable.deviations.slice();
    for (const [from, to] of unstatedParts(dataset, variable))
      deviations.set(
        variable.means.subarray(from, to).map((mean) => share * Math.abs(mean)),
        from,
      );
    return { ...variable, deviations };
  });
  return withAllVariables(dataset, variables);
}

/** From a share of all the variables to that of the unstated ones, which must make up what the stated ones leave. */
function remainderOf(
  dataset: Dataset,
  { weights }: Scatter,
  isUnstated: readonly boolean[],
): (share: number) => number {
  const stated = statedSharesOf(dataset);
  const explained = weights.reduce((sum, weight, v) => sum + (isUnstated[v] ? 0 : weight * stated[v] ** 2), 0);
  const weight = Math.max(
    LEAST_WEIGHT,
    weights.reduce((sum, own, v) => sum + (isUnstated[v] ? own : 0), 0),
  );
  return (share) =>
    Number(Math.min(1, Math.sqrt(Math.max(0, share ** 2 - explained) / weight)).toFixed(SHARE_DECIMALS));
}

export function findNoise({ dataset, settings, plan }: Request): {
  result: Noise;
  dataset: Dataset;
  warnings: string[];
} {
  const estimate = estimateNoise(observationsOf(dataset, plan));
  const isUnstated = allVariables(dataset).map((variable) => unstatedParts(dataset, variable).length > 0);
  const shareOf = remainderOf(dataset, estimate, isUnstated);
  const { source, cautious, low, high, median, separable } = estimate;
  const result: Noise = {
    source,
    cv: shareOf(cautious),
    range: [shareOf(low), shareOf(high)],
    median: shareOf(median),
    separable: separable || shareOf(high) === 0,
    variables: allVariables(dataset)
      .filter((_, v) => isUnstated[v])
      .map(({ name }) => name),
  };
  return {
    result,
    dataset: withShare(dataset, result.cv),
    warnings: [...(settings.cv === undefined ? [NOT_STATED] : []), ...(result.separable ? [] : [CANNOT_TELL])],
  };
}

export const noise: Analysis<'noise', Noise, Record<never, never>, never> = {
  key: 'noise',
  settings: {},
  askedBy: 'noise that is estimated from the data',
  after: ['screening'],
  isAsked: isEstimated,
  obstacles: ({ dataset, plan }) => obstaclesToEstimating(dataset, plan),
  solves: () => WORTH_IN_SOLVES,
  *work(request) {
    yield 0;
    return findNoise(request);
  },
  schema: (z) =>
    z.object({
      source: z.enum(['panel', 'cross-section']),
      cv: z.number().describe('The deviation that the scores allow for, as a share. It errs on the side of the unit.'),
      range: z.tuple([z.number(), z.number()]),
      median: z.number(),
      separable: z.boolean().describe('False if the units could differ by noise alone.'),
      variables: z.array(z.string()),
    }),
  sentences({ source, cv, range, variables }, run) {
    const what = run.variables.every(({ name }) => variables.includes(name)) ? 'the figures' : listNames(variables);
    const assumption = `assuming that ${ASSUMPTIONS[source]}`;
    if (range[1] === 0) return [`The data shows no noise in ${what}, ${assumption}.`];
    return [
      `The noise is estimated from the data at ${formatPercent(cv)} of ${what} (plausibly ${range.map(formatPercent).join(' to ')}), ${assumption}.`,
    ];
  },
  tables: {},
};
