import type { Dataset, Labels } from '../dataset/dataset.ts';
import { PROBLEMS_SHOWN, type ProblemList } from '../dataset/errors.ts';
import { suggestName } from '../dataset/names.ts';
import { listSome, quote } from '../dataset/wording.ts';
import type { Measure } from '../measures/measure.ts';
import { peerPositions, scoredCount } from '../measures/frontiers.ts';
import type { StudySettings } from './study-settings.ts';

function checkNames(
  given: readonly string[],
  known: readonly string[],
  flag: string,
  file: string,
  problems: ProblemList,
): void {
  const names = new Set(known);
  for (const unit of given.filter((name) => !names.has(name))) {
    const hint = problems.count < PROBLEMS_SHOWN ? suggestName(unit, [...names]) : '';
    problems.add({ unit, reason: `The ${file} has no such unit.`, fix: `${hint}Give ${flag} the names in the file.` });
  }
}

/** Every observation of the named units, or of all. */
export function findUnits(dataset: Dataset, names: readonly string[] | undefined, problems: ProblemList): number[] {
  const scored = dataset.units.slice(0, scoredCount(dataset));
  if (names === undefined) return [...scored.keys()];
  checkNames(names, scored, '--units', 'dataset', problems);
  const wanted = new Set(names);
  return [...scored.keys()].filter((position) => wanted.has(scored[position]));
}

/** The classes of the scored observations that have no frontier in the reference file. */
function lackingInReference(dataset: Dataset, { names, of }: Labels, earlierWillDo: boolean): string[] {
  const present = [...new Set(of.subarray(scoredCount(dataset)))];
  const wanted = [...new Set(of.subarray(0, scoredCount(dataset)))];
  const covers = (label: number): boolean =>
    present.some((other) => other < 0 || other === label || (earlierWillDo && other < label));
  return wanted.filter((label) => !covers(label)).map((label) => quote(names[label]));
}

export function checkFrontiers(
  dataset: Dataset,
  settings: StudySettings,
  measures: readonly Measure[],
  problems: ProblemList,
): void {
  const { periods, groups, referenceCount, units } = dataset;
  if (settings.frontier !== undefined && !periods) {
    problems.add({
      reason: '--frontier chooses among periods, and there are none.',
      fix: 'Give --time the column that holds them, or leave --frontier out.',
    });
  }
  if (settings.exclude) {
    const peers = Array.from(peerPositions(dataset), (position) => units[position]);
    const excluded = new Set(settings.exclude);
    checkNames(settings.exclude, peers, '--exclude', referenceCount ? 'reference file' : 'dataset', problems);
    if (peers.every((name) => excluded.has(name)))
      problems.add({ reason: '--exclude leaves no unit to be a peer.', fix: 'Name fewer units.' });
  }
  if (!referenceCount) return;
  const lacking = {
    period:
      periods && settings.frontier !== 'global'
        ? lackingInReference(dataset, periods, settings.frontier === 'sequential')
        : [],
    group: groups && measures.some(({ needs }) => needs.groups) ? lackingInReference(dataset, groups, false) : [],
  };
  for (const [what, names] of Object.entries(lacking).filter(([, list]) => list.length > 0)) {
    problems.add({
      reason: `The reference file has no unit for the ${what} ${listSome(names)}.`,
      fix: `Add some, or take its ${what} column out so that all of it serves every ${what}.`,
    });
  }
}

/** The frontiers that hold one observation, which is then efficient for want of a rival. */
function lonely({ periods, groups, units }: Dataset, byGroup: boolean): string[] {
  const counts = new Map<string, number>();
  units.forEach((_, unit) => {
    const classes = [byGroup ? groups : undefined, periods].filter((labels) => labels !== undefined);
    const key = classes.map(({ names, of }) => quote(names[of[unit]])).join(' in ');
    counts.set(key, (counts.get(key) ?? 0) + 1);
  });
  return [...counts].filter(([, count]) => count === 1).map(([key]) => key);
}

export function warnOfFrontiers(dataset: Dataset, measures: readonly Measure[]): string[] {
  if (dataset.referenceCount) return [];
  const found = {
    period: dataset.periods ? lonely(dataset, false) : [],
    group: measures.some(({ needs }) => needs.groups) ? lonely(dataset, true) : [],
  };
  return Object.entries(found)
    .filter(([, names]) => names.length > 0)
    .map(
      ([what, names]) =>
        `Only one unit is in the ${what} ${listSome(names)}. With no rival it is efficient there, which says nothing of it. Merge it with another ${what}.`,
    );
}
