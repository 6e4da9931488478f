import type { Dataset } from '../../lib/dataset/dataset.ts';
import { measureOf } from '../../lib/measures/catalogue.ts';
import type { ResultRow } from '../../lib/study/result.ts';
import { createScorer } from '../../lib/study/scorer.ts';
import type { StudySettings } from '../../lib/study/study-settings.ts';
import { planStudy, type Study } from '../../lib/study/study.ts';

export const RADIAL_MEASURES = ['cost', 'technical', 'revenue', 'technical-output'] as const;

/** Two proven scores can each be off by the largest gap. */
const TOLERANCE = 2e-7;

type Check = (holds: boolean, property: string) => void;
/** The score of another measure at the same risk: Infinity if it is infeasible, and NaN if there is none. */
type ScoreOf = (measure: string) => number;

/** NaN passes, so that a property is held only where all its measures were asked for. */
const atMost = (a: number, b: number) => !(a > b + TOLERANCE * Math.max(1, Math.abs(b)));
const near = (a: number, b: number) => atMost(a, b) && atMost(b, a);

function checkRadial(row: ResultRow, score: number, of: ScoreOf, check: Check, study: Study, inside: boolean) {
  const { measure, peers } = row;
  const alpha = row.alpha!;
  check(near(score, Math.min(inside ? 1 : Infinity, of(`${measure}-super`))), 'is not min(1, super)');
  const technical = of(['cost', 'technical'].includes(measure) ? 'technical' : 'technical-output');
  if (study.weightRatios.length === 0 && !study.joint) check(atMost(score, technical), 'exceeds the technical score');
  const breakEven = of(`${measure}-break-even`);
  check(!(alpha <= breakEven) || score >= 1 - TOLERANCE, `is inefficient below its break-even ${breakEven}`);
  check(!(alpha > breakEven + 1e-4) || score < 1, `is efficient above its break-even ${breakEven}`);
  if (inside) check(score < 1 || (peers.length === 1 && peers[0].unit === row.unit), 'is not its own only peer');
  if (study.rts === 'fdh') check(atMost(of(`pure-${measure}`), score), 'is worse under fdh than under vrs');
}

function checkFamily(
  { measure, appraisal }: ResultRow,
  score: number,
  of: ScoreOf,
  check: Check,
  study: Study,
  dataset: Dataset,
) {
  const plain =
    study.weightRatios.length === 0 && !study.joint && !dataset.variables.some((one) => one.priceDeviations);
  if (measure === 'directional' && study.direction === 'inputs')
    check(near(score, 1 - of('technical')), 'is not 1 − technical');
  // A step backward eases the bads, which profit's step does not move.
  const easesBads = score < 0 && dataset.variables.some(({ kind }) => kind === 'bad');
  if (measure === 'directional' && study.disposal === 'free' && plain && !easesBads) {
    check(of('profit') !== Infinity && atMost(score, of('profit')), 'exceeds profit');
  }
  if (measure.endsWith('-malmquist')) {
    const parts = ['catch-up', 'frontier-shift'].map((part) => of(measure.replace('malmquist', part)));
    check(parts.includes(Infinity) || near(score, parts[0] * parts[1]), 'is not catch-up × shift');
  }
  if (measure === 'sbm')
    check(
      atMost(score, of('sbm-input')) && atMost(score, of('sbm-output')) && atMost(score, of('chance-sbm')),
      'exceeds a weaker form',
    );
  if (/^sbm.*-super$/.test(measure))
    check(near(Math.min(1, score), Math.min(1, of(measure.replace('-super', '')))), 'does not extend its base');
  if (measure === 'technical-cross') check(atMost(score, appraisal?.own ?? NaN), 'exceeds its own view of itself');
  if (measure.endsWith('-group-ratio') && !/allocative|scale/.test(measure))
    check(atMost(score, 1), 'is worse within its group');
}

