import { describe, expect, it } from 'vitest';
import { evaluate, InputError, readDataset, type ReadOptions } from '../../lib/index.ts';

const file = (text: string, name = 'data.csv') => ({ name, bytes: Buffer.from(text) });
const run = async (text: string, options: ReadOptions) => evaluate(await readDataset(file(text), options));
const scoresOf = async (text: string, options: ReadOptions) =>
  (await run(text, options)).results.map(({ score }) => score);

const PANEL =
  'unit,year,zone,input:x,output:y\nA,2021,n,1,1\nB,2021,s,2,1\nC,2021,s,4,1\nA,2022,n,1,2\nB,2022,s,1,1\nA,2023,n,1,1\nC,2023,s,2,1\n';
const PLAIN = 'unit,input:x,output:y\nA,1,1\nB,2,1\n';

describe('periods', () => {
  it('by default give the index and its two parts, for units that are in both periods', async () => {
    const { results, settings, periods } = await run(PANEL, { time: 'year' });
    expect(settings).toMatchObject({
      frontier: 'period',
      measures: ['technical', 'sbm', 'technical-malmquist', 'technical-catch-up', 'technical-frontier-shift'],
    });
    expect(periods).toEqual(['2021', '2022', '2023']);
    const indices = results.filter(({ measure }) => measure === 'technical-malmquist');
    expect(indices.map(({ unit, period, score }) => [unit, period, score])).toEqual([
      ['A', '2022', 2],
      ['B', '2022', 2],
      ['A', '2023', 0.5],
    ]);
  });

  it("name each peer's period", async () => {
    const { results } = await run(PANEL, { time: 'year', frontier: 'global', measures: ['technical'], units: ['C'] });
    expect(results.map(({ peers }) => peers)).toEqual(
      [0, 1].map(() => [{ unit: 'A', period: '2022', weight: expect.closeTo(0.5, 12) }]),
    );
  });

  it('keep an excluded unit in its own frontier, in every period', async () => {
    const options: ReadOptions = { time: 'year', frontier: 'global', measures: ['technical'], exclude: ['A'] };
    expect(await scoresOf(PANEL, options)).toEqual([0.5, 0.5, 0.25, 1, 1, 0.5, 0.5]);
  });

  it('are absent from the rows of a run that has none', async () => {
    expect(JSON.stringify(await run(PLAIN, {}))).not.toContain('period"');
  });
});

describe('a reference file', () => {
  it('is the whole frontier, even under the same names, and need not cap a score', async () => {
    expect(
      await scoresOf(PLAIN, { measures: ['technical'], reference: file('unit,output:y,input:x\nA,2,3\n') }),
    ).toEqual([1.5, 0.75]);
  });

  it('is averaged over its periods where the scored file has one', async () => {
    const reference = file('unit,year,input:x,output:y\nR,1,1,1\nR,2,2,1\n');
    const scored = 'unit,year,input:x,output:y\nA,2,3,1\nB,2,6,1\n';
    expect(await scoresOf(scored, { measures: ['technical'], alpha: [0.5], period: 'year', reference })).toEqual([
      0.5, 0.25,
    ]);
  });

  it('serves every period if it has none', async () => {
    const options: ReadOptions = {
      time: 'year',
      measures: ['technical-malmquist', 'technical-frontier-shift'],
      units: ['B'],
      reference: file(PLAIN),
    };
    expect(await scoresOf(PANEL, options)).toEqual([2, 1]);
  });

  it('keeps its noise apart from the covariances of the scored file', async () => {
    const noisy = 'unit,input:x,output:y,sd:x\nA,4,1,0.3\nB,5,1,0.1\n';
    const reference = file('unit,input:x,output:y,sd:x\nA,2,1,0.4\n');
    const covariance = file('unit,variable,other_unit,other_variable,covariance\nA,x,B,x,0.02\n');
    const options: ReadOptions = { measures: ['technical'], alpha: [0.05], reference };
    expect(await scoresOf(noisy, { ...options, covariance })).toEqual(
      (await scoresOf(noisy, options)).map((score) => expect.closeTo(score!, 10)),
    );
  });
});

