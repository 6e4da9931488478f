// Change over time, on the run's first index and those on the same measure.
import { collect } from '../../dataset/collect.ts';
import { formatPercent } from '../../dataset/figures.ts';
import { formatCount, plural } from '../../dataset/wording.ts';
import { measureOf } from '../../measures/catalogue.ts';
import { isScore } from '../../measures/score.ts';
import { mean } from '../../statistics/summaries.ts';
import type { Evidence, ReportedMeasure } from '../findings/evidence.ts';
import { signed, SMALLEST_CHANGE } from '../findings/figures.ts';
import type { Finding } from '../findings/finding.ts';
import { changeIn, indicesOf, intervalFor, PARTS_OF_CHANGE, splitOf } from '../findings/indices.ts';
import { named, type Prose, say, sentences, series, strong } from '../findings/prose.ts';
import { moversText } from './movers.ts';

const MEANINGS: Partial<Record<string, string>> = {
  'catch-up': 'the units against best practice',
  'frontier-shift': 'best practice itself',
};

/** Which part of the change an index is, with or without its interval. */
function partOf({ name, suffix }: ReportedMeasure): string {
  return (suffix === 'interval' ? measureOf(name).parts[0].suffix : suffix) ?? '';
}

/** The classical mean change and the ends of its interval, at the run's pace. */
function spreadOf(evidence: Evidence, index: ReportedMeasure): number[] | undefined {
  const { run, measures, observations, pace } = evidence;
  const measure = intervalFor(index, measures);
  const found = run.intervals?.growth.find((one) => one.measure === measure?.base);
  // That interval is of all the units, of which only some may have been asked for.
  if (!measure || !found || run.settings.units) return undefined;
  const steps = observations.filter((step) => isScore(evidence.scoreOf(step, measure.name)));
  const length = mean(steps.map(({ period }) => pace.lengthTo(period)));
  return [found.mean, ...found.interval].map((perStep) => perStep ** (1 / length) - 1);
}

function claimOf(evidence: Evidence, index: ReportedMeasure, change: number, isUnclear: boolean): Prose {
  const { periods = [] } = evidence.run;
  const byPeriod = collect(evidence.observations, ({ period }) => period);
  const ends = [...periods.keys()].filter(
    (at) => changeIn(evidence, index, byPeriod.get(periods[at]) ?? []).counted > 0,
  );
  const span = say`From ${named(periods[ends[0] - 1])} to ${named(periods[ends[ends.length - 1]])},`;
  const each = `a ${evidence.pace.unit}${isUnclear ? ', which could be noise' : ''}`;
  if (partOf(index) !== 'malmquist')
    return say`${span} ${PARTS_OF_CHANGE[partOf(index)]?.toLowerCase()} came to ${strong(signed(change))} ${each}.`;
  if (Math.abs(change) < SMALLEST_CHANGE) return say`${span} productivity ${strong('did not change')}.`;
  return say`${span} productivity ${change > 0 ? 'rose' : 'fell'} by ${strong(formatPercent(Math.abs(change)))} ${each}.`;
}

export function growth(evidence: Evidence): Finding | null {
  const { measures, observations, pace } = evidence;
  const index = indicesOf(measures).at(0) ?? measures.find(({ suffix }) => suffix === 'interval');
  if (!index) return null;
  const { counted, infeasible } = changeIn(evidence, index, observations);
  const leftOut = infeasible > 0 && `Left out as not comparable: ${formatCount(infeasible)}.`;
  if (counted === 0) {
    const points = [{ heading: 'Change over time', text: leftOut }];
    return { claim: 'No change over time could be measured.', figures: [], points };
  }
  const parts = splitOf(index, measures).map((part) => ({
    label: PARTS_OF_CHANGE[partOf(part)] ?? part.label,
    meaning: MEANINGS[partOf(part)],
    change: (changeIn(evidence, part, observations).mean ?? 1) - 1,
  }));
  const explained = parts
    .slice(1)
    .map(({ label, meaning, change }) => `${label.toLowerCase()} ${signed(change)} (${meaning})`);
  const spread = spreadOf(evidence, index);
  const [centre, low, high] = spread ?? [];
  return {
    claim: claimOf(evidence, index, parts[0].change, spread !== undefined && low <= 0 && high >= 0),
    figures: parts.map(({ label, change }) => ({ label, value: signed(change), note: `a ${pace.unit}` })),
    points: [
      {
        heading: 'Change over time',
        text: sentences(
          explained.length > 0 && say`Each ${pace.unit}: ${series(explained)}.`,
          `The mean is over ${plural(counted, 'step')}, each of one unit from one period to the next.`,
          leftOut,
          spread &&
            `With the figures as they stand it is ${signed(centre)} a ${pace.unit}, and the noise leaves ${signed(low)} to ${signed(high)} at 95% confidence.`,
        ),
      },
      { heading: 'Who improved', text: moversText(evidence, index) },
    ],
  };
}
