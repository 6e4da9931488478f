import { refusal, type ProblemList } from '../../dataset/errors.ts';
import { GrowingArray } from '../growing-array.ts';
import { labelOf, type Column } from '../layout/columns.ts';
import type { Layout } from '../layout/layout.ts';
import { describePlace, traceProblem } from '../layout/origin.ts';
import { holdsValues } from '../layout/sample.ts';
import { LIMITS } from '../../dataset/limits.ts';
import { NumberColumn, type Range } from '../numbers/column.ts';
import { isMissing, isZero } from '../numbers/spelling.ts';
import type { ReadingSettings } from '../reading-settings.ts';
import { isBlank, textOf, type Cell } from '../tables/table.ts';
import { formatCount } from '../../dataset/wording.ts';
import { hasIdleSide } from './idle.ts';
import { faultOfName, Labels } from './labels.ts';
import type { Repeat } from './repeats.ts';
import { looksLikeTotal } from './totals.ts';

function numberColumns(layout: Layout, { decimal }: ReadingSettings): Map<Column, NumberColumn> {
  const { variables, circumstances, sample } = layout;
  const ranges = new Map<Column, Range>();
  for (const column of circumstances) if (holdsValues(column.position, sample)) ranges.set(column, 'quantity');
  for (const { column, noise, priceNoise } of variables) {
    ranges.set(column, 'quantity');
    for (const deviations of [noise, priceNoise]) if (deviations) ranges.set(deviations, 'deviation');
  }
  for (const { price } of variables) if (price !== null && typeof price === 'object') ranges.set(price, 'price');
  const inOrder = [...ranges].sort(([a], [b]) => a.position - b.position);
  const numbersOf = (column: Column, range: Range): NumberColumn =>
    new NumberColumn(labelOf(column), column.position, range, decimal, (row) =>
      describePlace(layout, row, column.position),
    );
  return new Map(inOrder.map(([column, range]) => [column, numbersOf(column, range)]));
}

export interface LeftOut {
  readonly unit: string;
  readonly period?: string;
  readonly row: number;
  /** A missing value or a side that is all zero, under `skipIncomplete`; or `omit`. */
  readonly cause: 'gap' | 'idle' | 'choice';
}

/** Takes the rows of data one at a time, checks each, and keeps only the columns that have a role. */
export class RowCollector {
  readonly units = new Labels();
  readonly periods = new Labels();
  readonly columns: ReadonlyMap<Column, NumberColumn>;
  /** The groups, and the circumstances that are text. */
  readonly classes: ReadonlyMap<Column, Labels>;
  /** The row of the file that each observation came from. */
  readonly rows = new GrowingArray(Int32Array);
  readonly leftOut: LeftOut[] = [];
  readonly repeats: Repeat[] = [];
  readonly #fileName: string;
  readonly #layout: Layout;
  readonly #skipsIncomplete: boolean;
  readonly #problems: ProblemList;
  readonly #numbers: readonly NumberColumn[];
  readonly #firstRows = new Map<number, number>();

  constructor(fileName: string, layout: Layout, settings: ReadingSettings, problems: ProblemList) {
    this.#fileName = fileName;
    this.#layout = layout;
    this.#skipsIncomplete = settings.skipIncomplete ?? false;
    this.#problems = problems;
    this.columns = numberColumns(layout, settings);
    const classed = [layout.group ?? [], layout.circumstances.filter((column) => !this.columns.has(column))].flat();
    this.classes = new Map(classed.map((column) => [column, new Labels()]));
    this.#numbers = [...this.columns.values()];
  }

  nameIn(cells: readonly Cell[]): string {
    const { unit } = this.#layout;
    return unit ? textOf(cells[unit.position]) : String(this.rows.length + this.leftOut.length + 1);
  }

  periodIn(cells: readonly Cell[]): string | undefined {
    const { period } = this.#layout;
    return (period && textOf(cells[period.position])) || undefined;
  }

