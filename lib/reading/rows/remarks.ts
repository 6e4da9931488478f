import type { Layout } from '../layout/layout.ts';
import { nameKey } from '../../dataset/names.ts';
import { isMissing, isNumeric } from '../numbers/spelling.ts';
import { isBlank, textOf, type Cell } from '../tables/table.ts';
import { Uncalculated } from '../tables/uncalculated.ts';

const REMARK_START = /^((data )?(sources?|notes?|quellen?|fuentes?|fontes?|notas?)\s*[:：]|(#+|\*+|\/\/) \D|```|©)/iu;
const UNITS_LABEL = /^(|-|[([].*[)\]]|units?( of measure(ment)?)?)$/i;
const WORDS_IN_A_SENTENCE = 6;

function startsWithDigit(cell: Cell | undefined): boolean {
  const code = typeof cell === 'string' ? cell.charCodeAt(0) : NaN;
  return typeof cell === 'number' || (code >= 48 && code <= 57);
}

/** Whether a row is plainly no unit: a comment, the header again, or the units of measurement under the header. */
export function isRemark(cells: readonly Cell[], row: number, { variables, unit, sample }: Layout): boolean {
  if (variables.every(({ column }) => startsWithDigit(cells[column.position]))) return false;
  const values = variables.map(({ column }) => cells[column.position]);
  if (values.every(isNumeric) || values.some((value) => value instanceof Uncalculated)) return false;
  if (REMARK_START.test(textOf(cells.find((cell) => !isBlank(cell))))) return true;
  if (variables.every(({ column }, index) => nameKey(textOf(values[index])) === nameKey(column.header))) return true;
  const isUnderHeader = row === sample[0].number && !values.some(isNumeric);
  const label = unit ? textOf(cells[unit.position]) : '-';
  return isUnderHeader && UNITS_LABEL.test(label) && (label === '' || !values.every(isMissing));
}

/**
 * Whether a row would be a footnote if no data came after it. A name with no values looks much the same, so it takes
 * a gap above the row, or a whole sentence.
 */
export function couldBeFootnote(cells: readonly Cell[], followsGap: boolean, { headers }: Layout): boolean {
  if (startsWithDigit(cells.at(-1))) return false;
  const texts = cells.map(textOf).filter((text) => text !== '');
  // Commas split a sentence into several cells, but seldom into a full row.
  if (texts.length > 1 && (cells.length >= headers.length || texts.some((text) => !/\p{L} \S/u.test(text))))
    return false;
  return !isNumeric(texts[0]) && (followsGap || texts.join(' ').split(/\s+/).length >= WORDS_IN_A_SENTENCE);
}
