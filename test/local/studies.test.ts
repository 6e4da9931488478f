import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import type { Run } from '../../lib/client/api-client.ts';
import { waitForRun } from '../../lib/client/workflow.ts';
import type { Settings } from '../../lib/study/settings.ts';
import { runCommand, scratchFolder } from '../cli/command.ts';
import { branches, expectSameScores, ONE_TASK, PAPER, textFile } from './fixtures.ts';
import { resultsOf, runsOf, solveInProcess, useTestCloud } from './harness.ts';

const cloud = useTestCloud();
const PLANTS = { name: 'plants.csv', bytes: readFileSync('examples/power-plants.csv') };

describe('a panel', () => {
  const settings: Settings = {
    time: 'year',
    group: 'region',
    cv: 0.03,
    alpha: [0.05, 0.2, 0.5],
    measures: ['technical', 'technical-malmquist', 'technical-group-ratio'],
    screen: 1.5,
    cellsPerInvocation: 60,
  };
  let run: Run;
  const expected = solveInProcess(PLANTS, settings);
  beforeAll(async () => void (run = await cloud.run('panel', PLANTS, settings)));

  it('has a cell for each observation and α, and the scores of the command', async () => {
    expect(run).toMatchObject({ status: 'succeeded', progress: { total: 56 * 3 } });
    expectSameScores(await resultsOf(cloud, run), await expected);
  });

  it.each([{ period: '2023' }, { unit: 'Ashby' }, { unit: 'Ashby', period: '2025' }])(
    'is filtered by %o',
    async (filter) => {
      const isWanted = (row: object) => Object.entries(filter).every(([key, value]) => Reflect.get(row, key) === value);
      expectSameScores(await resultsOf(cloud, run, filter), (await expected).filter(isWanted));
    },
  );

  it('names its periods to a filter for another', async () => {
    await expect(resultsOf(cloud, run, { period: '1999' })).rejects.toThrow('It has 2022, 2023, 2024, 2025.');
  });

  it('serves its outliers, and says why it has no explanation', async () => {
    expect(await (await cloud.api.table(run, 'outliers', 'csv')).text()).toMatch(/^unit,period,measure,score,limit\n/);
    await expect(cloud.api.table(run, 'explanation', 'json')).rejects.toThrow('without the setting explain');
  });

  it("gives the command all of a unit's periods", async () => {
    const { stdout } = await runCommand([
      'results',
      'panel',
      '--units',
      'Ashby',
      '--format',
      'json',
      '--api',
      cloud.url,
    ]);
    expectSameScores(
      JSON.parse(stdout).results,
      (await expected).filter(({ unit }) => unit === 'Ashby'),
    );
  });

  it('has a failed row for each that a lost cell would have had, and for no other', async () => {
    cloud.faults.onInvoke = async (name, event, invoke) =>
      name === 'solve' && (event as { task: number }).task === 0 ? null : invoke(event);
    const lost = await waitForRun(cloud.api, await cloud.api.startRun('panel'));
    expect(lost.missing?.cells[0]).toEqual({ unit: 'Ashby', period: '2022', alpha: 0.05 });
    const whose = ({ unit, period, group, alpha, measure }: Awaited<typeof expected>[number]) =>
      [unit, period, group, alpha, measure].join();
    expect((await resultsOf(cloud, lost)).map(whose)).toEqual((await expected).map(whose));
  });
});

it('a reference file is frozen with its run, serves later ones, and is no dataset', async () => {
  const [strict, lax] = [branches(2, 'best.csv'), branches(20, 'best.csv')];
  const run = await cloud.run('held', branches(), ONE_TASK, undefined, strict);
  const rerun = await waitForRun(cloud.api, await cloud.api.startRun('held'));
  await cloud.put('held.reference', lax.bytes);
  await cloud.put('held.reference.csv', branches().bytes);
  await cloud.region.settled();
  const later = await waitForRun(cloud.api, await cloud.api.startRun('held'));
  const without = await cloud.run('held', branches(), undefined, undefined, textFile('none', ''));

  for (const [one, reference] of [[run, strict], [rerun, strict], [later, lax], [without]] as const) {
    expectSameScores(await resultsOf(cloud, one), await solveInProcess(branches(), ONE_TASK, undefined, reference));
  }
  expect(await resultsOf(cloud, run)).not.toEqual(await resultsOf(cloud, later));
  expect(await runsOf(cloud, 'held.reference')).toMatchObject([{ status: 'succeeded' }]);
});

it('calibrates and resamples as the command does, however the cells are shared out', async () => {
  const settings: Settings = {
    cv: 'auto',
    confidence: [0.95, 0.5],
    measures: ['technical', 'technical-bootstrap'],
    draws: 50,
    cellsPerInvocation: 33,
  };
  const run = await cloud.run('sure', PAPER, settings);
  expectSameScores(await resultsOf(cloud, run), await solveInProcess(PAPER, settings));

  const fixed = await waitForRun(cloud.api, await cloud.api.startRun('sure', { alpha: [0.1], units: ['AL'] }));
  const header = await cloud.api.header(fixed);
  expect([header.settings.alpha, header.calibration]).toEqual([[0.1], undefined]);
});

it('serves the explanation, and the command refuses one that the scores cannot carry before it uploads', async () => {
  const settings: Settings = { time: 'year', measures: ['technical'], explain: ['age'], draws: 50, units: ['Ashby'] };
  const { rows } = await (
    await cloud.api.table(await cloud.run('why', PLANTS, settings), 'explanation', 'json')
  ).json();
  expect(rows).toMatchObject([{ name: 'intercept' }, { name: 'age' }]);

  const path = join(scratchFolder(), 'why.csv');
  writeFileSync(path, 'unit,input:x,output:y,age\nA,1,2,5\nB,2,3,7\nC,3,3,9');
  expect(await runCommand(['upload', path, '--explain', 'age', '--api', cloud.url])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/too few inefficient[^]*Nothing was uploaded/),
  });
});

it('fits frontiers as the command does, and serves their coefficients', async () => {
  const file = { name: 'farms.csv', bytes: readFileSync('test/data/synthetic/circumstances.csv') };
  const settings: Settings = { measures: ['sfa-output', 'stoned-output'], explain: ['urban'], cellsPerInvocation: 50 };
  const run = await cloud.run('fitted', file, settings);
  expect(await resultsOf(cloud, run)).toEqual(await solveInProcess(file, settings));
  const { rows } = await (await cloud.api.table(run, 'coefficients', 'json')).json();
  expect(rows.map(({ name }) => name)).toEqual(['intercept', 'x1', 'x2', 'mean', 'urban', 'urban']);
});
