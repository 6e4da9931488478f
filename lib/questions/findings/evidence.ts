import type { RunFacts } from '../../analyses/analysis.ts';
import type { Findings as Analysed } from '../../analyses/catalogue.ts';
import type { Variable } from '../../dataset/dataset.ts';
import type { MeasureName } from '../../measures/catalogue.ts';
import type { MeasureFacts } from '../../measures/measure.ts';
import type { Outcome, StageReport } from '../../measures/outcome.ts';
import type { Level } from './levels.ts';
import type { Observation } from './prose.ts';

/** What the findings know of a run beside its rows. */
export interface RunHeader extends RunFacts, Analysed {
  readonly settings: RunFacts['settings'] & {
    readonly measures: readonly MeasureName[];
    readonly question?: string;
    readonly units?: readonly string[];
  };
  readonly variables: readonly Pick<Variable, 'name' | 'role' | 'kind'>[];
  readonly hasNoise?: boolean;
  readonly groups?: readonly string[];
  readonly reference?: { readonly observations: number };
}

export interface ReportedMeasure extends MeasureFacts<MeasureName> {
  /** What an efficient unit is called. For a break-even risk: at one risk. */
  readonly quality: string;
  /** The label of the measure without any suffix. */
  readonly subject: string;
  /** Whether it is the slack at a radial optimum. A unit far from the frontier may have none. */
  readonly isSlack: boolean;
  /** Whether a run's confidence holds for it. */
  readonly isCalibrated: boolean;
  /** Its last suffix, and the measure that this was added to. */
  readonly suffix?: string;
  readonly base?: string;
}

/** What some measures tell beside a score. */
export interface Extras extends Pick<Outcome, 'interval' | 'returns' | 'appraisal'> {
  stages?: Pick<StageReport, 'alone' | 'score'>[];
}

/** An observation's scores, at the positions that the evidence knows. */
export interface Scored extends Observation {
  readonly group?: string;
  readonly scores: Float64Array;
  /** The observed total cost and revenue, where those measures were solved. */
  readonly totals: { cost?: number; revenue?: number };
  /** By position, for the few that have any. */
  extras?: Extras[];
}

/** How some units stand on one measure at one risk level. */
export interface Standing {
  /** Units that are efficient or fall short. */
  readonly compared: number;
  readonly efficient: readonly Scored[];
  /** Those that no mix of the frontier can stand in for, which tells neither for nor against them. */
  readonly incomparable: readonly Scored[];
  readonly mean: number | null;
}

/** What matching best practice would do to one amount: a variable, or a sum of money. */
export interface Gain {
  readonly name: string;
  readonly way: 'cut' | 'raise';
  /** How many units the sums are over. */
  readonly units: number;
  readonly observed: number;
  readonly amount: number;
  /** A share of the observed sum would mislead if so. */
  readonly hasNegatives: boolean;
  /** Of money: the part of `amount` that needs no change of mix. Null when the measures do not tell. */
  readonly technical: number | null;
  /** How many units have anything to gain, and the few that have most. */
  readonly gainers: number;
  readonly largest: readonly (Observation & { readonly observed: number; readonly amount: number })[];
}

/** One stage of a network, scored on its own. */
export interface StageStanding {
  readonly name: string;
  readonly units: number;
  readonly mean: number;
  /** In how many units it scores below all the other stages. */
  readonly weakestIn: number;
}

/** What a mean over several steps in time is given by. */
export interface Pace {
  readonly unit: 'year' | 'period';
  /** Of the step that ends in a period, in that unit. */
  lengthTo(period: string | undefined): number;
}

/** Efficient with no slack, or efficient with some. */
export type Strength = 'strong' | 'weak';

/** A run's results at one level. Unless it says otherwise, all of it is about the latest period. */
export interface Evidence {
  readonly run: RunHeader;
  /** The one that the report leads with first. */
  readonly measures: readonly ReportedMeasure[];
  readonly level: Level;
  /** The best estimate beside a confidence, or the other way round. */
  readonly beside?: Evidence;
  readonly period?: string;
  readonly units: readonly Scored[];
  /** Of all periods. */
  readonly observations: readonly Scored[];
  readonly pace: Pace;
  /** Of the leading measure, if it has any. */
  readonly stages: readonly StageStanding[];
  /** A score, or the code that stands for its absence. */
  scoreOf(unit: Scored, measure: MeasureName): number;
  extrasOf(unit: Scored, measure: MeasureName): Extras;
  strengthOf(unit: Scored, measure: MeasureName): Strength | undefined;
  standingOn(measure: MeasureName, units?: readonly Scored[]): Standing;
  /** One for a measure in money. For the leading measure, or the one that cuts bads: one for each variable that it moves. */
  gainsOn(measure: MeasureName): Gain[];
  /** The peers of the first measure that has any, the most used first. */
  readonly benchmarks: readonly (Observation & { readonly followers: number })[];
  /** Those of which it alone has the least, if inputs; the most, if outputs; or the most for its first output, if bads. */
  extremesOf(unit: Scored): string[];
}
