import { formatPercent } from '../../dataset/figures.ts';
import { degreesOfFreedom } from '../../engine/risk.ts';
import type { Estimates } from '../../measures/estimates.ts';
import { scoredCount } from '../../measures/frontiers.ts';
import type { Measure } from '../../measures/measure.ts';
import type { Outcome } from '../../measures/outcome.ts';
import { inPieces } from '../../statistics/pieces.ts';
import { during } from '../../statistics/work.ts';
import { findingOf, type Analysis, type Request } from '../analysis.ts';
import { solvesToCalibrate } from '../calibration/margins.ts';
import { noise, willHaveNoise } from '../noise/noise.ts';
import { contendersIn } from './contenders.ts';
import { COPIES, outcomesIn } from './copies.ts';
import { indexIntervals, type Growth } from './index-intervals.ts';
import { rankIntervals } from './rank-intervals.ts';

const DRAWS = 200;
/** A classical solve takes about this share of the time of one with a margin. */
const CLASSICAL_SHARE = 1 / 4;

export interface Intervals {
  /** How many times the noise was added again. */
  draws: number;
  /** For each index that was asked for with its interval. */
  growth: Growth[];
}

function askedIn({ measures }: Request): Measure[] {
  return measures.filter(({ needs }) => needs.noise);
}

/** Against a reference file no units tie for the first place. */
function calibratedIn(request: Request): Measure[] {
  return request.dataset.referenceCount ? [] : askedIn(request).filter(({ form }) => form === 'rank');
}

function describeGrowth({ measure, mean, interval: [low, high] }: Growth): string {
  const [centre, from, to] = [mean, low, high].map(
    (index) => `${index < 1 ? '−' : '+'}${formatPercent(Math.abs(index - 1))}`,
  );
  const verdict = low <= 1 && high >= 1 ? ', so it could be noise alone' : '';
  return `From one period to the next, ${measure} averages ${centre}, with a 95% interval of ${from} to ${to}${verdict}.`;
}

export const intervals: Analysis<'intervals', Intervals, Record<never, never>, never> = {
  key: 'intervals',
  settings: {},
  askedBy: 'a measure that ends in -interval or -rank',
  after: ['screening', 'noise'],
  isAsked: (request) => askedIn(request).length > 0,
  obstacles(request) {
    if (willHaveNoise(request)) return [];
    const reason = `The measure ${askedIn(request)[0].name} tells what noise leaves open, and --cv says that there is none.`;
    return [{ reason, fix: 'Give a share above 0, or --cv auto.' }];
  },
  solves(request) {
    const each = askedIn(request).reduce((sum, { parts: [base] }) => sum + base.solves(request.plan), 0);
    const count = scoredCount(request.dataset);
    return DRAWS * CLASSICAL_SHARE * each * count + calibratedIn(request).length * (solvesToCalibrate(count) + count);
  },
  *work(request) {
    const { dataset, settings, plan, crew } = request;
    const asked = askedIn(request);
    const observing = {
      degrees: degreesOfFreedom(plan.distribution),
      estimatesCovariance: settings.estimate === 'covariance',
    };
    const copying = { ...observing, dataset, plan, bases: asked.map(({ parts: [base] }) => base.name) };
    const outcomesOf = outcomesIn(dataset, copying);
    const outcomes: (Outcome | undefined)[][] = [];
    for (let unit = 0; unit < scoredCount(dataset); unit++) {
      outcomes.push(outcomesOf(unit));
      yield 0;
    }
    const ranks = calibratedIn(request);
    const steps = 1 + ranks.length;
    const copies = yield* during(0, 1 / steps, inPieces(COPIES, copying, DRAWS, crew));
    const contenders = new Map<Measure, boolean[]>();
    for (const [k, rank] of ranks.entries()) {
      const task = { ...observing, dataset, plan, measure: rank.parts[0].name, rts: plan.rts };
      contenders.set(rank, yield* during((k + 1) / steps, (k + 2) / steps, contendersIn(task, crew)));
    }
    const estimates: Record<string, Estimates> = {};
    const growth: Growth[] = [];
    asked.forEach((measure, k) => {
      const [observed, drawn] = [outcomes.map((own) => own[k]), copies.map((copy) => copy[k])];
      if (measure.form === 'rank') {
        estimates[measure.name] = rankIntervals(dataset, observed, drawn, contenders.get(measure) ?? []);
        return;
      }
      const found = indexIntervals(observed, drawn);
      estimates[measure.name] = found.estimates;
      if (found.growth) growth.push({ measure: measure.parts[0].name, ...found.growth });
    });
    return { result: { draws: DRAWS, growth }, plan: { estimates } };
  },
  schema: (z) =>
    z.object({
      draws: z.int(),
      growth: z.array(z.object({ measure: z.string(), mean: z.number(), interval: z.tuple([z.number(), z.number()]) })),
    }),
  sentences: ({ growth }) => growth.map(describeGrowth),
  tables: {},
  method: ({ draws }, run) =>
    `The 95% intervals of indices and ranks come from adding the ${findingOf(noise, run) ? 'estimated' : 'stated'} noise to the data ${draws} times, and scoring each copy classically. They allow for noise in the figures, and not for which units are in the sample.`,
};
