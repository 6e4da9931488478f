// Which group does best, and whose best practice is ahead.
import { SIGNIFICANT } from '../../analyses/groups.ts';
import { formatPercent } from '../../dataset/figures.ts';
import { plural } from '../../dataset/wording.ts';
import { collect } from '../../dataset/collect.ts';
import { findMeasure } from '../../measures/catalogue.ts';
import type { Evidence, ReportedMeasure } from '../findings/evidence.ts';
import { figureOf } from '../findings/figures.ts';
import { type Finding, whenOf } from '../findings/finding.ts';
import { levelFor } from '../findings/levels.ts';
import { named, type Prose, say, sentences, series, strong } from '../findings/prose.ts';

const MOST_FIGURES = 4;
const LEAST_SHOWN = 0.001;

interface GroupMean {
  readonly group: string;
  readonly size: number;
  readonly mean: number;
}

/** The best first. */
function meansOn(evidence: Evidence, { name, better }: ReportedMeasure): GroupMean[] {
  return [...collect(evidence.units, ({ group }) => group)]
    .flatMap(([group, units]) => {
      const { mean, compared } = evidence.standingOn(name, units);
      return group === undefined || mean === null ? [] : { group, size: compared, mean };
    })
    .sort((a, b) => (better === 'higher' ? b.mean - a.mean : a.mean - b.mean));
}

/** The first and the last, or null if a reader would see no difference. */
function endsOf(measure: ReportedMeasure, means: readonly GroupMean[]): [Prose, Prose] | null {
  const ends = [means[0], means[means.length - 1]];
  if (means.length < 2 || figureOf(measure, ends[0].mean) === figureOf(measure, ends[1].mean)) return null;
  const [best, worst] = ends.map(
    ({ group, mean }) => say`group\u00a0${named(group)}\u00a0(${strong(figureOf(measure, mean))})`,
  );
  return [best, worst];
}

function practiceText(evidence: Evidence): Prose {
  const ratio = evidence.measures.find(({ suffix }) => suffix === 'group-ratio');
  const ends = ratio && endsOf(ratio, meansOn(evidence, ratio));
  return (
    ends &&
    say`Best practice is nearest to that of all units in ${ends[0]}, and furthest from it in ${ends[1]}. At 1, a group’s best
      are as good as anyone’s.`
  );
}

function testText({ run: { groupTest, periods }, measures: [lead], level }: Evidence): Prose {
  if (!groupTest) return 'The difference is not tested, and may be chance.';
  const { p, measure } = groupTest;
  const how = p < LEAST_SHOWN ? `less than ${formatPercent(LEAST_SHOWN)}` : formatPercent(p);
  const basis = [
    measure !== lead.name && `on the ${findMeasure(measure)?.label.toLowerCase()} score`,
    periods && 'over all periods',
    levelFor(lead, level).phrase !== '' && 'with no margin for noise',
  ].filter(Boolean);
  return sentences(
    `If the units were dealt to the groups by lot, so large a difference would come up ${how} of the time.`,
    p <= SIGNIFICANT && 'That does not say what causes it.',
    basis.length > 0 && say`The test is ${series(basis)}.`,
  );
}

export function groups(evidence: Evidence): Finding | null {
  const [lead] = evidence.measures;
  const means = ['change', 'rank'].includes(lead.form) ? [] : meansOn(evidence, lead);
  if (means.length < 2) return null;
  const [ends, when] = [endsOf(lead, means), whenOf(evidence, lead)];
  const { groupTest } = evidence.run;
  const verdict =
    groupTest && (groupTest.p <= SIGNIFICANT ? ' The groups differ by more than chance.' : ' That could be chance.');
  const shown =
    means.length > MOST_FIGURES ? [...means.slice(0, MOST_FIGURES / 2), ...means.slice(-MOST_FIGURES / 2)] : means;
  return {
    claim: ends
      ? say`The mean score${when} is best in ${ends[0]} and worst in ${ends[1]}.${verdict}`
      : say`All groups have the same mean score${when}.`,
    figures: shown.map(({ group, size, mean }) => ({
      label: `Group ${group}`,
      value: figureOf(lead, mean),
      note: `the mean of ${plural(size, 'unit')}`,
    })),
    points: [
      { heading: 'How the groups compare', text: ends && testText(evidence) },
      { heading: 'Each group’s best practice', text: practiceText(evidence) },
    ],
  };
}
