import type { Dataset } from '../dataset/dataset.ts';
import type { Problem } from '../dataset/errors.ts';
import type { Declarations, Schema, ValuesOf } from '../dataset/setting.ts';
import type { Measure } from '../measures/measure.ts';
import type { Plan } from '../measures/plan.ts';
import type { ModelSettings } from '../measures/settings.ts';
import type { ReadingSettings } from '../reading/reading-settings.ts';
import type { Crew } from '../statistics/pieces.ts';
import type { Work } from '../statistics/work.ts';
import type { FindingTable } from './tables.ts';

type SettingsWith<Own extends Declarations> = ReadingSettings & ModelSettings & ValuesOf<Own>;

/** A study as an analysis sees it. In its work, the dataset and the plan are as the analyses before it have left them. */
export interface Request<Own extends Declarations = Record<never, never>> {
  readonly dataset: Dataset;
  readonly settings: SettingsWith<Own>;
  readonly measures: readonly Measure[];
  readonly plan: Plan;
  /** Holds what those found. `findingOf` reads it. */
  readonly found: object;
  /** For `inPieces`. */
  readonly crew?: Crew;
}

export interface Found<Result> {
  /** Undefined if it had to be left out, which a warning then says. */
  readonly result: Result | undefined;
  /** What it changes of the plan, for the later analyses and for the scores. Estimates are added to those it has. */
  readonly plan?: Partial<Plan>;
  /** What they get in place of the dataset. It has the same observations. */
  readonly dataset?: Dataset;
  readonly warnings?: readonly string[];
}

/** What a reader of stored results still knows of the run. */
export interface RunFacts<Own extends Declarations = Record<never, never>> {
  readonly settings: SettingsWith<Own>;
  readonly variables: readonly { readonly name: string }[];
  readonly periods?: readonly string[];
}

/** Work on the whole sample, before the units are scored. Nothing outside its own file needs to know it by name. */
export interface Analysis<
  Key extends string = string,
  Result = unknown,
  Own extends Declarations = Record<never, never>,
  Table extends string = string,
> {
  /** Its field in the results. */
  readonly key: Key;
  /** The settings that govern it alone. */
  readonly settings: Own;
  /** What makes a run have it, to follow "without". */
  readonly askedBy: string;
  /** The keys of those that must run first, where a run has them. */
  readonly after: readonly string[];
  isAsked(request: Request<Own>): boolean;
  /** Why it cannot be done. This solves nothing. */
  obstacles(request: Request<Own>): Problem[];
  /** About how many programs its work is worth. */
  solves(request: Request<Own>): number;
  work(request: Request<Own>): Work<Found<Result>>;
  /** The result is plain JSON. */
  readonly schema: Schema<Result>;
  /** Its place in a report. Without one, its sentences tell how to read the scores. */
  readonly section?: { readonly id: string; readonly link: string; readonly heading: string };
  sentences(result: Result, run: RunFacts<Own>): string[];
  /** By the name that a table's file, sheet and route have. */
  readonly tables: Readonly<Record<Table, TableOf<Result, Own>>>;
  /** How it was done, for the foot of its section. */
  method?(result: Result, run: RunFacts<Own>): string;
}

/** Taken from a method, so that an analysis of any result counts as an `Analysis`. */
type TableOf<Result, Own extends Declarations> = { of(result: Result, run: RunFacts<Own>): FindingTable }['of'];

/** What another analysis found, from a request's `found` or from a run. Undefined if the run has no such analysis. */
export function findingOf<Result>(
  analysis: { key: string; schema: Schema<Result> },
  found: object,
): Result | undefined {
  return (found as Record<string, Result>)[analysis.key];
}
