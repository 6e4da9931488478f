import type { Dataset } from '../../dataset/dataset.ts';
import type { Problem } from '../../dataset/errors.ts';
import { listNames, plural } from '../../dataset/wording.ts';
import { scoredCount } from '../../measures/frontiers.ts';
import type { Plan } from '../../measures/plan.ts';
import { observationsNeeded } from '../../statistics/noise/estimate.ts';
import type { Observations } from '../../statistics/noise/scatter.ts';
import { evenlySpread, mean } from '../../statistics/summaries.ts';

/** More would take longer, and make the estimate hardly surer. */
const MOST_ROWS = 3000;
const FEWEST_UNITS = 30;
/** A deviation beside a mean of nearly zero counts as no more than this share of it. */
const LARGEST_SHARE = 0.5;
const STATE_IT = 'State it with --cv, such as --cv 0.05, or in sd: columns.';

type LeftOut = Pick<Plan, 'excluded' | 'barred'>;

/** One unit's rows in the order of time, each with the name of its class. */
type Series = { readonly row: number; readonly class: string }[];

/** A reference file has a level of its own in each period, and its units are others, whatever their names. */
function seriesOfObservations(
  dataset: Dataset,
  isLeftOut: (unit: string) => boolean,
  barred: ReadonlySet<number>,
): Series[] {
  const { units, periods } = dataset;
  const byUnit = new Map<string, Series>();
  const periodOf = (row: number): number => periods?.of[row] ?? 0;
  for (const row of [...units.keys()].sort((a, b) => periodOf(a) - periodOf(b))) {
    if (isLeftOut(units[row]) || barred.has(row)) continue;
    const file = row < scoredCount(dataset) ? 'scored' : 'reference';
    const series = byUnit.get(`${file} ${units[row]}`) ?? [];
    series.push({ row, class: `${file} ${periodOf(row)}` });
    byUnit.set(`${file} ${units[row]}`, series);
  }
  return [...byUnit.values()];
}

/** Whole units, evenly spread over the file. */
function thinned(all: readonly Series[]): Series[] {
  const rowCount = all.reduce((sum, { length }) => sum + length, 0);
  return evenlySpread(all, Math.max(FEWEST_UNITS, Math.ceil((all.length * MOST_ROWS) / rowCount) || 0));
}

/** The rows that tell of the noise: those of the file before any averaging, without the units that are nobody's peer. */
export function observationsOf(dataset: Dataset, { excluded, barred = [] }: LeftOut): Observations {
  const { measurements, units } = dataset;
  const leftOut = new Set([...excluded, ...(measurements ? barred.map((position) => units[position]) : [])]);
  const all = measurements
    ? measurements.rows
        .filter((_, unit) => !leftOut.has(measurements.units[unit]))
        .map((rows) => Array.from(rows, (row) => ({ row, class: String(measurements.periods[row]) })))
    : seriesOfObservations(dataset, (unit) => leftOut.has(unit), new Set(barred));
  const series = thinned(all);
  const rows = series.flat();
  const numbers = new Map([...new Set(rows.map((one) => one.class))].map((name, number) => [name, number]));
  const follows = series.flatMap((own) => own.map((_, place) => place > 0));
  return {
    variables: dataset.variables.map(({ name, role, kind, means }) => {
      const amounts = measurements?.amounts.get(name) ?? means;
      return { role, kind, means: Float64Array.from(rows, ({ row }) => amounts[row]) };
    }),
    classes: Int32Array.from(rows, (one) => numbers.get(one.class) as number),
    before: Int32Array.from(follows, (hasEarlier, place) => (hasEarlier ? place - 1 : -1)),
  };
}

export function obstaclesToEstimating(dataset: Dataset, plan: LeftOut): Problem[] {
  const signed = dataset.variables.filter(({ name, means }) =>
    (dataset.measurements?.amounts.get(name) ?? means).some((amount) => amount < 0),
  );
  if (signed.length > 0) {
    const names = listNames(signed.map(({ name }) => name));
    const reason = `The noise cannot be estimated from the data, since that takes logarithms, and there are negative values in ${names}.`;
    return [{ reason, fix: 'State it in sd: columns, or with --cv.' }];
  }
  const observations = observationsOf(dataset, plan);
  const [count, needed] = [observations.classes.length, observationsNeeded(observations)];
  if (count >= needed) return [];
  const size = `${plural(count, 'observation')} of ${plural(dataset.variables.length, 'variable')}`;
  return [
    {
      reason: `There are too few units to estimate the noise from the data: it has ${size}, and needs ${needed}.`,
      fix: STATE_IT,
    },
  ];
}

/** For each variable, the root mean square of its deviations as shares of its means. */
export function statedSharesOf({ variables }: Dataset): number[] {
  return variables.map(({ means, deviations }) => {
    const shares = deviations.map((deviation, unit) => deviation / means[unit]).filter(Number.isFinite);
    return Math.sqrt(mean(shares.map((share) => Math.min(share, LARGEST_SHARE) ** 2))) || 0;
  });
}
