import type { Dataset, Role } from '../dataset/dataset.ts';
import type { Problem } from '../dataset/errors.ts';
import type { ReturnsToScale } from '../engine/returns-to-scale.ts';
import { DEFAULT_CHOICES, type Choices } from './choices.ts';
import type { Outcome } from './outcome.ts';
import type { View } from './view.ts';

/** The free inputs, the free outputs, or the bads. */
export type Side = Role | 'bad';

/** What a reader of results must know about a measure. Plain JSON. */
export interface MeasureFacts<Name extends string = string> {
  readonly name: Name;
  readonly title: string;
  /** Short, for a column or a menu. */
  readonly label: string;
  /** What the score is, in one line. */
  readonly meaning: string;
  /**
   * `level`: a distance to the frontier. `super`: one that also ranks the efficient. `part`: what two levels differ by.
   * `risk`: an α. `change`: an index over time. `estimate`: a level with an interval, which no unit need attain.
   * `rank`: a place among the units.
   */
  readonly form: 'level' | 'super' | 'part' | 'risk' | 'change' | 'estimate' | 'rank';
  /** The score of an efficient unit; for an index, that of no change. */
  readonly efficient: number;
  readonly better: 'higher' | 'lower';
  readonly hasAlpha: boolean;
  readonly hasPeers: boolean;
  /** Left out for DEA. The others fit a frontier to the whole sample, and their scores are estimates with no proof. */
  readonly method?: 'SFA' | 'StoNED';
}

export type Words<Name extends string> = Pick<MeasureFacts<Name>, 'name' | 'title' | 'label' | 'meaning'>;

export interface Needs {
  readonly prices?: readonly Role[];
  /** The sides that must have a free variable. */
  readonly sides?: readonly Role[];
  /** The returns to scale that it is defined for, if not all. */
  readonly returns?: readonly ReturnsToScale[];
  readonly periods?: boolean;
  readonly globalFrontier?: boolean;
  readonly groups?: boolean;
  readonly stages?: boolean;
  /** It tells what noise in the figures leaves open. The noise is estimated where none is stated. */
  readonly noise?: boolean;
}

/** All there is to say about a measure. Nothing outside its own file needs to know it by name. */
export interface Measure<Name extends string = string> extends MeasureFacts<Name> {
  readonly needs: Needs;
  /** The setting that chooses its returns to scale, or those that it always has. */
  readonly returns: 'rts' | 'sbmRts' | 'fitRts' | readonly ReturnsToScale[];
  /** The settings that bear on it in full, of those that not every measure heeds. */
  readonly follows: readonly (keyof Choices)[];
  /** The measures that it is made from. */
  readonly parts: readonly Measure[];
  /** The suffix that made it from its first part. */
  readonly suffix?: string;
  /** Why it cannot be had, beyond its `needs`. */
  obstacle?(dataset: Dataset, choices: Choices): Problem | undefined;
  /** About how many programs a row takes. */
  solves(choices: Pick<Choices, 'draws'>): number;
  /** The sides that it scales or divides by, which can have no negative values. */
  scaledSides(choices: Choices): readonly Side[];
  /** One for each of the view's risk levels, or just one if it has no α. Null where it has no row. */
  outcomes(view: View): Outcome[] | null;
  /** For a measure of slack, which says nothing of an observation beyond the frontier: the outcomes that do. */
  uncapped?(view: View): Outcome[];
}

/** Whether its rows have peers: their own, or those of their stages. */
export function hasMix({ hasPeers, needs, form }: Measure): boolean {
  return hasPeers || (needs.stages === true && form === 'level');
}

export function returnsOf(
  { returns }: Measure,
  choices: Pick<Choices, 'rts' | 'sbmRts'> & Partial<Pick<Choices, 'fitRts'>>,
): readonly ReturnsToScale[] {
  return typeof returns === 'string' ? [choices[returns] ?? DEFAULT_CHOICES[returns]] : returns;
}

export function factsOf<Name extends string>(measure: Measure<Name>): MeasureFacts<Name> {
  const { name, title, label, meaning, form, efficient, better, hasAlpha, hasPeers, method } = measure;
  return { name, title, label, meaning, form, efficient, better, hasAlpha, hasPeers, ...(method && { method }) };
}

/** A measure made from another, which it is like in all that `changes` leaves out. */
export function withSuffix<Base extends string, Suffix extends string>(
  base: Measure<Base>,
  suffix: Suffix,
  changes: Partial<Omit<Measure, 'name'>> & Pick<Measure, 'title' | 'meaning' | 'outcomes'>,
): Measure<`${Base}-${Suffix}`> {
  const label = `${base.label}, ${suffix}`;
  return { ...base, name: `${base.name}-${suffix}`, label, parts: [base], suffix, ...changes };
}

export function hasInterval({ form, needs }: Measure): boolean {
  return form === 'estimate' || needs.noise === true;
}
