import type { Column } from '../layout/columns.ts';
import { countsRows, holdsValues, holdsWholeNumbers, isDistinct, isRowIndex } from '../layout/sample.ts';
import { textOf, type Row } from '../tables/table.ts';
import { namesAmount } from './sides.ts';
import { namesCodes, namesPeriods, namesUnits } from './vocabulary.ts';

/** What R and pandas call a row index that they have read back. */
const REREAD_INDEX = /^(X|\.\.\.1|index)$/;

export interface LabelGuess {
  readonly unit?: Column;
  readonly period?: Column;
  /** All the columns that hold no amounts: those two, other names, codes and the row index. */
  readonly labels: ReadonlySet<Column>;
}

function rises(position: number, sample: readonly Row[]): boolean {
  const values = sample.map(({ cells }) => Number(textOf(cells[position])));
  return values.every((value, row) => row === 0 || value === values[row - 1] + 1);
}

/** The first, unless it holds codes and a later one the names that go with them. */
function bestNames(columns: readonly Column[], sample: readonly Row[]): Column | undefined {
  const holdsCodes = ({ header, position }: Column): boolean => namesCodes(header) || holdsValues(position, sample);
  return columns.find((column, at) => !holdsCodes(column) && (at === 0 || namesUnits(column.header))) ?? columns[0];
}

/** Which columns tell the rows apart. `columns` are those that are neither blank nor tagged. */
export function guessLabels(columns: readonly Column[], sample: readonly Row[]): LabelGuess {
  const isIndex = (column: Column): boolean =>
    isRowIndex(column, sample) ||
    (columns.length > 2 && column.position === 0 && REREAD_INDEX.test(column.header) && countsRows(0, sample));
  const isCode = (column: Column): boolean => {
    const { header, position } = column;
    if (header === '') return column === columns[0];
    const isSerial = column === columns[0] && sample.length > 2 && !namesAmount(header) && rises(position, sample);
    return holdsWholeNumbers(position, sample) && (isSerial || namesUnits(header));
  };
  const times = columns.filter(({ header }) => namesPeriods(header));
  const indices = columns.filter(isIndex);
  const names = columns.filter(
    (column) =>
      !times.includes(column) && !indices.includes(column) && (!holdsValues(column.position, sample) || isCode(column)),
  );

  const repeats = ({ position }: Column): boolean => !isDistinct([position], sample);
  // Time may as well be an input, so it takes a panel to make it a label.
  const dates = times.filter(({ header }) => !/^t(ime)?$/i.test(header));
  const labels = new Set([...names, ...indices, ...dates]);
  for (const period of times) {
    const unit = bestNames(
      names.filter((name) => repeats(name) && isDistinct([name.position, period.position], sample)),
      sample,
    );
    if (unit && repeats(period)) return { unit, period, labels: labels.add(period) };
  }
  return {
    unit:
      bestNames(
        names.filter((name) => !repeats(name)),
        sample,
      ) ?? indices[0],
    labels,
  };
}
