// Who looks far better on its own weights than on the others'.
import { formatScore } from '../../measures/score.ts';
import type { Evidence } from '../findings/evidence.ts';
import { EXAMPLES, type Finding } from '../findings/finding.ts';
import { inPeriod, say, series, unitNamed } from '../findings/prose.ts';

/** A smaller excess is not worth a sentence. */
const LEAST_EXCESS = 0.01;

export function mavericks(evidence: Evidence): Finding | null {
  const appraised = evidence.units.flatMap((unit) => {
    const { appraisal } = evidence.extrasOf(unit, 'technical-cross');
    return appraisal && appraisal.maverick >= LEAST_EXCESS ? { unit, ...appraisal } : [];
  });
  if (appraised.length === 0) return null;
  const listed = appraised
    .sort((a, b) => b.maverick - a.maverick)
    .slice(0, EXAMPLES)
    .map(({ unit, own, others }) => unitNamed(unit, `${formatScore(own)} against ${formatScore(others)}`));
  return {
    claim: say`The score at a unit’s own weights lies furthest above its mean at the others’${inPeriod(evidence.period)}
      for ${series(listed)}.`,
    figures: [],
    points: [],
    inBrief: 'Who rates itself most kindly',
  };
}
