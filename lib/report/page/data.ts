import type { Variable } from '../../dataset/dataset.ts';
import type { MeasureName } from '../../measures/catalogue.ts';
import type { Outcome } from '../../measures/outcome.ts';
import type { ReportedMeasure, Strength } from '../../questions/findings/evidence.ts';
import type { Level } from '../../questions/findings/levels.ts';
import type { Observation } from '../../questions/findings/prose.ts';
import type { FrontierTerms } from './frontier/terms.ts';

export type { Level, Observation, Strength };
export type PageMeasure = ReportedMeasure;

/** A class for each observation, as a position in `names`. */
export interface Classes {
  readonly names: readonly string[];
  readonly of: readonly number[];
}

/** What the page's script reads first, from the block `data`. */
export interface PageData {
  /** Of each observation. Everything else knows an observation by its position here. */
  readonly units: readonly string[];
  readonly periods?: Classes;
  /** Each period's position in years, where they are years or dates. */
  readonly years?: readonly number[] | null;
  readonly groups?: Classes;
  readonly variables: readonly Pick<Variable, 'name' | 'role' | 'kind'>[];
  /** The one that the report leads with first. */
  readonly measures: readonly PageMeasure[];
  /** The order in which they were asked for. */
  readonly asked: readonly MeasureName[];
  /** By ascending α. */
  readonly levels: readonly Level[];
  readonly firstAlpha: number | null;
  /** Whether the levels are confidences. */
  readonly calibrated: boolean;
  /** Each observation's cost and revenue, where those measures were solved. */
  readonly totals: Partial<Record<MeasureName, (number | null)[]>>;
  /** Those that details refer to by position. */
  readonly peers: readonly Observation[];
  readonly peersAreReference: boolean;
  /** Only where the page can draw the frontier. */
  readonly frontier?: FrontierTerms;
}

/** Peers and targets are flat lists of pairs: a position in `peers` or `variables`, then the weight or the target. */
export type UnitDetail = [
  position: number,
  peerCount: number,
  peers: number[],
  targets: number[],
  total?: [observed: number, target: number],
];

/** Pairs of a variable's position and a value: the observed one, or its shadow price. */
export type UnitValues = [position: number, values: number[]];

export type BlockKind = 'scores' | 'remarks' | 'details' | 'weights';

/** What some measures tell beside the score. */
export type Remark = NonNullable<Outcome['interval'] | Outcome['returns']> | Strength;

/**
 * Each measure and risk level has blocks of its own, which the script parses only when they are shown: `scores` and
 * `remarks`, one for each observation, `details` and `weights`. A block that did not fit in the page is absent.
 */
export function blockId(kind: BlockKind, measure: MeasureName, alpha: number | null): string {
  return `${kind}:${measure}:${alpha}`;
}

export type Block = readonly [id: string, json: string];
