import { compare, type Comparison, type Model, type Setting } from '../engine/comparison.ts';
import type { Verdict } from '../engine/proof/verdict.ts';
import type { ReturnsToScale } from '../engine/returns-to-scale.ts';
import { riskScale, type RiskScale } from '../engine/risk.ts';
import type { Sample } from '../engine/sample.ts';
import { solve } from '../engine/solve.ts';
import type { Choices, Span } from './choices.ts';
import type { EstimatesByMeasure } from './estimates.ts';

/** One observation, and what it is compared with. A suffix changes some of this and asks its base. */
export interface View {
  readonly scope: Scope;
  readonly unit: number;
  /** The same unit's observation in the period whose frontier and prices count. */
  readonly host: number;
  readonly span: Span;
  readonly rts: ReturnsToScale;
  readonly withinGroup: boolean;
  readonly withoutUnit: boolean;
}

/** Who may be whose peer. */
export interface Frontiers {
  readonly sample: Sample;
  settingOf(view: Omit<View, 'scope' | 'rts'>): Setting;
  /** The same unit's observation in the period before. */
  before(unit: number): number | undefined;
}

/** What the measures of one observation share. */
export interface Scope {
  readonly frontiers: Frontiers;
  readonly choices: Choices;
  readonly alphas: readonly number[];
  readonly estimates: EstimatesByMeasure;
  /** Whether outcomes get their peers, targets and constraints. */
  readonly detailed: boolean;
  /** Each program is solved once, however many measures need it. */
  readonly solutions: Solution[];
}

export interface Recipe {
  /** Recipes with one name build the same model for one view. */
  readonly name: string;
  /** Without it, the model works on the means. */
  readonly hasAlpha: boolean;
  build(view: View): Model;
  /** The verdicts, where the proofs of another model already imply them. */
  implied?(view: View): Verdict[] | null;
}

export interface Solution {
  readonly recipe: Recipe;
  /** Without its scope, which was that of whichever measure asked first. */
  readonly view: Omit<View, 'scope'>;
  readonly comparison: Comparison;
  /** For each risk level. The comparisons are there only where each level has its own. */
  readonly comparisons?: readonly Comparison[];
  readonly zs: readonly number[];
  readonly verdicts: readonly Verdict[];
}

export function viewOf(scope: Scope, unit: number): View {
  const { frontier, rts } = scope.choices;
  return { scope, unit, host: unit, span: frontier, rts, withinGroup: false, withoutUnit: false };
}

export function comparisonOf(view: View, recipe: Recipe): Comparison {
  return compare(view.scope.frontiers.settingOf(view), recipe.build(view));
}

/** Among how many rows α is shared. */
export function sharersOfRisk({ joint }: Choices, { rows }: Model): number {
  return joint ? Math.max(1, rows.filter(({ noise }) => noise !== null).length) : 1;
}

export function riskScaleOf(choices: Choices, model: Model): RiskScale {
  return riskScale(choices.distribution, sharersOfRisk(choices, model));
}

function isSameView(a: Solution['view'], b: View): boolean {
  const samePlace = a.unit === b.unit && a.host === b.host && a.span === b.span && a.withinGroup === b.withinGroup;
  return samePlace && a.rts === b.rts && a.withoutUnit === b.withoutUnit;
}

export function solveRecipe(view: View, recipe: Recipe): Solution {
  const { solutions, alphas, choices } = view.scope;
  let solution = solutions.find((known) => known.recipe.name === recipe.name && isSameView(known.view, view));
  if (solution === undefined) {
    const comparison = comparisonOf(view, recipe);
    const zs = recipe.hasAlpha ? alphas.map(riskScaleOf(choices, comparison).safetyFactor) : [0];
    const verdicts = recipe.implied?.(view) ?? solve(comparison, zs);
    solutions.push((solution = { recipe, view, comparison, zs, verdicts }));
  }
  return solution;
}
