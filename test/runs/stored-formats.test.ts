import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { DynamoDBClient, PutItemCommand } from '@aws-sdk/client-dynamodb';
import { PutObjectCommand } from '@aws-sdk/client-s3';
import { unzipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import type { Run } from '../../lib/client/api-client.ts';
import { waitForRun } from '../../lib/client/workflow.ts';
import type { LocalStack } from '../../lib/local/stack.ts';
import { LOCAL } from '../../lib/local/template.ts';
import { contentTypeOf } from '../../lib/runs/content-types.ts';
import { scratchFolder } from '../cli/command.ts';
import { resultsOf, runsOf, startTestCloud, type TestCloud } from '../local/harness.ts';
import { inventoryOf } from '../local/inventory.ts';

// format-1/ holds what the first release stored for four runs of one dataset. Every release must open it as it is:
// never make it again, and add a folder for a new format. format-2/ has two runs of a panel with a reference file,
// and format-3/ two of a network, whose plan holds ranks.

const fixture = (name: string) => readFileSync(new URL(`format-1/${name}`, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'ccdea-format-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Loans per member of staff, against A's 10 for 4. */
const SCORES = [1, 0.5, 0.2].map((score) => expect.closeTo(score, 7));

async function restoreDeployment() {
  const cloud = await startTestCloud();
  const dynamoDb = new DynamoDBClient(cloud.clientConfig);
  const items = JSON.parse(`${fixture('items.json')}`, (key, value) =>
    key === 'B' ? Buffer.from(value, 'base64') : value,
  );
  for (const Item of items) await dynamoDb.send(new PutItemCommand({ TableName: LOCAL.table, Item }));
  cloud.faults.onInvoke = async () => null;
  for (const [Key, content] of Object.entries<object>(JSON.parse(`${fixture('objects.json')}`))) {
    const [[encoding, text]] = Object.entries(content);
    const Body = Buffer.from(text, encoding as BufferEncoding);
    await cloud.s3.send(new PutObjectCommand({ Bucket: LOCAL.bucket, Key, Body, ContentType: contentTypeOf(Key) }));
  }
  await cloud.region.settled();
  cloud.faults.onInvoke = undefined;
  cloud.region.firePatrol();
  await cloud.region.settled();
  return cloud;
}

function unpackLocalData(folder: string, zip = fixture('local-data.zip')) {
  for (const [name, bytes] of Object.entries(unzipSync(zip))) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
}

function restoreLocalData() {
  unpackLocalData(folder);
  // Both samples have the same runs, which a warm Lambda would not read again.
  const coldStart = ({ functions }: LocalStack) => {
    for (const { name, environment } of functions)
      if (name === 'api' || name === 'solve') environment.SAMPLE = 'folder';
  };
  return startTestCloud({ dataFolder: folder, adjust: coldStart });
}

describe.each([
  ["a deployment's items and objects", restoreDeployment],
  ['the data folder of npm run serve', restoreLocalData],
])('in format 1, %s', (_, restore) => {
  let cloud: TestCloud;
  let cutOff: Run, partial: Run, succeeded: Run, refused: Run;
  const scoresOf = async (run: Run) => (await resultsOf(cloud, run)).map(({ score }) => score);

  beforeAll(async () => {
    cloud = await restore();
    [cutOff, partial, succeeded, refused] = await runsOf(cloud, 'bank');
  });
  afterAll(() => cloud.stop());

  it('list the dataset and its runs', async () => {
    expect(await Array.fromAsync(cloud.api.datasets())).toMatchObject([{ name: 'bank', filename: 'bank.csv' }]);
    expect([cutOff, partial, succeeded, refused]).toMatchObject([
      { status: 'failed', fault: 'service', progress: { done: 3, total: 3 } },
      { status: 'partial', trigger: 'api', missing: { count: 1, cells: [{ unit: 'B', alpha: 0.5 }] } },
      { status: 'succeeded', trigger: 'upload', progress: { done: 3, total: 3 }, error: null },
      { status: 'failed', fault: 'input', error: expect.stringContaining('"many"') },
    ]);
  });

  it('serve the results, the header, a table and the changes', async () => {
    expect(await scoresOf(succeeded)).toEqual(SCORES);
    expect(await resultsOf(cloud, succeeded, { unit: 'Köln' })).toMatchObject([{ peers: [{ unit: 'A' }] }]);
    expect(await cloud.api.header(succeeded)).toMatchObject({ settings: { alpha: [0.5], measures: ['cost'] } });
    expect(await (await cloud.api.table(succeeded, 'scores', 'csv')).text()).toContain('A,0.5,cost,1,optimal');
    expect(await cloud.api.changes(partial)).toMatchObject({ previousRun: succeeded.id });
  });

  it('can be solved from the frozen dataset, as in a run that spans an upgrade', async () => {
    expect(await scoresOf(partial)).toEqual([SCORES[0], null, SCORES[2]]);
    await cloud.invoke('solve', { run: { dataset: 'bank', id: partial.id }, task: 1 });
    expect(await scoresOf(partial)).toEqual(SCORES);
  });

  it('are what a new run is compared with', async () => {
    const run = await waitForRun(cloud.api, await cloud.api.startRun('bank'));
    const comparison = { previousRun: succeeded.id, changes: { counts: { compared: 3, moved: 0 } } };
    expect(await cloud.api.changes(run)).toMatchObject(comparison);
  });

  it('can be deleted to the last item and version', async () => {
    await cloud.api.deleteDataset('bank');
    expect(await inventoryOf(cloud)).toEqual([]);
  });
});

it('a data folder in format 1 gives a run to the upload that it lost, and can lose what was overwritten', async () => {
  const dataFolder = scratchFolder();
  unpackLocalData(dataFolder);
  // The sample leaves out `versions/`. These are the copies of the last run's upload, and of a newer one without a run.
  const bucket = join(dataFolder, 'bucket', LOCAL.bucket);
  for (const version of ['3a721625-6783-4375-ae11-1db5f3897572', '97178d0e-2f31-444d-9d37-0f6b313c8d7b']) {
    for (const part of ['object', 'object.md5', 'metadata.json']) {
      cpSync(join(bucket, `uploads/bank.csv._S3rver_${part}`), join(bucket, `versions/${version}._S3rver_${part}`));
    }
  }
  const longAgo = new Date('2024-01-01');
  utimesSync(join(bucket, 'uploads/bank.settings.json._S3rver_object'), longAgo, longAgo);
  const cloud = await startTestCloud({ dataFolder });
  onTestFinished(cloud.stop);

  const run = await waitForRun(cloud.api, { dataset: 'bank', id: 'latest' });
  expect(run.source.versionId).toMatch(/^97178d0e/);
  expect((await resultsOf(cloud, run)).map(({ score }) => score)).toEqual(SCORES);
  await cloud.api.deleteDataset('bank');
  await cloud.region.settled();
  await cloud.stop();

  const files = readdirSync(dataFolder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map(({ parentPath, name }) => join(parentPath, name));
  expect(paths).toContain(join(dataFolder, 'table/CURRENT'));
  expect(paths.filter((path) => path.startsWith(bucket) || readFileSync(path).includes('a number'))).toEqual([]);
});

it('a data folder in format 2 is served, solved from, compared with, rerun and deleted', async () => {
  const dataFolder = scratchFolder();
  unpackLocalData(dataFolder, fixture('../format-2/local-data.zip'));
  const cloud = await startTestCloud({ dataFolder });
  onTestFinished(cloud.stop);
  const [partial, succeeded] = await runsOf(cloud, 'bank');
  const scoresOf = async (run: Run) => (await resultsOf(cloud, run)).map(({ score }) => score);
  // Loans per member of staff, against the reference unit's 2 and then 4.
  const scores = [1.25, 1.25, 0.25, 0.5].flatMap((score) => [score, 1 - score]).map((one) => expect.closeTo(one, 7));

  expect(await scoresOf(succeeded)).toEqual(scores);
  expect(partial.missing).toEqual({ count: 1, cells: [{ unit: 'A', period: '2024', alpha: 0.5 }] });
  await cloud.invoke('solve', { run: { dataset: 'bank', id: partial.id }, task: 1 });
  expect(await scoresOf(partial)).toEqual(scores);

  const rerun = await waitForRun(cloud.api, await cloud.api.startRun('bank'));
  expect(await cloud.api.changes(rerun)).toMatchObject({
    previousRun: succeeded.id,
    changes: { dataChanged: false, counts: { compared: 8, moved: 0 } },
  });
  await cloud.api.deleteDataset('bank');
  expect(await inventoryOf(cloud)).toEqual([]);
});

it('a data folder in format 3 is served, solved from and rerun', async () => {
  const dataFolder = scratchFolder();
  unpackLocalData(dataFolder, fixture('../format-3/local-data.zip'));
  const cloud = await startTestCloud({ dataFolder });
  onTestFinished(cloud.stop);
  const [partial, succeeded] = await runsOf(cloud, 'bank');
  const scoresOf = async (run: Run, measure: string) =>
    (await resultsOf(cloud, run, { measure })).map(({ score }) => score);
  // Loans per member of staff, against the 8 of the best two stages together.
  const scores = [3 / 8, 4 / 8, 1 / 8].map((score) => expect.closeTo(score, 7));

  expect(await scoresOf(succeeded, 'network')).toEqual(scores);
  expect(partial.missing).toEqual({ count: 1, cells: [{ unit: 'C', alpha: 0.5 }] });
  await cloud.invoke('solve', { run: { dataset: 'bank', id: partial.id }, task: 2 });
  expect(await scoresOf(partial, 'network')).toEqual(scores);
  expect(await scoresOf(partial, 'technical-rank')).toEqual([2, 1, 3]);

  const rerun = await waitForRun(cloud.api, await cloud.api.startRun('bank'));
  expect(await cloud.api.changes(rerun)).toMatchObject({
    previousRun: succeeded.id,
    changes: { dataChanged: false, counts: { compared: 6, moved: 0 } },
  });
});
