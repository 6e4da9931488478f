import { followActiveSet } from './active-set.ts';
import { interiorPoint, type InteriorPointSettings } from './interior-point.ts';
import type { ConeProgram, Method, Solution, Start } from './program.ts';
import { zeros } from './vectors.ts';

const ROUGH: InteriorPointSettings = { tolerance: 1e-2, stepShare: 0.99 };
const EXACT: InteriorPointSettings = { tolerance: 1e-11, stepShare: 0.99 };
const CAUTIOUS: InteriorPointSettings = { tolerance: 1e-13, stepShare: 0.8 };
export const NEWTON_TOLERANCE = 1e-12;
const FINEST_NEWTON_TOLERANCE = 2e-15;
/** With more columns in use than these, a cubic Newton step for each change of sides costs more than it saves. */
export const MAX_COLUMNS_TO_FOLLOW = 48;
const MAX_COLUMNS_TO_FINISH = 300;
const FINISHING_STEPS = 20;

/** Reads off an interior solution which columns and constraints are in play: those larger than their complements. */
export function startFrom(solution: Solution, program: ConeProgram): Start {
  const x = zeros(solution.x.length);
  const multipliers = zeros(solution.multipliers.length);
  for (let j = 1; j < x.length; j++) if (solution.x[j] > solution.reducedCosts[j]) x[j] = solution.x[j];
  for (let i = 0; i < multipliers.length; i++) {
    const binds = program.constraints[i].equality || solution.multipliers[i] > solution.slacks[i];
    if (binds) multipliers[i] = solution.multipliers[i];
  }
  return { x, multipliers };
}

function countInUse({ x }: Start): number {
  let count = 0;
  for (let j = 1; j < x.length; j++) if (x[j] > 0) count++;
  return count;
}

export function isWorthFollowing(start: Start): boolean {
  return countInUse(start) <= MAX_COLUMNS_TO_FOLLOW;
}

function follow(program: ConeProgram, start: Start): Solution | null {
  if (!isWorthFollowing(start)) return null;
  const maxSteps = 30 + 2 * (program.cost.length + program.constraints.length);
  return followActiveSet(program, start, { tolerance: NEWTON_TOLERANCE, maxSteps });
}

function solveAndFinish(program: ConeProgram, settings: InteriorPointSettings, tolerance: number): Solution {
  const solution = interiorPoint(program, settings);
  if (solution.status === 'infeasible' || solution.status === 'unbounded') return solution;
  const start = startFrom(solution, program);
  if (countInUse(start) > MAX_COLUMNS_TO_FINISH) return solution;
  return followActiveSet(program, start, { tolerance, maxSteps: FINISHING_STEPS }) ?? solution;
}

/** Interior-point steps find the solution roughly, unless a start is at hand, and Newton steps finish it. */
export const solveQuickly: Method = (program, start) => {
  const followed = follow(program, start ?? startFrom(interiorPoint(program, ROUGH), program));
  return followed ?? solveAndFinish(program, EXACT, NEWTON_TOLERANCE);
};

/** As quickly, with the Newton steps that reach the last digits. */
export const solveFinely: Method = (program, start) => {
  const solution = solveQuickly(program, start);
  if (solution.status === 'infeasible' || solution.status === 'unbounded') return solution;
  const settings = { tolerance: FINEST_NEWTON_TOLERANCE, maxSteps: FINISHING_STEPS };
  return followActiveSet(program, startFrom(solution, program), settings) ?? solution;
};

/** For a solution at some cone's apex, where Newton steps are of no use. */
export const solveAtApex: Method = (program) => interiorPoint(program, EXACT);

/** Ignores any start, takes short steps, and goes on to the limits of the arithmetic. */
export const solveCarefully: Method = (program) => solveAndFinish(program, CAUTIOUS, FINEST_NEWTON_TOLERANCE);
