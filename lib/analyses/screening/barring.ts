import { periodOf, type Dataset } from '../../dataset/dataset.ts';
import { listSome, quote } from '../../dataset/wording.ts';
import { peerPositions } from '../../measures/frontiers.ts';
import type { Outlier } from './outliers.ts';

/** With fewer peers than this for each variable, most units are efficient for want of a rival. */
const PEERS_PER_VARIABLE = 2;

export function positionsOf(dataset: Dataset, outliers: readonly Outlier[]): number[] {
  const flagged = new Set(outliers.map(({ unit, period }) => JSON.stringify([unit, period])));
  return [...peerPositions(dataset)].filter((position) =>
    flagged.has(JSON.stringify([dataset.units[position], periodOf(dataset, position)])),
  );
}

/** Of the periods in which the screen has barred some. */
export function warnOfFewPeers(dataset: Dataset, excluded: readonly string[], barred: readonly number[]): string[] {
  const [names, positions] = [new Set(excluded), new Set(barred)];
  const left = new Map(barred.map((position) => [periodOf(dataset, position), 0]));
  for (const position of peerPositions(dataset)) {
    const period = periodOf(dataset, position);
    const count = left.get(period);
    if (count !== undefined && !positions.has(position) && !names.has(dataset.units[position]))
      left.set(period, count + 1);
  }
  const few = [...left]
    .filter(([, count]) => count < PEERS_PER_VARIABLE * dataset.variables.length)
    .map(([period, count]) => (period === undefined ? String(count) : `${count} in ${quote(period)}`));
  if (few.length === 0) return [];
  return [
    `--screen leaves few peers for ${dataset.variables.length} variables: ${listSome(few)}. Units may then look efficient for want of a rival. Give it a larger limit, or leave it out.`,
  ];
}
