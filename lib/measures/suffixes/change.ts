import { LARGEST_SCORE } from '../../engine/proof/tolerances.ts';
import type { Span } from '../choices.ts';
import { briefly, combined, levelOf, product, type Level } from '../families/arithmetic.ts';
import { withSuffix, type Measure } from '../measure.ts';
import { infeasible, type Outcome } from '../outcome.ts';
import type { View } from '../view.ts';

/** E(observation | frontier) to a power. Period 0 is the one before the row's, and 1 its own. */
type Factor = readonly [observation: 0 | 1, frontier: 0 | 1, span: Span, power: number];

function growth(span: Span): Factor[] {
  return [
    [1, 1, span, 1],
    [0, 0, span, -1],
  ];
}

function catchUpFactors(span: Span): Factor[] {
  return growth(span === 'global' ? 'period' : span);
}

function indexFactors(span: Span): Factor[] {
  if (span === 'global') return growth(span);
  return [
    [1, 0, span, 0.5],
    [0, 0, span, -0.5],
    [1, 1, span, 0.5],
    [0, 1, span, -0.5],
  ];
}

function shiftFactors(span: Span): Factor[] {
  if (span !== 'global')
    return [
      [1, 0, span, 0.5],
      [1, 1, span, -0.5],
      [0, 0, span, 0.5],
      [0, 1, span, -0.5],
    ];
  return [...growth(span), ...catchUpFactors(span).map(([a, b, own, power]): Factor => [a, b, own, -power])];
}

/** A distance β counts as the efficiency 1 / (1 + β). */
function efficiencyOf({ efficient }: Measure, outcome: Outcome): Level {
  if (efficient === 1) return levelOf(outcome);
  const distance = outcome.score as number;
  return { value: 1 / (1 + distance), share: ((outcome.gap ?? 0) * Math.max(1, Math.abs(distance))) / (1 + distance) };
}

function indexOf(base: Measure, view: View, factors: readonly Factor[]): Outcome[] | null {
  const before = view.scope.frontiers.before(view.unit);
  if (before === undefined) return null;
  const observations = [before, view.unit];
  const parts = factors.map(([unit, host, span]) => {
    const part = { ...briefly(view), unit: observations[unit], host: observations[host], span };
    return base.uncapped && !view.scope.frontiers.settingOf(part).inside ? base.uncapped(part) : base.outcomes(part);
  });
  return combined(parts, (outcomes) => {
    const levels = outcomes.map((outcome) => efficiencyOf(base, outcome));
    const defined = levels.every(({ value }) => value > 0 && value < LARGEST_SCORE);
    return defined
      ? product(
          levels,
          factors.map(([, , , power]) => power),
        )
      : infeasible();
  });
}

function changeOf<Suffix extends string>(
  suffix: Suffix,
  title: string,
  meaning: string,
  factorsOf: (span: Span) => Factor[],
) {
  return <Name extends string>(base: Measure<Name>): Measure<`${Name}-${Suffix}`> =>
    withSuffix(base, suffix, {
      title: `${title} (${base.name})`,
      label: `${base.label}, ${title.toLowerCase()}`,
      meaning: `${meaning}, on ${base.name}; above 1 is growth`,
      form: 'change',
      efficient: 1,
      better: 'higher',
      hasPeers: false,
      needs: {
        ...base.needs,
        periods: true,
        globalFrontier: base.returns === 'sbmRts' && !base.uncapped && factorsOf !== catchUpFactors,
      },
      solves: (choices) => factorsOf('period').length * base.solves(choices),
      outcomes: (view) => indexOf(base, view, factorsOf(view.span)),
    });
}

export const malmquistOf = changeOf(
  'malmquist',
  'Productivity change',
  'its productivity against the period before',
  indexFactors,
);
export const catchUpOf = changeOf(
  'catch-up',
  'Catching up',
  'how much nearer it has come to the frontier',
  catchUpFactors,
);
export const frontierShiftOf = changeOf(
  'frontier-shift',
  'Frontier shift',
  'how far the frontier has moved where it stands',
  shiftFactors,
);
