import type { Stage } from '../../dataset/dataset.ts';
import type { Column } from './columns.ts';
import type { VariableLayout } from './companions.ts';
import type { LocatedTable } from './locate.ts';

/** Where the table is, and what each of its columns means. */
export interface Layout extends LocatedTable {
  /** Null when the units are only numbered. */
  readonly unit: Column | null;
  /** What tells a unit's rows apart, from --period or from --time. */
  readonly period: Column | null;
  /** Whether a unit's rows are averaged into one observation. */
  readonly isAveraged: boolean;
  readonly group: Column | null;
  readonly circumstances: readonly Column[];
  /** Any links are the last. */
  readonly variables: readonly VariableLayout[];
  readonly stages?: readonly Stage[];
  /** The columns that have no role. */
  readonly spare: readonly Column[];
}
