import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Dataset } from '../../lib/dataset/dataset.ts';
import type { MeasureName as Measure } from '../../lib/measures/catalogue.ts';
import { planStudy } from '../../lib/study/study.ts';
import { classicalCost, classicalSbm, classicalTechnical } from '../support/classical.ts';
import { pick, rowsOf } from '../support/scoring.ts';
import { synthesise, toCsv, type Recipe } from '../support/synthetic.ts';
import { quickest, timeCommand } from './command.ts';
import { solveWithEcos, solveWithLpSolve } from './r.ts';

export const ALPHAS = [0.01, 0.05, 0.1, 0.3];
export const SHAPE = { seed: 1, inputs: 5, outputs: 3 };
const WARM_SOLVES = 20_000;
const DRAWS = 200;
const AGREEMENT = 1e-6;
const CLASSICAL = { cost: classicalCost, technical: classicalTechnical, sbm: classicalSbm };

export type Problem = ReturnType<typeof problemOf>;
type Timing = { perSolve: number; scoreOf(unit: number, alpha: number | null): number };

const milliseconds = (seconds: number) => `${Number((1000 * seconds).toPrecision(3))} ms`;
const spreadOver = (units: number, count: number) =>
  Array.from({ length: count }, (_, k) => Math.floor((k * units) / count));

export function problemOf(folder: string, units: number) {
  const dataset = synthesise({ ...SHAPE, units });
  const file = join(folder, `${units}.csv`);
  writeFileSync(file, toCsv(dataset));
  return { dataset, file, units };
}

export async function timeWarm(dataset: Dataset, measure: Measure): Promise<Timing> {
  const study = planStudy(dataset, { alpha: ALPHAS, measures: [measure] });
  const cells = study.units.length * ALPHAS.length;
  const rounds = Math.ceil(WARM_SOLVES / cells);
  const round = () => rowsOf(dataset, study);
  for (let warming = 0; warming < rounds; warming++) await round();
  const start = performance.now();
  for (let timed = 0; timed < rounds; timed++) await round();
  const perSolve = (performance.now() - start) / 1000 / (rounds * cells);
  const rows = await round();
  return { perSolve, scoreOf: (unit, alpha) => pick(rows, dataset.units[unit], measure, alpha).score };
}

export async function costOfCorrelation(units: number, measure: Measure) {
  const timeOf = async (correlation: Recipe['correlation']) =>
    (await timeWarm(synthesise({ ...SHAPE, units, correlation }), measure)).perSolve;
  const independent = await timeOf('independent');
  const [within, across] = [await timeOf('within-units'), await timeOf('common-shocks')];
  return `${(within / independent).toFixed(1)}× the time within units, ${(across / independent).toFixed(1)}× across units`;
}

async function bestOf(rounds: number, file: string, flags: string[]) {
  const runs = [];
  for (let round = 0; round < rounds; round++) runs.push(await timeCommand(file, flags));
  return runs.sort((a, b) => a.seconds - b.seconds)[0];
}

export async function timeProcess(
  problem: Problem,
  measure: Measure,
  { alphas = ALPHAS, scored = problem.units, rounds = 1 } = {},
) {
  const some = scored < problem.units ? ['--units', problem.dataset.units.slice(0, scored).join(',')] : [];
  const flags = ['--measures', measure, '--alpha', `${alphas}`, '--threads', '1', ...some];
  const run = await bestOf(rounds, problem.file, flags);
  const scoreOf = (unit: number, alpha: number | null) => run.sheet.scoreOf(run.sheet.units[unit], measure, alpha);
  return { ...run, perSolve: run.seconds / (scored * alphas.length), scoreOf };
}

function compare(
  ours: Timing,
  name: string,
  cells: { unit: number; alpha: number | null }[],
  theirs: { score: number; seconds: number }[],
) {
  const differences = cells.flatMap(({ unit, alpha }, k) =>
    Number.isNaN(theirs[k].score) ? [] : Math.abs(ours.scoreOf(unit, alpha) - theirs[k].score),
  );
  const largest = Math.max(...differences);
  if (!(differences.length > 0 && largest <= AGREEMENT)) throw new Error(`${name} and ccdea differ by ${largest}.`);
  const perSolve = theirs.reduce((sum, { seconds }) => sum + seconds, 0) / theirs.length;
  return (
    `${(perSolve / ours.perSolve).toFixed(0)}× ${name} (${milliseconds(ours.perSolve)} against ${milliseconds(perSolve)}; ` +
    `it solved ${differences.length} of ${cells.length} cells, and those agree within ${largest.toExponential(0)})`
  );
}

export function alone({ perSolve }: Timing) {
  return `${milliseconds(perSolve)} a solve`;
}

export function besideEcos(problem: Problem, measure: Measure, ours: Timing, sampledUnits: number) {
  const cells = spreadOver(problem.units, sampledUnits).flatMap((unit) => ALPHAS.map((alpha) => ({ unit, alpha })));
  return compare(ours, 'ECOS', cells, solveWithEcos(problem.file, measure, cells));
}

export async function besideGlpk(problem: Problem, measure: keyof typeof CLASSICAL, sampledUnits: number) {
  const ours = await timeProcess(problem, measure, { alphas: [0.5] });
  const cells = spreadOver(problem.units, sampledUnits).map((unit) => ({
    unit,
    alpha: measure === 'sbm' ? null : 0.5,
  }));
  const solve = ({ unit }: { unit: number }) => CLASSICAL[measure](problem.dataset, unit);
  cells.slice(0, 3).forEach(solve);
  return compare(ours, 'glpk.js', cells, cells.map(solve));
}

/** Each draw is a program of the same size as the classical one, which is the one that lpSolve is given. */
export async function bootstrapBesideLpSolve({ file, units }: Problem) {
  const flags = ['--measures', 'technical,technical-bootstrap', '--alpha', '0.5', '--rts', 'vrs', '--threads', '1'];
  const { seconds, sheet } = await bestOf(3, file, [...flags, '--draws', `${DRAWS}`]);
  const ours = {
    perSolve: seconds / (units * (DRAWS + 1)),
    scoreOf: (unit: number) => sheet.scoreOf(sheet.units[unit], 'technical', 0.5),
  };
  const sampled = spreadOver(units, 500);
  const cells = sampled.map((unit) => ({ unit, alpha: 0.5 }));
  return compare(ours, 'lpSolve', cells, solveWithLpSolve(file, sampled));
}

/** The default job. The best of two runs each, in turn, since a busy neighbour slows two threads more than one. */
export function gainOfThreads({ file }: Problem) {
  const runs = [1, 2, 1, 2].map((threads) => {
    const [{ seconds, path }] = quickest(1, [{ file, flags: ['--threads', `${threads}`] }]);
    return { threads, seconds, output: readFileSync(path, 'utf8') };
  });
  if (runs.some(({ output }) => output !== runs[0].output)) throw new Error('Two threads gave other output than one.');
  const [one, two] = [1, 2].map((count) =>
    Math.min(...runs.filter(({ threads }) => threads === count).map(({ seconds }) => seconds)),
  );
  return `${(one / two).toFixed(2)}× one thread (${two.toFixed(1)} s against ${one.toFixed(1)} s), with identical output`;
}
