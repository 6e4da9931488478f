import type { Calibration } from '../analyses/calibration/calibration.ts';

/** The risk that people most often mean by "sure". */
const CUSTOMARY_RISK = 0.05;

function distanceOf(risk: number): number {
  return Math.max(risk / CUSTOMARY_RISK, CUSTOMARY_RISK / risk);
}

/** In the order in which a report prefers them: the risk nearest to 5% first, or the confidence nearest to 95% and then the best estimate. */
export function levelsByInterest(
  levels: readonly (number | null)[],
  calibration: readonly Calibration[] = [],
): (number | null)[] {
  const [first, ...others] = calibration.toSorted(
    (a, b) => distanceOf(1 - a.confidence) - distanceOf(1 - b.confidence),
  );
  if (!first) return levels.toSorted((a, b) => distanceOf(a ?? CUSTOMARY_RISK) - distanceOf(b ?? CUSTOMARY_RISK));
  const order: (number | null)[] = [first, ...others.filter(({ confidence }) => confidence === 0.5), ...others].map(
    ({ alpha }) => alpha,
  );
  return levels.toSorted((a, b) => order.indexOf(a) - order.indexOf(b));
}
