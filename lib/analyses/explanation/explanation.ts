import type { Circumstance } from '../../dataset/dataset.ts';
import { formatAmount } from '../../dataset/figures.ts';
import { plural } from '../../dataset/wording.ts';
import type { Analysis, Request } from '../analysis.ts';
import { obstaclesToSubject, subjectOf, viewsIn, type Subject } from '../subject.ts';
import { findingTable } from '../tables.ts';
import { explain, type Coefficient, type Explanation } from './double-bootstrap.ts';

const unpricedSubjectOf = (request: Request): Subject => subjectOf(request, ({ priced }) => !priced);

/** A coefficient in words. It tells of what goes with inefficiency, and not of what causes it. */
function sentenceOf({ name, baseline, estimate, interval: [low, high] }: Coefficient, isIntercept: boolean): string {
  if (isIntercept) return 'The centre of 1 / score where every circumstance is zero, before the cut at 1.';
  const change = baseline === undefined ? `A higher value of ${name}` : `Having ${name} rather than ${baseline}`;
  if (low <= 0 && high >= 0) return `${change} has no clear link with efficiency: its interval holds zero.`;
  const shift = `${estimate > 0 ? 'rises' : 'falls'} by ${formatAmount(Math.abs(estimate))}${baseline === undefined ? ' for each 1 more' : ''}`;
  return `${change} goes with ${estimate > 0 ? 'less' : 'more'} efficiency: the centre of 1 / score ${shift}, the rest being equal.`;
}

export const explanation: Analysis<'explanation', Explanation, Record<never, never>, 'explanation'> = {
  key: 'explanation',
  settings: {},
  askedBy: 'the setting explain',
  after: ['screening'],
  isAsked: ({ dataset }) => dataset.circumstances !== undefined,
  obstacles(request) {
    const subject = unpricedSubjectOf(request);
    return [
      request.dataset.referenceCount && {
        reason: '--explain redraws the frontier from the scored units, so it cannot use --reference.',
        fix: 'Leave one of them out.',
      },
      subject.rts === 'fdh' && {
        reason: '--explain is not defined under fdh.',
        fix: 'Give --rts crs, vrs, nirs or ndrs.',
      },
      ...obstaclesToSubject(request, '--explain', subject),
    ].filter((problem) => !!problem);
  },
  solves: ({ dataset }) => 15 * dataset.units.length,
  *work(request) {
    const { dataset, plan } = request;
    const subject = unpricedSubjectOf(request);
    const circumstances = dataset.circumstances as readonly Circumstance[];
    return { result: yield* explain(subject.radial, circumstances, viewsIn(dataset, plan, subject)) };
  },
  schema(z) {
    const interval = z.tuple([z.number(), z.number()]).describe('At 95%.');
    return z.object({
      measure: z.string(),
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
    explanation: ({ coefficients }) =>
      findingTable('Coefficients', coefficients, [
        { name: 'name', heading: 'Circumstance', cell: ({ name }) => name },
        { name: 'estimate', heading: 'Coefficient', cell: ({ estimate }) => estimate },
        { name: 'low', cell: ({ interval }) => interval[0] },
        { name: 'high', cell: ({ interval }) => interval[1] },
        { heading: '95% interval', cell: ({ interval }) => interval.map(formatAmount).join(' to ') },
        { name: 'reading', heading: 'In words', isSentence: true, cell: (one, row) => sentenceOf(one, row === 0) },
      ]),
  },
  method: ({ measure, observations, sigma }) =>
    `Simar and Wilson’s truncated regression of 1 / score, on the bootstrapped ${measure} scores of ${plural(observations, 'observation')}, with σ = ${formatAmount(sigma)}. It takes the data at face value.`,
};
