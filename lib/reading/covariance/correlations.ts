import type { ProblemList } from '../../dataset/errors.ts';
import { groupBy } from '../grouping.ts';
import { GrowingArray } from '../growing-array.ts';
import type { CellNames } from './cells.ts';
import type { Entries } from './entries.ts';
import { ROUNDING, type Correlations } from './matrix.ts';

const SAME_FIGURE = 1e-6;
const INDEFINITE = 'So the matrix is not positive semidefinite.';

function differ(a: number, b: number, tolerance: number): boolean {
  return Math.abs(a - b) > tolerance * Math.max(Math.abs(a), Math.abs(b));
}

function figure(value: number): number {
  return Number(value.toPrecision(6));
}

/** Visits each pair once. A full matrix lists each pair twice, which is fine as long as the two agree. */
function forEachPair(entries: Entries, names: CellNames, problems: ProblemList, visit: (entry: number) => void): void {
  const { lower, upper, covariances, rows } = entries;
  const latest = new Int32Array(names.count).fill(-1);
  for (const entry of groupBy(lower, names.count).members) {
    const earlier = latest[upper[entry]];
    if (earlier < 0 || lower[earlier] !== lower[entry]) {
      latest[upper[entry]] = entry;
      visit(entry);
    } else if (differ(covariances[earlier], covariances[entry], SAME_FIGURE)) {
      problems.add({
        row: rows[entry],
        value: String(covariances[entry]),
        reason:
          `The pair ${names.describe(lower[entry])} and ${names.describe(upper[entry])} is repeated: it has ` +
          `${covariances[entry]} here and ${covariances[earlier]} in row ${rows[earlier]}.`,
        fix: 'Keep one row for each pair.',
      });
    }
  }
}

/** A cell paired with itself gives its variance. That fills in `deviations` for a variable that has none. */
export function takeVariances(
  entries: Entries,
  deviations: Float64Array,
  isCertain: boolean[],
  names: CellNames,
  problems: ProblemList,
): void {
  entries.covariances.forEach((variance, entry) => {
    const cell = entries.lower[entry];
    if (cell !== entries.upper[entry]) return;
    const report = (reason: string, fix: string): void =>
      problems.add({ row: entries.rows[entry], value: String(variance), reason, fix });
    const stated = `The variance of ${names.describe(cell)} is ${variance}`;
    if (variance < 0) report(`${stated}, which is negative.`, 'Enter zero or more.');
    else if (isCertain[names.variableOf(cell)]) deviations[cell] = Math.sqrt(variance);
    else if (differ(variance, deviations[cell] ** 2, 2 * ROUNDING)) {
      report(
        `${stated} here, but ${figure(deviations[cell] ** 2)} in the dataset.`,
        'Remove the row, or make them agree.',
      );
    }
  });
}

/** In the scale of correlations, a column of millionths and one of trillions factor equally well. */
export function toCorrelations(
  entries: Entries,
  deviations: Float64Array,
  names: CellNames,
  problems: ProblemList,
): Correlations {
  const [first, second] = [new GrowingArray(Int32Array), new GrowingArray(Int32Array)];
  const values = new GrowingArray(Float64Array);
  forEachPair(entries, names, problems, (entry) => {
    const [one, other, covariance] = [entries.lower[entry], entries.upper[entry], entries.covariances[entry]];
    if (one === other || !covariance) return;
    const bound = deviations[one] * deviations[other];
    if (Math.abs(covariance) <= bound * (1 + ROUNDING)) {
      first.push(one);
      second.push(other);
      values.push(covariance / bound);
      return;
    }
    const pair = `${names.describe(one)} and ${names.describe(other)}`;
    const certain = names.describe(deviations[one] === 0 ? one : other);
    problems.add({
      row: entries.rows[entry],
      value: String(covariance),
      reason:
        bound === 0
          ? `${pair} have a covariance, but ${certain} has no deviation. ${INDEFINITE}`
          : `${pair} would have a correlation of ${figure(covariance / bound)}. ${INDEFINITE}`,
      fix: bound === 0 ? 'Give it one, or remove the row.' : `Keep the covariance within ±${figure(bound)}.`,
    });
  });
  return { size: names.count, first: first.view(), second: second.view(), values: values.view() };
}
