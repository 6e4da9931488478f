import { startFrom } from './methods.ts';
import type { ConeProgram, Method, Solution, Start } from './program.ts';
import { zeros } from './vectors.ts';

/** A program with too many columns to hold at once. */
export interface WideProgram {
  /** The program over its fixed columns, followed by these. */
  restrict(columns: readonly number[]): ConeProgram;
  /** Up to `count` other columns that would improve the solution of the last restriction. None ends the search. */
  price(solution: Solution, columns: readonly number[], count: number): number[];
}

const MAX_ROUNDS = 200;
/** Dropping can cycle on a degenerate program, so after this round columns are only added. */
const LAST_ROUND_WITH_DROPS = 30;
const MIN_NEW_COLUMNS = 8;
const IDLE_COLUMNS_KEPT = 6;

/** Column generation. The columns and the last solution stay, to start the next solve of a similar program. */
export class WorkingSet {
  columns: number[];
  start: Start | null;

  constructor(seed: number[], start: Start | null = null) {
    this.columns = seed;
    this.start = start;
  }

  /** The solution's last entries belong to `columns`. */
  solve(wide: WideProgram, method: Method, mayDrop = true): Solution {
    for (let round = 1; ; round++) {
      const program = wide.restrict(this.columns);
      const startFits = this.start?.multipliers.length === program.constraints.length;
      const solution = method(program, startFits ? this.start : null);
      const feasible = solution.status !== 'infeasible';
      this.start = feasible ? startFrom(solution, program) : null;
      const count = Math.max(MIN_NEW_COLUMNS, program.constraints.length, this.columns.length >> 1);
      const entering = round < MAX_ROUNDS ? wide.price(solution, this.columns, count) : [];
      if (entering.length === 0) return solution;
      this.update(solution, mayDrop && feasible && round <= LAST_ROUND_WITH_DROPS, entering);
    }
  }

  private update({ x, reducedCosts }: Solution, dropIdle: boolean, entering: readonly number[]): void {
    const { columns, start } = this;
    const fixed = x.length - columns.length;
    const dearestKept = dropIdle ? idleThreshold(x, reducedCosts, fixed) : Infinity;
    const values = zeros(x.length + entering.length);
    const kept: number[] = [];
    for (let j = 0; j < x.length; j++) {
      if (j >= fixed && reducedCosts[j] > Math.max(x[j], dearestKept)) continue;
      values[j < fixed ? j : fixed + kept.length] = start?.x[j] ?? 0;
      if (j >= fixed) kept.push(columns[j - fixed]);
    }
    for (const column of entering) kept.push(column);
    this.columns = kept;
    this.start = start && { x: values.subarray(0, fixed + kept.length), multipliers: start.multipliers };
  }
}

/** Those of the solution's last columns that are larger than their reduced costs. */
export function columnsInUse({ x, reducedCosts }: Solution, columns: readonly number[]): number[] {
  const fixed = x.length - columns.length;
  return columns.filter((_, k) => x[fixed + k] > reducedCosts[fixed + k]);
}

/** The reduced cost above which an idle column is dropped. */
function idleThreshold(x: Float64Array, reducedCosts: Float64Array, from: number): number {
  let threshold = -Infinity;
  for (let kept = 0; kept < IDLE_COLUMNS_KEPT; kept++) {
    let next = Infinity;
    for (let j = from; j < x.length; j++) {
      const cost = reducedCosts[j];
      if (cost > x[j] && cost > threshold && cost < next) next = cost;
    }
    threshold = next;
  }
  return threshold;
}
