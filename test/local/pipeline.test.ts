import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { expectedUsage } from '../../lib/runs/usage.ts';
import { branches, expectSameScores, PACKED, PAPER, textFile, TWO_ALPHAS } from './fixtures.ts';
import { eventsOf, resultsOf, solveInProcess, useTestCloud } from './harness.ts';
import { meterUsage } from './usage-meter.ts';

const cloud = useTestCloud();

describe('an upload', () => {
  it("gives the paper's data the scores that the command gives, one invocation to a cell", async () => {
    const usage = meterUsage(cloud);
    const run = await cloud.run('paper', PAPER);

    expect(run).toMatchObject({ status: 'succeeded', progress: { done: 384, total: 384 }, error: null, missing: null });
    expect(usage()).toEqual(expectedUsage({ totalCells: 384, tasks: 384 }));
    const rows = await resultsOf(cloud, run);
    expectSameScores(rows, await solveInProcess(PAPER));
    const alabama = rows.find(({ unit, alpha, measure }) => unit === 'AL' && alpha === 0.01 && measure === 'cost');
    expect(alabama?.score).toBeCloseTo(0.7217, 4);
    expect(alabama?.peers.map(({ unit }) => unit)).toEqual(['DE', 'LA']);
  });

  it.each([3, 4, 8])('gives the same scores with %i cells packed into an invocation', async (cellsPerInvocation) => {
    const usage = meterUsage(cloud);
    const run = await cloud.run('packed', branches(), { ...TWO_ALPHAS, cellsPerInvocation });

    expect(usage()).toEqual(expectedUsage({ totalCells: 8, tasks: Math.ceil(8 / cellsPerInvocation) }));
    expectSameScores(await resultsOf(cloud, run), await solveInProcess(branches(), TWO_ALPHAS));
  });

  it('reads the settings and the covariances beside the file, until they are emptied', async () => {
    const [file, covariance] = ['correlated.csv', 'correlated-covariance.csv'].map((name) =>
      textFile(name, readFileSync(`test/data/synthetic/${name}`, 'utf8')),
    );
    const settings = {
      alpha: [0.01],
      units: ['U2', 'U5', 'U7'],
      measures: ['cost', 'revenue-break-even'] as const,
      cellsPerInvocation: 3,
    };
    const [correlated, independent] = [
      await solveInProcess(file, settings, covariance),
      await solveInProcess(file, settings),
    ];
    expect(correlated.map(({ score }) => score)).not.toEqual(independent.map(({ score }) => score));

    expectSameScores(await resultsOf(cloud, await cloud.run('linked', file, settings, covariance)), correlated);
    expectSameScores(await resultsOf(cloud, await cloud.run('linked', file)), correlated);
    expectSameScores(await resultsOf(cloud, await cloud.run('linked', file, undefined, textFile('', ''))), independent);
  });

  it('puts one event on the bus, and logs JSON with a metric', async () => {
    const run = await cloud.run('announced', branches(), PACKED);

    expect(eventsOf(cloud, run)).toMatchObject([{ source: 'ccdea', 'detail-type': 'Run Finished', detail: run }]);
    const lines = cloud.logs.map(({ line }) => JSON.parse(line));
    expect(lines).toContainEqual(expect.objectContaining({ message: 'Finished a run', run: run.id, level: 'INFO' }));
    const service = cloud.stack.functions[0].environment.POWERTOOLS_SERVICE_NAME;
    expect(lines.find((line) => line.RunsSucceeded === 1)).toMatchObject({
      service,
      _aws: { CloudWatchMetrics: [{ Namespace: 'ccdea', Dimensions: [['service']] }] },
    });
  });

  it('loads the frozen dataset once in each warm Lambda', async () => {
    let loads = 0;
    cloud.faults.onCall = ({ caller, url }) =>
      void (loads += Number(caller === 'solve' && url.includes('dataset.bin')));
    let turn = Promise.resolve<unknown>(null);
    cloud.faults.onInvoke = (name, event, invoke) =>
      name === 'solve' ? (turn = turn.then(() => invoke(event))) : invoke(event);

    expect(await cloud.run('warm', branches(), TWO_ALPHAS)).toMatchObject({ status: 'succeeded' });
    expect(loads).toBe(1);
  });
});

describe('bad input', () => {
  it.each([
    ['a missing cell', branches('')],
    ['a negative cell', branches(-3)],
    ['a cell that is no number', branches('many')],
    ['a repeated unit', textFile('branches.csv', 'unit,input:x,output:y\nA,1,2\nA,2,3\nB,1,1')],
    ['no input column', textFile('branches.csv', 'unit,output:y\nA,1\nB,2')],
    ['no output column', textFile('branches.csv', 'unit,input:x\nA,1\nB,2')],
    ['an empty file', textFile('branches.csv', '')],
  ])("fails the run with the command's message for %s", async (_, file) => {
    const { message } = await solveInProcess(file).then(
      () => new Error('The file was accepted'),
      (error) => error,
    );
    const run = await cloud.run('branches', file);

    expect(run).toMatchObject({ status: 'failed', fault: 'input', error: message });
    expect(eventsOf(cloud, run)).toMatchObject([{ detail: { status: 'failed' } }]);
  });

  it('fails the run for an α outside (0, 0.5], and leaves the earlier run readable', async () => {
    const good = await cloud.run('risky', branches(), PACKED);
    const bad = await cloud.run('risky', branches(), { alpha: [0.7] });

    expect(bad.error).toMatch(/risky\.settings\.json.*alpha cannot be "0\.7".*\(0, 0\.5\]/s);
    expect(await cloud.api.run({ dataset: 'risky', id: 'latest' })).toEqual(bad);
    expect(await cloud.api.run({ dataset: 'risky', id: 'latest-succeeded' })).toEqual(good);
    expectSameScores(await resultsOf(cloud, good), await solveInProcess(branches(), TWO_ALPHAS));
  });
});
