// These measures only name what the analysis `intervals` finds for the whole sample at once.
import { estimatedOutcomes } from '../estimates.ts';
import { withSuffix, type Measure } from '../measure.ts';

function estimated(
  base: Measure,
  suffix: string,
): Pick<Measure, 'hasAlpha' | 'hasPeers' | 'needs' | 'solves' | 'outcomes'> {
  return {
    hasAlpha: false,
    hasPeers: false,
    needs: { ...base.needs, noise: true },
    solves: () => 0,
    outcomes: ({ scope, unit }) => estimatedOutcomes(scope.estimates[`${base.name}-${suffix}`], unit),
  };
}

export function intervalOf<Name extends string>(index: Measure<Name>): Measure<`${Name}-interval`> {
  return withSuffix(index, 'interval', {
    title: `${index.title}, with its interval`,
    meaning: `the classical ${index.name}, with the interval that noise leaves for it at 95%`,
    ...estimated(index, 'interval'),
  });
}

export function rankOf<Name extends string>(base: Measure<Name>): Measure<`${Name}-rank`> {
  return withSuffix(base, 'rank', {
    title: `Rank by ${base.title.toLowerCase()}`,
    meaning: `its place by the classical ${base.name} in its period, where 1 is best, with the interval that noise leaves for it at 95%`,
    form: 'rank',
    better: 'lower',
    ...estimated(base, 'rank'),
  });
}
