// The circumstance that matters.
import type { Coefficient } from '../../analyses/explanation/design.ts';
import type { Evidence } from '../findings/evidence.ts';
import type { Finding } from '../findings/finding.ts';
import { named, type Prose, say, sentences, series, strong } from '../findings/prose.ts';

/** Coefficients are in their columns' own units, so only their distance from zero, in intervals, compares. */
function clarityOf({ estimate, interval: [low, high] }: Coefficient): number {
  return Math.abs(estimate) / (high - low);
}

function linkOf({ name, baseline, estimate }: Coefficient): Prose {
  const which =
    baseline === undefined ? say`higher ${named(name)}` : say`${named(name)} rather than ${named(baseline)}`;
  return say`Units with ${which} tend to be ${strong(estimate > 0 ? 'less efficient' : 'more efficient')}.`;
}

export function circumstances({ run: { explanation } }: Evidence): Finding | null {
  if (!explanation) return null;
  const [, ...coefficients] = explanation.coefficients;
  const isClear = ({ interval: [low, high] }: Coefficient): boolean => low > 0 || high < 0;
  const [clearest, ...others] = coefficients.filter(isClear).sort((a, b) => clarityOf(b) - clarityOf(a));
  const unclear = series(coefficients.filter((one) => !isClear(one)).map(({ name }) => named(name)));
  const text = clearest
    ? sentences(
        others.length > 0 && 'That link is the clearest, but not the only one.',
        ...others.map(linkOf),
        unclear.length > 0 && say`No clear link was found with ${unclear}.`,
        'A link holds with the other circumstances equal, and does not show a cause.',
      )
    : say`Any link with ${unclear} could be chance.`;
  return {
    claim: clearest ? linkOf(clearest) : say`${strong('No circumstance')} has a clear link with efficiency.`,
    figures: [],
    points: [{ heading: 'What goes with efficiency', text }],
  };
}
