import { formatCount, plural } from '../../../dataset/wording.ts';
import type { Changes, ScoreChange } from '../../changes.ts';
import { flagOf } from '../../../dataset/setting.ts';
import { INFEASIBLE } from '../../../measures/score.ts';
import { collect } from '../../../dataset/collect.ts';
import type { PageMeasure } from '../data.ts';
import { type Content, type Html, html, table } from '../html.ts';
import type { Outline } from '../outline.ts';
import { figureOf, signed } from '../../../questions/findings/figures.ts';
import { isolated, unitLink, unitSeries } from '../phrases.ts';
import { series } from '../../../questions/findings/prose.ts';
import { keyOf } from '../../evidence/reliance.ts';

const MOST_SHOWN = 12;

function causesOf({ dataChanged, engineChanged, changedSettings }: Changes): Content {
  const causes = [
    dataChanged && 'the data',
    changedSettings.length > 0 && `the settings (${changedSettings.map(flagOf).join(', ')})`,
    engineChanged && 'the engine version',
  ].filter(Boolean);
  return causes.length > 0 ? html`There were changes in ${series(causes)}.` : 'The data and the settings are the same.';
}

function extentOf({ counts: { compared, moved } }: Changes): string {
  if (compared === 0) return 'The two runs have no score in common.';
  return `${moved > 0 ? formatCount(moved) : 'None'} of ${plural(compared, 'comparable score')} moved.`;
}

function byObservation(changes: readonly ScoreChange[]): ScoreChange[][] {
  return [...collect(changes, keyOf).values()].slice(0, MOST_SHOWN);
}

function whereOf(changes: readonly ScoreChange[], outline: Outline): Content {
  const levels = outline.data.levels.filter(
    ({ alpha }) => alpha !== null && changes.some((one) => one.alpha === alpha),
  );
  const at = levels.length > 0 && [' at ', series(levels.map(({ label }) => label.toLowerCase()))];
  return [outline.measureNamed(changes[0].measure).label.toLowerCase(), at];
}

/** A line for each observation, with all the measures and levels at which it crossed. */
function crossings(heading: string, changes: readonly ScoreChange[], count: number, outline: Outline): Content {
  if (changes.length === 0) return null;
  const shown = byObservation(changes);
  const lines = shown.map((own) => {
    const places = [...collect(own, ({ measure }) => measure).values()].map((some, index) => [
      index > 0 && '; ',
      whereOf(some, outline),
    ]);
    return html`<li>${unitLink(own[0], 'dated')}: ${places}</li>`;
  });
  const rest = count - shown.flat().length;
  if (rest > 0) lines.push(html`<li class="quiet">and ${plural(rest, 'other score')}</li>`);
  return html`<div><h3>${heading}</h3><ul class="plain">${lines}</ul></div>`;
}

/** A rise reads as good news, so a measure on which it is not says which way the unit went. */
function moveOf(measure: PageMeasure, { before, after }: ScoreChange): Content {
  if (before === null || after === null) return null;
  const way = measure.better === 'lower' && html` <span class="aside">${after < before ? 'better' : 'worse'}</span>`;
  return [signed(after - before, (size) => figureOf(measure, size)), way];
}

/** An observation's scores move together, so only its largest move is shown. */
function movesTable(moved: readonly ScoreChange[], outline: Outline): Content {
  if (moved.length === 0) return null;
  const rows = byObservation(moved).map(([change]) => {
    const measure = outline.measureNamed(change.measure);
    const scores = [change.before, change.after].map((score) => figureOf(measure, score ?? INFEASIBLE));
    return [
      unitLink(change, 'dated'),
      measure.label,
      outline.levelAt(change.alpha).label,
      ...scores,
      moveOf(measure, change),
    ];
  });
  const numbers = [outline.levelName, 'Before', 'Now', 'Change'].map((heading) => ({ heading, kind: 'number' }));
  return html`<h3>The units that moved most</h3>
    ${table('Largest moves', [{ heading: 'Unit' }, { heading: 'Measure' }, ...numbers], rows)}`;
}

export function changesOf(changes: Changes, outline: Outline): Html {
  const { counts } = changes;
  const added = changes.addedUnits.map((unit) => ({ unit }));
  const removed = changes.removedUnits.slice(0, MOST_SHOWN).map(isolated);
  return html`<p class="intro">${causesOf(changes)} ${extentOf(changes)}
      ${added.length > 0 && html`New in this run: ${unitSeries(added, MOST_SHOWN, counts.addedUnits)}.`}
      ${removed.length > 0 && html`No longer in it: ${series(removed, counts.removedUnits)}.`}
      ${counts.moved > 0 && counts.joined + counts.left === 0 && 'No unit joined or left the efficient set.'}</p>
    <div class="pair">
      ${crossings('Joined the efficient set', changes.joined, counts.joined, outline)}
      ${crossings('Left the efficient set', changes.left, counts.left, outline)}
    </div>
    ${movesTable(changes.moved, outline)}`;
}
