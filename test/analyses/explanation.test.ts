import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { evaluate, readDataset, type ReadOptions } from '../../lib/index.ts';
import { drawTruncated, fitTruncated } from '../../lib/statistics/truncated-regression.ts';
import { fixtureRandom } from '../support/random.ts';
import { dataPath } from '../support/scoring.ts';

const [header, ...lines] = readFileSync(dataPath('synthetic/explained.csv'), 'utf8').trim().split('\n');
const withPlace = [
  `${header},place,twice`,
  ...lines.map((line) => `${line},${line.endsWith(',1') ? 'town' : 'country'},${2 * Number(line.split(',').at(-2))}`),
];

async function explain(options: ReadOptions, rows = withPlace) {
  const dataset = await readDataset(
    { name: 'data.csv', bytes: Buffer.from(rows.join('\n')) },
    { measures: ['technical'], units: ['U1'], ...options },
  );
  return (await evaluate(dataset)).explanation!;
}

const within = (distance: number, value: number) =>
  expect.toSatisfy((found: number) => Math.abs(found - value) <= distance);

it('gives the figures of the R package rDEA', async () => {
  expect(await explain({ explain: ['distance', 'urban'] })).toMatchObject({
    measure: 'technical',
    sigma: within(0.01, 0.138),
    coefficients: [
      { name: 'intercept', estimate: within(0.01, 1.055) },
      { name: 'distance', estimate: within(0.01, 0.298), interval: [within(0.03, 0.246), within(0.03, 0.35)] },
      { name: 'urban', estimate: within(0.01, -0.135), interval: [within(0.03, -0.18), within(0.03, -0.082)] },
    ],
  });
});

it('makes indicators of a column of text', async () => {
  const [numbers, text] = await Promise.all(
    ['urban', 'place'].map((column) => explain({ explain: [column], draws: 20 })),
  );
  expect(text.coefficients[1]).toEqual({ ...numbers.coefficients[1], name: 'place=town', baseline: 'country' });
});

it('refuses collinear columns, and too few inefficient units', async () => {
  await expect(explain({ explain: ['distance', 'twice', 'urban'] })).rejects.toThrow(
    /cannot tell "twice" apart.*collinear/,
  );
  await expect(explain({ explain: ['distance', 'urban'] }, withPlace.slice(0, 9))).rejects.toThrow(
    /too few inefficient units/,
  );
});

const longTail = readFileSync(dataPath('synthetic/explain-long-tail.csv'), 'utf8').trim().split('\n');

// From R: lm with the HC3 sandwich, and the censored likelihood under nlminb with its numerical sandwich.
it.each([
  ['least-squares', [0.3160039682, -0.00500969518, -0.1029595512], [0.0411365937, -0.0161011523, -0.2941672594]],
  ['tobit', [0.1520451068, -0.0018180636, -0.0871406715], [-0.124725196, -0.014988789, -0.296012538]],
] as const)('%s gives the figures of R', async (explainMethod, estimates, lows) => {
  const { method, coefficients } = await explain({ explain: ['age', 'own'], explainMethod }, longTail);
  expect(method).toBe(explainMethod);
  expect(coefficients.map(({ estimate }) => estimate)).toEqual(estimates.map((value) => within(1e-6, value)));
  expect(coefficients.map(({ interval }) => interval[0])).toEqual(lows.map((value) => within(1e-5, value)));
});

it('keeps the scores where a likelihood has no maximum, and says what took its place', async () => {
  const read = (rows: string[], explain: string[]) =>
    readDataset({ name: 'data.csv', bytes: Buffer.from(rows.join('\n')) }, { measures: ['technical'], explain });
  const { results, explanation, warnings } = await evaluate(await read(longTail, ['age', 'own']));
  expect([results.length, explanation!.method]).toEqual([30, 'least-squares']);
  expect(warnings.join()).toMatch(/--explain fell back on least squares.*no clear maximum/);

  const marked = longTail.map((line, k) => `${line},${k === 0 ? 'best' : Number(results[k - 1].score === 1)}`);
  const separated = await evaluate(await read(marked, ['best']), { explainMethod: 'tobit' });
  expect(separated.warnings.join()).toContain('The tobit regression has no answer here');
});

it('does not depend on the order of the rows', async () => {
  const options = { explain: ['distance'], draws: 20 };
  const [first, ...rows] = withPlace;
  const { method, coefficients } = await explain(options);
  expect(method).toBe('truncated');
  expect((await explain(options, [first, ...rows.toReversed()])).coefficients).toMatchObject(
    coefficients.map(({ estimate, interval }) => ({
      estimate: within(1e-6, estimate),
      interval: interval.map((end) => within(1e-6, end)),
    })),
  );
});

it('the regression finds the coefficients that its own draws were made with', () => {
  const random = fixtureRandom(2);
  const truth = { coefficients: Float64Array.of(0.9, 0.2), sigma: 0.3, converged: true };
  const rows = Array.from({ length: 20_000 }, () => Float64Array.of(1, random.normal()));
  const { coefficients, sigma, converged } = fitTruncated(
    rows,
    rows.map((row) => drawTruncated(truth, row, random)),
  );
  expect([...coefficients, sigma, converged]).toEqual([within(0.03, 0.9), within(0.02, 0.2), within(0.015, 0.3), true]);
});
