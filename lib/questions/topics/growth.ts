// Change over time, on the run's first index and those on the same measure.
import { formatPercent } from '../../dataset/figures.ts';
import { formatCount, plural } from '../../dataset/wording.ts';
import { collect } from '../../dataset/collect.ts';
import type { Evidence, ReportedMeasure, Scored } from '../findings/evidence.ts';
import { signed, SMALLEST_CHANGE } from '../findings/figures.ts';
import { EXAMPLES, type Finding, outliersOf } from '../findings/finding.ts';
import { indexHeading, indicesOf, type MeanChange, meanChange, splitOf } from '../findings/indices.ts';
import { named, type Prose, say, sentences, series, strong, unitNamed } from '../findings/prose.ts';

const MOST_NAMED = 8;

const MEANINGS: Partial<Record<string, string>> = {
  'catch-up': 'the units against best practice',
  'frontier-shift': 'best practice itself',
};

function changeIn(evidence: Evidence, index: ReportedMeasure, steps: readonly Scored[]): MeanChange {
  const scoreOf = (step: Scored, { name }: ReportedMeasure): number => evidence.scoreOf(step, name);
  const lengthOf = ({ period }: Scored): number => evidence.pace.lengthTo(period);
  return meanChange(index, splitOf(index, evidence.measures), steps, scoreOf, lengthOf);
}

function claimOf(evidence: Evidence, index: ReportedMeasure, heading: string, change: number): Prose {
  const { periods = [] } = evidence.run;
  const byPeriod = collect(evidence.observations, ({ period }) => period);
  const ends = [...periods.keys()].filter(
    (at) => changeIn(evidence, index, byPeriod.get(periods[at]) ?? []).counted > 0,
  );
  const span = say`From ${named(periods[ends[0] - 1])} to ${named(periods[ends[ends.length - 1]])},`;
  const each = `a ${evidence.pace.unit}`;
  if (index.suffix !== 'malmquist')
    return say`${span} ${heading.toLowerCase()} came to ${strong(signed(change))} ${each}.`;
  if (Math.abs(change) < SMALLEST_CHANGE) return say`${span} productivity ${strong('did not change')}.`;
  return say`${span} productivity ${change > 0 ? 'rose' : 'fell'} by ${strong(formatPercent(Math.abs(change)))} ${each}.`;
}

/** Each unit over all of its steps. */
function moversText(evidence: Evidence, index: ReportedMeasure, steps: readonly Scored[]): Prose {
  const order = [...collect(steps, ({ unit }) => unit)]
    .flatMap(([unit, own]) => {
      const { mean } = changeIn(evidence, index, own);
      return mean === null ? [] : { unit, change: mean - 1 };
    })
    .sort((a, b) => b.change - a.change);
  if (order.length < 2 || order[0].change - order[order.length - 1].change < SMALLEST_CHANGE) return null;
  const count = Math.min(EXAMPLES, Math.floor(order.length / 2));
  const first = (units: typeof order): Prose =>
    series(units.slice(0, count).map(({ unit, change }) => unitNamed({ unit }, signed(change))));
  const [rose, fell] = [1, -1].map((sign) => order.filter(({ change }) => sign * change >= SMALLEST_CHANGE).length);
  return say`Of ${plural(order.length, 'unit')}, ${rose > 0 ? formatCount(rose) : 'none'} improved and ${fell > 0 ? formatCount(fell) : 'none'} fell back. By the change
    a ${evidence.pace.unit}, ${first(order)} did best, and ${first(order.toReversed())} worst.`;
}

/** Noise gives many an index the wrong sign, so only an interval can name a unit. An interval is of one step. */
function clearMoversText(evidence: Evidence, index: ReportedMeasure, steps: readonly Scored[]): Prose {
  const { measures, period, run } = evidence;
  const measure = measures.find(({ suffix, base }) => suffix === 'interval' && base === index.name);
  if (!measure) return 'No unit is named, since the noise in the data can pass for a change in any one of them.';
  const judged = steps.flatMap((unit) => {
    const { interval } = evidence.extrasOf(unit, measure.name);
    return interval && unit.period === period
      ? { unit, interval, change: evidence.scoreOf(unit, measure.name) - 1 }
      : [];
  });
  if (judged.length === 0) return null;
  const listOf = (units: typeof judged, did: string): Prose => {
    const largest = units.toSorted((a, b) => Math.abs(b.change) - Math.abs(a.change)).slice(0, MOST_NAMED);
    const names = largest.map(({ unit, change }) => unitNamed(unit, signed(change)));
    return units.length > 0
      ? say`${plural(units.length, 'unit')} clearly ${did}: ${series(names, units.length)}.`
      : `No unit clearly ${did}.`;
  };
  const [rose, fell] = [
    judged.filter(({ interval }) => interval[0] > 1),
    judged.filter(({ interval }) => interval[1] < 1),
  ];
  const unclear = judged.length - rose.length - fell.length;
  const before = run.periods?.[run.periods.indexOf(period ?? '') - 1] ?? '';
  return sentences(
    say`In the latest step, from ${named(before)} to ${named(period ?? '')}:`,
    listOf(rose, 'improved'),
    listOf(fell, 'fell back'),
    unclear > 0 && `For ${plural(unclear, 'unit')} the change could be noise.`,
  );
}

export function growth(evidence: Evidence): Finding | null {
  const { measures, observations, pace, run } = evidence;
  const [index] = indicesOf(measures);
  if (!index) return null;
  const split = splitOf(index, measures);
  const { counted, infeasible } = changeIn(evidence, index, observations);
  const leftOut = infeasible > 0 && `Left out as not comparable: ${formatCount(infeasible)}.`;
  if (counted === 0)
    return {
      claim: 'No change over time could be measured.',
      figures: [],
      points: [{ heading: 'Change over time', text: leftOut }],
    };
  const parts = split.map((part) => ({
    label: indexHeading(part, split),
    meaning: MEANINGS[part.suffix ?? ''],
    change: (changeIn(evidence, part, observations).mean ?? 1) - 1,
  }));
  const explained = parts
    .slice(1)
    .map(({ label, meaning, change }) => `${label.toLowerCase()} ${signed(change)} (${meaning})`);
  // A false figure spoils the step to it and the step from it.
  const outliers = new Set([...outliersOf(evidence)].map(({ unit }) => unit));
  const trusted = observations.filter(({ unit }) => !outliers.has(unit));
  return {
    claim: claimOf(evidence, index, parts[0].label, parts[0].change),
    figures: parts.map(({ label, change }) => ({ label, value: signed(change), note: `a ${pace.unit}` })),
    points: [
      {
        heading: 'Change over time',
        text: sentences(
          explained.length > 0 && say`Each ${pace.unit}: ${series(explained)}.`,
          `The mean is over ${plural(counted, 'step')}, each of one unit from one period to the next.`,
          leftOut,
        ),
      },
      { heading: 'Who improved', text: (run.hasNoise ? clearMoversText : moversText)(evidence, index, trusted) },
    ],
  };
}
