import type { Problem } from '../../dataset/errors.ts';
import { formatAmount } from '../../dataset/figures.ts';
import { oneOf } from '../../dataset/setting-kinds.ts';
import type { Declarations } from '../../dataset/setting.ts';
import { toKeyword } from '../../dataset/spelling.ts';
import { plural, quote } from '../../dataset/wording.ts';
import { classicalVerdict } from '../../measures/families/resampling.ts';
import { during } from '../../statistics/work.ts';
import type { Analysis, Request } from '../analysis.ts';
import { obstaclesToSubject, subjectOf, viewsIn, type Subject } from '../subject.ts';
import { findingTable } from '../tables.ts';
import { Design, type Coefficient, type Regression } from './design.ts';
import { METHODS, onLogScores, type MethodName } from './methods.ts';

const SCORING_SHARE = 0.05;

export interface Explanation extends Regression {
  measure: string;
  /** Results of release 0.2.0 lack it, and are of the truncated regression. */
  method?: MethodName;
}

const SETTINGS = {
  explainMethod: {
    ...oneOf('the regression of the scores on the circumstances', {
      truncated: 'Truncated, with the double bootstrap',
      'least-squares': 'Least squares of the log scores',
      tobit: 'Tobit',
    }),
    read: (name) => (toKeyword(name) === 'ols' ? 'least-squares' : toKeyword(name)),
    topic: 'risk',
    label: 'Regression on the circumstances',
    help: 'Where the chosen one has no answer, least squares takes its place.',
    default: 'truncated',
  },
} satisfies Declarations;

const unpricedSubjectOf = (request: Request): Subject =>
  subjectOf(request, ({ priced, needs }) => !priced && !needs.stages);

function obstacleToDesign({ dataset }: Request): Problem | undefined {
  const design = new Design(dataset);
  const { rows, rowsNeeded } = design;
  if (rows.length < rowsNeeded) {
    return {
      reason: `--explain has too few inefficient units: ${rows.length} at most, and ${plural(rows[0].length, 'coefficient')} need at least ${rowsNeeded}.`,
      fix: 'Name fewer columns, or add units.',
    };
  }
  const dependent = design.dependentIn(rows);
  return (
    dependent && {
      reason: `--explain cannot tell ${quote(dependent.name)} apart: it is constant, or collinear with the columns before it.`,
      fix: 'Leave it out, or merge its rare classes.',
    }
  );
}

/** A coefficient in words. It tells of what goes with inefficiency, and not of what causes it. */
export function sentenceOf(coefficient: Coefficient, { method = 'truncated', coefficients }: Explanation): string {
  const { name, baseline, estimate, interval } = coefficient;
  const { centre } = METHODS[method];
  if (coefficient === coefficients[0]) {
    const cut = method === 'least-squares' ? '' : ', before the cut at the frontier';
    return `This is ${centre} where every circumstance is zero${cut}.`;
  }
  const change = baseline === undefined ? `A higher value of ${name}` : `Having ${name} rather than ${baseline}`;
  if (interval[0] <= 0 && interval[1] >= 0)
    return `${change} has no clear link with efficiency: its interval holds zero.`;
  const shift = `${estimate > 0 ? 'rises' : 'falls'} by ${formatAmount(Math.abs(estimate))}${baseline === undefined ? ' for each 1 more' : ''}`;
  return `${change} goes with ${estimate > 0 ? 'less' : 'more'} efficiency: ${centre} ${shift}, the rest being equal.`;
}

export const explanation: Analysis<'explanation', Explanation, typeof SETTINGS, 'explanation'> = {
  key: 'explanation',
  settings: SETTINGS,
  askedBy: 'the setting explain',
  after: ['screening'],
  isAsked: ({ dataset, measures }) => dataset.circumstances !== undefined && measures.some(({ method }) => !method),
  obstacles(request) {
    const { dataset, settings } = request;
    const subject = unpricedSubjectOf(request);
    const { explainMethod = 'truncated' } = settings;
    return [
      dataset.referenceCount &&
        explainMethod !== 'least-squares' && {
          reason: '--explain takes the frontier from the scored units, so it cannot use --reference.',
          fix: 'Leave one of them out, or give --explain-method least-squares.',
        },
      subject.rts === 'fdh' &&
        explainMethod === 'truncated' && {
          reason: '--explain is not defined under fdh.',
          fix: 'Give --rts crs, vrs, nirs or ndrs, or another --explain-method.',
        },
      obstacleToDesign(request),
      ...obstaclesToSubject(request, '--explain', subject),
    ].filter((problem) => !!problem);
  },
  solves: ({ dataset }) => 15 * dataset.units.length,
  *work(request) {
    const { dataset, plan, settings } = request;
    const subject = unpricedSubjectOf(request);
    const [measure, design, viewOf] = [subject.radial, new Design(dataset), viewsIn(dataset, plan, subject)];
    const distances = new Float64Array(design.rows.length);
    for (const [row, unit] of design.positions.entries()) {
      const verdict = classicalVerdict(measure, viewOf(unit));
      if (verdict.status !== 'optimal' || verdict.value <= 0) {
        const warning = `--explain was left out: it needs every unit's ${measure.name} score, and ${quote(dataset.units[unit])} has none. Check its figures.`;
        return { result: undefined, warnings: [warning] };
      }
      distances[row] = 1 / verdict.value;
      yield (SCORING_SHARE * row) / distances.length;
    }
    const task = { measure, design, distances, viewOf };
    const { explainMethod: method = 'truncated' } = settings;
    const found = yield* during(SCORING_SHARE, 1, METHODS[method].fit(task));
    if (typeof found !== 'string') return { result: { measure: measure.name, method, ...found } };
    return {
      result: { measure: measure.name, method: 'least-squares', ...onLogScores(task) },
      warnings: [
        `--explain fell back on least squares of the log scores, with robust intervals. The ${method} regression has no answer here: ${found}.`,
      ],
    };
  },
  schema(z) {
    const interval = z.tuple([z.number(), z.number()]).describe('At 95%.');
    return z.object({
      measure: z.string(),
      method: z.enum(Object.keys(METHODS) as MethodName[]).optional(),
      coefficients: z.array(
        z.object({ name: z.string(), baseline: z.string().optional(), estimate: z.number(), interval }),
      ),
      sigma: z.number(),
      observations: z.int().min(0),
    });
  },
  section: { id: 'circumstances', link: 'Circumstances', heading: 'What goes with inefficiency' },
  sentences: () => ['A positive coefficient means less efficient. It tells of a link, and not of a cause.'],
  tables: {
    explanation: (found) =>
      findingTable('Coefficients', found.coefficients, [
        { name: 'name', heading: 'Circumstance', cell: ({ name }) => name },
        { name: 'estimate', heading: 'Coefficient', cell: ({ estimate }) => estimate },
        { name: 'low', cell: ({ interval }) => interval[0] },
        { name: 'high', cell: ({ interval }) => interval[1] },
        { heading: '95% interval', cell: ({ interval }) => interval.map(formatAmount).join(' to ') },
        { name: 'reading', heading: 'In words', isSentence: true, cell: (one) => sentenceOf(one, found) },
      ]),
  },
  method({ measure, method = 'truncated', observations, sigma }) {
    const { title, response, scores } = METHODS[method];
    return `${title} of ${response}, on the ${scores} ${measure} scores of ${plural(observations, 'observation')}, with σ = ${formatAmount(sigma)}${method === 'truncated' ? '' : ' and robust intervals'}. It takes the data at face value.`;
  },
};
