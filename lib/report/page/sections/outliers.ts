import { formatCount } from '../../../dataset/wording.ts';
import { measureOf, type MeasureName } from '../../../measures/catalogue.ts';
import type { Screening } from '../../../analyses/screening/outliers.ts';
import type { Observation } from '../data.ts';
import { type Content, type Html, html, table } from '../html.ts';
import { figureOf } from '../../../questions/findings/figures.ts';
import { inPeriod, isolated, unitLink } from '../phrases.ts';
import { series } from '../../../questions/findings/prose.ts';
import type { Run } from './run.ts';

const MOST_LISTED = 100;
const COLUMNS = [
  { heading: 'Outlier' },
  { heading: 'Super-efficiency', kind: 'number' },
  { heading: 'Limit', kind: 'number' },
];

function listOf<Item>(items: readonly Item[], nameOf: (item: Item) => Content): Content {
  return series(items.slice(0, MOST_LISTED).map(nameOf), items.length);
}

function screeningOf({ outline, sheet }: Run, screening: Screening): Content {
  const { outliers, limits, infeasible } = screening;
  const { reference, periods, settings } = sheet.header;
  const measure = measureOf(screening.measure as MeasureName);
  const nameOf = (observation: Observation): Html => outline.peerName(observation);
  const rows = outliers
    .slice(0, MOST_LISTED)
    .map((one) => [nameOf(one), figureOf(measure, one.score), figureOf(measure, one.limit)]);
  const bounds = listOf(limits, ({ limit, period }) => [figureOf(measure, limit), inPeriod(period)]);
  const outcome =
    rows.length > 0
      ? `An outlier is nobody else’s peer${periods ? ' in the period that is named' : ''}.`
      : 'No unit is an outlier.';
  const rest = outliers.length - rows.length;
  return [
    html`<p class="intro">The screen scored each ${reference && 'reference '}unit against the others alone
      (${measure.name}), with no allowance for noise. The limit lies ${settings.screen} times the interquartile range
      beyond the better quartile${limits.length > 0 && html`: ${bounds}`}. ${outcome}</p>`,
    rows.length > 0 && html`<div class="narrow">${table('Outliers', COLUMNS, rows)}</div>`,
    rest > 0 && html`<p class="note">And ${formatCount(rest)} more, in results.json.</p>`,
    infeasible.length > 0 &&
      html`<p class="note">Not screened, as no mix of the others can match them: ${listOf(infeasible, nameOf)}.</p>`,
  ];
}

export function outliersOf(run: Run): Content {
  const { screening, settings, reference } = run.sheet.header;
  if (!screening && !settings.exclude) return null;
  const nameOf = (unit: string): Html =>
    !reference && run.outline.positionsOf(unit).length > 0 ? unitLink({ unit }) : isolated(unit);
  return [
    settings.exclude &&
      html`<p class="intro">Excluded by name${reference && ' from the reference file'}, and so nobody else’s peer:
        ${listOf(settings.exclude, nameOf)}.</p>`,
    screening && screeningOf(run, screening),
  ];
}
