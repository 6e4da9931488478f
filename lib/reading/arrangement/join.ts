import { refusal } from '../../dataset/errors.ts';
import { LIMITS } from '../../dataset/limits.ts';
import { nameKey } from '../../dataset/names.ts';
import { formatCount, listSome, quote } from '../../dataset/wording.ts';
import { describeOrigin, traceProblem, type Origin } from '../layout/origin.ts';
import { textOf, type Cell, type RowVisitor } from '../tables/table.ts';
import type { LongTable } from './long-table.ts';
import { SHEET_PER_VARIABLE } from './one-sheet.ts';

/** A table that is held in memory, with its rows by their unit and period. */
interface Held {
  readonly part: LongTable;
  /** The positions of its other columns, and their cells row after row. */
  readonly positions: readonly number[];
  readonly cells: Cell[];
  /** Each row's number, by the number of its key. */
  readonly rows: number[];
}

interface Key {
  readonly unit: Cell;
  readonly period: Cell;
  /** The number of the unit's key, under which a table with no periods holds its row. */
  readonly ofUnit: number;
}

function sheetOf({ sources }: LongTable): string {
  return sources[0].table.sheet ?? '';
}

/** Tables side by side, with their rows matched by the unit's name and the period, in any letter case and order. */
class Join {
  readonly tables: readonly Held[];
  readonly #fileName: string;
  readonly #hasPeriods: boolean;
  readonly #numbers = new Map<string, number>();
  readonly #keys: Key[] = [];
  #cellCount = 0;
  #notes: Promise<string[]> | undefined;

  constructor(fileName: string, parts: readonly LongTable[]) {
    this.#fileName = fileName;
    this.#hasPeriods = parts.some(({ period }) => period >= 0);
    this.tables = parts.map((part) => {
      const positions = [...part.headers.keys()].filter(
        (at) => at !== part.unit && at !== part.period && part.headers[at] !== '',
      );
      return { part, positions, cells: [], rows: [] };
    });
  }

  /** The table's row for a row of the join, if it has one. */
  rowIn({ part, rows }: Held, row: number): number | undefined {
    return rows[part.period < 0 ? this.#keys[row - 1].ofUnit : row - 1];
  }

  async scan(visit: RowVisitor): Promise<string[]> {
    const notes = await (this.#notes ??= this.#hold());
    const gaps = new Map<string, string>();
    for (const [number, { unit, period, ofUnit }] of this.#keys.entries()) {
      if (this.#hasPeriods && number === ofUnit) continue;
      const figures = this.tables.flatMap((held) => {
        const [row, width] = [this.rowIn(held, number + 1), held.positions.length];
        if (row !== undefined) return held.cells.slice((row - 1) * width, row * width);
        const sheet = quote(sheetOf(held.part));
        if (!gaps.has(sheet)) gaps.set(sheet, `${sheet} lacks ${describeKey(unit, period)}`);
        return held.positions.map(() => '');
      });
      if (!visit([unit, ...figures, ...(this.#hasPeriods ? [period] : [])], number + 1)) break;
    }
    return [
      ...(gaps.size > 0
        ? [
            `The sheets do not have the same rows: ${listSome([...gaps.values()])}. If another column names the units, give --unit.`,
          ]
        : []),
      ...notes,
    ];
  }

  async #hold(): Promise<string[]> {
    const notes: string[] = [];
    for (const held of this.tables) {
      notes.push(...(await held.part.scan((cells, row) => this.#add(held, cells, row))));
    }
    return notes;
  }

  #add({ part, positions, cells: kept, rows }: Held, cells: readonly Cell[], row: number): true {
    const [unit, period = ''] = [cells[part.unit], cells[part.period]];
    const ofUnit = this.#numberOf(nameKey(textOf(unit)), unit, '');
    const number =
      part.period < 0 ? ofUnit : this.#numberOf(`${ofUnit} ${nameKey(textOf(period))}`, unit, period, ofUnit);
    if (rows[number] !== undefined) {
      const first = describeOrigin(part.originOf(rows[number], part.figures[0]));
      const reason = `The sheet has ${describeKey(unit, period)} twice, first in ${first}, so it cannot be joined to the others.`;
      const fix = 'Rename or remove one. If another column names the units give --unit, and for periods --time.';
      throw refusal(this.#fileName, traceProblem(part, { row, column: part.headers[part.figures[0]], reason, fix }));
    }
    if ((this.#cellCount += positions.length) > LIMITS.joinedCells || this.#keys.length > LIMITS.observations) {
      const reason = `The sheets to join have more than ${formatCount(LIMITS.joinedCells)} cells or ${formatCount(LIMITS.observations)} rows.`;
      throw refusal(this.#fileName, { reason, fix: 'Put the data in one table, with a row for each unit and period.' });
    }
    rows[number] = row;
    for (const position of positions) kept.push(cells[position]);
    return true;
  }

  #numberOf(text: string, unit: Cell, period: Cell, ofUnit = this.#keys.length): number {
    const number = this.#numbers.get(text) ?? this.#keys.push({ unit, period, ofUnit }) - 1;
    this.#numbers.set(text, number);
    return number;
  }
}

function describeKey(unit: Cell, period: Cell): string {
  return [unit, period]
    .filter((cell) => cell !== '')
    .map((cell) => quote(textOf(cell)))
    .join(' in ');
}

/** A header that an earlier sheet has too gets the name of its own sheet after it. */
export function joinTables(fileName: string, parts: readonly LongTable[]): LongTable {
  const join = new Join(fileName, parts);
  const columns = join.tables.flatMap((held) => held.positions.map((position) => ({ held, position })));
  const seen = new Map<string, Held>();
  const figures = columns.map(({ held, position }) => {
    const header = held.part.headers[position];
    if (!seen.has(nameKey(header))) seen.set(nameKey(header), held);
    return seen.get(nameKey(header)) === held ? header : `${header} (${sheetOf(held.part)})`;
  });
  const time = parts.flatMap(({ headers, period }) => headers[period] ?? []).slice(0, 1);
  const originOf = (row: number, position = 0): Origin => {
    const column = columns[position - 1];
    const held = column?.held ?? join.tables.find((one) => join.rowIn(one, row) !== undefined);
    const own = join.rowIn(held, row);
    return own === undefined ? { sheet: sheetOf(held.part) } : held.part.originOf(own, column?.position);
  };
  const isByVariable = parts.some(({ arrangement }) => arrangement === SHEET_PER_VARIABLE);
  return {
    sources: parts.flatMap(({ sources }) => sources),
    arrangement: isByVariable ? SHEET_PER_VARIABLE : "the sheets joined by the unit's name",
    headers: [parts.map(({ headers, unit }) => headers[unit]).find(Boolean) ?? '', ...figures, ...time],
    unit: 0,
    period: time.length > 0 ? figures.length + 1 : -1,
    figures: columns.flatMap(({ held: { part }, position }, at) =>
      part.period >= 0 && part.figures.includes(position) ? at + 1 : [],
    ),
    scan: (visit) => join.scan(visit),
    originOf,
  };
}
