import { expect, it } from 'vitest';
import { evaluate, readDataset, type ReadOptions } from '../../lib/index.ts';
import { rankCorrelation, ranksOf } from '../../lib/statistics/ranks.ts';
import { drawWorld } from '../support/known-truth.ts';
import { fixtureRandom } from '../support/random.ts';
import { scoreAll } from '../support/scoring.ts';

const run = async (lines: string[], options: ReadOptions, threads = 1) =>
  evaluate(await readDataset({ name: 'data.csv', bytes: Buffer.from(lines.join('\n')) }, options), { threads });

it('ties share the better rank, and the rank correlation is that of R', () => {
  expect([...ranksOf([0.5, 1, NaN, 1 - 1e-9, 0.7])]).toEqual([4, 1, NaN, 1, 3]);
  expect(rankCorrelation([1, 2, 2, 4, 5], [1, 3, 2, 5, 4])).toBeCloseTo(0.8720816, 7);
  expect(rankCorrelation([1, 1], [1, 2])).toBeNull();
});

it('a rank is classical, is among all the units of its period, and is sure only where the gap is wide', async () => {
  const outputs = { A: 100, B: 100, C: 99, D: 50, E: 10 };
  const lines = [1, 2].flatMap((year) => Object.entries(outputs).map(([unit, y]) => `${unit},${year},1,${y * year}`));
  const { results } = await run(['unit,year,input:x,output:y', ...lines], {
    time: 'year',
    cv: 0.03,
    units: ['B', 'C', 'D', 'E'],
    measures: ['technical-rank'],
  });
  const expected = [
    { unit: 'B', alpha: null, score: 1, interval: [1, 3] },
    { unit: 'C', alpha: null, score: 3, interval: [1, 3] },
    { unit: 'D', alpha: null, score: 4, interval: [4, 4] },
    { unit: 'E', alpha: null, score: 5, interval: [5, 5] },
  ];
  expect(results).toMatchObject([...expected, ...expected]);
});

it("an index's interval is as wide as its four figures' noise makes it, on any number of threads", async () => {
  const lines = ['unit,year,input:x,output:y', 'A,1,10,10', 'B,1,10,5', 'A,2,10,12', 'B,2,10,5.1'];
  const options: ReadOptions = { time: 'year', cv: 0.02, measures: ['technical-malmquist-interval'] };
  const found = await run(lines, options);
  expect(found.results.map(({ score }) => score)).toEqual([expect.closeTo(1.2, 10), expect.closeTo(1.02, 10)]);
  const marginOf = ([low, high]: number[]) => Math.log(high / low) / 2;
  for (const { interval } of found.results) expect(marginOf(interval!) / (1.96 * 2 * 0.02)).toBeCloseTo(1, 0.6);
  const [{ mean, interval }] = found.intervals!.growth;
  expect(mean).toBeCloseTo(Math.sqrt(1.2 * 1.02), 10);
  expect(marginOf(interval) / (1.96 * Math.SQRT2 * 0.02)).toBeCloseTo(1, 0.6);
  expect(await run(lines, options, 2)).toEqual(found);
  await expect(run(lines, { ...options, cv: 0 })).rejects.toThrow('--cv says that there is none');
});

it('the intervals of ranks hold the true ones about 95% of the time', async () => {
  const design = {
    units: 50,
    inputs: 2,
    outputs: 1,
    noise: 0.06,
    efficient: 0.3,
    measure: 'technical',
    rts: 'crs',
  } as const;
  const covered = [];
  for (let seed = 1; seed <= 4; seed++) {
    const { truth, observed } = drawWorld(design, fixtureRandom(seed));
    const truths = ranksOf((await scoreAll(truth, { measures: ['technical'] })).map(({ score }) => score!));
    const rows = await scoreAll(observed, { measures: ['technical-rank'] });
    covered.push(...rows.filter(({ interval }, k) => interval![0] <= truths[k] && truths[k] <= interval![1]));
  }
  expect(covered.length / 200).toSatisfy((share: number) => share >= 0.9 && share < 1);
});

it('the interval of a rank reaches the first place for nearly all units, where all are efficient', async () => {
  const design = {
    units: 100,
    inputs: 1,
    outputs: 1,
    noise: 0.02,
    efficient: 1,
    measure: 'technical',
    rts: 'crs',
  } as const;
  const rows = [];
  for (let seed = 1; seed <= 2; seed++)
    rows.push(...(await scoreAll(drawWorld(design, fixtureRandom(seed)).observed, { measures: ['technical-rank'] })));
  expect(rows.filter(({ interval }) => interval![0] === 1).length / 200).toBeGreaterThan(0.9);
});

it('the test of groups has the exact chance, and moves whole units', async () => {
  const lines = [1, 2, 3].flatMap((year) =>
    [10, 9, 8, 3, 2, 1].map((y) => `U${y},${year},${y > 5 ? 'good' : 'poor'},1,${y}`),
  );
  const options: ReadOptions = { time: 'year', group: 'kind', measures: ['technical-group'] };
  const { groupTest } = await run(['unit,year,kind,input:x,output:y', ...lines], options);
  // Two of the twenty ways to deal six units into threes part them as widely.
  expect(groupTest).toEqual({
    measure: 'technical',
    p: expect.closeTo(0.1, 1.5),
    groups: [
      { name: 'good', units: 3, mean: expect.closeTo(0.9, 10) },
      { name: 'poor', units: 3, mean: expect.closeTo(0.2, 10) },
    ],
  });
});

it('warns of a Malmquist–Luenberger index whose β nears −1, and of no other', async () => {
  const withOutput = (y: number) => [
    'unit,year,input:x,output:y,bad:b',
    'A,1,1,1,1',
    'B,1,1,1,2',
    `A,2,1,${y},1`,
    'B,2,1,1,2',
  ];
  const options: ReadOptions = { time: 'year', direction: 'outputs', measures: ['directional-malmquist'] };
  const { warnings, fragileIndices } = await run(withOutput(20), options);
  expect(fragileIndices).toEqual([{ unit: 'A', period: '2', against: '1', distance: expect.closeTo(-0.95, 8) }]);
  expect(warnings.join()).toContain('β is near −1 or below it for "A" in 2 against 1');
  expect((await run(withOutput(1.5), options)).warnings.join()).not.toContain('β');
});
