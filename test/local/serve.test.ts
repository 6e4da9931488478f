import { readdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { basename, join } from 'node:path';
import { BatchWriteItemCommand, DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { DeleteObjectCommand, GetObjectCommand, ListObjectVersionsCommand, PutObjectCommand } from '@aws-sdk/client-s3';
import { describe, expect, it, onTestFinished } from 'vitest';
import { ApiClient } from '../../lib/client/api-client.ts';
import { uploadDataset, waitForRun } from '../../lib/client/workflow.ts';
import { startLocalCloud } from '../../lib/local/cloud.ts';
import { CREDENTIALS } from '../../lib/local/lambda.ts';
import { createScratch } from '../../lib/local/scratch.ts';
import { LOCAL } from '../../lib/local/template.ts';
import { scratchFolder } from '../cli/command.ts';
import { branches, expectSameScores, ONE_TASK, PAPER, TWO_ALPHAS } from './fixtures.ts';
import { resultsOf, runsOf, solveInProcess, startTestCloud, useTestCloud } from './harness.ts';
import { launch } from './scripts.ts';

async function serving(dataFolder: string, temporaryFolder: string) {
  const server = launch('serve.ts', ['--port', '0', '--data', dataFolder], { TMPDIR: temporaryFolder });
  await expect.poll(() => server.output.stdout, { timeout: 100_000 }).toMatch(/http:\/\/127\.0\.0\.1:\d+\n/);
  return { server, url: /http\S+/.exec(server.output.stdout)![0] };
}

it('npm run serve keeps its data when it is killed, its bundles are cleared, and its run ends as failed', async () => {
  const [dataFolder, temporary] = [scratchFolder(), scratchFolder()];
  const { server, url } = await serving(dataFolder, temporary);
  const api = new ApiClient(url);
  const finished = await waitForRun(api, await uploadDataset(api, 'bank', { file: branches(), settings: TWO_ALPHAS }));
  await expect(startTestCloud({ dataFolder })).rejects.toThrow(`Process ${server.child.pid} is serving`);
  const [own, served] = [basename(await createScratch(temporary)), `ccdea-cloud-${server.child.pid}-`];
  expect(readdirSync(temporary)).toContainEqual(expect.stringContaining(served));
  const cutOff = await uploadDataset(api, 'paper', { file: PAPER });
  server.child.kill('SIGKILL');
  await server.ended;
  const next = basename(await createScratch(temporary));
  expect(
    readdirSync(temporary)
      .filter((name) => name.startsWith('ccdea'))
      .sort(),
  ).toEqual([own, next].sort());

  const cloud = await startTestCloud({ dataFolder });
  try {
    expect(await cloud.api.run(finished)).toEqual(finished);
    expectSameScores(await resultsOf(cloud, finished), await solveInProcess(branches(), TWO_ALPHAS));
    expect(await cloud.api.run(cutOff)).toMatchObject({ status: 'failed', error: expect.stringContaining('cut off') });
    expect((await waitForRun(cloud.api, await cloud.api.startRun('bank'))).status).toBe('succeeded');
  } finally {
    await cloud.stop();
  }
});

it('npm run serve stops cleanly on Ctrl-C, however busy its table is', async () => {
  const [dataFolder, temporary] = [scratchFolder(), scratchFolder()];
  const { server, url } = await serving(dataFolder, temporary);
  const items = Array.from({ length: 25 }, (_, sk) => ({
    PutRequest: { Item: { pk: { S: 'load' }, sk: { S: `${sk}` } } },
  }));
  const table = new DynamoDBClient({ endpoint: url, region: LOCAL.region, credentials: CREDENTIALS, maxAttempts: 1 });
  const writes = Array.from({ length: 200 }, () =>
    table.send(new BatchWriteItemCommand({ RequestItems: { [LOCAL.table]: items } })),
  );
  await Promise.any(writes);
  server.child.kill('SIGINT');

  expect(await server.ended).toMatchObject({ status: 0, stderr: expect.stringMatching(/Ctrl-C\.\n$/) });
  expect([...readdirSync(dataFolder), ...readdirSync(temporary)].sort()).toEqual(['bucket', 'format.json', 'table']);
});

it('an upload that was acknowledged but not yet noticed is picked up at the next start, once', async () => {
  const dataFolder = scratchFolder();
  const first = await startTestCloud({ dataFolder });
  first.faults.onInvoke = () => new Promise(() => {});
  await first.put('bank.settings.json', JSON.stringify(ONE_TASK));
  await first.put('bank.csv', branches().bytes);
  await first.stop();

  const second = await startTestCloud({ dataFolder });
  onTestFinished(second.stop);
  const run = await waitForRun(second.api, { dataset: 'bank', id: 'latest' });
  expectSameScores(await resultsOf(second, run), await solveInProcess(branches(), ONE_TASK));
  await second.api.deleteRun(run);
  await second.stop();

  const third = await startTestCloud({ dataFolder });
  onTestFinished(third.stop);
  expect([await runsOf(third, 'bank'), await third.api.deletions('bank')]).toEqual([[], []]);
});

describe('the local cloud', () => {
  const cloud = useTestCloud();

  const statusWith = (path: string, headers: Record<string, string>) =>
    new Promise((resolve, reject) => {
      request(cloud.url, { path, headers }, (response) => resolve(response.resume().statusCode))
        .on('error', reject)
        .end();
    });

  describe.each([
    ['the API', '/datasets', {}],
    ['the bucket', `/${LOCAL.bucket}/`, {}],
    ['the table', '/', { 'x-amz-target': 'DynamoDB_20120810.ListTables' }],
  ])('guards %s', (_, path, headers) => {
    it.each([
      { host: 'other.example' },
      { host: '127.0.0.1:1' },
      { origin: 'http://other.example' },
      { origin: 'null' },
    ])('against %o', async (stranger) => expect(await statusWith(path, { ...headers, ...stranger })).toBe(403));

    it('but lets in its own names', async () => {
      const own = { host: new URL(cloud.url).host.replace('127.0.0.1', 'localhost'), origin: cloud.url };
      expect(await statusWith(path, { ...headers, ...own })).toBe(200);
    });
  });

  it.each(['../x', 'uploads/%2E%2E%2F..%2Fx'])('refuses the key %s, which is not inside the bucket', async (key) => {
    expect(await statusWith(`/${LOCAL.bucket}/${key}`, {})).toBe(400);
  });

  it('lists the versions of a key newest first, a page at a time', async () => {
    const object = { Bucket: LOCAL.bucket, Key: 'notes/a+b é' };
    const write = async (Body: string) => (await cloud.s3.send(new PutObjectCommand({ ...object, Body }))).VersionId;
    const [older, newer] = [await write('1'), await write('2')];
    const list = (from = {}) =>
      cloud.s3.send(new ListObjectVersionsCommand({ Bucket: LOCAL.bucket, Prefix: 'notes/', MaxKeys: 1, ...from }));
    const first = await list();
    expect([
      first,
      await list({ KeyMarker: first.NextKeyMarker, VersionIdMarker: first.NextVersionIdMarker }),
    ]).toMatchObject([
      { IsTruncated: true, Versions: [{ Key: object.Key, VersionId: newer, IsLatest: true }] },
      { IsTruncated: false, Versions: [{ VersionId: older, IsLatest: false }] },
    ]);
    await cloud.s3.send(new DeleteObjectCommand({ ...object, VersionId: newer }));
    expect(await (await cloud.s3.send(new GetObjectCommand(object))).Body?.transformToString()).toBe('1');
  });

  it('says so if its port is taken', async () => {
    const port = Number(new URL(cloud.url).port);
    await expect(startLocalCloud({ port, stack: cloud.stack })).rejects.toThrow(`Port ${port} is in use`);
  });

  it('does not touch data of a later format', async () => {
    const dataFolder = scratchFolder();
    writeFileSync(join(dataFolder, 'format.json'), '{"formatVersion":2}');
    await expect(startTestCloud({ dataFolder })).rejects.toThrow(/format version 2.*Upgrade/);
  });

  it("holds a task's result to AWS's 256 KiB", async () => {
    cloud.faults.onInvoke = async (name, event, invoke) => {
      const result = await invoke(event);
      return name === 'plan' ? { ...(result as object), padding: 'x'.repeat(256 * 1024) } : result;
    };
    expect(await cloud.run('padded', branches(), TWO_ALPHAS)).toMatchObject({
      status: 'failed',
      progress: { done: 0 },
    });
  });
});
