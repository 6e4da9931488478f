// The best in order, each scored against the others alone.
import { formatPercent } from '../../dataset/figures.ts';
import { measureOf } from '../../measures/catalogue.ts';
import { isEfficient } from '../../measures/score.ts';
import type { Evidence, ReportedMeasure } from '../findings/evidence.ts';
import { figureOf } from '../findings/figures.ts';
import { by, EXAMPLES, type Finding, namesOf, outliersOf, ranked, whenOf } from '../findings/finding.ts';
import { isBound, levelFor } from '../findings/levels.ts';
import { inPeriod, type Prose, say, sentences, series, unitNamed } from '../findings/prose.ts';

const MOST_NAMED = 10;

/** What a radial score beyond 1 leaves room for. */
function roomOf({ name }: ReportedMeasure, score: number): string | false {
  const { suffix, needs } = measureOf(name);
  if (suffix !== 'super' || needs.sides?.length !== 1 || score <= 1) return false;
  const isPriced = !!needs.prices?.length;
  return needs.sides[0] === 'input'
    ? `${isPriced ? 'spend' : 'use'} ${formatPercent(score - 1)} more${isPriced ? '' : ' of every input'}`
    : `${isPriced ? 'earn' : 'make'} ${formatPercent(1 - 1 / score)} less${isPriced ? '' : ' of every output'}`;
}

export function ranking(evidence: Evidence): Finding | null {
  const measure = evidence.measures.find(({ form }) => form === 'super');
  if (!measure) return null;
  const outliers = outliersOf(evidence);
  const order = ranked(evidence, measure).filter(
    ({ unit, score }) => isEfficient(measure, score) && !outliers.has(unit),
  );
  if (order.length === 0) return null;
  const figures = order.map(({ score }) => figureOf(measure, score));
  const first = order.filter((_, place) => figures[place] === figures[0]).map(({ unit }) => unit);
  const next = order.slice(first.length, EXAMPLES).map(({ unit }) => unit);
  // A confidence bounds each score from above. It promises nothing of their order, or of a lead.
  const isLenient = isBound(levelFor(measure, evidence.level));
  const when = isLenient ? [inPeriod(evidence.period), ' with the margin for noise'] : whenOf(evidence, measure);
  const room = !isLenient && roomOf(measure, order[0].score);
  const listed = order.slice(0, MOST_NAMED).map(({ unit }, place): Prose => unitNamed(unit, figures[place]));
  return {
    claim: say`${namesOf(first)} ${by(first.length, 'ranks first', 'share first place')}${when}${
      next.length > 0 && [', ahead of ', namesOf(next)]
    }.`,
    figures: order.slice(0, EXAMPLES).map(({ unit }, place) => ({
      label: unit.unit,
      value: figures[place],
      note: `in place ${figures.indexOf(figures[place]) + 1}`,
      kind: 'efficient',
    })),
    points: [
      {
        heading: 'The best, in order',
        text: sentences(
          say`${series(listed, order.length)}. Each is scored against the others alone.`,
          room && say`${unitNamed(order[0].unit)} could ${room} and still be efficient.`,
          evidence.run.hasNoise && 'The noise in the data could change this order.',
        ),
      },
    ],
  };
}