it('screening names the outliers, their super-efficiency and the limit, and bars them', async () => {
  const units = `unit,input:x,output:y\nStar,1,10\n${[10, 11, 12, 13].map((x) => `U${x},${x},10\n`).join('')}`;
  const { screening, results } = await run(units, { measures: ['technical'], screen: 1.5 });
  const limit = expect.closeTo(1 / 10 + 1.5 * (1 / 10 - 1 / 12), 10);
  expect(screening).toEqual({
    measure: 'technical-super',
    limits: [{ limit }],
    outliers: [{ unit: 'Star', score: 10, limit }],
    infeasible: [],
  });
  expect(results.map(({ score }) => score)).toEqual(
    [1, 1, 10 / 11, 10 / 12, 10 / 13].map((score) => expect.closeTo(score, 10)),
  );
  expect((await run(units, { measures: ['directional'], screen: 1.5 })).screening!.outliers).toMatchObject([
    { unit: 'Star' },
  ]);
});

it('screening a panel bars the observation alone, and warns where few peers are left', async () => {
  const lines = [1, 2].flatMap((year) =>
    [10, 11, 12, 13].map((x) => `U${x},${year},${x},${x === 10 && year === 1 ? 100 : 10}`),
  );
  const settings = { time: 'year', measures: ['technical' as const], screen: 1.5 };
  const { screening, results, warnings } = await run(['unit,year,input:x,output:y', ...lines].join('\n'), settings);
  expect(screening!.outliers).toMatchObject([{ unit: 'U10', period: '1' }]);
  const scoresIn = (year: string) => results.filter(({ period }) => period === year).map(({ score }) => score);
  expect(scoresIn('1')).toEqual([1, 1, 11 / 12, 11 / 13].map((score) => expect.closeTo(score, 10)));
  expect(scoresIn('2')).toEqual([1, 10 / 11, 10 / 12, 10 / 13].map((score) => expect.closeTo(score, 10)));
  expect(warnings.join()).toContain('--screen leaves few peers for 2 variables: 3 in "1".');
});

it('a group of one is warned of', async () => {
  const { warnings, settings } = await run(PANEL, { time: 'year', group: 'zone' });
  expect(settings.measures.slice(-2)).toEqual(['technical-group', 'technical-group-ratio']);
  expect(warnings.join()).toMatch(/Only one unit is in the group "n" in "2021"/);
});

it.each<[string, string, ReadOptions, RegExp]>([
  ['a panel with no flag', PANEL, {}, /--time year to score each period.*--period year to average/],
  ['--time with --period', PANEL, { time: 'year', period: 'year' }, /Choose one of the two/],
  ['--time with covariances', PANEL, { time: 'year', covariance: file('') }, /cannot go with --time/],
  ['--frontier with no periods', PLAIN, { frontier: 'global' }, /Give --time/],
  ['an index with no periods', PLAIN, { measures: ['technical-malmquist'] }, /Give --time/],
  [
    'an index of one period',
    'unit,year,input:x,output:y\nA,1,1,1\n',
    { time: 'year', measures: ['technical-catch-up'] },
    /only one/,
  ],
  [
    'an index of chance-sbm between periods',
    PANEL,
    { time: 'year', measures: ['chance-sbm-malmquist'] },
    /--frontier global/,
  ],
  ['a group measure with no groups', PLAIN, { measures: ['technical-group'] }, /Give --group/],
  ['a missing period', `${PANEL}D,,n,1,1\n`, { time: 'year' }, /row 9.*period has no name/],
  ['a missing group', `${PANEL}D,2023,,1,1\n`, { time: 'year', group: 'zone' }, /row 9.*group has no name/],
  [
    'a group that changes within an average',
    `${PANEL}B,2023,n,1,1\n`,
    { period: 'year', group: 'zone' },
    /"n" here, and "s" in another period/,
  ],
  ['an unknown unit to exclude', PLAIN, { exclude: ['a'] }, /no such unit. Did you mean "A"/],
  ['excluding everyone', PLAIN, { exclude: ['A', 'B'] }, /leaves no unit/],
  ['screening with no super-efficiency', PLAIN, { screen: 1.5, measures: ['additive'] }, /additive has none/],
  [
    'a reference with other variables',
    PLAIN,
    { reference: file('unit,input:w,output:y\nA,1,1\n', 'ref.csv') },
    /ref.csv.*"input:w"/,
  ],
  [
    'a reference that lacks a period',
    PANEL,
    { time: 'year', reference: file('unit,year,input:x,output:y\nA,2021,1,1\n') },
    /no unit for the period "2022", "2023"/,
  ],
])('%s is refused', async (_, text, options, message) => {
  const error = await run(text, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
