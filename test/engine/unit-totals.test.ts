import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { UnitTotals } from '../../lib/engine/totals/unit-totals.ts';

it('finds exactly the units below the limit, for any number of units and variables', () => {
  const numbers = (length: number) =>
    fc.array(fc.integer({ min: -9, max: 9 }), { minLength: length, maxLength: length });
  const cases = fc.tuple(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 11 })).chain(([units, width]) =>
    fc.record({
      means: fc.array(numbers(units), { minLength: width, maxLength: width }),
      weights: numbers(width),
      start: numbers(units),
      limit: fc.integer({ min: -50, max: 50 }),
      stretched: fc.subarray([...Array(width).keys()]),
    }),
  );
  const property = fc.property(cases, ({ means, weights, start, limit, stretched }) => {
    const totals = new UnitTotals(
      means.map((values) => Float64Array.from(values)),
      [...start.keys()],
      stretched,
    );
    totals.all().set(start);
    const sums = start.map((given, unit) =>
      means.reduce(
        (sum, values, v) => sum + weights[v] * values[unit] * (stretched.includes(v) ? given : 1),
        stretched.length > 0 ? 0 : given,
      ),
    );
    const found = Array.from(totals.list.subarray(0, totals.below(limit, Float64Array.from(weights))), (unit) => [
      unit,
      totals.sums[unit] + 0,
    ]);
    expect(found).toEqual([...sums.entries()].filter(([, sum]) => sum < limit));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });

  expect(new UnitTotals([Float64Array.of(1, 2, 3)], [0, 1, 2]).below(0, Float64Array.of(NaN))).toBe(3);
});

it('adds another table to every total, and leaves the means to the search', () => {
  const column = (times: number) => Float64Array.from({ length: 12 }, (_, unit) => times * unit);
  const members = [1, 2, 3, 4, 5, 6, 7, 8, 9, 11];
  const totals = new UnitTotals([column(1)], members, [], [[column(100)], [column(2), column(3)]]);
  totals.all().fill(1);
  totals.addTable(1, Float64Array.of(-4, 2));
  expect([...totals.all()]).toEqual(members.map((unit) => 1 - 2 * unit));
  expect([...totals.list.subarray(0, totals.below(-7, Float64Array.of(1)))]).toEqual([8, 9]);
});

it('misses no unit by its sketch, however near the limit and whatever the magnitudes', () => {
  const UNITS = 203;
  const share = fc.double({ min: -1, max: 1, noNaN: true });
  const power = (most: number) => fc.integer({ min: -most, max: most }).map((exponent) => 10 ** exponent);
  const variable = fc.record({ seed: fc.nat(1000), scale: power(100), weight: share, isSigned: fc.boolean() });
  const cases = fc.record({
    variables: fc.array(variable, { minLength: 1, maxLength: 50 }),
    spread: fc.nat(25),
    atLimit: fc.nat(UNITS - 1),
    moved: fc.nat(UNITS - 1),
  });
  const property = fc.property(cases, ({ variables, spread, atLimit, moved }) => {
    const units = [...Array(UNITS).keys()];
    // Most units differ only in the fifth digit, which the sketch cannot see.
    const means = variables.map(({ seed, scale, isSigned }) =>
      Float64Array.from(units, (unit) => {
        const wobble = Math.sin(seed + unit * (1 + seed));
        return (
          scale * (unit % 50 ? 1 + 3e-5 * wobble : 10 ** (spread * Math.cos(unit)) * (wobble + (isSigned ? 0 : 1)))
        );
      }),
    );
    const weights = Float64Array.from(variables, ({ weight, scale }) => weight / scale);
    const totals = new UnitTotals(means, units);
    totals.add(atLimit, 5);
    totals.clear();
    totals.add(moved, -1);
    const sums = units.map(
      (u) => means.reduce((sum, values, v) => sum + weights[v] * values[u], 0) - Number(u === moved),
    );
    for (const limit of [sums[atLimit], sums.toSorted((a, b) => a - b)[3], 0]) {
      const found = [...totals.list.subarray(0, totals.below(limit, weights))];
      expect(found).toEqual(units.filter((unit) => sums[unit] < limit));
    }
    expect(totals.below(0, weights.fill(NaN, -1))).toBe(UNITS);
  });
  fc.assert(property, { seed: 2, numRuns: 150 });
});

it('misses no unit by its sketch where some variables are stretched, by any factor', () => {
  const units = [...Array(203).keys()];
  const cases = fc.record({
    weights: fc.array(fc.double({ min: -1, max: 1, noNaN: true }), { minLength: 1, maxLength: 12 }),
    stretchedCount: fc.integer({ min: 1, max: 12 }),
    oddFactor: fc.constantFrom(0, -3, 1e-50, 1e25, 1e45, 7),
    atLimit: fc.nat(units.length - 1),
  });
  const property = fc.property(cases, ({ weights, stretchedCount, oddFactor, atLimit }) => {
    const means = weights.map((_, v) => Float64Array.from(units, (unit) => 1 + 3e-5 * Math.sin(v + unit * (1 + v))));
    const factors = units.map((unit) => (unit % 40 === 7 ? oddFactor : 1.3 + 3e-5 * Math.cos(unit)));
    const stretched = [...weights.keys()].slice(0, stretchedCount);
    const totals = new UnitTotals(means, units, stretched);
    totals.all().set(factors);
    const sums = units.map((unit) =>
      means.reduce((sum, values, v) => {
        const more = sum + weights[v] * values[unit];
        return v === stretched.length - 1 ? more * factors[unit] : more;
      }, 0),
    );
    for (const limit of [sums[atLimit], sums[7], sums.toSorted((a, b) => a - b)[9], 0]) {
      const found = [...totals.list.subarray(0, totals.below(limit, Float64Array.from(weights)))];
      expect(found).toEqual(units.filter((unit) => sums[unit] < limit));
    }
  });
  fc.assert(property, { seed: 3, numRuns: 150 });
});
