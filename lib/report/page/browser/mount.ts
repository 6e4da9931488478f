import type { Observation } from '../data.ts';
import { Charts } from './charts.ts';
import { Choice, follow } from './choice.ts';
import { showDecomposition } from './decomposition-view.ts';
import { enableSaving } from './figure-saving.ts';
import { showFrontier } from './frontier-view.ts';
import { showIndices } from './indices-view.ts';
import { showIntervals } from './intervals-view.ts';
import { showPaths, showRisk } from './line-views.ts';
import { addLevelPicker } from './pickers.ts';
import { type BlockSource, Results } from './results.ts';
import { enableCopying } from './table-copy.ts';
import { chooseUnit, followAddress, goToUnit } from './unit-links.ts';
import { showUnit } from './unit-view.ts';
import type { UnitExtension, View } from './view.ts';

/** By the name of the place that the markup has for each. */
const VIEWS: Readonly<Record<string, (place: HTMLElement, view: View) => void>> = {
  level: addLevelPicker,
  paths: showPaths,
  indices: showIndices,
  risk: showRisk,
  intervals: showIntervals,
  decomposition: showDecomposition,
  frontier: showFrontier,
  unit: showUnit,
};

/** The unit that is furthest behind has the most to show. */
function unitToStartWith(results: Results): string {
  const { lead, firstLevel, periods, data } = results;
  const meritOf = (position: number): number => results.meritOf(position, lead, firstLevel) ?? Infinity;
  const [first, ...others] = results.positionsIn(periods.at(-1));
  return data.units[others.reduce((worst, one) => (meritOf(one) < meritOf(worst) ? one : worst), first)];
}

/** Brings to life the report's markup in `root`, which must be in the document. Returns what undoes that. */
export function mountReport(root: HTMLElement, blocks: BlockSource, extendUnit?: UnitExtension): () => void {
  const results = new Results(blocks);
  const mounted = new AbortController();
  const { signal } = mounted;
  const hasAddress = root === document.body;
  const level = new Choice(results.firstLevel);
  const period = new Choice(results.periods.at(-1));
  const unit = new Choice(unitToStartWith(results));

  function open(wanted: Observation): void {
    // Either way the focus moves too, and Back returns to where the reader was.
    if (hasAddress) return goToUnit(view, wanted);
    chooseUnit(view, wanted);
    location.assign('#unit');
  }

  function followLink(event: Event): void {
    const link = (event.target as Element).closest<HTMLElement>('[data-unit]')?.dataset.unit;
    if (link === undefined) return;
    event.preventDefault();
    open(JSON.parse(link) as Observation);
  }

  follow([level], () => {
    for (const part of root.querySelectorAll<HTMLElement>('[data-level]')) {
      part.hidden = part.dataset.level !== String(level.value.alpha);
    }
  });
  root.addEventListener('click', followLink, { signal });
  const view: View = {
    root,
    hasAddress,
    results,
    charts: new Charts(root, signal),
    level,
    period,
    unit,
    signal,
    extendUnit,
    open,
  };
  const places = [...root.querySelectorAll<HTMLElement>('[data-view]')];
  for (const place of places) VIEWS[place.dataset.view ?? ''](place, view);
  enableCopying(root, signal);
  enableSaving(root, signal);
  if (hasAddress) followAddress(view);
  return () => {
    mounted.abort();
    for (const place of places) place.replaceChildren();
  };
}
