import { measureOf } from '../../../measures/catalogue.ts';
import { quantiles } from '../../../statistics/summaries.ts';
import { collect } from '../../../dataset/collect.ts';
import type { Level, PageMeasure } from '../data.ts';
import { bar, key } from '../figures.ts';
import { type Content, type FilledColumn, html, tableOfColumns } from '../html.ts';
import { isolated } from '../phrases.ts';
import { rangeOf } from '../../../questions/findings/figures.ts';
import { atEachLevel, type Run, scoresIn, whenOf } from './run.ts';
import { countColumn, efficientColumns, meanColumn, type Slice } from './standing-columns.ts';

const MOST_GROUPS = 60;

function spreadColumns(run: Run, measure: PageMeasure, slices: readonly Slice[]): FilledColumn[] {
  const spreads = slices.map(({ units, level }) => {
    const scores = scoresIn(run, measure, level, units);
    return scores.length > 0 ? quantiles(scores, [0, 0.25, 0.5, 0.75, 1]) : null;
  });
  const axis = spreads.flatMap((spread) => spread ?? []);
  const cells = (cellOf: (spread: number[]) => Content): Content[] => spreads.map((spread) => spread && cellOf(spread));
  return [
    { heading: 'Middle half', kind: 'number', cells: cells(([, lower, , upper]) => rangeOf(measure, [lower, upper])) },
    { heading: 'Range', kind: 'number extra', cells: cells(([least, , , , most]) => rangeOf(measure, [least, most])) },
    {
      heading: [key('whisker', 'Range'), key('score', 'Middle half'), key('mark', 'Median')],
      kind: 'bars extra',
      cells: cells(([least, lower, median, upper, most]) =>
        bar(axis, [
          ['whisker', least, most],
          ['score', lower, upper],
          ['mark', median, median],
        ]),
      ),
    },
  ];
}

/** The measures that look within a group, each after the measure against all that it is made from. */
function withinGroups(measures: readonly PageMeasure[]): PageMeasure[] {
  const within = collect(
    measures.filter(({ name }) => measureOf(name).needs.groups),
    ({ base }) => base,
  );
  return [...within].flatMap(([base, made]) => [...measures.filter(({ name }) => name === base), ...made]);
}

export function groupsOf(run: Run): Content {
  const { lead, data } = run.outline;
  if (!data.groups) return null;
  const members = collect(run.latest.units, ({ group }) => group);
  const all = data.groups.names
    .map((name) => ({ name, units: members.get(name) ?? [] }))
    .filter(({ units }) => units.length > 0);
  const groups =
    all.length > MOST_GROUPS ? all.toSorted((a, b) => b.units.length - a.units.length).slice(0, MOST_GROUPS) : all;
  const names: FilledColumn = { heading: 'Group', cells: groups.map(({ name }) => isolated(name)) };
  const within = withinGroups(data.measures);
  const tablesAt = (level: Level): Content => {
    const slices = groups.map(({ units }) => ({ units, level }));
    const standings = [countColumn(slices), ...efficientColumns(run, lead, slices), meanColumn(run, lead, slices)];
    const means = within.map((measure) => meanColumn(run, measure, slices, measure.label));
    return [
      html`<h3>${lead.title}${whenOf(run, lead, level)}</h3>`,
      tableOfColumns('Groups', [names, ...standings, ...spreadColumns(run, lead, slices)]),
      within.length > 0 &&
        html`<div class="narrow"><h3>Mean scores within each group${whenOf(run, within[0], level)}</h3>
          ${tableOfColumns('Within the groups', [names, ...means])}</div>`,
    ];
  };
  return [
    groups.length < all.length && html`<p class="notice">These are the ${MOST_GROUPS} largest groups.</p>`,
    atEachLevel(run, tablesAt),
    within.length > 0 &&
      html`<p class="note">A score in the group holds a unit against its own group alone, so a small group has fewer
        rivals and better scores. A group ratio is the score against all over that in the group: 1 where the group’s
        best practice is that of all.</p>`,
  ];
}
