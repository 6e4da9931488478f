// How much of a league table is luck.
import { formatCount, plural } from '../../dataset/wording.ts';
import { quantiles } from '../../statistics/summaries.ts';
import type { Evidence } from '../findings/evidence.ts';
import { rangeOf } from '../findings/figures.ts';
import { examplesOf, type Finding, outliersOf, withIntervals } from '../findings/finding.ts';
import { inPeriod, type Prose, say, sentences, strong, unitNamed } from '../findings/prose.ts';

export function ranks(evidence: Evidence): Finding | null {
  const measure = evidence.measures.find(({ form }) => form === 'rank');
  const all = measure ? withIntervals(evidence, measure) : [];
  if (!measure || all.length === 0) return null;
  const [span] = quantiles(
    all.map(({ interval: [best, worst] }) => worst - best + 1),
    [0.5],
  );
  const middle = all[Math.floor(all.length / 2)];
  const [half, outliers] = [all.length / 2, outliersOf(evidence)];
  const listOf = (units: typeof all, which: string): Prose =>
    units.length > 0
      ? say`Surely in the ${which} half: ${examplesOf(measure, units)}.`
      : `No unit is surely in the ${which} half.`;
  const halves = sentences(
    listOf(
      all.filter(({ unit, interval }) => interval[1] <= half && !outliers.has(unit)),
      'better',
    ),
    listOf(all.filter(({ interval }) => interval[0] > half).reverse(), 'worse'),
  );
  return {
    claim: say`${unitNamed(middle.unit)} is in place ${formatCount(middle.score)}${inPeriod(evidence.period)}, but with the noise
      in the data its true place is ${strong(rangeOf(measure, middle.interval))}.`,
    figures: [{ label: 'Places left open', value: formatCount(Math.round(span)), note: 'for the typical unit' }],
    points: [
      {
        heading: 'How sure the order is',
        text: sentences(
          `The typical unit’s range spans ${plural(Math.round(span), 'place')}, at 95% confidence.`,
          // The places are among all the units, of which only some may have been asked for.
          !evidence.run.settings.units && halves,
        ),
      },
    ],
  };
}
