import { sampleRows, type LocatedTable } from '../layout/locate.ts';
import { isValue } from '../layout/sample.ts';
import type { Row } from '../tables/table.ts';
import { guessRoles, type ColumnGuess } from './roles.ts';

/** The guessed role of each column of a table. */
export async function surveyTable(located: LocatedTable): Promise<ColumnGuess[]> {
  return guessRoles(located.headers, await surveyRows(located));
}

/** As many of the first rows of data as a bound on their cells allows. */
export async function surveyRows({ table, headerRow }: LocatedTable): Promise<Row[]> {
  // A panel that is sorted by period shows its repeats only after all its units.
  const { rows } = await sampleRows(table, Infinity, headerRow);
  // Footnotes and a row of units of measurement hold no numbers.
  return rows.filter(({ cells }) => cells.some(isValue));
}