function checkNetwork(row: ResultRow, score: number, of: ScoreOf, check: Check, study: Study, { network }: Dataset) {
  const { measure, stages } = row;
  if (!network || !stages || measure.endsWith('-group')) return;
  const isSbm = measure.includes('sbm');
  const whole = of(isSbm ? measure.replace('network-', '') : measure.replace('network', 'technical'));
  if (stages.length === 1) check(near(score, whole), 'is not the score of its one stage');
  if (stages.length === 1 && measure === 'network')
    check(near(score, stages[0].alone ?? NaN), 'is not that of the stage alone');
  // The same mix in every stage meets every free link with no margin.
  if (!isSbm && !study.joint && !network.links.some(({ kind }) => kind))
    check(atMost(score, whole), 'exceeds the whole');
  if (measure === 'network-sbm') check(atMost(score, of('network-sbm-input')), 'exceeds its numerator');
  const parts = stages.map((stage) => stage.score ?? NaN);
  if (isSbm) check(atMost(Math.min(...parts), score) && atMost(score, Math.max(...parts)), 'is not between its stages');
  else if (!parts.some(Number.isNaN)) {
    check(near(score, parts[0] * parts[1]), 'is not the product of its stages');
    check(
      stages.every(({ alone }, k) => atMost(parts[k], alone ?? NaN)),
      'has a stage above its score alone',
    );
  }
}

export async function brokenIn({ dataset, settings }: { dataset: Dataset; settings: StudySettings }) {
  const study = planStudy(dataset, settings);
  const scorer = createScorer(dataset, study);
  const broken: string[] = [];
  for (const unit of study.units) broken.push(...brokenProperties(await scorer.scoreUnit(unit), study, dataset));
  return broken;
}

/** Which of the method's properties one observation's rows break. */
export function brokenProperties(rows: readonly ResultRow[], study: Study, dataset: Dataset): string[] {
  const broken: string[] = [];
  const inside = !dataset.referenceCount;
  const byKey = new Map(rows.map((row) => [`${row.measure} ${row.alpha}`, row]));
  for (const row of rows) {
    const { unit, measure, alpha, status } = row;
    const { form, efficient, better, hasPeers } = measureOf(measure);
    const score = row.score ?? NaN;
    const check: Check = (holds, property) =>
      holds || broken.push(`${unit} ${measure} at ${alpha} = ${score}: ${property}`);
    const of: ScoreOf = (name) => {
      const other = byKey.get(`${name} ${alpha}`) ?? byKey.get(`${name} null`);
      return other?.status === 'infeasible' ? Infinity : (other?.score ?? NaN);
    };
    const capped = inside && form !== 'change' && !measure.includes('-super');
    check(status === 'optimal' || (status === 'infeasible' && !capped), `status ${status}`);
    if (status !== 'optimal') continue;
    check((row.gap ?? NaN) <= 1e-7, 'gap');
    if (form === 'risk') check(score >= 0 && score <= 0.5, 'outside [0, 0.5]');
    // Outside the frontier, every rater may give all of a unit's outputs no weight.
    else if (measure === 'technical-cross' && !inside) check(score >= 0, 'is negative');
    else if (efficient === 1) check(score > 0 && (score <= 1 || !capped || form === 'part'), 'outside (0, 1]');
    else check(score >= 0 || !capped || form === 'part', 'is negative');

    if (alpha !== null && (hasPeers || row.stages) && !measure.includes('-slack')) {
      const riskier = rows.filter((other) => other.measure === measure && (other.alpha ?? 0) > alpha);
      const ordered = ({ score: other }: ResultRow) =>
        other !== null && (better === 'higher' ? atMost(other, score) : atMost(score, other));
      check(riskier.every(ordered), 'looks worse as α falls');
    }
    if (RADIAL_MEASURES.some((radial) => radial === measure)) checkRadial(row, score, of, check, study, inside);
    checkFamily(row, score, of, check, study, dataset);
    checkNetwork(row, score, of, check, study, dataset);
  }
  return broken;
}
