import { questionOf } from './catalogue.ts';
import type { Evidence } from './findings/evidence.ts';
import { capitalised } from './findings/figures.ts';
import type { Figure, Finding, Point, Topic } from './findings/finding.ts';
import { cutsBads, isInMoney } from './findings/measures.ts';
import { type Prose, sentences } from './findings/prose.ts';
import { amounts, pollution } from './topics/amounts.ts';
import { circumstances } from './topics/circumstances.ts';
import { groups } from './topics/groups.ts';
import { growth } from './topics/growth.ts';
import { intervals } from './topics/intervals.ts';
import { mavericks } from './topics/mavericks.ts';
import { money } from './topics/money.ts';
import { promises } from './topics/promises.ts';
import { ranking } from './topics/ranking.ts';
import { ranks } from './topics/ranks.ts';
import { size } from './topics/size.ts';
import { stages } from './topics/stages.ts';
import { standing } from './topics/standing.ts';

/** A row has room for four. */
const MOST_FIGURES = 4;

/** In the order in which a run with no question leads with them. */
const ASPECTS: readonly Topic[] = [circumstances, stages, growth, size, groups, ranking, ranks, intervals, amounts];

/** What every output says of a run at one level. */
export interface Findings {
  /** The first answers the question. */
  readonly claims: readonly Prose[];
  readonly figures: readonly Figure[];
  readonly points: readonly Point[];
}

function askedOf(evidence: Evidence): readonly Topic[] {
  const {
    run,
    measures: [lead],
  } = evidence;
  const { question } = run.settings;
  if (question) return [questionOf(question).findings];
  if (isInMoney(lead)) return [money];
  return cutsBads(lead) ? [pollution, ...ASPECTS] : ASPECTS;
}

function figuresOf(topic: Topic, { figures }: Finding, { beside }: Evidence): Figure[] {
  const others = (beside && topic(beside)?.figures) ?? [];
  return figures.map((figure) => {
    const value = others.find(({ label }) => label === figure.label)?.value;
    return beside && value ? { ...figure, beside: { label: capitalised(beside.level.phrase.trim()), value } } : figure;
  });
}

/** A topic that does not lead makes its claim in its first point. */
function inPassing({ claim, points: [first, ...rest], inBrief }: Finding): Point[] {
  return inBrief ? [{ heading: inBrief, text: claim }] : [{ ...first, text: sentences(claim, first.text) }, ...rest];
}

export function findingsOf(evidence: Evidence): Findings {
  const found = new Map<Topic, Finding>();
  for (const topic of [standing, pollution, money, ...ASPECTS, mavericks, promises]) {
    const finding = topic(evidence);
    if (finding) found.set(topic, finding);
  }
  const hasClaim = (topic: Topic): boolean => !!found.get(topic)?.claim;
  const leading = [...new Set([...askedOf(evidence).filter(hasClaim).slice(0, 1), standing, growth])].flatMap(
    (topic) => {
      const finding = found.get(topic);
      found.delete(topic);
      return finding ? { topic, finding } : [];
    },
  );
  const points = [...leading.flatMap(({ finding }) => finding.points), ...[...found.values()].flatMap(inPassing)];
  return {
    claims: leading.map(({ finding }) => finding.claim),
    figures: leading.flatMap(({ topic, finding }) => figuresOf(topic, finding, evidence)).slice(0, MOST_FIGURES),
    points: points.filter(({ text }) => text),
  };
}
