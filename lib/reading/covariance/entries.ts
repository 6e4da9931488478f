import { refusal, type Findings } from '../../dataset/errors.ts';
import type { SourceFile } from '../formats.ts';
import { GrowingArray } from '../growing-array.ts';
import { locateTable, type LocatedTable } from '../layout/locate.ts';
import { LIMITS } from '../../dataset/limits.ts';
import { nameKey } from '../../dataset/names.ts';
import { NumberColumn } from '../numbers/column.ts';
import { settleNumbers } from '../numbers/settle.ts';
import { RowShape } from '../rows/row-shape.ts';
import type { ReadingSettings } from '../reading-settings.ts';
import { openTables } from '../tables/open.ts';
import { isEmptyRow, textOf, type Cell } from '../tables/table.ts';
import { formatCount, listNames } from '../../dataset/wording.ts';
import { SKIPPED, type CellNames } from './cells.ts';

const HEADERS = ['unit', 'variable', 'other_unit', 'other_variable', 'covariance'];
const KEYS = HEADERS.map(nameKey);

/** The rows of a covariance file, with the lower cell of each pair first. */
export interface Entries {
  readonly lower: Int32Array;
  readonly upper: Int32Array;
  readonly covariances: Float64Array;
  readonly rows: Int32Array;
}

function findPositions(name: string, { headers }: LocatedTable): number[] {
  const positions = KEYS.map((key) => headers.map(nameKey).indexOf(key));
  const absent = HEADERS.filter((_, index) => positions[index] < 0);
  if (absent.length === 0) return positions;
  const fix = `Head the file ${HEADERS.join(',')} and give each pair of cells a row.`;
  throw refusal(name, { reason: `The covariance file has no column ${listNames(absent)}.`, fix });
}

export async function readEntries(
  file: SourceFile,
  names: CellNames,
  settings: ReadingSettings,
  findings: Findings,
): Promise<Entries> {
  const { problems } = findings;
  const tables = await openTables(file, { encoding: settings.encoding });
  const located = await locateTable(file.name, tables, (text) => KEYS.includes(nameKey(text)));
  const positions = findPositions(file.name, located);
  const shape = new RowShape(located);
  const numbers = new NumberColumn('covariance', positions[4], 'any', settings.decimal);
  const [lower, upper, rows] = [0, 1, 2].map(() => new GrowingArray(Int32Array));

  const cellAt = (cells: Cell[], row: number, first: number): number => {
    const found = names.find(textOf(cells[positions[first]]), textOf(cells[positions[first + 1]]));
    if (typeof found === 'number') return found;
    problems.add({ row, ...found });
    return SKIPPED;
  };
  const collect = (cells: Cell[], row: number): void => {
    const [one, other] = [cellAt(cells, row, 0), cellAt(cells, row, 2)];
    if (one === SKIPPED || other === SKIPPED) return;
    const [unit, cell] = [textOf(cells[positions[0]]), cells[numbers.position]];
    const fault = numbers.add(cell, row, unit);
    if (fault) problems.add({ row, unit, column: numbers.header, value: textOf(cell), ...fault });
    lower.push(Math.min(one, other));
    upper.push(Math.max(one, other));
    rows.push(row);
  };
  await located.table.scan((cells, row) => {
    if (row <= located.headerRow || isEmptyRow(cells)) return true;
    if (rows.length === LIMITS.covariances) {
      const reason = `The file has more than ${formatCount(LIMITS.covariances)} pairs, which is the limit.`;
      throw refusal(file.name, { row, reason, fix: 'Leave out the pairs that are zero or negligible.' });
    }
    const misfit = shape.check(cells, row);
    if (misfit) problems.add(misfit);
    else collect(cells, row);
    return true;
  });
  settleNumbers([numbers], located.table.separator, findings);
  return { lower: lower.view(), upper: upper.view(), covariances: numbers.values, rows: rows.view() };
}
