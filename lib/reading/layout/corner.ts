import { isBlank } from '../tables/table.ts';
import type { HeaderTest } from './header-row.ts';
import type { LocatedTable } from './locate.ts';
import { countsRows, holdsText } from './sample.ts';

/**
 * R writes row names with no header above them, so that the header is one cell short. Nothing else may pass for
 * that: a header that lacks its last cell would put every number under the wrong name.
 */
export function restoreCorner(located: LocatedTable, holdsAmounts: HeaderTest): LocatedTable {
  const { table, headers, sample } = located;
  const isShort = sample.every(({ cells }) => cells.length === headers.length + 1 && !isBlank(cells.at(-1)));
  if (!table.separator || sample.length === 0 || !isShort) return located;
  const isCounted = countsRows(0, sample);
  const showsRowNames = holdsAmounts(headers[0])
    ? isCounted || holdsText(0, sample)
    : isCounted && holdsText(1, sample);
  if (!showsRowNames && !table.isQuotedLikeR) return located;
  const note = 'The header is one cell short, so the first cell of each row was read as its name, as R writes it.';
  return { ...located, headers: ['', ...headers], notes: [...located.notes, note] };
}
