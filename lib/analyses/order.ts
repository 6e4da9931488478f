import type { Dataset } from '../dataset/dataset.ts';
import { scoredCount } from '../measures/frontiers.ts';

/** The scored observations by name and then by period. Draws that are dealt in this order do not depend on the file's. */
export function inOrderOfNames(dataset: Dataset): number[] {
  const { units, periods } = dataset;
  const byPeriod = (a: number, b: number): number => (periods ? periods.of[a] - periods.of[b] : 0);
  return Array.from({ length: scoredCount(dataset) }, (_, position) => position).sort((a, b) =>
    units[a] === units[b] ? byPeriod(a, b) : units[a] < units[b] ? -1 : 1,
  );
}
