import { sampleRows, type LocatedTable } from '../layout/locate.ts';
import { isValue } from '../layout/sample.ts';
import { guessRoles, type ColumnGuess } from './roles.ts';

/** The guessed role of each column of a table. */
export async function surveyTable({ table, headers, headerRow }: LocatedTable): Promise<ColumnGuess[]> {
  // A panel that is sorted by period shows its repeats only after all its units.
  const { rows } = await sampleRows(table, Infinity, headerRow);
  // Footnotes and a row of units of measurement hold no numbers.
  const data = rows.filter(({ cells }) => cells.some(isValue));
  return guessRoles(headers, data);
}
