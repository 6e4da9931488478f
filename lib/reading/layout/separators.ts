import type { Problem } from '../../dataset/errors.ts';
import { isNumeric } from '../numbers/spelling.ts';
import type { Row, Separator } from '../tables/table.ts';

/** The first rows of a text, split in one way. */
export interface Splitting {
  readonly separator: Separator;
  readonly rows: readonly Row[];
}

function headerFitsRows(forHeader: Splitting, forRows: Splitting, headerRow: number): boolean {
  const cellsOf = ({ rows }: Splitting, row: number): Row['cells'] =>
    rows.find(({ number }) => number === row)?.cells ?? [];
  const numbersIn = (splitting: Splitting, row: number): number => cellsOf(splitting, row).filter(isNumeric).length;
  const [width, otherWidth] = [forHeader, forRows].map((splitting) => cellsOf(splitting, headerRow).length);
  // A header's names may hold spaces, but not the rows' other separators.
  if (otherWidth >= width || (otherWidth > 1 && forRows.separator !== 'spaces')) return false;
  const body = forRows.rows.filter(({ number }) => number > headerRow);
  const fitting = body.filter(
    ({ cells, number }) => cells.length >= width && numbersIn(forRows, number) > numbersIn(forHeader, number),
  );
  return fitting.length > body.length / 2;
}

/** A header that was typed over data from elsewhere may have another separator than its rows. */
export function findMixedSeparators(splittings: readonly Splitting[], headerRow: number): Problem | undefined {
  for (const forHeader of splittings) {
    const forRows = splittings.find(
      (other) => other.separator !== forHeader.separator && headerFitsRows(forHeader, other, headerRow),
    );
    if (!forRows) continue;
    const [above, below] = [forHeader, forRows].map(({ separator }) => separator.replace(/s?$/, 's'));
    const reason = `The header is separated by ${above}, but the rows under it by ${below}.`;
    return { row: headerRow, reason, fix: 'Use one separator throughout.' };
  }
  return undefined;
}
