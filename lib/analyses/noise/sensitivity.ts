import { allVariables, withAllVariables, type Dataset } from '../../dataset/dataset.ts';
import { formatPercent } from '../../dataset/figures.ts';
import { formatCount, plural } from '../../dataset/wording.ts';
import { MEASURE_NAMES } from '../../measures/catalogue.ts';
import { scoredCount } from '../../measures/frontiers.ts';
import { obstacleTo } from '../../measures/needs.ts';
import { scopesOf } from '../../measures/plan.ts';
import { viewOf } from '../../measures/view.ts';
import { evenlySpread } from '../../statistics/summaries.ts';
import { findingOf, type Analysis, type Request } from '../analysis.ts';
import { calibration } from '../calibration/calibration.ts';
import { subjectsOf, type Subject } from '../subject.ts';
import { noise, type Noise } from './noise.ts';

const CUSTOMARY_RISK = 0.05;
const CLASSICAL_ALPHA = 0.5;
/** Up to so many units are all scored. */
const MOST_COUNTED = 250;
/** Of more, up to so many are ranked by their classical scores, and a sample across that ranking is scored. */
const MOST_RANKED = 500;
const SAMPLE = 100;

/** How many units fall short at the two ends of the estimated noise's range, in the latest period. */
export interface Sensitivity {
  measure: string;
  alpha: number;
  period?: string;
  units: number;
  short: [number, number];
  /** Whether the counts are scaled up from a sample of the units. */
  sampled: boolean;
}

/** The one that a report would lead with. */
function subjectFor(request: Request): Subject {
  const rankOf = ({ name }: Subject): number => MEASURE_NAMES.findIndex((other) => other === name);
  return subjectsOf(request).reduce((first, other) => (rankOf(other) < rankOf(first) ? other : first));
}

/** That of the risk, or of the confidence, nearest to the customary one. */
function alphaFor({ plan, found }: Request): number {
  const levels =
    findingOf(calibration, found)?.map(({ alpha, confidence }) => ({ alpha, risk: 1 - confidence })) ??
    plan.alphas.map((alpha) => ({ alpha, risk: alpha }));
  const distanceOf = ({ risk }: { risk: number }): number => Math.abs(Math.log(risk / CUSTOMARY_RISK));
  return levels.reduce((nearest, other) => (distanceOf(other) < distanceOf(nearest) ? other : nearest)).alpha;
}

/** The cells that were given the estimate get another share. */
function withOtherShare(dataset: Dataset, { cv }: Noise, share: number): Dataset {
  const variables = allVariables(dataset).map((variable) => {
    const { means, deviations } = variable;
    return {
      ...variable,
      deviations: deviations.map((own, unit) => (own === cv * means[unit] ? share * means[unit] : own)),
    };
  });
  return withAllVariables(dataset, variables);
}

export const sensitivity: Analysis<'sensitivity', Sensitivity, Record<never, never>, never> = {
  key: 'sensitivity',
  settings: {},
  askedBy: noise.askedBy,
  after: ['noise', 'calibration'],
  isAsked(request) {
    const { dataset, plan } = request;
    if (!noise.isAsked(request) || plan.alphas.every((alpha) => alpha === CLASSICAL_ALPHA)) return false;
    const { radial, rts } = subjectFor(request);
    return !obstacleTo(radial, dataset, { ...plan, rts });
  },
  obstacles: () => [],
  solves: ({ dataset }) => 2 * Math.min(dataset.units.length, MOST_COUNTED),
  *work(request) {
    const { dataset, plan, found } = request;
    const estimate = findingOf(noise, found) as Noise;
    if (estimate.range[1] === 0) return { result: undefined };
    const [{ radial, name, rts }, alpha] = [subjectFor(request), alphaFor(request)];
    const scorerFor = (data: Dataset, risk: number): ((unit: number) => number) => {
      const scopeAt = scopesOf(data, plan, false);
      return (unit) => radial.outcomes({ ...viewOf(scopeAt([risk]), unit), rts })?.[0].score ?? Infinity;
    };
    const periods = dataset.periods?.of.subarray(0, scoredCount(dataset));
    const latest = periods?.reduce((most, period) => Math.max(most, period));
    const units = [...dataset.units.keys()].filter((unit) => unit < scoredCount(dataset) && periods?.[unit] === latest);

    let counted = units;
    if (units.length > MOST_COUNTED) {
      const classicalScoreOf = scorerFor(dataset, CLASSICAL_ALPHA);
      const ranked = evenlySpread(units, MOST_RANKED).map((unit) => ({ unit, score: classicalScoreOf(unit) }));
      counted = evenlySpread(
        ranked.sort((a, b) => a.score - b.score),
        SAMPLE,
      ).map(({ unit }) => unit);
    }
    const [atLow, atHigh] = estimate.range.map((share) => scorerFor(withOtherShare(dataset, estimate, share), alpha));
    let [shortAtLow, shortAtHigh] = [0, 0];
    for (const [k, unit] of counted.entries()) {
      // More noise only raises a score.
      const isShortAtHigh = atHigh(unit) < 1;
      shortAtHigh += Number(isShortAtHigh);
      shortAtLow += Number(isShortAtHigh || atLow(unit) < 1);
      yield k / counted.length;
    }
    const scaledUp = (count: number): number => Math.round((count * units.length) / counted.length);
    return {
      result: {
        measure: name,
        alpha,
        ...(latest !== undefined && { period: dataset.periods?.names[latest] }),
        units: units.length,
        short: [scaledUp(shortAtLow), scaledUp(shortAtHigh)],
        sampled: counted !== units,
      },
    };
  },
  schema: (z) =>
    z.object({
      measure: z.string(),
      alpha: z.number(),
      period: z.string().optional(),
      units: z.int(),
      short: z.tuple([z.int(), z.int()]).describe("How many of the units fall short at each end of the noise's range."),
      sampled: z.boolean().describe('Whether the counts are scaled up from a sample of the units.'),
    }),
  sentences({ measure, alpha, period, units, short, sampled }, run) {
    const [low, high] = (findingOf(noise, run) as Noise).range.map(formatPercent);
    const [most, fewest] = short.map((count) => `${sampled ? 'about ' : ''}${formatCount(count)}`);
    const when = period === undefined ? '' : ` in ${period}`;
    return [
      `With noise of ${low}, ${most} of the ${plural(units, 'unit')} would fall short on ${measure}${when} at α = ${alpha}, and with ${high}, ${fewest}.`,
    ];
  },
  tables: {},
};
