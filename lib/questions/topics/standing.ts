// Who is efficient on the leading measure, and who is furthest behind.
import { formatPercent } from '../../dataset/figures.ts';
import { formatCount, plural } from '../../dataset/wording.ts';
import { tellsWhoIsEfficient } from '../../measures/score.ts';
import type { Evidence, ReportedMeasure, Scored, Standing, Strength } from '../findings/evidence.ts';
import { figureOf, qualityOf, scaleOf } from '../findings/figures.ts';
import { by, EXAMPLES, type Figure, type Finding, namesOf, type Point, ranked, shareOf } from '../findings/finding.ts';
import { levelFor } from '../findings/levels.ts';
import { inPeriod, type Prose, say, sentences, series, strong, unitNamed } from '../findings/prose.ts';
import { fullScorePoints, reservationsOf } from './full-scores.ts';

/** A confidence speaks of who falls short, as it cannot show that anyone is efficient. */
function countOf({ measures: [lead], level }: Evidence, { compared, efficient, incomparable, mean }: Standing): Prose {
  if (compared === 0) return `No unit could be ${incomparable.length > 0 ? 'compared' : 'scored'}`;
  if (!tellsWhoIsEfficient(lead))
    return say`${lead.method ? `By ${lead.method}, the` : 'The'} mean score of ${plural(compared, 'unit')} is ${strong(figureOf(lead, mean ?? NaN))}`;
  const short = compared - efficient.length;
  if (levelFor(lead, level).confidences.length > 0)
    return say`${shareOf(short, compared)} ${by(short, 'falls', 'fall')} short of being ${qualityOf(lead)}`;
  if (compared === 1) return say`The one unit scored ${strong(short > 0 ? 'is not' : 'is')} ${qualityOf(lead)}`;
  return say`${shareOf(efficient.length, compared)} ${by(efficient.length, 'is', 'are')} ${qualityOf(lead)}`;
}

function claimOf(evidence: Evidence, standing: Standing): Prose {
  const { run, period, measures, level } = evidence;
  const { phrase, confidences } = levelFor(measures[0], level);
  const latest = (run.periods?.length ?? 0) > 1 && `, the latest period${phrase && ','}`;
  const { length } = standing.incomparable;
  const rest =
    length > 0 && standing.compared > 0 && ` Another ${formatCount(length)} ${by(length, 'is', 'are')} not comparable.`;
  return say`${countOf(evidence, standing)}${inPeriod(period)}${latest}${phrase}${confidences.length === 0 && reservationsOf(evidence, standing)}.${rest}`;
}

function figuresOf(evidence: Evidence, { compared, efficient, mean }: Standing): Figure[] {
  const [lead] = evidence.measures;
  const note = [`of ${formatCount(compared)}`, inPeriod(evidence.period)];
  const count: Figure =
    levelFor(lead, evidence.level).confidences.length > 0
      ? { label: 'Units that fall short', value: formatCount(compared - efficient.length), note, kind: 'short-of' }
      : { label: 'Efficient units', value: formatCount(efficient.length), note, kind: 'efficient' };
  const unscored = compared - ranked(evidence, lead).length;
  const meanNote = `${lead.efficient} is best practice${unscored > 0 ? `; without ${formatCount(unscored)} unmatched` : ''}`;
  return [
    ...(tellsWhoIsEfficient(lead) ? [count] : []),
    ...(mean === null
      ? []
      : [{ label: 'Mean score', value: figureOf(lead, mean), note: lead.form === 'risk' ? lead.label : meanNote }]),
  ];
}

function strengthPoint(evidence: Evidence, measure: ReportedMeasure): Point {
  const unitsThatAre = (strength: Strength): Scored[] =>
    evidence.units.filter((unit) => evidence.strengthOf(unit, measure.name) === strength);
  const weak = unitsThatAre('weak');
  return {
    heading: 'Strongly or weakly efficient',
    text: say`${measure.title}. Strongly efficient, with a full score and no slack:
      ${plural(unitsThatAre('strong').length, 'unit')}. Only weakly efficient, with a full score but slack in some input or
      output: ${weak.length > 0 ? namesOf(weak) : 'none'}.`,
  };
}

function incomparablePoint({ run }: Evidence, { incomparable }: Standing): Point {
  const [it, its] = [by(incomparable.length, 'it', 'them'), by(incomparable.length, 'its', 'their')];
  return {
    heading: 'Not comparable',
    text:
      incomparable.length > 0 &&
      say`${namesOf(incomparable)}. No mix of the ${run.reference ? 'reference' : 'other'} units is like enough to score
        ${it}. That says nothing of ${its} efficiency, good or bad, and the counts and sums leave ${it} out.`,
  };
}

/** What a score says, in the data's terms. */
function readingOf({ run, measures: [lead] }: Evidence, score: number): string | undefined {
  const share = formatPercent(score);
  const hasBads = run.variables.some(({ kind }) => kind === 'bad');
  const readings: Partial<Record<string, string | false>> = {
    cost: `${share} of its cost would be enough`,
    revenue: `it earns ${share} of what it could`,
    technical: `${share} of its inputs would be enough`,
    'technical-output': `it makes ${share} of what it could`,
    directional:
      run.settings.direction === 'proportional' &&
      `it could cut its inputs${hasBads ? ' and unwanted outputs' : ''} by ${share}, and make as much more`,
  };
  const reading = readings[lead.name];
  return reading ? `A score of ${figureOf(lead, score)} means that ${reading}.` : undefined;
}

function behindPoint(evidence: Evidence, standing: Standing): Point {
  const {
    measures: [lead],
    beside,
  } = evidence;
  const efficient = new Set(standing.efficient);
  const behind = ranked(evidence, { ...lead, better: lead.better === 'higher' ? 'lower' : 'higher' })
    .filter(({ unit, score }) => score !== lead.efficient && !efficient.has(unit))
    .slice(0, EXAMPLES);
  const lowest = behind.map(({ unit, score }) => {
    const other =
      beside && lead.hasAlpha && `, or ${figureOf(lead, beside.scoreOf(unit, lead.name))}${beside.level.phrase}`;
    return unitNamed(unit, [figureOf(lead, score), other]);
  });
  return {
    heading: 'Who is furthest behind',
    text: lowest.length > 0 && sentences([series(lowest), '.'], readingOf(evidence, behind[0].score), scaleOf(lead)),
  };
}

export function standing(evidence: Evidence): Finding | null {
  const [lead] = evidence.measures;
  if (lead.form === 'change' || lead.form === 'rank') return null;
  const found = evidence.standingOn(lead.name);
  return {
    claim: claimOf(evidence, found),
    figures: figuresOf(evidence, found),
    points: [
      ...fullScorePoints(evidence, found),
      ...evidence.measures.filter(({ isSlack }) => isSlack).map((measure) => strengthPoint(evidence, measure)),
      behindPoint(evidence, found),
      incomparablePoint(evidence, found),
    ],
  };
}
