import { PathProgram } from './path-program.ts';
import type { ConeProgram, Solution, Start } from './program.ts';
import { dot, scaled, zeros } from './vectors.ts';
import { startKernels, type Running } from './webassembly.ts';

export interface ActiveSetSettings {
  /** The largest error in any optimality condition. */
  readonly tolerance: number;
  readonly maxSteps: number;
}

const FIRST_BYTES = 1 << 20;
/** The compiler takes the addresses below this to be unused. */
const FIRST_ADDRESS = 1024;

let running: Running | undefined;

function layOut(rowCount: number, columnCount: number, coupledCount: number): Running {
  running ??= startKernels(FIRST_BYTES);
  const end = running.kernels.layOutProgram(FIRST_ADDRESS, rowCount, columnCount, coupledCount);
  if (end <= running.buffer.byteLength) return running;
  running = startKernels(2 * end);
  return layOut(rowCount, columnCount, coupledCount);
}

/**
 * Newton's method on the optimality conditions, from a nearby point. It finishes what the interior-point method
 * began, with exact zeros, and follows the solution when the program changes a little. Each step stops where a column
 * or a constraint changes sides. It has no guarantee, least of all at a cone's apex, where a norm has no gradient:
 * null means that the interior-point method must take over.
 */
export function followActiveSet(program: ConeProgram, start: Start, settings: ActiveSetSettings): Solution | null {
  const { cost, constraints } = program;
  const path = new PathProgram(program);
  const memory = layOut(constraints.length, cost.length, path.coupledCount);
  const { kernels } = memory;
  path.write(memory, start);
  if (!kernels.followPath(settings.tolerance, settings.maxSteps)) return null;

  const { x, multipliers } = path.read(memory, kernels.pathLevels(), cost.length);
  const { x: reducedCosts, multipliers: slacks } = path.read(memory, kernels.pathMargins(), cost.length);
  const { multipliers: curvatures } = path.read(memory, kernels.pathCurvatures(), 0);
  const direction = (i: number): Float64Array => {
    const { norm } = constraints[i];
    const cone = zeros(1 + (norm?.dimension ?? 0));
    norm?.multiply(x, cone);
    return scaled(curvatures[i], cone, 1);
  };
  return { status: 'solved', objective: dot(cost, x), x, reducedCosts, multipliers, slacks, direction };
}
