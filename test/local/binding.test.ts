import { CopyObjectCommand, DeleteObjectCommand, HeadObjectCommand } from '@aws-sdk/client-s3';
import type { S3Event } from 'aws-lambda';
import { describe, expect, it } from 'vitest';
import type { RunAddress } from '../../lib/client/api-client.ts';
import { awaitRunOfVersion, sendFiles, uploadDataset, waitForRun } from '../../lib/client/workflow.ts';
import type { ReturnsToScale } from '../../lib/engine/returns-to-scale.ts';
import { LOCAL } from '../../lib/local/template.ts';
import { branches, COVARIANCES, expectSameScores, NO_SUCH_KEY, ONE_TASK, textFile } from './fixtures.ts';
import { resultsOf, solveInProcess, useTestCloud } from './harness.ts';

const cloud = useTestCloud();
const settingsWith = (rts: ReturnsToScale) => ({ ...ONE_TASK, rts });
const textWith = (rts: ReturnsToScale) => JSON.stringify(settingsWith(rts));

async function putData(dataset: string, metadata?: Record<string, string>) {
  return (await cloud.put(`${dataset}.csv`, branches().bytes, metadata)).VersionId!;
}

async function rtsOf(run: RunAddress) {
  return (await cloud.api.header(await waitForRun(cloud.api, run))).settings.rts;
}

const rtsOfUpload = async (dataset: string, versionId: string | null) =>
  rtsOf(await awaitRunOfVersion(cloud.api, dataset, versionId));
const rtsOfRerun = async (dataset: string) => rtsOf(await cloud.api.startRun(dataset));

/** No run is planned until `write` is done, so each finds all of it in the bucket. */
async function beforePlanning<Result>(write: () => Promise<Result>) {
  const written = Promise.withResolvers<void>();
  cloud.faults.onInvoke = async (name, event, invoke) => (name === 'plan' && (await written.promise), invoke(event));
  return write().finally(written.resolve);
}

describe('data that names its companions', () => {
  it('is scored with its own, when four uploads of one dataset have all sent theirs first', async () => {
    const uploads = (['crs', 'vrs', 'nirs', 'ndrs'] as const).map((rts, index) => ({
      file: branches(5 + index),
      settings: settingsWith(rts),
      covariance: index % 2 === 0 ? COVARIANCES : undefined,
    }));
    const allWaiting = Promise.withResolvers<void>();
    let waiting = 0;
    cloud.faults.onCall = async ({ target, url }) => {
      if (target !== 'PUT' || !url.includes('/same.csv')) return undefined;
      if (++waiting === uploads.length) allWaiting.resolve();
      return allWaiting.promise.then(() => undefined);
    };
    const runs = await Promise.all(uploads.map((upload) => uploadDataset(cloud.api, 'same', upload)));
    await cloud.region.settled();

    for (const [index, { file, settings, covariance }] of uploads.entries()) {
      expectSameScores(await resultsOf(cloud, runs[index]), await solveInProcess(file, settings, covariance));
    }
    const [latest, rerun] = [await cloud.api.run({ dataset: 'same', id: 'latest' }), await cloud.api.startRun('same')];
    expectSameScores(await resultsOf(cloud, await waitForRun(cloud.api, rerun)), await resultsOf(cloud, latest));
  });

  it('keeps them for reruns, whatever is staged for data that never comes, until one is written by itself', async () => {
    await cloud.run('kept', branches(), settingsWith('vrs'));
    await cloud.api.putFile('kept', textFile('settings.json', textWith('nirs')), { staged: true });
    expect([await rtsOfRerun('kept'), await rtsOf(await cloud.run('kept', branches()))]).toEqual(['vrs', 'vrs']);

    await cloud.put('kept.settings.json', textWith('ndrs'));
    expect(await rtsOfRerun('kept')).toBe('ndrs');
  });

  it('can come by a plain write too, and is refused if it names a version that is not there', async () => {
    const { VersionId } = await cloud.put('named.settings.json', textWith('vrs'));
    await cloud.put('named.settings.json', textWith('nirs'));
    expect(await rtsOfUpload('named', await putData('named', { 'ccdea-settings': VersionId! }))).toBe('vrs');
    expect(await rtsOfRerun('named')).toBe('vrs');

    const run = await awaitRunOfVersion(cloud.api, 'named', await putData('named', { 'ccdea-settings': 'v0' }));
    expect(await waitForRun(cloud.api, run)).toMatchObject({
      fault: 'input',
      error: expect.stringMatching(/"v0" of "named\.settings\.json"/),
    });
  });
});

describe('data that names none gets those that were written before it', () => {
  it.each([
    [
      'plain writes',
      (name: string, rts: ReturnsToScale) =>
        cloud.put(`${name}.settings.json`, textWith(rts)).then(() => putData(name)),
    ],
    [
      'the first client',
      (name: string, rts: ReturnsToScale) =>
        sendFiles(cloud.api, name, { file: branches(), settings: settingsWith(rts) }, null),
    ],
  ])('from %s', async (dataset, send) => {
    const versions = await beforePlanning(async () => [await send(dataset, 'vrs'), await send(dataset, 'nirs')]);
    expect(await Promise.all(versions.map((version) => rtsOfUpload(dataset, version)))).toEqual(['vrs', 'nirs']);
  });

  it('with their removal in its place among the writes', async () => {
    const versions = await beforePlanning(async () => {
      await cloud.put('removed.settings.json', textWith('vrs'));
      const first = await putData('removed');
      await cloud.remove('removed.settings.json');
      const second = await putData('removed');
      await cloud.put('removed.settings.json', textWith('nirs'));
      return [first, second];
    });
    expect(await Promise.all(versions.map((version) => rtsOfUpload('removed', version)))).toEqual(['vrs', 'crs']);
    expect(await rtsOfRerun('removed')).toBe('nirs');
  });

  it('and waits for the event that tells their order', async () => {
    const planned = Promise.withResolvers<void>();
    cloud.faults.onInvoke = async (name, event, invoke) => {
      if (name === 'trigger' && (event as S3Event).Records[0].s3.object.key.endsWith('.json')) await planned.promise;
      return invoke(event).finally(() => name === 'plan' && planned.resolve());
    };
    await cloud.put('late.settings.json', textWith('vrs'));
    expect(await rtsOfUpload('late', await putData('late'))).toBe('vrs');
  });
});

