import { namesUnits } from '../guess/vocabulary.ts';
import { isNumeric } from '../numbers/spelling.ts';
import { isBlank, textOf, type Cell, type Row } from '../tables/table.ts';
import { holdsValues, isValue, isWord } from './sample.ts';

/** Tells a header that the caller is looking for. */
export type HeaderTest = (text: string) => boolean;

export function isYear(cell: Cell): boolean {
  return /^(19|20)\d\d(\.0+)?$/.test(textOf(cell));
}

function countIn({ cells }: Row, test: (cell: Cell) => boolean): number {
  return cells.filter(test).length;
}

function filledIn({ cells }: Row): number {
  return cells.filter((cell) => !isBlank(cell)).length;
}

/**
 * Whether the wanted numbers in a row head its columns, and are not data that holds them by chance. If they could be
 * positions, no row above may pass for the header. Otherwise only a full row right above rules them out, and words
 * above years do not.
 */
function numbersHead(rows: readonly Row[], index: number, numbers: readonly Cell[]): boolean {
  const [row, above] = [rows[index], rows[index - 1]];
  if (numbers.every((cell) => Number(cell) >= 1 && Number(cell) <= row.cells.length)) {
    const fewest = Math.max(1, countIn(row, isValue) / 2);
    return rows.slice(0, index).every((earlier) => filledIn(earlier) <= fewest);
  }
  if (above?.number !== row.number - 1 || filledIn(above) < filledIn(row)) return true;
  return numbers.every(isYear) && countIn(above, isValue) < countIn(row, isValue);
}

function countMatches(rows: readonly Row[], isWanted: HeaderTest): number[] {
  return rows.map(({ cells }, index) => {
    const wanted = cells.filter((cell) => isWanted(textOf(cell)));
    const numbers = wanted.filter(isNumeric);
    return numbers.length === 0 || numbersHead(rows, index, numbers) ? wanted.length : wanted.length - numbers.length;
  });
}

/** Years that stand under a title head their columns. */
function valuesIn(row: Row, above: Row | undefined): number {
  const values = row.cells.filter(isValue).map(textOf);
  const areYears = above && values.length > filledIn(above) && values.every(isYear) && new Set(values).size > 1;
  return areYears && countIn(above, isValue) === 0 ? 0 : values.length;
}

/** With no known header to look for: the row with the most words above the first full row of numbers. */
function guessHeader(rows: readonly Row[]): number {
  const values = rows.map((row, index) => valuesIn(row, rows[index - 1]));
  const most = Math.max(...values);
  const firstData = values.findIndex((count) => count > most / 2);
  const above = rows
    .slice(0, Math.max(firstData, 1))
    .map((row) => countIn(row, (cell) => isWord(cell) || isYear(cell)));
  return above.indexOf(Math.max(...above));
}

/** A title may name as many variables as the header does, and a header may be repeated among the data. */
function lastAboveData(rows: readonly Row[], counts: readonly number[], matches: number): number {
  const first = counts.indexOf(matches);
  const data = rows.findIndex((row, index) => index > first && row.cells.some(isNumeric));
  return data < 0 ? first : counts.lastIndexOf(matches, data - 1);
}

/** Which of the rows is the header, and how many wanted headers it holds. */
export function findHeaderRow(rows: readonly Row[], isWanted: HeaderTest): { index: number; matches: number } {
  const counts = countMatches(rows, isWanted);
  const most = Math.max(...counts);
  // One match may be a word in a title, so the shape of the table decides.
  const index = most > 1 ? lastAboveData(rows, counts, most) : guessHeader(rows);
  return { index, matches: counts[index] };
}

/**
 * Whether the best row for a header is only the first row of data, or a title over it: words do not head its numbers.
 * `named` are the inputs and outputs that the user gave.
 */
export function isNoHeader(
  headers: readonly string[],
  sample: readonly Row[],
  isWanted: HeaderTest,
  named: readonly string[],
): boolean {
  if (headers.some((header) => isWord(header) && isWanted(header))) return false;
  if (headers.filter(Boolean).length < 2) return true;
  const overNumbers = headers.filter((_, position) => holdsValues(position, sample));
  const words = overNumbers.filter(isWord).length;
  const amounts = overNumbers.filter((header) => isNumeric(header) && !isYear(header)).length;
  // A mistyped number must not turn its row into the header of columns that are chosen by position.
  if (overNumbers.length === 0 || (words > 0 && (named.length === 0 || words > amounts))) return false;

  const numbers = headers.filter(isNumeric).map(Number);
  const [first] = numbers;
  const countsUp = numbers.length > 1 && numbers.every((number, at) => number === first + at);
  // Years, or the column numbers of pandas.
  if (countsUp && (isYear(first) || (first === 0 && !isWord(headers[0])))) return false;
  const [corner] = headers;
  const headsUnits = corner === '' || (!corner.includes(' ') && namesUnits(corner));
  const couldBePositions = named.every((name) => holdsValues(Number(name) - 1, sample));
  return !named.every((name) => headers.includes(name)) || (couldBePositions && !headsUnits);
}
