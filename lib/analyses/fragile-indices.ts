import { periodOf } from '../dataset/dataset.ts';
import { listSome, quote } from '../dataset/wording.ts';
import type { Measure } from '../measures/measure.ts';
import { scopesOf } from '../measures/plan.ts';
import { formatScore } from '../measures/score.ts';
import { viewOf } from '../measures/view.ts';
import type { Analysis } from './analysis.ts';
import { inOrderOfNames } from './order.ts';

/** From here down, an error in β moves 1 / (1 + β) by four times its size or more. */
const NEAR_MINUS_ONE = -0.75;

/** An observation that lies so far beyond a frontier that an index over time means little. */
export interface FragileIndex {
  unit: string;
  period: string;
  /** The period of the frontier. */
  against: string;
  distance: number;
}

/** The distance that an index across frontiers is made from. */
function distanceIn(measure: Measure): Measure | undefined {
  const [base] = measure.parts;
  if (measure.form !== 'change') return undefined;
  if (base.form === 'change') return distanceIn(base);
  return base.efficient === 0 && measure.suffix !== 'catch-up' ? base : undefined;
}

export const fragileIndices: Analysis<'fragileIndices', FragileIndex[], Record<never, never>, never> = {
  key: 'fragileIndices',
  settings: {},
  askedBy: 'a Malmquist–Luenberger index',
  after: ['screening', 'noise', 'calibration'],
  isAsked: ({ measures, plan }) => plan.frontier !== 'global' && measures.some(distanceIn),
  obstacles: () => [],
  solves: ({ dataset }) => 2 * dataset.units.length,
  *work({ dataset, measures, plan }) {
    const distance = measures.map(distanceIn).find(Boolean) as Measure;
    const when = (position: number): string => periodOf(dataset, position) as string;
    const scopeAt = scopesOf(dataset, plan, false);
    const positions = inOrderOfNames(dataset);
    const found: FragileIndex[] = [];
    for (const [done, later] of positions.entries()) {
      // The widest margin for noise gives the lowest distance.
      const view = viewOf(scopeAt([Math.min(...plan.alphas)]), later);
      const earlier = view.scope.frontiers.before(later);
      if (earlier === undefined) continue;
      for (const [unit, host] of [
        [later, earlier],
        [earlier, later],
      ]) {
        const score = distance.outcomes({ ...view, unit, host })?.[0].score ?? 0;
        if (score <= NEAR_MINUS_ONE)
          found.push({ unit: dataset.units[unit], period: when(unit), against: when(host), distance: score });
      }
      yield done / positions.length;
    }
    if (found.length === 0) return { result: undefined };
    const named = found.map(
      (one) => `${quote(one.unit)} in ${one.period} against ${one.against} (${formatScore(one.distance)})`,
    );
    const warning = `The Malmquist–Luenberger index divides by 1 + β, and β is near −1 or below it for ${listSome(named, 5)}. Such an index is infeasible, or swings widely with a small change in the figures, and so does a mean that holds it. --frontier global avoids that.`;
    return { result: found, warnings: [warning] };
  },
  schema: (z) => z.array(z.object({ unit: z.string(), period: z.string(), against: z.string(), distance: z.number() })),
  sentences: () => [],
  tables: {},
};