  add(cells: readonly Cell[], row: number): void {
    const unit = this.nameIn(cells);
    this.#checkSize(row);
    if (this.#skipsIncomplete && this.#leaveOut(cells, unit, row)) return;
    this.#identify(unit, cells, row);
    this.rows.push(row);
    for (const [column, labels] of this.classes) {
      this.#checkName(cells, column === this.#layout.group ? 'group' : 'class', column, row, unit);
      labels.add(textOf(cells[column.position]));
    }
    for (const column of this.#numbers) {
      const fault = column.add(cells[column.position], row, unit);
      if (!fault) continue;
      const fix = looksLikeTotal(unit) ? 'If the row is a total, delete it.' : fault.fix;
      const place = {
        row,
        unit: unit || undefined,
        period: this.periodIn(cells),
        column: column.header,
        value: textOf(cells[column.position]),
      };
      this.#problems.add({ ...place, ...fault, fix });
    }
  }

  omit(cells: readonly Cell[], row: number): void {
    this.#checkSize(row);
    this.leftOut.push({ unit: this.nameIn(cells), period: this.periodIn(cells), row, cause: 'choice' });
  }

  /** One idle period counts in an average like any other, so averaged units are judged once all their rows are in. */
  #leaveOut(cells: readonly Cell[], unit: string, row: number): boolean {
    const layout = this.#layout;
    const hasGap =
      this.#numbers.some(({ position }) => isMissing(cells[position])) ||
      [...this.classes.keys()].some(({ position }) => isBlank(cells[position]));
    const isIdle = !hasGap && !layout.isAveraged && hasIdleSide(layout, ({ position }) => isZero(cells[position]));
    if (hasGap || isIdle)
      this.leftOut.push({ unit, period: this.periodIn(cells), row, cause: hasGap ? 'gap' : 'idle' });
    return hasGap || isIdle;
  }

  #identify(unit: string, cells: readonly Cell[], row: number): void {
    const { unit: unitColumn, period: periodColumn } = this.#layout;
    const period = this.periodIn(cells) ?? '';
    const unitIsNamed = !unitColumn || this.#checkName(cells, 'unit', unitColumn, row);
    const periodIsNamed = !periodColumn || this.#checkName(cells, 'period', periodColumn, row, unit);
    const key = this.units.add(unit) + this.periods.add(period) * 2 * LIMITS.units;
    const count = this.#layout.isAveraged ? this.units.count : this.rows.length + 1;
    if (count > LIMITS.units)
      this.#refuse(
        row,
        `${formatCount(LIMITS.units)} ${periodColumn && !this.#layout.isAveraged ? 'observations' : 'units'}`,
      );

    const firstRow = this.#firstRows.get(key);
    if (firstRow === undefined) this.#firstRows.set(key, row);
    if (firstRow === undefined || !unitIsNamed || !periodIsNamed || !unitColumn) return;
    this.repeats.push({ row, unit, period: periodColumn ? period : undefined, firstRow });
  }

  #checkName(cells: readonly Cell[], noun: string, column: Column, row: number, unit?: string): boolean {
    const cell = cells[column.position];
    const fault = faultOfName(cell, noun);
    if (fault)
      this.#problems.add({ row, unit: unit || undefined, column: labelOf(column), value: textOf(cell), ...fault });
    return !fault;
  }

  #checkSize(row: number): void {
    const taken = this.rows.length + this.leftOut.length;
    if (taken >= LIMITS.observations) this.#refuse(row, `${formatCount(LIMITS.observations)} rows`);
    if (taken * this.#numbers.length >= LIMITS.numbers) this.#refuse(row, `${formatCount(LIMITS.numbers)} numbers`);
  }

  #refuse(row: number, limit: string): never {
    const fix = 'Split the data into groups of comparable units.';
    throw refusal(
      this.#fileName,
      traceProblem(this.#layout, { row, reason: `The file has more than ${limit}, which is the limit.`, fix }),
    );
  }
}
