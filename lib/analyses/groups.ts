import { collect } from '../dataset/collect.ts';
import type { Labels } from '../dataset/dataset.ts';
import { formatCount, plural } from '../dataset/wording.ts';
import type { Measure } from '../measures/measure.ts';
import { PERMUTATIONS, permutationTest } from '../statistics/permutation.ts';
import { seededRandom } from '../statistics/random.ts';
import { mean } from '../statistics/summaries.ts';
import { during } from '../statistics/work.ts';
import type { Analysis } from './analysis.ts';
import { classicalViews } from './classical.ts';
import { inOrderOfNames } from './order.ts';

const STREAM = -400;
export const SIGNIFICANT = 0.05;

export interface GroupTest {
  /** Its classical scores against the frontier of all groups are compared. */
  measure: string;
  /** The chance of so large a difference if the groups were dealt out to the units by lot. */
  p: number;
  /** Each unit counts once, with its mean over the periods, in its latest group. */
  groups: { name: string; units: number; mean: number }[];
}

/** A score against a group's own frontier moves with the labels, so it cannot be dealt out again. */
function pooledLevelOf(measure: Measure): Measure | undefined {
  const isLevel = (measure.form === 'level' && measure.suffix === undefined) || measure.method !== undefined;
  return isLevel ? measure : measure.parts[0] && pooledLevelOf(measure.parts[0]);
}

export function describeGroupTest({ measure, p, groups }: GroupTest): string {
  const figure = p < 0.001 ? 'p < 0.001' : `p = ${Number(p.toPrecision(2))}`;
  const subject = `The difference ${groups.length > 2 ? 'among' : 'between'} the groups’ mean ${measure} scores`;
  return p <= SIGNIFICANT
    ? `${subject} is unlikely to be chance (${figure}). That does not say what causes it.`
    : `${subject} could be chance (${figure}).`;
}

export const groupTest: Analysis<'groupTest', GroupTest, Record<never, never>, never> = {
  key: 'groupTest',
  settings: {},
  askedBy: 'the setting group',
  after: ['screening', 'fits'],
  isAsked: ({ dataset, measures }) => dataset.groups !== undefined && measures.some(pooledLevelOf),
  obstacles: () => [],
  solves: ({ dataset }) => dataset.units.length,
  *work({ dataset, measures, plan }) {
    const measure = measures.map(pooledLevelOf).find(Boolean) as Measure;
    const { names, of } = dataset.groups as Labels;
    const [viewOf, positions] = [classicalViews(dataset, plan), inOrderOfNames(dataset)];
    const scored: { position: number; score: number }[] = [];
    for (const [done, position] of positions.entries()) {
      const score = measure.outcomes(viewOf(position))?.[0].score;
      if (typeof score === 'number') scored.push({ position, score });
      yield done / positions.length / 2;
    }
    const units = Array.from(collect(scored, ({ position }) => dataset.units[position]).values(), (own) => ({
      group: of[own[own.length - 1].position],
      score: mean(own.map(({ score }) => score)),
    }));
    const members = [...collect(units, ({ group }) => group)].sort(([a], [b]) => a - b);
    if (members.length < 2 || members.length === units.length) return { result: undefined };
    const samples = members.map(([, own]) => own.map(({ score }) => score));
    const p = yield* during(0.5, 1, permutationTest(samples, seededRandom(plan.seed, STREAM)));
    const groups = members.map(([group], k) => ({
      name: names[group],
      units: samples[k].length,
      mean: mean(samples[k]),
    }));
    return { result: { measure: measure.name, p, groups } };
  },
  schema: (z) =>
    z.object({
      measure: z.string(),
      p: z.number(),
      groups: z.array(z.object({ name: z.string(), units: z.int(), mean: z.number() })),
    }),
  section: { id: 'group-test', link: 'Chance', heading: 'Could the groups differ by chance?' },
  sentences: (result) => [describeGroupTest(result)],
  tables: {},
  method: ({ measure, groups }, { periods }) =>
    `A permutation test, with ${formatCount(PERMUTATIONS)} random deals of the groups to the ${plural(
      groups.reduce((sum, { units }) => sum + units, 0),
      'unit',
    )}. It compares the ${measure} scores against all groups together, with no margin for noise${periods ? ', and each unit counts once with its mean over all periods' : ''}.`,
};
