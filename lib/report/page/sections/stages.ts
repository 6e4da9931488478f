import type { Stage } from '../../../dataset/dataset.ts';
import { formatCount } from '../../../dataset/wording.ts';
import { measureOf } from '../../../measures/catalogue.ts';
import { formatScore } from '../../../measures/score.ts';
import type { Evidence, ReportedMeasure } from '../../../questions/findings/evidence.ts';
import { ranked } from '../../../questions/findings/finding.ts';
import type { Level } from '../data.ts';
import { type Content, type FilledColumn, html, tableOfColumns } from '../html.ts';
import { isolated, unitLink } from '../phrases.ts';
import { drawNetwork } from './network-drawing.ts';
import { atEachLevel, type Run, whenOf } from './run.ts';

const MOST_UNITS = 50;
const FIELDS = [
  ['alone', 'alone'],
  ['score', 'part'],
] as const;

function drawingOf({ stages: standings }: Evidence, stages: readonly Stage[]): Content {
  const [lowest, next] = standings.toSorted((a, b) => a.mean - b.mean);
  const hasWeakest = next !== undefined && formatScore(lowest.mean) !== formatScore(next.mean);
  return drawNetwork(stages, ({ name }) => {
    const own = standings.find((one) => one.name === name);
    return { score: own ? formatScore(own.mean) : 'no score', isWeakest: hasWeakest && own === lowest };
  });
}

function unitsOf(evidence: Evidence, measure: ReportedMeasure, stages: readonly Stage[]): Content {
  const all = ranked(evidence, measure).reverse();
  const shown = all.slice(0, MOST_UNITS);
  const ofUnits = shown.map(({ unit }) => evidence.extrasOf(unit, measure.name).stages ?? []);
  const columns = FIELDS.flatMap(([field, word]) =>
    stages.flatMap(({ name }, k): FilledColumn | [] => {
      const cells = ofUnits.map((own) => own[k]?.[field] ?? null).map((score) => score !== null && formatScore(score));
      return cells.some(Boolean) ? { heading: [isolated(name), `, ${word}`], kind: 'number', cells } : [];
    }),
  );
  const hasParts = ofUnits.some((own) => own.some(({ score }) => score !== undefined));
  return [
    html`<h3>${shown.length < all.length ? `The ${formatCount(MOST_UNITS)} lowest scores` : 'Each unit, the lowest first'}</h3>`,
    tableOfColumns('Stages of the units', [
      { heading: 'Unit', cells: shown.map(({ unit }) => unitLink(unit)) },
      { heading: measure.label, kind: 'number', cells: shown.map(({ score }) => formatScore(score)) },
      ...columns,
    ]),
    hasParts &&
      html`<p class="note">A stage’s part is what it brings to the whole score. Another solution that is as good may
        split the whole otherwise.</p>`,
  ];
}

export function stagesOf(run: Run): Content {
  const { network } = run.sheet.header;
  const [measure] = run.digest.measures;
  if (!network || measure.form !== 'level' || !measureOf(measure.name).needs.stages) return null;
  const contentAt = (level: Level): Content => {
    const evidence = run.digest.evidenceAt(level);
    return [
      html`<h3>Each stage’s mean score alone${whenOf(run, measure, level)}</h3>`,
      drawingOf(evidence, network.stages),
      unitsOf(evidence, measure, network.stages),
    ];
  };
  return [
    html`<p class="intro">Alone, a stage is held against the same stage of the others: its score is the share of what
      it uses that would do for what it makes. The whole score lets every stage have peers of its own. Those, and each
      stage’s targets, are in the tables of peers and targets.</p>`,
    atEachLevel(run, contentAt),
  ];
}