describe('a copy, which has the tags of its original,', () => {
  const at = (filename: string) => ({ Bucket: LOCAL.bucket, Key: `uploads/${filename}` });
  const backupOf = (filename: string) => ({ Bucket: LOCAL.bucket, Key: `backup/${filename}` });
  const copy = (from: ReturnType<typeof at>, to: typeof from) =>
    cloud.s3.send(new CopyObjectCommand({ ...to, CopySource: `${from.Bucket}/${from.Key}` }));
  const latest = (dataset: string) => cloud.region.settled().then(() => ({ dataset, id: 'latest' }));

  it('gets the settings beside it after a rename, though they are copied later', async () => {
    await cloud.run('old', branches(), settingsWith('vrs'));
    const planned = Promise.withResolvers<void>();
    cloud.faults.onInvoke = (name, event, invoke) => invoke(event).finally(() => name === 'plan' && planned.resolve());
    await copy(at('old.csv'), at('renamed.csv'));
    await planned.promise;
    await copy(at('old.settings.json'), at('renamed.settings.json'));

    expect(await rtsOf(await latest('renamed'))).toBe('vrs');
    expect((await cloud.api.preflight('renamed'))?.companions).toHaveProperty('settings');
  });

  it('binds nothing on another key even if S3 does not call it a copy, and says what it lacks', async () => {
    const { Metadata } = await cloud.s3.send(new HeadObjectCommand(at('old.csv')));
    await cloud.put('alone.settings.json', textWith('nirs'));
    await putData('alone', { ...Metadata, 'ccdea-covariance': 'v0' });
    const { settings, warnings } = await cloud.api.header(await latest('alone'));

    expect(settings.rts).toBe('nirs');
    expect(warnings).toContainEqual(expect.stringMatching(/a copy, and was scored without "alone\.covariance\.csv"/));
  });

  it('is scored with its settings when both are restored to their own keys', async () => {
    const files = ['old.settings.json', 'old.csv'];
    for (const file of files) await copy(at(file), backupOf(file));
    await cloud.api.deleteDataset('old');
    await cloud.region.settled();
    for (const file of files) await copy(backupOf(file), at(file));
    expect(await rtsOf(await latest('old'))).toBe('vrs');
  });

  it('of staged settings counts as a change', async () => {
    await cloud.run('old', branches(), settingsWith('nirs'));
    await copy(backupOf('old.settings.json'), at('old.settings.json'));
    await cloud.region.settled();
    expect(await rtsOfRerun('old')).toBe('vrs');
  });

  it('is told by its event if release 0.2.0 wrote the tags, which still bind the original', async () => {
    const stage = (rts: ReturnsToScale) => cloud.put('early.settings.json', textWith(rts), { 'ccdea-staged': 'true' });
    const [{ VersionId }] = [await stage('vrs'), await stage('nirs')];
    const tags = { 'ccdea-settings': VersionId!, 'ccdea-covariance': 'none', 'ccdea-reference': 'none' };
    expect(await rtsOfUpload('early', await putData('early', tags))).toBe('vrs');
    for (const ending of ['.settings.json', '.csv']) await copy(at(`early${ending}`), at(`moved${ending}`));
    expect(await rtsOf(await latest('moved'))).toBe('nirs');

    await cloud.s3.send(new DeleteObjectCommand({ ...at('early.settings.json'), VersionId }));
    const expired = await waitForRun(cloud.api, await cloud.api.startRun('early'));
    expect(expired.error).toContain('which is not in the bucket');
    expect(await rtsOf(await cloud.run('early', branches(), settingsWith('ndrs')))).toBe('ndrs');
  });
});

it("a new bucket's false 404s cost no run its files, its settings or its comparison", async () => {
  const first = await cloud.run('new', branches(), settingsWith('vrs'), COVARIANCES);
  const refused = new Set<string>();
  cloud.faults.onCall = ({ caller, target, url }) => {
    const request = `${caller} ${target} ${url.split('?')[0]}`;
    if (!['GET', 'HEAD'].includes(target) || url.includes('versions') || refused.has(request)) return undefined;
    refused.add(request);
    return NO_SUCH_KEY;
  };
  const run = await cloud.run('new', branches(6));

  expectSameScores(await resultsOf(cloud, run), await solveInProcess(branches(6), settingsWith('vrs'), COVARIANCES));
  expect(await cloud.api.changes(run)).toMatchObject({ previousRun: first.id, changes: { dataChanged: true } });
  expect(new Set([...refused].map((request) => request.split(' ')[0]))).toEqual(
    new Set(['api', 'plan', 'solve', 'summary']),
  );
});
