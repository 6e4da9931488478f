import type { Problem } from '../../dataset/errors.ts';
import type { Estimates } from '../../measures/estimates.ts';
import { isFitted, type Fitted } from '../../measures/fitted/fitted.ts';
import { peerPositions, scoredCount } from '../../measures/frontiers.ts';
import { obstacleTo } from '../../measures/needs.ts';
import { during, type Work } from '../../statistics/work.ts';
import type { Analysis, Request } from '../analysis.ts';
import { fitSchema, type Fit, type Method, type Task } from './fit.ts';
import { sfa } from './sfa.ts';
import { stoned } from './stoned.ts';
import { coefficientsTable, fitsTable } from './tables.ts';
import { cautionsOf, summaryOf } from './words.ts';

const METHODS: Record<Fitted['method'], Method> = { SFA: sfa, StoNED: stoned };
/** The rest are the search's own error. */
const DIGITS = 9;

/** A frontier is fitted to the observations that may be peers, in all periods and groups together. */
function tasksOf({ dataset, measures, plan }: Request): Task[] {
  const [excluded, barred] = [new Set(plan.excluded), new Set(plan.barred)];
  const members = [...peerPositions(dataset)].filter((unit) => !excluded.has(dataset.units[unit]) && !barred.has(unit));
  return measures.filter(isFitted).map((measure) => ({ measure, dataset, choices: plan, members }));
}

function obstaclesTo(task: Task): Problem[] {
  const { measure, dataset, members, choices } = task;
  if (dataset.circumstances && dataset.referenceCount) {
    const reason = `The measure ${measure.name} is fitted to the reference file, which has no columns for --explain.`;
    return [{ reason, fix: 'Leave one of them out.' }];
  }
  const method = METHODS[measure.method];
  const parameters = method.parameterCount(task);
  if (members.length > parameters) return method.obstacles(task);
  const simpler = measure.method === 'SFA' && choices.form === 'translog' ? ', or give --form cobb-douglas' : '';
  const reason = `The measure ${measure.name} needs more than ${parameters} observations for this model, and has ${members.length}.`;
  return [{ reason, fix: `Use fewer variables${simpler}, or use a DEA measure.` }];
}

function* fitOf(task: Task): Work<{ fit: Fit; estimates: Estimates }> {
  const { measure, dataset, members } = task;
  const subject = { measure: measure.name, observations: members.length };
  // Screening may have left too few since the study was planned.
  const [obstacle] = obstaclesTo(task);
  const fitting = obstacle ? `${obstacle.reason} ${obstacle.fix}` : yield* METHODS[measure.method].fit(task);
  if (typeof fitting === 'string') {
    const scores = Array<'failed'>(scoredCount(dataset)).fill('failed');
    return { fit: { ...subject, converged: false, reason: fitting }, estimates: { scores, reason: fitting } };
  }
  const rounded = (value: number): number => Number(value.toPrecision(DIGITS));
  const { found, efficiencies } = fitting;
  return {
    fit: { ...subject, converged: true, ...found },
    estimates: {
      scores: efficiencies.map((one) => (typeof one === 'string' ? one : rounded(one.score))),
      intervals: efficiencies.map((one) =>
        typeof one === 'string' ? null : [rounded(one.interval[0]), rounded(one.interval[1])],
      ),
    },
  };
}

/** The measures that are refused in any case have no model to look at. */
function possibleTasksOf(request: Request): Task[] {
  return tasksOf(request).filter(({ measure, dataset, choices }) => !obstacleTo(measure, dataset, choices));
}

export const fits: Analysis<'fits', Fit[], Record<never, never>, 'fits' | 'coefficients'> = {
  key: 'fits',
  settings: {},
  askedBy: 'an SFA or StoNED measure',
  after: ['screening'],
  isAsked: ({ measures }) => measures.some(isFitted),
  obstacles: (request) =>
    possibleTasksOf(request)
      .map(obstaclesTo)
      .find(({ length }) => length > 0) ?? [],
  solves: (request) => tasksOf(request).reduce((sum, task) => sum + METHODS[task.measure.method].solves(task), 0),
  *work(request) {
    const tasks = tasksOf(request);
    const done = [];
    for (const [k, task] of tasks.entries())
      done.push(yield* during(k / tasks.length, (k + 1) / tasks.length, fitOf(task)));
    return {
      result: done.map(({ fit }) => fit),
      plan: { estimates: Object.fromEntries(done.map(({ fit, estimates }) => [fit.measure, estimates])) },
      warnings: done.flatMap(({ fit }, k) => cautionsOf(fit, tasks[k])),
    };
  },
  schema: (z) => z.array(fitSchema(z)),
  section: { id: 'fits', link: 'Fits', heading: 'The fitted frontiers' },
  sentences: (all) => all.map(summaryOf),
  tables: { fits: fitsTable, coefficients: coefficientsTable },
  method: () =>
    'A fitted score is an estimate, which rests on the shape of the frontier and on the distributions of noise and inefficiency. SFA takes the best of the local maxima that a few searches find. The 95% intervals take the fit as known, and lie too low where many units are fully efficient. Any stated noise is not used.',
};
