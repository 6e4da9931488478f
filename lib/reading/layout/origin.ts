// Where in the file a cell is, which a rearranged table has to be asked.
import type { Problem } from '../../dataset/errors.ts';
import { quote } from '../../dataset/wording.ts';
import { columnLetters } from '../tables/table.ts';

/** Has no row, or no position, where the file lacks that row or column. */
export interface Origin {
  readonly sheet?: string;
  readonly row?: number;
  readonly position?: number;
}

export interface Traceable {
  readonly headers: readonly string[];
  /** Only for a table that was put together from headers or sheets. */
  readonly originOf?: (row: number, position?: number) => Origin;
}

function cellOf({ row, position }: Origin): string | undefined {
  return row === undefined || position === undefined ? undefined : columnLetters(position) + row;
}

export function describeOrigin(origin: Origin): string {
  const { sheet, row } = origin;
  const cell = cellOf(origin);
  const places = [cell ? `cell ${cell}` : row !== undefined && `row ${row}`, sheet && `sheet ${quote(sheet)}`];
  return places.filter(Boolean).join(' of ');
}

/** Like `row 5`, or in a rearranged table `cell C5 of sheet "2021"`. */
export function describePlace({ originOf }: Traceable, row: number, position?: number): string {
  return describeOrigin(originOf?.(row, position) ?? { row });
}

/** The problem at its place in the file. */
export function traceProblem({ headers, originOf }: Traceable, problem: Problem): Problem {
  if (!originOf || problem.row === undefined) return problem;
  const position = problem.column === undefined ? -1 : headers.indexOf(problem.column);
  const origin = originOf(problem.row, position < 0 ? undefined : position);
  return { ...problem, sheet: origin.sheet, row: origin.row, cell: cellOf(origin), rearrangedRow: problem.row };
}
