import { collect } from '../../../dataset/collect.ts';
import { plural } from '../../../dataset/wording.ts';
import type { ReturnsToScale } from '../../../engine/returns-to-scale.ts';
import { measureOf } from '../../../measures/catalogue.ts';
import type { Span } from '../../../measures/choices.ts';
import { returnsOf } from '../../../measures/measure.ts';
import { questionOf } from '../../../questions/catalogue.ts';
import type { ResultsHeader } from '../../../study/header.ts';
import { titleOf } from '../../statements.ts';
import { type Content, type Html, html } from '../html.ts';
import { isolated } from '../phrases.ts';
import { series } from '../../../questions/findings/prose.ts';
import type { Run } from './run.ts';

const MOST_NAMED = 4;

const RETURNS: Record<ReturnsToScale, string> = {
  crs: 'units of any size (constant returns to scale)',
  vrs: 'units of like size (variable returns to scale)',
  nirs: 'units of like size, or larger ones scaled down (non-increasing returns)',
  ndrs: 'units of like size, or smaller ones scaled up (non-decreasing returns)',
  fdh: 'single real units, and no mixes (free disposal hull)',
};

const SPANS: Record<Span, string> = {
  period: 'each period on its own',
  sequential: 'each period with all before it',
  global: 'all periods together',
};

const DISPOSALS = { free: 'can be cut on their own', weak: 'can be cut only with the other outputs' };

function scopeOf({ sheet: { header }, outline }: Run): Content {
  const { settings, variables, periods, groups } = header;
  const sideOf = (side: string): string | false => {
    const onSide = variables.filter(({ role, kind }) => (kind === 'bad' ? kind : role) === side);
    const fixed = onSide.filter(({ kind }) => kind === 'fixed').length;
    return (
      onSide.length > 0 &&
      `${plural(onSide.length, side === 'bad' ? 'unwanted output' : side)}${fixed > 0 ? ` (${fixed} fixed)` : ''}`
    );
  };
  const ends = [...new Set([periods?.[0] ?? '', periods?.at(-1) ?? ''])].map((end, k) => [
    k > 0 && ' to ',
    isolated(end),
  ]);
  const facts = [
    `${plural(outline.units.length, 'unit')}${settings.units ? ', scored against all' : ''}`,
    periods && html`${plural(periods.length, 'period')}, ${ends}`,
    groups && plural(groups.length, 'group'),
    ...['input', 'output', 'bad'].map(sideOf),
  ];
  return facts.filter(Boolean).map((fact, k) => html`${k > 0 && '\u00a0· '}<span>${fact}</span>`);
}

function frontierOf({ settings: { frontier, exclude = [] }, reference, screening }: ResultsHeader): Content {
  const span = frontier && SPANS[frontier];
  const source = reference
    ? `a reference file of ${plural(reference.observations, 'observation')}${span ? ` (if it has periods: ${span})` : ''}`
    : (span ?? 'all units');
  const outliers = new Set(screening?.outliers.map(({ unit }) => unit)).size;
  const named = exclude.length > MOST_NAMED ? [plural(exclude.length, 'excluded unit')] : exclude.map(isolated);
  const without = [...named, ...(outliers > 0 ? [plural(outliers, 'outlier')] : [])];
  return [source, without.length > 0 && [', without ', series(without)]];
}

/** The leading score's returns to scale, and those of any that differ. A measure of size has two, and names neither. */
function returnsText({ sheet: { header }, outline }: Run): string {
  const byReturns = collect(
    outline.data.measures.filter(
      ({ name, method }) => !method && returnsOf(measureOf(name), header.settings).length === 1,
    ),
    ({ name }) => returnsOf(measureOf(name), header.settings)[0],
  );
  const texts = [...byReturns].map(([returns, measures], k) => {
    const subjects = [...new Set(measures.map(({ subject }) => subject.toLowerCase()))];
    return `${k > 0 ? `for the ${series(subjects).join('')} score, ` : ''}${RETURNS[returns]}`;
  });
  return texts.join('; ');
}

/** What the study is about, and the choices that every score rests on. */
export function headingOf(run: Run): Html {
  const { header } = run.sheet;
  const { title, question, disposal } = header.settings;
  const choices: [string, Content][] = [
    ['Question', title && question && questionOf(question).title],
    ['Compared with', returnsText(run)],
    ['Best practice from', frontierOf(header)],
    ['Unwanted outputs', header.variables.some(({ kind }) => kind === 'bad') && disposal && DISPOSALS[disposal]],
  ];
  return html`<h1 dir="auto">${titleOf(header)}</h1>
    <p>${scopeOf(run)}</p>
    <dl>${choices.map(([term, text]) => text && html`<div><dt>${term}</dt> <dd>${text}</dd></div>`)}</dl>`;
}
