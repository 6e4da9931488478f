import type { S3Event } from 'aws-lambda';
import { describe, expect, it } from 'vitest';
import { uploadDataset } from '../../lib/client/workflow.ts';
import { ENVIRONMENT } from '../../lib/runs/environment.ts';
import { branches, expectSameScores, TWO_ALPHAS } from './fixtures.ts';
import { eventsOf, resultsOf, runsOf, solveInProcess, useTestCloud } from './harness.ts';

const cloud = useTestCloud({
  adjust({ functions }) {
    functions.find(({ name }) => name === 'plan')!.environment[ENVIRONMENT.runsAtOnce] = '5';
  },
});
const ONE_ALPHA = { alpha: [0.05] };
const IN_ONE_TASK = { ...ONE_ALPHA, cellsPerInvocation: 4 };

/** Writes a file and keeps its event from the trigger. */
async function putUnnoticed(filename: string, bytes: Uint8Array) {
  const { onInvoke } = cloud.faults;
  const held = Promise.withResolvers<S3Event>();
  cloud.faults.onInvoke = async (name, event, invoke) =>
    name === 'trigger' ? held.resolve(event as S3Event) : invoke(event);
  await cloud.put(filename, bytes);
  return held.promise.finally(() => (cloud.faults.onInvoke = onInvoke));
}

async function prepare(dataset: string) {
  await cloud.put(`${dataset}.settings.json`, JSON.stringify(IN_ONE_TASK));
  await cloud.region.settled();
}

async function expectScoresOf(dataset: string, id: string, staffOfB: number) {
  await cloud.region.settled();
  expectSameScores(await resultsOf(cloud, { dataset, id }), await solveInProcess(branches(staffOfB), ONE_ALPHA));
}

describe('upload events', () => {
  it('start one run when the same one comes twice at once, and again afterwards', async () => {
    await prepare('twice');
    const event = await putUnnoticed('twice.csv', branches().bytes);
    await Promise.all([cloud.invoke('trigger', event), cloud.invoke('trigger', event)]);
    await cloud.region.settled();
    await cloud.invoke('trigger', { Records: [{ ...event.Records[0], eventTime: new Date().toISOString() }] });

    await expectScoresOf('twice', 'latest', 8);
    const runs = await runsOf(cloud, 'twice');
    expect(runs).toHaveLength(1);
    expect(eventsOf(cloud, runs[0])).toHaveLength(1);
  });

  it.each([
    ['late', 'true times', (time: string) => time],
    ['skewed', 'times that contradict the sequencers', () => new Date(Date.now() + 5000).toISOString()],
  ])('make the newer file latest when they come out of order (%s: %s)', async (dataset, _, timeOfOlder) => {
    await prepare(dataset);
    const older = await putUnnoticed(`${dataset}.csv`, branches(8).bytes);
    const newer = await putUnnoticed(`${dataset}.csv`, branches(6).bytes);
    older.Records[0].eventTime = timeOfOlder(older.Records[0].eventTime);
    await cloud.invoke('trigger', newer);
    await cloud.invoke('trigger', older);

    await expectScoresOf(dataset, 'latest', 6);
    await expectScoresOf(dataset, (await runsOf(cloud, dataset))[1].id, 8);
  });

  it('go to the dead-letter queue if the trigger keeps failing, and can be replayed from there', async () => {
    await prepare('lost');
    cloud.faults.onInvoke = () => Promise.reject(new Error('Out of order'));
    await cloud.put('lost.csv', branches().bytes);
    await cloud.region.settled();
    cloud.faults.onInvoke = undefined;

    expect(cloud.region.lostEvents).toHaveLength(1);
    await cloud.invoke('trigger', cloud.region.lostEvents.pop());
    await expectScoresOf('lost', 'latest', 8);
  });
});

describe.each(['plan', 'solve'])('just before %s', (step) => {
  it.each([
    ['overwritten', (filename: string) => cloud.put(filename, branches(5).bytes)],
    ['deleted', (filename: string) => cloud.remove(filename)],
  ])('the file may be %s, and the run still scores what was uploaded', async (change, tamper) => {
    const dataset = `${change}-${step}`;
    let tampering: Promise<unknown> | undefined;
    cloud.faults.onInvoke = async (name, event, invoke) => {
      if (name === step) await (tampering ??= tamper(`${dataset}.csv`));
      return invoke(event);
    };
    const run = await cloud.run(dataset, branches(8), ONE_ALPHA);

    expect(tampering).toBeDefined();
    await expectScoresOf(dataset, run.id, 8);
  });
});

describe('runs at the same time', () => {
  it('keep apart, of several datasets and of one', async () => {
    const uploads = [
      ['north', 5],
      ['south', 6],
      ['east', 7],
      ['east', 9],
    ] as const;
    const runs = await Promise.all(
      uploads.map(([dataset, staff]) =>
        uploadDataset(cloud.api, dataset, { file: branches(staff), settings: ONE_ALPHA }),
      ),
    );
    const rerun = await cloud.api.startRun('north', TWO_ALPHAS);

    for (const [index, [dataset, staff]] of uploads.entries()) await expectScoresOf(dataset, runs[index].id, staff);
    expectSameScores(await resultsOf(cloud, rerun), await solveInProcess(branches(5), TWO_ALPHAS));
  });
});

describe('file names', () => {
  it.each([
    ['Q1 sales + costs.csv', 'Q1 sales + costs'],
    ['Zürich café.CSV', 'Zürich café'],
    ['Ko\u0308ln v1.2.txt', 'Köln v1.2'],
    ['50% of #1.csv', '50_ of _1'],
    ['__proto__.csv', '__proto__'],
  ])('%s starts a run of %s, with the settings beside it', async (filename, dataset) => {
    await prepare(filename.replace(/\.\w+$/, ''));
    await cloud.put(filename, branches().bytes);

    await expectScoresOf(dataset, 'latest', 8);
    expect((await cloud.api.run({ dataset, id: 'latest' })).source.filename).toBe(filename);
    const { warnings } = await cloud.api.header({ dataset, id: 'latest' });
    expect(warnings.some((warning) => warning.includes('share one dataset'))).toBe(filename.includes('#'));
  });

  it('with spaces, plus signs and accents also go through the API', async () => {
    const run = await cloud.run('Año 1+2', branches(), IN_ONE_TASK);
    expect(run.source.filename).toBe('Año 1+2.csv');
    await expectScoresOf('Año 1+2', run.id, 8);
  });

  it.each([
    ['idle.settings.json', false],
    ['idle.covariance.csv', false],
    ['idle.Settings.JSON', true],
    ['notes.pdf', true],
    ['old/data.csv', true],
  ])('%s starts nothing', async (filename, warns) => {
    const before = cloud.region.stepFunctions.executions.size;
    await cloud.put(filename, '{}');
    await cloud.region.settled();

    expect(cloud.region.stepFunctions.executions.size).toBe(before);
    await expect
      .poll(() => cloud.logs.some(({ line }) => line.includes('"WARN"') && line.includes(filename)))
      .toBe(warns);
  });
});
