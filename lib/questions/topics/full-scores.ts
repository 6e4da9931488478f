// The units at the top: those to learn from, and those whose place there is no praise.
import { formatCount, plural } from '../../dataset/wording.ts';
import { DEFAULT_CHOICES } from '../../measures/choices.ts';
import { measureOf } from '../../measures/catalogue.ts';
import { returnsOf } from '../../measures/measure.ts';
import { INFEASIBLE, tellsWhoIsEfficient } from '../../measures/score.ts';
import type { Evidence, Scored, Standing } from '../findings/evidence.ts';
import { figureOf } from '../findings/figures.ts';
import { by, EXAMPLES, namesOf, outliersOf, type Point, ranked } from '../findings/finding.ts';
import { isBound, levelFor } from '../findings/levels.ts';
import { named, peerNamed, type Prose, say, sentences, series, unitNamed } from '../findings/prose.ts';

/** The returns to scale under which a mix cannot be smaller than its smallest unit, or larger than its largest. */
const BOUNDED = { input: ['vrs', 'fdh', 'ndrs'], output: ['vrs', 'fdh', 'nirs'] };

/** Only the unit itself is a mix with so little of that input, or so much of that output, whatever its other figures. */
function unmatchedIn(evidence: Evidence, unit: Scored): Prose[] {
  const extremes = evidence.extremesOf(unit);
  if (extremes.length === 0) return [];
  const { settings, variables, reference } = evidence.run;
  const lead = measureOf(evidence.measures[0].name);
  if (!lead.hasPeers || reference || settings.weightRatios || (settings.frontier ?? 'period') !== 'period') return [];
  const [returns] = returnsOf(lead, { ...DEFAULT_CHOICES, ...settings });
  // On the side that the measure moves, the least or the most is a merit.
  const moved = [...(lead.needs.prices ?? []), ...(lead.needs.sides ?? [])];
  return variables
    .filter(({ kind }) => kind !== 'bad')
    .filter(({ name, role }) => extremes.includes(name) && !moved.includes(role) && BOUNDED[role].includes(returns))
    .map(({ name, role }) => say`the ${role === 'input' ? 'least' : 'most'} ${named(name)}`);
}

function unmatchedText(evidence: Evidence, units: readonly Scored[]): Prose {
  const reasons = units.map((unit) => unitNamed(unit, unmatchedIn(evidence, unit)[0]));
  return say`${series(reasons)} would have a full score whatever ${by(units.length, 'its', 'their')} other figures, since no
    other unit is of ${by(units.length, 'its', 'their')} size.`;
}

function dirtiestText(evidence: Evidence, unit: Scored): Prose {
  const { variables } = evidence.run;
  const extremes = evidence.extremesOf(unit);
  const bads = variables.filter(({ name, kind }) => kind === 'bad' && extremes.includes(name));
  const product = variables.find(({ role }) => role === 'output')?.name ?? '';
  return (
    bads.length > 0 &&
    say`${unitNamed(unit)} has the most ${series(bads.map(({ name }) => named(name)))} for its ${named(product)}.`
  );
}

function benchmarkText({ run, measures: [lead], benchmarks: [leader] }: Evidence): Prose {
  return (
    lead.hasPeers &&
    leader &&
    say`The most used benchmark is ${run.reference && 'the reference unit '}${peerNamed(leader)}, a peer of
      ${plural(leader.followers, 'unit')}.`
  );
}

/** Those that no other unit is compared with. That is known only where all were scored, and against each other. */
function peerlessAmong({ run, measures, benchmarks, period }: Evidence, units: readonly Scored[]): Scored[] {
  const followed = new Set(benchmarks.filter((peer) => peer.period === period).map(({ unit }) => unit));
  if (!measures[0].hasPeers || followed.size === 0 || run.reference || run.settings.units) return [];
  const excluded = new Set(run.settings.exclude);
  return units.filter(({ unit }) => !followed.has(unit) && !excluded.has(unit));
}

/** The efficient units that are so only because nobody is like them: by their size, for want of any match, or as the dirtiest. */
function loneAmong(
  evidence: Evidence,
  efficient: readonly Scored[],
): Record<'alone' | 'unranked' | 'dirtiest', Scored[]> {
  const alone = peerlessAmong(evidence, efficient).filter((unit) => unmatchedIn(evidence, unit).length > 0);
  const isUnranked = (unit: Scored): boolean => evidence.scoreOf(unit, evidence.measures[0].name) === INFEASIBLE;
  // Under weak disposal a benchmark must be as dirty as the unit.
  const isDirtiest = (unit: Scored): boolean =>
    evidence.run.settings.disposal === 'weak' && !!dirtiestText(evidence, unit);
  return {
    alone,
    unranked: efficient.filter((unit) => isUnranked(unit) && !alone.includes(unit)),
    dirtiest: efficient.filter(isDirtiest),
  };
}

