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
