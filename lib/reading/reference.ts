import type { CovarianceFactor, Dataset, Labels, Variable } from '../dataset/dataset.ts';
import { ProblemList, refusal, type Findings } from '../dataset/errors.ts';
import { columnAt, columnsNamed, describeColumns, type Column } from './layout/columns.ts';
import { sampleRows, type LocatedTable } from './layout/locate.ts';
import { isValue } from './layout/sample.ts';
import { nameKey } from '../dataset/names.ts';
import { inOrderOfFile } from './periods/file-order.ts';
import { inOrderOfTime, relabel } from './periods/order.ts';
import type { ReadingSettings } from './reading-settings.ts';
import { textOf } from './tables/table.ts';
import { listNames } from '../dataset/wording.ts';

function columnIn({ headers }: LocatedTable, name: string | undefined): Column | undefined {
  const columns = describeColumns(headers);
  return name === undefined ? undefined : (columnsNamed(name, columns)[0] ?? columnAt(name, columns));
}

async function hasSeveralPeriods(located: LocatedTable, period: string | undefined): Promise<boolean> {
  const column = columnIn(located, period);
  if (!column) return false;
  const { rows } = await sampleRows(located.table, Infinity, located.headerRow);
  return (
    new Set(rows.filter(({ cells }) => cells.some(isValue)).map(({ cells }) => textOf(cells[column.position]))).size > 1
  );
}

/**
 * The settings for the scored file and for the reference file. `period` goes to whichever has periods to average. The
 * reference needs no prices, periods or groups of its own.
 */
export async function shareSettings(
  settings: ReadingSettings,
  scored: LocatedTable,
  reference: LocatedTable,
): Promise<ReadingSettings[]> {
  const averages = await Promise.all([scored, reference].map((located) => hasSeveralPeriods(located, settings.period)));
  const [own, theirs] = averages.map((averaged) =>
    averaged || !averages.includes(true) ? settings : { ...settings, period: undefined, estimate: undefined },
  );
  const ifPresent = (name: string | undefined): string | undefined => (columnIn(reference, name) ? name : undefined);
  const pricesIfPresent = (prices: ReadingSettings['inputPrices']): typeof prices =>
    prices?.every((price) => !Number.isNaN(Number(price)) || ifPresent(String(price))) ? prices : undefined;
  const { time, group, inputPrices, outputPrices } = settings;
  const optional = {
    time: ifPresent(time),
    timeOrder: ifPresent(time) === undefined ? undefined : settings.timeOrder,
    group: ifPresent(group),
    inputPrices: pricesIfPresent(inputPrices),
    outputPrices: pricesIfPresent(outputPrices),
  };
  return [own, { ...theirs, ...optional, explain: undefined, correct: undefined, omit: undefined }];
}

function joined<Values extends Float64Array | Int32Array>(first: Values, second: ArrayLike<number>): Values {
  const all = new (first.constructor as new (length: number) => Values)(first.length + second.length);
  all.set(first);
  all.set(second, first.length);
  return all;
}

/** A reference unit's prices matter only when it is screened or simulated. If it has none, it pays the average. */
function joinVariable(own: Variable, other: Variable): Variable {
  const usual = (values: Float64Array): Float64Array =>
    other.means.map(() => values.reduce((sum, value) => sum + value) / values.length);
  return {
    ...own,
    means: joined(own.means, other.means),
    deviations: joined(own.deviations, other.deviations),
    prices: own.prices && joined(own.prices, other.prices ?? usual(own.prices)),
    ...(own.priceDeviations && {
      priceDeviations: joined(own.priceDeviations, other.priceDeviations ?? usual(own.priceDeviations)),
    }),
  };
}

