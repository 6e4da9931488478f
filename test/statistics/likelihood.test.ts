import { describe, expect, it } from 'vitest';
import { INEFFICIENCIES } from '../../lib/statistics/frontier/inefficiency.ts';
import { testOfNoInefficiency } from '../../lib/statistics/frontier/likelihood-ratio.ts';
import { SearchSpace } from '../../lib/statistics/frontier/search-space.ts';
import { differentiate } from '../../lib/statistics/maximise.ts';
import { seededRandom } from '../../lib/statistics/random.ts';
import { exceededWith, logDensityOf, meanDecay, momentsOf } from '../../lib/statistics/truncated-normal.ts';

function simpson(f, from, to, steps = 20_000) {
  const width = (to - from) / steps;
  let sum = f(from) + f(to);
  for (let k = 1; k < steps; k++) sum += (k % 2 ? 4 : 2) * f(from + k * width);
  return (sum * width) / 3;
}

describe.each([
  [1, 0],
  [4, 9],
  [1, -4.9],
  [1, -5.1],
  [0.01, -8],
  [0, -3],
])('the truncated normal with curvature %d and slope %d', (curvature, slope) => {
  const density = (u) => Math.exp(slope * u - (curvature * u * u) / 2);
  const mass = simpson(density, 0, 12);
  const meanOf = (f) => simpson((u) => f(u) * density(u), 0, 12) / mass;

  it('has the moments and quantiles that quadrature gives', () => {
    const moments = momentsOf({ curvature, slope });
    const { mean, variance } = moments;
    expect(logDensityOf(moments, 1)).toBeCloseTo(Math.log(density(1) / mass), 9);
    expect(meanOf((u) => u)).toBeCloseTo(mean, 9);
    expect(meanOf((u) => (u - mean) ** 2)).toBeCloseTo(variance, 9);
    expect(meanOf((u) => Math.exp(-0.7 * u))).toBeCloseTo(meanDecay(moments, 0.7), 9);
    for (const chance of [0.025, 0.975])
      expect(simpson(density, exceededWith(moments, chance), 12) / mass).toBeCloseTo(chance, 8);
  });
});

it.each(Object.entries(INEFFICIENCIES))('has the right gradient for a decaying panel that is %s', (_, inefficiency) => {
  const random = seededRandom(1);
  const normals = (length) => Float64Array.from({ length }, random.normal);
  const space = new SearchSpace({
    values: normals(30),
    columns: [new Float64Array(30).fill(1), normals(30)],
    inefficiency,
    draws: Int32Array.from({ length: 30 }, (_, row) => row % 10),
    determinants: inefficiency.located ? [new Float64Array(10).fill(1), normals(10)] : [],
    ages: Float64Array.from({ length: 30 }, (_, row) => Math.floor(row / 10)),
  });
  const parameters = normals(space.start(1, 1, 0).length).map((value) => value / 2);
  space.evaluate(parameters).gradient.forEach((slope, by) => {
    const [expected] = differentiate((near) => Float64Array.of(space.evaluate(near).value), parameters, by);
    expect(slope).toBeCloseTo(expected, 7);
  });
});

it("gives 5% at the critical values of Kodde and Palm's table", () => {
  [2.706, 5.138, 7.045, 8.761].forEach((critical, k) =>
    expect(testOfNoInefficiency(critical / 2, k + 1).pValue).toBeCloseTo(0.05, 4),
  );
});
