import { namesAmount } from '../guess/sides.ts';
import { namesUnits } from '../guess/vocabulary.ts';
import { textOf, type Row } from '../tables/table.ts';
import type { Column } from './columns.ts';
import type { LocatedTable } from './locate.ts';
import { countsRows, holdsText, holdsValues, holdsWholeNumbers, isDistinct, isRowIndex } from './sample.ts';

const UNIT_HEADER = /^(dmus?|units?|names?|id|(dmu|unit)[ _]?(name|id))$/i;

/** Whether a column looks like amounts of something, and not like names or codes. */
export function holdsQuantities({ header, position }: Column, sample: readonly Row[]): boolean {
  if (header === '' || !holdsValues(position, sample)) return false;
  if (namesUnits(header) || UNIT_HEADER.test(header)) return false;
  const isZeroPadded = sample.some(({ cells }) => /^0\d+$/.test(textOf(cells[position])));
  return !isZeroPadded && (!countsRows(position, sample) || namesAmount(header));
}

/**
 * The first column, unless it has another job or only counts the rows. Null if no column names the units.
 * `present` are all the columns but the period's, and `free` those of them that have no role.
 */
export function guessUnitColumn(
  present: readonly Column[],
  free: readonly Column[],
  { sample, hasHeader }: LocatedTable,
  isPanel: boolean,
): Column | null {
  const canName = ({ position }: Column): boolean => isPanel || isDistinct([position], sample);
  const holdsNames = (column: Column): boolean => holdsText(column.position, sample) && canName(column);
  const [first, second] = present;
  const isCode = (): boolean => holdsWholeNumbers(first.position, sample) && canName(first);
  if (!free.includes(first) || !(hasHeader || holdsText(first.position, sample) || isCode())) {
    const titled = free.find(({ header }) => UNIT_HEADER.test(header));
    return titled ?? free.find(holdsNames) ?? free.find(({ position }) => holdsText(position, sample)) ?? null;
  }
  const isIndex = isRowIndex(first, sample) && free.includes(second);
  return isIndex && (isPanel || holdsNames(second) || UNIT_HEADER.test(second.header)) ? second : first;
}