/** The two files' noise is independent, so each keeps shocks of its own. `order` has the reference's place of each variable. */
function joinCovariance(scored: Dataset, reference: Dataset, order: readonly number[]): CovarianceFactor | null {
  if (!scored.covariance && !reference.covariance) return null;
  const [starts, shocks, loadings]: number[][] = [[0], [], []];
  const shocksIn = ({ covariance, units, variables }: Dataset): number =>
    covariance?.shockCount ?? units.length * variables.length;
  const append = ({ covariance, units, variables }: Dataset, variable: number, firstShock: number): void =>
    variables[variable].deviations.forEach((deviation, unit) => {
      const cell = variable * units.length + unit;
      for (let at = covariance?.starts[cell] ?? 0; at < (covariance?.starts[cell + 1] ?? Number(deviation > 0)); at++) {
        shocks.push(firstShock + (covariance?.shocks[at] ?? cell));
        loadings.push(covariance?.loadings[at] ?? deviation);
      }
      starts.push(shocks.length);
    });
  order.forEach((theirs, own) => {
    append(scored, own, 0);
    append(reference, theirs, shocksIn(scored));
  });
  return {
    shockCount: shocksIn(scored) + shocksIn(reference),
    starts: Int32Array.from(starts),
    shocks: Int32Array.from(shocks),
    loadings: Float64Array.from(loadings),
    linksUnits: [scored, reference].some(({ covariance }) => covariance?.linksUnits),
  };
}

function joinLabels(
  own: Labels,
  other: Labels | undefined,
  count: number,
  arrange: (names: string[]) => readonly string[],
): Labels {
  const names = arrange([...new Set([...own.names, ...(other?.names ?? [])])]);
  return {
    names,
    of: joined(relabel(own, names).of, other ? relabel(other, names).of : new Int32Array(count).fill(-1)),
  };
}

/** The scored observations, followed by those of the reference file. */
export function joinReference(
  scored: Dataset,
  reference: Dataset,
  name: string,
  { timeOrder }: ReadingSettings,
): Dataset {
  const describe = ({ name, role, kind }: Variable): string =>
    `${kind === 'bad' ? kind : [kind, role].filter(Boolean).join('-')}:${name}`;
  const [own, theirs] = [scored, reference].map(({ variables }) => variables.map(describe));
  const order = own.map((variable) => theirs.findIndex((other) => nameKey(other) === nameKey(variable)));
  if (order.includes(-1) || own.length !== theirs.length) {
    throw refusal(name, {
      reason: `The reference file has the variables ${listNames(theirs, 50)}, but the dataset has ${listNames(own, 50)}.`,
      fix: 'Give both the same, or choose them with --inputs and --outputs.',
    });
  }
  const findings: Findings = { problems: new ProblemList(name), warnings: [] };
  const inTime = (names: string[]): readonly string[] => {
    const runs = [scored, reference].map(({ periods }) => periods?.names ?? []);
    return names.length > runs[0].length ? inOrderOfTime(inOrderOfFile(names, runs), timeOrder, findings) : names;
  };
  const count = reference.units.length;
  const periods = scored.periods && joinLabels(scored.periods, reference.periods, count, inTime);
  findings.problems.throwIfAny();
  const repeatsOf = ({ repeats, units }: Dataset): Int32Array => repeats ?? new Int32Array(units.length).fill(1);
  const measured = reference.measurements && {
    ...reference.measurements,
    amounts: new Map(
      scored.variables.map(({ name }, v) => [
        name,
        reference.measurements?.amounts.get(reference.variables[order[v]].name) as Float64Array,
      ]),
    ),
  };
  return {
    ...(measured && { measurements: measured }),
    ...scored,
    units: [...scored.units, ...reference.units],
    variables: scored.variables.map((variable, v) => joinVariable(variable, reference.variables[order[v]])),
    covariance: joinCovariance(scored, reference, order),
    warnings: [...scored.warnings, ...reference.warnings.map((warning) => `${name}: ${warning}`), ...findings.warnings],
    referenceCount: count,
    ...(periods && { periods }),
    ...(scored.groups && { groups: joinLabels(scored.groups, reference.groups, count, (names) => names) }),
    ...((scored.repeats || reference.repeats) && { repeats: joined(repeatsOf(scored), repeatsOf(reference)) }),
  };
}
