// What could be cut or raised, in the data's own terms: staff, tonnes, visits.
import { formatAmount, formatPercent } from '../../dataset/figures.ts';
import { plural } from '../../dataset/wording.ts';
import type { Evidence, Gain, ReportedMeasure } from '../findings/evidence.ts';
import { EXAMPLES, type Figure, type Finding, type Point, whenOf } from '../findings/finding.ts';
import { badsMeasureOf, cutsBads, isInMoney } from '../findings/measures.ts';
import { inPeriod, named, type Prose, say, sentences, series, strong, unitNamed } from '../findings/prose.ts';

const MOST_POINTS = 6;

function partOf({ amount, observed, hasNegatives }: Gain): number {
  return hasNegatives || observed <= 0 ? 0 : amount / observed;
}

/** A share where that has a meaning, and otherwise the amount. */
export function sizeOf(gain: Gain): string {
  return partOf(gain) > 0 ? formatPercent(partOf(gain)) : formatAmount(gain.amount);
}

export function omissionsOf({ units, run }: Evidence, gain: Gain): Prose {
  const omitted = units.length - gain.units;
  return sentences(
    omitted > 0 && `The sums leave out ${plural(omitted, 'unit')} without a score.`,
    run.reference && 'A unit that beats the reference counts as having nothing to gain.',
  );
}

function promiseOf(gains: readonly Gain[]): Prose {
  const shown = gains.slice(0, EXAMPLES);
  const sizeFor = (gain: Gain): Prose =>
    gains.length === 1 && partOf(gain) > 0
      ? [strong(formatAmount(gain.amount)), ', or ', strong(sizeOf(gain))]
      : strong(sizeOf(gain));
  return series(
    shown.map(
      (gain, k) => say`${gain.way !== shown[k - 1]?.way && `${gain.way} `}${named(gain.name)} by ${sizeFor(gain)}`,
    ),
  );
}

function figureOf({ period }: Evidence, gain: Gain): Figure {
  const share = partOf(gain) > 0 ? `${sizeOf(gain)} of` : 'on a total of';
  return {
    label: `${gain.way === 'cut' ? 'Possible cut' : 'Possible rise'} in ${gain.name}`,
    value: formatAmount(gain.amount),
    note: [`${share} ${formatAmount(gain.observed)}`, inPeriod(period)],
  };
}

function pointOf(gain: Gain): Point {
  const { name, way, gainers, amount, observed } = gain;
  const largest = gain.largest.map((unit) =>
    unitNamed(unit, `${formatAmount(unit.amount)} ${way === 'cut' ? 'of' : 'on'} its ${formatAmount(unit.observed)}`),
  );
  return {
    heading: `Who could ${way} ${name}`,
    text: say`${plural(gainers, 'unit')}, by ${formatAmount(amount)} ${way === 'cut' ? 'of' : 'on'} a total of
      ${formatAmount(observed)}. The most: ${series(largest)}.`,
  };
}

/** Cuts before rises, and of each the largest share first. */
function findingOn(evidence: Evidence, measure: ReportedMeasure, all: readonly Gain[]): Finding | null {
  const gains = all.filter(({ amount }) => amount > 0).sort((a, b) => partOf(b) - partOf(a));
  if (gains.length === 0) return null;
  const shown = gains.slice(0, MOST_POINTS).sort((a, b) => Number(a.way === 'raise') - Number(b.way === 'raise'));
  const rest =
    gains.length > shown.length &&
    `The table of targets also has ${plural(gains.length - shown.length, 'other amount')}.`;
  const when = whenOf(evidence, measure);
  return {
    claim: say`Matching best practice${when} would ${promiseOf(shown)}${gains.length > EXAMPLES && ', among others'}.`,
    figures: shown.slice(0, EXAMPLES).map((gain) => figureOf(evidence, gain)),
    points: shown
      .map(pointOf)
      .map((point, k) =>
        k < shown.length - 1 ? point : { ...point, text: sentences(point.text, rest, omissionsOf(evidence, gains[0])) },
      ),
  };
}

function badsOf({ run }: Evidence): string[] {
  return run.variables.filter(({ kind }) => kind === 'bad').map(({ name }) => name);
}

/** The inputs and outputs that the leading measure moves. Money, bads and a ranking have findings of their own. */
export function amounts(evidence: Evidence): Finding | null {
  const [lead] = evidence.measures;
  const bads = badsOf(evidence);
  if (isInMoney(lead) || lead.form === 'super' || (bads.length > 0 && cutsBads(lead))) return null;
  const found = findingOn(evidence, lead, evidence.gainsOn(lead.name));
  return found && { ...found, inBrief: 'What could be gained' };
}

export function pollution(evidence: Evidence): Finding | null {
  const bads = badsOf(evidence);
  if (bads.length === 0) return null;
  const [names, measure] = [series(bads.map(named)), badsMeasureOf(evidence.measures)];
  if (!measure) {
    const text = say`This run does not look for cuts in ${names}.`;
    return { claim: null, figures: [], points: [{ heading: 'Unwanted outputs', text }] };
  }
  const gains = evidence.gainsOn(measure.name).filter(({ name }) => bads.includes(name));
  const found = findingOn(evidence, measure, gains);
  if (!found) {
    const claim = say`No cut in ${names} was found${whenOf(evidence, measure)}.`;
    return { claim, figures: [], points: [{ heading: 'Unwanted outputs', text: null }] };
  }
  // Bounds on the weights let one amount be traded for another.
  const text =
    !evidence.run.settings.weightRatios &&
    'None. Best practice achieves each cut with no more of any input, and no less of any wanted output.';
  return { ...found, points: [...found.points, { heading: 'The price in output', text }] };
}
