import type { S3Event } from 'aws-lambda';
import { beforeAll, describe, expect, it } from 'vitest';
import type { Run } from '../../lib/client/api-client.ts';
import { uploadDataset } from '../../lib/client/workflow.ts';
import { awsResponse } from '../../lib/local/front.ts';
import { ENVIRONMENT } from '../../lib/runs/environment.ts';
import { ACCESS_DENIED, branches, COVARIANCES, ONE_TASK } from './fixtures.ts';
import { eventsOf, resultsOf, runsOf, useTestCloud } from './harness.ts';
import { inventoryOf } from './inventory.ts';

const KEEP_RUNS = 2;
const cloud = useTestCloud({
  adjust({ functions, rules }) {
    functions.find(({ name }) => name === 'watchdog')!.environment[ENVIRONMENT.keepRuns] = `${KEEP_RUNS}`;
    (rules.find(({ pattern }) => pattern)!.pattern as { detail: { status: string[] } }).detail.status.push('SUCCEEDED');
  },
});
const idsOf = async (dataset: string) => (await runsOf(cloud, dataset)).map(({ id }) => id);
const tracesOf = async ({ id }: Run) => (await inventoryOf(cloud)).filter((line) => line.includes(id));

// Their names start as that of a dataset that is deleted does.
beforeAll(() => Promise.all(['a_b.v2', 'a_b2'].map((name) => cloud.run(name, branches(), ONE_TASK))));

describe('deleting a dataset', () => {
  it('removes every item and version of it and nothing else, and no late event brings it back', async () => {
    const before = await inventoryOf(cloud);
    const events: unknown[] = [];
    cloud.faults.onInvoke = async (name, event, invoke) => {
      if (name === 'trigger') events.push(event);
      if (name === 'summary') await invoke(event);
      return invoke(event);
    };
    await cloud.run('a_b', branches(), ONE_TASK, COVARIANCES);
    await Promise.all([cloud.put('a#b.txt', 'no data'), cloud.remove('a_b.csv')]);
    await cloud.region.settled();

    await cloud.api.deleteDataset('a_b');
    expect(await inventoryOf(cloud)).toEqual(before);
    for (const event of events.splice(0)) await cloud.invoke('trigger', event);
    expect(await inventoryOf(cloud)).toEqual(before);
    expect((await cloud.api.preflight('a_b'))?.companions).toEqual({});
  });

  it('takes companions whose data never came', async () => {
    const before = await inventoryOf(cloud);
    await cloud.put('orphan.covariance.csv', COVARIANCES.bytes);
    await cloud.region.settled();
    await cloud.api.deleteDataset('orphan');
    expect(await inventoryOf(cloud)).toEqual(before);
  });

  it('hides it at once, refuses writes, and is finished by the watchdog after it was cut off', async () => {
    const before = await inventoryOf(cloud);
    const run = await cloud.run('stuck', branches(), ONE_TASK);
    let deletes = 0;
    cloud.faults.onCall = ({ target }) => (target === 'DELETE' && ++deletes > 3 ? ACCESS_DENIED : undefined);
    const deletion = await cloud.api.deleteDataset('stuck');
    await expect(cloud.api.run(run)).rejects.toMatchObject({ status: 404 });
    await expect(cloud.api.startRun('stuck')).rejects.toMatchObject({ status: 409 });
    await expect(cloud.api.putFile('stuck', branches())).rejects.toMatchObject({ status: 409 });
    await cloud.put('stuck.csv', branches().bytes);
    expect(await tracesOf(run)).not.toEqual([]);
    expect(await cloud.api.deletions('stuck')).toEqual([deletion]);
    await expect.poll(() => cloud.logs.some(({ line }) => line.includes('is being deleted'))).toBe(true);

    cloud.faults.onCall = undefined;
    cloud.region.firePatrol();
    expect(await inventoryOf(cloud)).toEqual(before);

    const reborn = await cloud.run('stuck', branches(), ONE_TASK);
    await cloud.invoke('purge', { deletion: { dataset: 'stuck', requestedAt: deletion.requestedAt } });
    expect(await runsOf(cloud, 'stuck')).toEqual([reborn]);
  });

  it.each([
    ['plan', 'PUT'],
    ['solve', 'DynamoDB_20120810.BatchWriteItem'],
    ['summary', 'PUT'],
  ])('leaves nothing of a run whose %s was about to write', async (step, write) => {
    const before = await inventoryOf(cloud);
    const [writing, purged] = [Promise.withResolvers<void>(), Promise.withResolvers<void>()];
    let passes = 0;
    cloud.faults.onCall = async ({ caller, target }) =>
      caller === step && target === write ? (writing.resolve(), purged.promise.then(() => undefined)) : undefined;
    cloud.faults.onInvoke = (name, event, invoke) =>
      invoke(event).finally(() => name === 'purge' && ++passes === 2 && purged.resolve());
    const run = await uploadDataset(cloud.api, 'going', {
      file: branches(),
      settings: { ...ONE_TASK, cellsPerInvocation: 2 },
    });
    await writing.promise;
    await cloud.api.deleteDataset('going');

    expect([await inventoryOf(cloud), eventsOf(cloud, run)]).toEqual([before, []]);
  });
});

