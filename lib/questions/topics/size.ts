// Who is too small and who too large.
import { formatPercent } from '../../dataset/figures.ts';
import { formatCount } from '../../dataset/wording.ts';
import type { Outcome } from '../../measures/outcome.ts';
import type { Evidence, Scored } from '../findings/evidence.ts';
import { by, type Finding, namesOf, ranked, shareOf, whenOf } from '../findings/finding.ts';
import { type Prose, say, series, strong, unitNamed } from '../findings/prose.ts';

const MOST_NAMED = 8;

type Sized = { unit: Scored; score: number };

function losersOf(units: readonly Sized[]): Prose {
  const worst = units.toReversed().slice(0, MOST_NAMED);
  return series(
    worst.map(({ unit, score }) => unitNamed(unit, formatPercent(1 - score))),
    units.length,
  );
}

export function size(evidence: Evidence): Finding | null {
  const measure = evidence.measures.find(({ name }) => name === 'scale' || name === 'scale-output');
  const all = measure ? ranked(evidence, measure) : [];
  if (!measure || all.length === 0) return null;
  const withReturns = (returns: Outcome['returns']): Sized[] =>
    all.filter(({ unit }) => evidence.extrasOf(unit, measure.name).returns === returns);
  const [small, large, right] = [withReturns('increasing'), withReturns('decreasing'), withReturns('constant')];
  const loss =
    measure.name === 'scale'
      ? 'of the inputs that it would need if well run'
      : 'of the output that its inputs could give';
  const note = `of ${formatCount(all.length)} units`;
  const textOn = (units: readonly Sized[], better: string): Prose =>
    units.length > 0 &&
    say`${losersOf(units)}. A ${better} unit of the same kind can be more productive. Each figure is the share
      that its size costs the unit, ${loss}.`;
  const meanLoss = 1 - (evidence.standingOn(measure.name).mean ?? 1);
  return {
    claim: say`${shareOf(small.length, all.length)} ${by(small.length, 'is', 'are')} too small and
      ${strong(large.length > 0 ? formatCount(large.length) : 'none')} too large${whenOf(evidence, measure)}.`,
    figures: [
      { label: 'Too small', value: formatCount(small.length), note },
      { label: 'Too large', value: formatCount(large.length), note },
      { label: 'Of the best size', value: formatCount(right.length), note, kind: 'efficient' },
      { label: 'Lost to size', value: formatPercent(meanLoss), note: 'by the mean unit' },
    ],
    points: [
      { heading: 'Who is of the best size', text: right.length > 0 && [namesOf(right.map(({ unit }) => unit)), '.'] },
      { heading: 'Who is too small', text: textOn(small, 'larger') },
      { heading: 'Who is too large', text: textOn(large, 'smaller') },
    ],
  };
}