/** What a count of the efficient units must not hide, to follow it. */
export function reservationsOf(evidence: Evidence, { efficient }: Standing): Prose {
  const outliers = outliersOf(evidence);
  const trusted = efficient.filter((unit) => !outliers.has(unit));
  const [lone, doubted] = [
    new Set(Object.values(loneAmong(evidence, trusted)).flat()).size,
    efficient.length - trusted.length,
  ];
  const reservations = [
    lone > 0 && `${formatCount(lone)} of them only because nobody is like ${by(lone, 'it', 'them')}`,
    doubted > 0 && `${formatCount(doubted)} of them ${by(doubted, 'an outlier', 'outliers')}`,
  ].filter(Boolean);
  return reservations.length > 0 && [', ', series(reservations)];
}

function efficientPoints(evidence: Evidence, efficient: readonly Scored[]): Point[] {
  const { alone, unranked, dirtiest } = loneAmong(evidence, efficient);
  const apart = new Set([...alone, ...unranked, ...dirtiest]);
  const listed = efficient.filter((unit) => !apart.has(unit));
  const alsoExtreme = listed.filter((unit) => unmatchedIn(evidence, unit).length > 0);
  const peerless = peerlessAmong(evidence, listed);
  const isUnsure = isBound(levelFor(evidence.measures[0], evidence.level));
  return [
    {
      heading: isUnsure ? 'Who may be efficient' : 'Who is efficient',
      text: sentences(
        listed.length > 0
          ? [namesOf(listed), '.']
          : efficient.length === 0 && benchmarkText(evidence) && 'None of the units scored.',
        benchmarkText(evidence),
        ...listed.map((unit) => dirtiestText(evidence, unit)).filter(Boolean),
        alsoExtreme.length > 0 && unmatchedText(evidence, alsoExtreme),
        peerless.length > 0 &&
          !evidence.run.hasNoise &&
          say`No other unit is compared with ${namesOf(peerless)}, so ${by(peerless.length, 'its full score', 'their full scores')}
            may show only that nobody is like ${by(peerless.length, 'it', 'them')}.`,
      ),
    },
    {
      heading: `A full score because nobody is like ${by(apart.size, 'it', 'them')}`,
      text: sentences(
        alone.length > 0 && unmatchedText(evidence, alone),
        unranked.length > 0 && say`No mix of the other units can match ${namesOf(unranked)}.`,
        ...[...apart].map((unit) => dirtiestText(evidence, unit)).filter(Boolean),
        dirtiest.length > 0 && 'A unit is compared only with benchmarks that are as dirty as itself.',
        apart.size > 0 && 'That is no sign of good practice.',
      ),
    },
  ];
}

/** On an estimate no unit need be efficient. */
function bestPoint(evidence: Evidence, units: readonly Scored[]): Point {
  const [lead] = evidence.measures;
  const order = ranked(evidence, lead, units);
  const best = order.slice(0, Math.min(EXAMPLES, Math.floor(order.length / 2)));
  const names = best.map(({ unit, score }) => unitNamed(unit, figureOf(lead, score)));
  const differ = best.length > 0 && order[0].score !== order[order.length - 1].score;
  return { heading: 'Who scores highest', text: differ && [series(names), '.'] };
}

export function fullScorePoints(evidence: Evidence, { efficient }: Standing): Point[] {
  const outliers = outliersOf(evidence);
  const isTrusted = (unit: Scored): boolean => !outliers.has(unit);
  const doubted = evidence.units.filter((unit) => !isTrusted(unit));
  const its = by(doubted.length, 'Its', 'Their');
  return [
    ...(tellsWhoIsEfficient(evidence.measures[0])
      ? efficientPoints(evidence, efficient.filter(isTrusted))
      : [bestPoint(evidence, evidence.units.filter(isTrusted))]),
    {
      heading: 'Set aside as outliers',
      text:
        doubted.length > 0 &&
        say`${namesOf(doubted)}. ${its} figures are so far beyond the others’ that they may be errors, so no other unit is
          held to them. They need checking.`,
    },
  ];
}
