// How far the scores can be trusted, where each has an interval.
import { formatCount, plural } from '../../dataset/wording.ts';
import { mean, quantiles } from '../../statistics/summaries.ts';
import type { Evidence } from '../findings/evidence.ts';
import { figureOf, rangeOf } from '../findings/figures.ts';
import { examplesOf, type Finding, outliersOf, withIntervals } from '../findings/finding.ts';
import { inPeriod, type Prose, say, sentences, strong, unitNamed } from '../findings/prose.ts';

export function intervals(evidence: Evidence): Finding | null {
  const measure =
    evidence.measures.find(({ suffix }) => suffix === 'bootstrap') ?? evidence.measures.find(({ method }) => method);
  const all = measure ? withIntervals(evidence, measure) : [];
  if (!measure || all.length === 0) return null;
  const centre = mean(all.map(({ score }) => score));
  const [width] = quantiles(
    all.map(({ interval: [low, high] }) => high - low),
    [0.5],
  );
  // A fit that finds no inefficiency has nothing to be unsure of.
  if (width === 0) return null;
  const middle = all[Math.floor(all.length / 2)];
  const outliers = outliersOf(evidence);
  const above = all.filter(({ unit, interval }) => interval[0] > centre && !outliers.has(unit));
  const below = all.filter(({ interval }) => interval[1] < centre).reverse();
  const listOf = (units: typeof all, where: string): Prose =>
    units.length > 0 && say`Clearly ${where} the mean: ${examplesOf(measure, units)}.`;
  const isCorrected = measure.suffix === 'bootstrap';
  const unclear = all.filter(({ interval: [low, high] }) => low <= centre && centre <= high).length;
  const typical = say`The middle unit${inPeriod(evidence.period)}, ${unitNamed(middle.unit)}, has a true score of
    ${strong(rangeOf(measure, middle.interval))}, with 95% confidence${measure.method && ` if the model of ${measure.method} is right`}.`;
  return {
    claim: isCorrected && typical,
    figures: [
      {
        label: 'Corrected mean score',
        value: figureOf(measure, centre),
        note: `of ${plural(all.length, 'unit')}`,
      },
      { label: 'Width of an interval', value: figureOf(measure, width), note: 'the median over the units' },
      {
        label: 'Clearly below the mean',
        value: formatCount(below.length),
        note: `of ${plural(all.length, 'unit')}`,
        kind: 'short-of',
      },
    ],
    points: [
      {
        heading: 'How sure the scores are',
        text: sentences(
          !isCorrected && typical,
          isCorrected &&
            `A sample misses some of what is possible, which flatters every score. Corrected for that, the mean is ${figureOf(measure, centre)}.`,
          listOf(above, 'above'),
          listOf(below, 'below'),
          unclear > 0 && `For ${plural(unclear, 'unit')} the interval reaches both sides of the mean.`,
        ),
      },
    ],
  };
}