describe('deleting a run', () => {
  it('removes all that is its own, and its upload event does not bring it back', async () => {
    const older = await cloud.run('pair', branches(), ONE_TASK);
    let upload: S3Event | undefined;
    cloud.faults.onInvoke = (name, event, invoke) => (name === 'trigger' && (upload = event as S3Event), invoke(event));
    const newer = await cloud.run('pair', branches(6));
    const rest = (await inventoryOf(cloud)).filter((line) => !line.includes(newer.id));

    await cloud.api.deleteRun(newer);
    expect(await cloud.api.run({ dataset: 'pair', id: 'latest' })).toEqual(older);
    await cloud.region.settled();
    await cloud.invoke('trigger', upload);
    expect(await inventoryOf(cloud)).toEqual(rest);
  });

  it('waits until the functions of an aborted execution must have ended', async () => {
    const run = await cloud.run('aborted', branches(), ONE_TASK);
    const minutesSinceAbort = [1, 14, 16, 17];
    cloud.faults.onCall = ({ caller, target }) =>
      caller === 'purge' && target.endsWith('.DescribeExecution')
        ? awsResponse({ status: 'ABORTED', stopDate: Date.now() / 1000 - 60 * minutesSinceAbort.shift()! })
        : undefined;
    await cloud.api.deleteRun(run);
    expect([await tracesOf(run), minutesSinceAbort]).toEqual([[], []]);
  });

  it('leaves nothing of one whose execution DescribeExecution does not show yet', async () => {
    const [writing, purged] = [Promise.withResolvers<void>(), Promise.withResolvers<void>()];
    let isStale = true;
    cloud.faults.onCall = async ({ caller, target }) => {
      if (caller === 'solve' && target.endsWith('.BatchWriteItem')) await (writing.resolve(), purged.promise);
      const isAsking = caller === 'purge' && target.endsWith('.DescribeExecution');
      return isAsking && isStale ? awsResponse({ __type: 'ExecutionDoesNotExist' }, 400) : undefined;
    };
    cloud.faults.onInvoke = (name, event, invoke) =>
      invoke(event).finally(() => name === 'purge' && ((isStale = false), purged.resolve()));
    const run = await uploadDataset(cloud.api, 'unseen', { file: branches(), settings: ONE_TASK });
    await writing.promise;
    await cloud.api.deleteRun(run);
    expect(await tracesOf(run)).toEqual([]);
  });

  it('does not let a reader take its cells for failed ones', async () => {
    const run = await cloud.run('read', branches(), ONE_TASK);
    cloud.faults.onCall = async ({ caller, body }) => {
      if (caller !== 'api' || !`${body}`.includes('cells#')) return undefined;
      await cloud.api.deleteRun(run);
      return cloud.region.settled().then(() => undefined);
    };
    await expect(resultsOf(cloud, run)).rejects.toMatchObject({ status: 404 });
  });
});

it('keepRuns keeps the newest runs, and the newest that succeeded', async () => {
  const good = await cloud.run('pruned', branches(), ONE_TASK);
  const bad: Run[] = [];
  while (bad.length < 3) bad.unshift(await cloud.run('pruned', branches('many')));
  expect(await idsOf('pruned')).toEqual([bad[0].id, bad[1].id, good.id]);

  const better = await cloud.run('pruned', branches(6));
  expect(await idsOf('pruned')).toEqual([better.id, bad[0].id]);
  expect([await tracesOf(good), await tracesOf(bad[2])]).toEqual([[], []]);
  expect(await cloud.api.changes(better)).toMatchObject({ previousRun: good.id, changes: { dataChanged: true } });
});
