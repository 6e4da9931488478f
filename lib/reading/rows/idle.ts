import type { Column } from '../layout/columns.ts';
import type { Layout } from '../layout/layout.ts';

/** Whether a unit has no inputs at all, or no outputs, as a closed one has. It then has no efficiency. */
export function hasIdleSide({ variables }: Layout, isZero: (column: Column) => boolean): boolean {
  return ['input', 'output'].some((side) =>
    variables.every(({ role, kind, column, isLink }) => role !== side || kind === 'bad' || isLink || isZero(column)),
  );
}
