// Which stage of a network holds the units back.
import { plural } from '../../dataset/wording.ts';
import { formatScore } from '../../measures/score.ts';
import type { Evidence } from '../findings/evidence.ts';
import { type Finding, whenOf } from '../findings/finding.ts';
import { named, say, series, strong } from '../findings/prose.ts';

export function stages(evidence: Evidence): Finding | null {
  const order = evidence.stages.toSorted((a, b) => a.mean - b.mean);
  if (order.length < 2) return null;
  const [weakest, next] = order.map(({ name, mean }) => ({ name, score: formatScore(mean) }));
  const when = whenOf(evidence, evidence.measures[0]);
  const counts = order.map(({ name, weakestIn }) => say`${named(name)} in ${plural(weakestIn, 'unit')}`);
  return {
    claim:
      weakest.score === next.score
        ? say`${strong('No one stage')} is the weakest${when}.`
        : say`The weakest stage${when} is ${strong(weakest.name)}, with a mean score of ${weakest.score}.`,
    figures: order.map(({ name, mean, units }) => ({
      label: name,
      value: formatScore(mean),
      note: `the mean of ${plural(units, 'unit')}`,
    })),
    points: [
      {
        heading: 'Stage by stage',
        text: say`Each stage is scored on its own, against the same stage of the others. A unit’s weakest is ${series(counts)}.
          The whole score asks for best practice in all stages at once, so no unit need reach it.`,
      },
    ],
  };
}
