import { refusal } from '../../dataset/errors.ts';
import type { ReadingSettings } from '../reading-settings.ts';
import { remedy } from '../remedies.ts';
import { columnLetters, textOf } from '../tables/table.ts';
import { describeUncalculated } from '../tables/uncalculated.ts';
import { datasetHeaderTest } from './columns.ts';
import { isNoHeader } from './header-row.ts';
import type { LocatedTable } from './locate.ts';
import { parseTag } from './tags.ts';

/** Refuses a header that would lose a unit or a variable without a word. */
export function checkHeader(name: string, located: LocatedTable, settings: ReadingSettings): void {
  const { hasHeader, headers, headerRow, sample } = located;
  const { inputs, outputs } = settings;
  if (!hasHeader) return;
  const hasTags = headers.slice(1).some(parseTag);
  if (!inputs && !outputs && !hasTags && sample.filter(({ cells }) => parseTag(textOf(cells[0]))).length > 1) {
    const fix = 'Transpose the table, so that each unit has a row.';
    throw refusal(name, { reason: 'The inputs and outputs run down the first column.', fix });
  }
  if (isNoHeader(headers, sample, datasetHeaderTest(settings), [inputs ?? [], outputs ?? []].flat())) {
    throw refusal(name, {
      reason: 'No row of column names was found.',
      fix:
        'Give --no-header, and the positions of the columns as in --inputs 2,3 --outputs 1. ' +
        'Or put a row like unit,input:staff,output:sales above the data.',
      remedies: [remedy('The file has no header row', { noHeader: true })],
    });
  }
  // The formula might give a tag.
  const formula = inputs && outputs ? -1 : located.uncalculatedHeader;
  if (formula < 0) return;
  throw refusal(name, { row: headerRow, column: columnLetters(formula), ...describeUncalculated(headers[formula]) });
}
