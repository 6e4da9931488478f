import { expect, it } from 'vitest';
import type { Dataset } from '../../lib/dataset/dataset.ts';
import { estimateNoise } from '../../lib/statistics/noise/estimate.ts';
import { mean } from '../../lib/statistics/summaries.ts';
import { drawWorld, type Design } from '../support/known-truth.ts';
import { fixtureRandom } from '../support/random.ts';

const BASE: Design = {
  units: 300,
  inputs: 2,
  outputs: 1,
  noise: 0.05,
  efficient: 0.2,
  measure: 'technical',
  rts: 'vrs',
};
const plainOf = (more: Partial<Design>, seed = 1) => drawWorld({ ...BASE, ...more }, fixtureRandom(seed)).plain;

function estimate({ variables, units, periods }: Dataset) {
  const classes = periods?.of ?? new Int32Array(units.length);
  return estimateNoise({ variables, classes, before: classes.map((period, row) => (period > 0 ? row - 1 : -1)) });
}

it.each(['technical', 'technical-output'] as const)('finds the noise beside the inefficiency of %s', (measure) => {
  const found = [1, 2, 3, 4, 5].map((seed) => estimate(plainOf({ measure }, seed)));
  expect(mean(found.map(({ median }) => median))).toSatisfy((cv: number) => cv > 0.04 && cv < 0.065);
  for (const { source, separable, low, median, cautious, high } of found) {
    expect({ source, separable }).toEqual({ source: 'cross-section', separable: true });
    expect([low, median, cautious, high]).toEqual([low, median, cautious, high].toSorted((a, b) => a - b));
  }
});

it('takes all of a symmetric scatter for noise, and says that it cannot tell', () => {
  const { cautious, separable } = estimate(plainOf({ efficient: 1 }));
  expect(cautious).toSatisfy((cv: number) => cv > 0.05 && cv < 0.065);
  expect(separable).toBe(false);
});

it("finds a panel's noise whatever its growth", () => {
  const [still, growing] = [0, 0.2].map((growth) =>
    estimate(plainOf({ units: 100, panel: { periods: 5, growth, drift: 0 } })),
  );
  expect(still.source).toBe('panel');
  expect(still.median).toBeCloseTo(0.05, 2);
  expect(growing.median).toBeCloseTo(still.median, 3);
});

it('does not depend on the units of measurement, and takes zeros', () => {
  const plain = plainOf({ outputs: 2 });
  const changed = (change: (amount: number, row: number) => number) => ({
    ...plain,
    variables: plain.variables.with(3, { ...plain.variables[3], means: plain.variables[3].means.map(change) }),
  });
  expect(estimate(changed((amount) => 1e9 * amount)).cautious).toBeCloseTo(estimate(plain).cautious, 6);
  expect(estimate(changed((amount, row) => (row % 10 ? amount : 0))).median).toSatisfy(
    (cv: number) => cv > 0.03 && cv < 0.09,
  );
});

it('finds none in exact data', () => {
  expect(estimate(plainOf({ noise: 0, efficient: 1 })).high).toBeLessThan(1e-9);
});
