import type { Findings } from '../analyses/catalogue.ts';
import type { MeasureName } from '../measures/catalogue.ts';
import type { Plan } from '../measures/plan.ts';

/** What to score, with every default filled in, and with what the analyses found. Plain JSON. */
export interface Study extends Plan, Readonly<Findings> {
  readonly measures: readonly MeasureName[];
  /** Positions in the dataset of the observations to score, ascending. */
  readonly units: readonly number[];
  readonly warnings: readonly string[];
}
