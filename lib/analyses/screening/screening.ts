import type { Declarations } from '../../dataset/setting.ts';
import { toNumber } from '../../dataset/spelling.ts';
import { listSome, observationName } from '../../dataset/wording.ts';
import type { Measure } from '../../measures/measure.ts';
import { formatScore } from '../../measures/score.ts';
import type { Analysis } from '../analysis.ts';
import { findingTable } from '../tables.ts';
import { positionsOf, warnOfFewPeers } from './barring.ts';
import { screen, superFormOf, type Screening } from './outliers.ts';

const MOST_NAMED = 20;

const SETTINGS = {
  screen: {
    topic: 'frontier',
    label: 'Screen out outliers',
    help: 'The limit on super-efficiency, in interquartile ranges above the upper quartile, such as 1.5',
    argument: 'k',
    expects: 'how many interquartile ranges above the upper quartile an outlier lies, such as 1.5',
    schema: (z) => z.number().min(0).max(1000),
    read: toNumber,
  },
} satisfies Declarations;

function sentences({ measure, outliers, limits, infeasible }: Screening): string[] {
  const named = outliers.map((one) => `${observationName(one)} at ${formatScore(one.score)}`);
  const bounds = listSome(
    limits.map(({ period, limit }) => `${formatScore(limit)}${period === undefined ? '' : ` in ${period}`}`),
    MOST_NAMED,
  );
  return [
    outliers.length > 0
      ? `Outliers, who are nobody else's peer: ${listSome(named, MOST_NAMED)}. The limit on ${measure} is ${bounds}.`
      : `No unit is an outlier: the limit on ${measure} is ${bounds || 'undefined'}.`,
    ...(infeasible.length > 0
      ? [`With no ${measure} score, and so not screened: ${listSome(infeasible.map(observationName), MOST_NAMED)}.`]
      : []),
  ];
}

export const screening: Analysis<'screening', Screening, typeof SETTINGS, 'outliers'> = {
  key: 'screening',
  settings: SETTINGS,
  askedBy: 'the setting screen',
  after: [],
  isAsked: ({ settings }) => settings.screen !== undefined,
  obstacles({ measures: [first] }) {
    if (superFormOf(first)) return [];
    const reason = `--screen ranks the units by super-efficiency on the first measure, and ${first.name} has none.`;
    return [{ reason, fix: 'Put technical, cost, directional or sbm first in --measures.' }];
  },
  solves: ({ dataset }) => dataset.units.length,
  *work({ dataset, settings, measures, plan }) {
    const result = yield* screen(dataset, plan, superFormOf(measures[0]) as Measure, settings.screen as number);
    const barred = positionsOf(dataset, result.outliers);
    return { result, plan: { barred }, warnings: warnOfFewPeers(dataset, plan.excluded, barred) };
  },
  schema(z) {
    const period = z.string().optional().describe('Only in a run that has periods.');
    return z.object({
      measure: z.string(),
      limits: z.array(z.object({ period, limit: z.number() })),
      outliers: z.array(z.object({ unit: z.string(), period, score: z.number(), limit: z.number() })),
      infeasible: z.array(z.object({ unit: z.string(), period })),
    });
  },
  section: { id: 'outliers', link: 'Left out', heading: 'Left out of the frontier' },
  sentences,
  tables: {
    outliers: ({ measure, outliers }, { periods }) =>
      findingTable('Outliers', outliers, [
        { name: 'unit', cell: ({ unit }) => unit },
        periods && { name: 'period', cell: ({ period }) => period },
        { name: 'measure', cell: () => measure },
        { name: 'score', cell: ({ score }) => score },
        { name: 'limit', cell: ({ limit }) => limit },
      ]),
  },
};
