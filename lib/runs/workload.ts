import { allVariables, type Dataset } from '../dataset/dataset.ts';
import { measureOf } from '../measures/catalogue.ts';
import { hasMix, type Measure } from '../measures/measure.ts';
import { peerPositions } from '../measures/frontiers.ts';
import { analysesFor, requestOf } from '../study/groundwork.ts';
import type { Settings } from '../study/settings.ts';
import type { Study } from '../study/study.ts';

const LINKED_UNITS_SLOWDOWN = 20;
const SECONDS_PER_FACTOR = 1e-7;
/** A classical solve's share of the time of a chance-constrained one. */
const CLASSICAL_SHARE = 1 / 8;

/** Cautious estimates of what a run takes, on a whole core. */
export interface Workload {
  /** All of one observation's rows. */
  unitSeconds: number;
  unitBytes: number;
  /** One cell, in a function that has not met the run before. */
  longestCellSeconds: number;
  /** The analyses of the whole sample, which the plan step does. */
  groundworkSeconds: number;
  /** The numbers that the bootstrap holds. */
  factors: number;
}

/** A pass over all the units prices the peers, and the cone program grows with the square of the variables. */
function secondsPerSolve({ units, variables, covariance }: Dataset): number {
  const seconds = 5e-4 + 6e-9 * units.length * variables.length + 3e-5 * variables.length ** 2;
  return covariance?.linksUnits ? seconds * LINKED_UNITS_SLOWDOWN : seconds;
}

export function workloadOf(dataset: Dataset, study: Study, settings: Settings): Workload {
  const measures = study.measures.map(measureOf);
  const sumOver = (alphas: number, amountOf: (measure: Measure) => number): number =>
    measures.reduce((sum, measure) => sum + amountOf(measure) * (measure.hasAlpha ? alphas : 1), 0);
  const solveSeconds = secondsPerSolve(dataset);
  const secondsOf = (measure: Measure): number => solveSeconds * measure.solves(study);
  // A row with a mix has a target, a constraint and about one peer for each variable. A network has them twice.
  const bytesOfMix = 330 + 170 * allVariables(dataset).length;
  const bytesOf = (measure: Measure): number =>
    measure.hasPeers ? bytesOfMix : hasMix(measure) ? 2 * bytesOfMix : 130;
  // Each function scores and redraws the whole frontier before its first bootstrap row.
  const redrawn = measures.filter(({ suffix }) => suffix === 'bootstrap').length * peerPositions(dataset).length;
  const factors = redrawn * study.draws;
  // It also finds every rater's weights, by up to two solves each, before its first row of cross-efficiency.
  const rated = 2 * measures.filter(({ follows }) => follows.includes('cross')).length * peerPositions(dataset).length;
  const request = requestOf(dataset, study, settings);
  const groundworkSolves = analysesFor(request).reduce((sum, analysis) => sum + analysis.solves(request), 0);
  return {
    unitSeconds: sumOver(study.alphas.length, secondsOf),
    unitBytes: sumOver(study.alphas.length, bytesOf),
    longestCellSeconds:
      sumOver(1, secondsOf) + (redrawn + rated) * solveSeconds * CLASSICAL_SHARE + factors * SECONDS_PER_FACTOR,
    groundworkSeconds: groundworkSolves * solveSeconds,
    factors,
  };
}
