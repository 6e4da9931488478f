import type { Dataset } from '../../dataset/dataset.ts';
import { solverFor } from '../../engine/solve.ts';
import { sideOf } from '../../measures/rows.ts';
import { comparisonOf } from '../../measures/view.ts';
import { commonShare } from '../../statistics/noisy-copy.ts';
import { inPieces, type Crew, type Task } from '../../statistics/pieces.ts';
import { stretchFor } from '../../statistics/smoothed-draws.ts';
import { mean } from '../../statistics/summaries.ts';
import type { Work } from '../../statistics/work.ts';
import { viewsIn } from '../subject.ts';
import { radialOf, valueOf, type Simulating } from './simulating.ts';

const UNITS_PER_PIECE = 25;

/**
 * A unit that is moved to the frontier at its own prices can be beyond it at another's, which would scatter the true
 * scores and hide how crowded the frontier is. So in the simulated worlds all pay the average prices.
 */
export function atCommonPrices(dataset: Dataset): Dataset {
  const averaged = (values: Float64Array): Float64Array => new Float64Array(values.length).fill(mean(values));
  const variables = dataset.variables.map(({ prices, priceDeviations, ...variable }) => ({
    ...variable,
    prices: prices && averaged(prices),
    ...(priceDeviations && { priceDeviations: averaged(priceDeviations) }),
  }));
  return { ...dataset, variables };
}

/** For each unit, the factor that moves it from its classical score to its score at z. */
export const FACTORS: Task<Simulating & { z: number }, number[]> = {
  name: 'factors',
  start(task) {
    const { dataset, plan, z } = task;
    const [measure, viewOf] = [radialOf(task), viewsIn(dataset, plan, task)];
    function factorOf(unit: number): number {
      const view = viewOf(unit);
      const comparison = comparisonOf(view, measure.recipes(view)[0]);
      const solveAt = solverFor(comparison);
      const classical = valueOf(solveAt(0));
      if (comparison.inside && classical === 1) return 1;
      const factor = stretchFor(measure.orientation, classical, valueOf(solveAt(z)));
      return factor > 0 && factor < Infinity ? factor : 1;
    }
    const units = [...dataset.units.keys()];
    return (piece) => units.slice(piece * UNITS_PER_PIECE, (piece + 1) * UNITS_PER_PIECE).map(factorOf);
  },
};

/** The data with each unit moved from its classical score to its score at z, which takes out about the luck in it. */
export function* worldAt(task: Simulating, z: number, crew?: Crew): Work<Dataset> {
  const { dataset } = task;
  if (z === 0) return dataset;
  const pieces = Math.ceil(dataset.units.length / UNITS_PER_PIECE);
  const factors = (yield* inPieces(FACTORS, { ...task, z }, pieces, crew)).flat();
  const variables = dataset.variables.map((variable) => {
    if (sideOf(variable) !== radialOf(task).orientation) return variable;
    const moved = (values: Float64Array): Float64Array => values.map((value, unit) => value * factors[unit]);
    const follows = dataset.covariance === null && commonShare(variable) !== null;
    return {
      ...variable,
      means: moved(variable.means),
      deviations: follows ? moved(variable.deviations) : variable.deviations,
    };
  });
  return { ...dataset, variables };
}
