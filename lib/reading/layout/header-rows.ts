// A header of several rows, as merged cells leave it.
import { nameKey } from '../../dataset/names.ts';
import { namesPeriods, namesUnits } from '../guess/vocabulary.ts';
import { isBlank, textOf, type Row } from '../tables/table.ts';
import { isYear, type HeaderTest } from './header-row.ts';
import type { LocatedTable } from './locate.ts';
import { holdsValues, isValue, isWord } from './sample.ts';
import { parseTag } from './tags.ts';

const MOST_ROWS = 4;
const DATED = /(19|20)\d\d/;

function hasRepeats(texts: readonly string[]): boolean {
  return new Set(texts.map(nameKey)).size < texts.length;
}

function textsOf({ cells }: Row, width: number): string[] {
  return Array.from({ length: width }, (_, position) =>
    textOf(cells[position])
      .replace(/\s+/g, ' ')
      .replace(/(?<=^\d{4})\.0+$/, ''),
  );
}

/** Words over the numbers, or periods: years, or small numbers that repeat in a row with no name. */
function couldHead({ cells }: Row, isAmount: readonly boolean[]): boolean {
  const numbers = cells.filter(isValue).map(textOf);
  if (numbers.length === 0) return cells.some((cell, position) => isAmount[position] && isWord(cell));
  const isNameless = isBlank(cells[0]) || namesPeriods(textOf(cells[0]));
  if (numbers.every(isYear)) return isNameless || namesUnits(textOf(cells[0])) || hasRepeats(numbers);
  return isNameless && hasRepeats(numbers) && numbers.every((number) => /^\d\d?$/.test(number));
}

/** Each column's headings from the top down. A heading spreads to the right, over the columns that have one under it. */
function headingsOf(block: readonly Row[], isAmount: readonly boolean[]): string[][] {
  const grid = block.map((row) => textsOf(row, isAmount.length));
  let spreading: string[] = [];
  return isAmount.map((holdsAmounts, position) => {
    const own = grid.map((texts) => texts[position]);
    const highest = own.findIndex(Boolean);
    const headings = own.map((text, level) => (holdsAmounts && level < highest ? (spreading[level] ?? '') : text));
    spreading = holdsAmounts ? headings : [];
    // The word that announces a row of years does not head the names under it.
    const isCaption = (text: string, level: number): boolean =>
      !holdsAmounts && namesPeriods(text) && grid[level].some(isYear);
    const kept = [...new Set(headings.filter((text, level) => text !== '' && !isCaption(text, level)))];
    return holdsAmounts ? kept : kept.slice(-1);
  });
}

/** A heading that the user names, or that has a tag, needs none of the others but a year, if it is then unique. */
function joinHeadings(headings: readonly string[][], isWanted: HeaderTest): string[] {
  const short = headings.map((own) =>
    (own.some(isWanted) ? own.filter((text) => isWanted(text) || DATED.test(text)) : own).join(' '),
  );
  return short.map((name, at) => (short.indexOf(name) === short.lastIndexOf(name) ? name : headings[at].join(' ')));
}

/** Takes in the rows around the header, for as long as it leaves columns of numbers unnamed or named alike, or wraps. */
export function joinHeaderRows(located: LocatedTable, isWanted: HeaderTest): LocatedTable {
  const { hasHeader, headerRow, preamble } = located;
  if (!hasHeader) return located;
  const [above, below] = [preamble.slice(0, -1), [...located.sample]];
  const block = preamble.slice(-1);
  // Nearly every file has no row that could join its header, and is spared the rest.
  const neighbours = [...above.slice(-1), ...below.slice(0, 1)];
  if (
    !neighbours.some((row) =>
      couldHead(
        row,
        row.cells.map((_, position) => position > 0),
      ),
    )
  )
    return located;
  const width = Math.max(...[...block, ...below.slice(0, MOST_ROWS)].map(({ cells }) => cells.length));
  const data = below.filter(({ cells }) => cells.some(isValue));
  // The first column may hold codes, but no heading spreads from it.
  const isAmount = Array.from({ length: width }, (_, position) => position > 0 && holdsValues(position, data));
  const isUnclear = (): boolean => {
    const names = headingsOf(block, isAmount).flatMap((own, position) => (isAmount[position] ? own.join(' ') : []));
    return names.includes('') || hasRepeats(names);
  };
  const headsSeveral = (row: Row | undefined): row is Row =>
    !!row && row.cells.filter((cell) => !isBlank(cell)).length > 1 && couldHead(row, isAmount);
  const makesWanted = (rows: readonly Row[]): boolean =>
    headingsOf(rows, isAmount).some(
      (own) => !own.some(isWanted) && isWanted(own.join(' ')) && !parseTag(own.join(' ')),
    );
  while (block.length < MOST_ROWS) {
    const [upper, lower] = [above.at(-1), below[0]];
    const helps = (rows: readonly Row[]): boolean => isUnclear() || (block.length === 1 && makesWanted(rows));
    if (headsSeveral(upper) && upper.number === block[0].number - 1 && helps([upper, ...block]))
      block.unshift(...above.splice(-1));
    else if (headsSeveral(lower) && below.length > 1 && helps([...block, lower])) block.push(...below.splice(0, 1));
    else break;
  }
  if (block.length === 1 || (isUnclear() && block.at(-1)?.number === headerRow)) return located;
  // pandas gives the name of the index a row of its own.
  const [corner, ...rest] = below[0].cells;
  if (below.length > 1 && rest.every(isBlank) && namesUnits(textOf(corner))) block.push(...below.splice(0, 1));
  const headers = joinHeadings(headingsOf(block, isAmount), isWanted);
  const [first, last] = [block[0].number, block[block.length - 1].number];
  const note = `Rows ${first} to ${last} were read as one header.`;
  return { ...located, headers, headerRow: last, sample: below, notes: [...located.notes, note] };
}
