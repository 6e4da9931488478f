import { solverFor } from '../../engine/solve.ts';
import { comparisonOf } from '../../measures/view.ts';
import type { Crew } from '../../statistics/pieces.ts';
import { during, type Work } from '../../statistics/work.ts';
import { calibrate } from '../calibration/margins.ts';
import { radialOf, valueOf, type Simulating } from '../calibration/simulating.ts';
import { viewsIn } from '../subject.ts';

/** That of one end of a 95% interval. */
const CONFIDENCE = 0.975;
const SHARE_OF_CALIBRATION = 0.9;

/**
 * For each observation, whether it may truly be efficient, and so share the first place. Copies of the data cannot tell:
 * noise has thinned its frontier already, so they understate the bias of a crowded one. A calibration allows for that.
 */
export function* contendersIn(task: Simulating, crew?: Crew): Work<boolean[]> {
  const { dataset, plan } = task;
  const [z] = yield* during(0, SHARE_OF_CALIBRATION, calibrate(task, [CONFIDENCE], crew));
  const [measure, viewOf] = [radialOf(task), viewsIn(dataset, plan, task)];
  const contenders: boolean[] = [];
  for (const unit of dataset.units.keys()) {
    const view = { ...viewOf(unit), withoutUnit: true };
    const scores = measure.recipes(view).map((recipe) => valueOf(solverFor(comparisonOf(view, recipe))(z || 0)));
    // A score that could not be proven rules nothing out.
    contenders.push(!scores.some((score) => score < 1));
    yield SHARE_OF_CALIBRATION + ((1 - SHARE_OF_CALIBRATION) * unit) / dataset.units.length;
  }
  return contenders;
}
