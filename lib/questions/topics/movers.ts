// Which units improved, and which fell back.
import { collect } from '../../dataset/collect.ts';
import { formatCount, plural } from '../../dataset/wording.ts';
import type { Evidence, ReportedMeasure, Scored } from '../findings/evidence.ts';
import { signed, SMALLEST_CHANGE } from '../findings/figures.ts';
import { EXAMPLES, outliersOf } from '../findings/finding.ts';
import { changeIn, intervalFor } from '../findings/indices.ts';
import { type Prose, say, sentences, series, unitNamed } from '../findings/prose.ts';

const MOST_NAMED = 6;

type Steps = ReadonlyMap<string, readonly Scored[]>;

/** Each unit over all of its steps. */
function exactMovers(evidence: Evidence, index: ReportedMeasure, steps: Steps): Prose {
  const order = [...steps]
    .flatMap(([unit, own]) => {
      const { mean } = changeIn(evidence, index, own);
      return mean === null ? [] : { unit, change: mean - 1 };
    })
    .sort((a, b) => b.change - a.change);
  if (order.length < 2 || order[0].change - order[order.length - 1].change < SMALLEST_CHANGE) return null;
  const count = Math.min(EXAMPLES, Math.floor(order.length / 2));
  const first = (units: typeof order): Prose =>
    series(units.slice(0, count).map(({ unit, change }) => unitNamed({ unit }, signed(change))));
  const [rose, fell] = [1, -1]
    .map((sign) => order.filter(({ change }) => sign * change >= SMALLEST_CHANGE).length)
    .map((moved) => (moved > 0 ? formatCount(moved) : 'none'));
  return say`Of ${plural(order.length, 'unit')}, ${rose} improved and ${fell} fell back. By the change a
    ${evidence.pace.unit}, ${first(order)} did best, and ${first(order.toReversed())} worst.`;
}

/** Noise gives many an index the wrong sign, so only an interval can name a unit. An interval is of one step. */
function clearMovers(evidence: Evidence, index: ReportedMeasure, steps: Steps): Prose {
  const measure = intervalFor(index, evidence.measures);
  if (!measure) return 'No unit is named, since the noise in the data can pass for a change in any one of them.';
  const judged = Array.from(steps, ([unit, own]) => ({
    unit,
    changes: own.flatMap((step) => {
      const { interval } = evidence.extrasOf(step, measure.name);
      return interval ? { index: evidence.scoreOf(step, measure.name), interval } : [];
    }),
  })).filter(({ changes }) => changes.length > 0);
  const hasSeveral = judged.some(({ changes }) => changes.length > 1);
  const moversBy = (isClear: (interval: readonly number[]) => boolean): Map<string, string> => {
    const movers = judged
      .map(({ unit, changes }) => ({
        unit,
        of: changes.length,
        clear: changes.filter(({ interval }) => isClear(interval)),
      }))
      .filter(({ clear }) => clear.length > 0)
      .map((one) => ({ ...one, size: Math.abs(one.clear.reduce((sum, { index }) => sum + Math.log(index), 0)) }))
      .sort((a, b) => b.clear.length - a.clear.length || b.size - a.size);
    return new Map(
      movers.map(({ unit, of, clear }) => [
        unit,
        hasSeveral ? `${clear.length} of ${plural(of, 'step')}` : signed(clear[0].index - 1),
      ]),
    );
  };
  const listOf = (movers: Map<string, string>, did: string): Prose => {
    const names = [...movers].slice(0, MOST_NAMED).map(([unit, figure]) => unitNamed({ unit }, figure));
    if (movers.size === 0) return `No unit clearly ${did}.`;
    return say`${plural(movers.size, 'unit')} clearly ${did}${hasSeveral && ' in some step'}: ${series(names, movers.size)}.`;
  };
  const [rose, fell] = [moversBy(([low]) => low > 1), moversBy(([, high]) => high < 1)];
  const unclear = judged.filter(({ unit }) => !rose.has(unit) && !fell.has(unit)).length;
  return sentences(
    listOf(rose, 'improved'),
    listOf(fell, 'fell back'),
    unclear > 0 && `For ${plural(unclear, 'unit')} any change could be noise.`,
    'A change is clear if its whole 95% interval lies on one side of no change.',
  );
}

export function moversText(evidence: Evidence, index: ReportedMeasure): Prose {
  // A false figure spoils the step to it and the step from it.
  const outliers = new Set([...outliersOf(evidence)].map(({ unit }) => unit));
  const steps = collect(
    evidence.observations.filter(({ unit }) => !outliers.has(unit)),
    ({ unit }) => unit,
  );
  return (evidence.run.hasNoise ? clearMovers : exactMovers)(evidence, index, steps);
}
