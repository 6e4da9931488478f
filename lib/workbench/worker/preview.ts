import { ProblemList } from '../../dataset/errors.ts';
import { nameKey } from '../../dataset/names.ts';
import type { Offer } from '../../reading/arrangement/offer.ts';
import { surveyTable } from '../../reading/guess/survey.ts';
import { findLayout } from '../../reading/layout/find-layout.ts';
import { findTable } from '../../reading/layout/find-table.ts';
import type { LocatedTable } from '../../reading/layout/locate.ts';
import type { ColumnGuess } from '../../reading/read.ts';
import { openTables } from '../../reading/tables/open.ts';
import { isEmptyRow, textOf, type Cell } from '../../reading/tables/table.ts';
import type { Settings } from '../../study/settings.ts';
import { refusalOf, type Refusal, type Source } from '../job.ts';

const MOST_ROWS = 100;
const MOST_CELLS = 4000;
const LONGEST_CELL = 80;
/** As many as a spreadsheet keeps, which hides the rounding of its formulas. */
const DIGITS = 15;

export interface PreviewRow {
  /** As a spreadsheet numbers it, or from 1 in a rearranged table. */
  readonly number: number;
  readonly cells: readonly string[];
}

export interface Preview {
  readonly format: string;
  readonly sheet?: string;
  /** The visible ones. */
  readonly sheets: readonly string[];
  /** Whether the table was put together from headers or sheets, and else the settings that seem to do so. */
  readonly isRearranged: boolean;
  readonly offer?: Offer['settings'];
  readonly columns: readonly ColumnGuess[];
  /** The position of the column that names the units. */
  readonly unit?: number;
  /** The first rows, and those that were asked for. */
  readonly rows: readonly PreviewRow[];
  readonly isWhole: boolean;
}

function shown(cell: Cell | undefined): string {
  const text = textOf(typeof cell === 'number' ? Number(cell.toPrecision(DIGITS)) : cell);
  return text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL)}…` : text;
}

/** With `search`, only the rows that hold that text count. */
async function rowsOf(
  located: LocatedTable,
  wanted: readonly number[],
  search = '',
): Promise<Pick<Preview, 'rows' | 'isWhole'>> {
  const key = nameKey(search);
  const { table, headers, headerRow } = located;
  const [first, last] = [Math.min(MOST_ROWS, MOST_CELLS / headers.length), Math.max(0, ...wanted)];
  const rows: PreviewRow[] = [];
  let isWhole = true;
  const scan = table.scan((cells, number) => {
    if (number <= headerRow || isEmptyRow(cells)) return true;
    if (key && !cells.some((cell) => nameKey(textOf(cell)).includes(key))) return true;
    const isShown = rows.length < first || wanted.includes(number);
    if (isShown) rows.push({ number, cells: headers.map((_, position) => shown(cells[position])) });
    isWhole &&= isShown;
    return isShown || number < last;
  });
  // The rows above a fault are still worth seeing, and reading the dataset reports it.
  await scan.catch(refusalOf);
  return { rows, isWhole };
}

/** The first rows that hold a text, in any case and spacing. */
export async function findRows(file: Source, settings: Settings, search: string): Promise<Preview['rows']> {
  return (await rowsOf(await findTable(file, settings), [], search)).rows;
}

/** The table as the reader finds it, whether or not it makes a dataset. */
export async function previewTable(
  file: Source,
  settings: Settings,
  wanted: readonly number[] = [],
): Promise<Preview | Refusal> {
  try {
    const located = await findTable(file, settings);
    const { format, sheet } = located.table;
    const tables = sheet === undefined ? [] : await openTables(file, { encoding: settings.encoding });
    const columns = await surveyTable(located);
    const unit = await findLayout(file, located, settings, { problems: new ProblemList(file.name), warnings: [] }).then(
      (layout) => layout.unit,
      () => columns.find(({ role }) => role === 'unit'),
    );
    const sheets = tables.flatMap((table) => table.sheet ?? []);
    const layout = { isRearranged: located.originOf !== undefined, offer: located.offer?.settings };
    return { format, sheet, sheets, ...layout, columns, unit: unit?.position, ...(await rowsOf(located, wanted)) };
  } catch (error) {
    return refusalOf(error);
  }
}
