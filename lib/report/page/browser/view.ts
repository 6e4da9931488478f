import type { Level, Observation, PageMeasure } from '../data.ts';
import type { Charts } from './charts.ts';
import type { Choice } from './choice.ts';
import type { Results } from './results.ts';

/** What the unit's view shows. */
export interface ShownUnit extends Observation {
  /** Among the observations of the score sheet. */
  readonly position: number;
  /** Its α is null if the measure has none. */
  readonly level: Level;
  readonly measure: PageMeasure;
}

/**
 * Adds to the unit's view. It is called whenever that shows something else, always with the same place, which the
 * report never writes in. What it returns is called before the next call, and when the report is torn down.
 */
export type UnitExtension = (shown: ShownUnit, place: HTMLElement) => (() => void) | void;

/** What the views of one mounted report share. */
export interface View {
  readonly root: HTMLElement;
  /** Whether the report is a page of its own, and not part of another. */
  readonly hasAddress: boolean;
  readonly results: Results;
  readonly charts: Charts;
  readonly level: Choice<Level>;
  /** Undefined in a run without periods. */
  readonly period: Choice<string | undefined>;
  readonly unit: Choice<string>;
  /** Aborted when the report is torn down. */
  readonly signal: AbortSignal;
  readonly extendUnit?: UnitExtension;
  /** Goes to the unit's view. */
  open(observation: Observation): void;
}
