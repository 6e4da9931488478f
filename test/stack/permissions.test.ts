import { DeleteObjectCommand, PutObjectCommand } from '@aws-sdk/client-s3';
import { beforeAll, describe, expect, it } from 'vitest';
import { readTemplate } from '../../lib/local/stack.ts';
import { LOCAL } from '../../lib/local/template.ts';
import { ENVIRONMENT } from '../../lib/runs/environment.ts';
import { objectKeys } from '../../lib/runs/store/keys.ts';
import { HANDLERS } from '../../lib/stack/handlers.ts';
import { branches, NO_SUCH_KEY, ONE_TASK, TWO_ALPHAS } from '../local/fixtures.ts';
import { resultsOf, runsOf, sharedAssembly, useTestCloud } from '../local/harness.ts';
import { allows, BUCKET_ARN, needOf, permissionsOf, type Need, type Permission } from './iam.ts';

// The emulators ignore IAM. So this records what each bundled handler really sends, and holds it against its policy.

/** What Lambda itself uses, and what only a cell over 380 KB or a failed upload of over 5 MB would. */
const NOT_SEEN_HERE = /^(logs:|sqs:SendMessage|s3:AbortMultipartUpload)|\/cells\/\*$/;
/** Read only for two writes within seconds of each other, which a slow machine may not manage. */
const isForWriteTimes = ({ action, partitions }: Permission) =>
  `${action} ${partitions}` === 'dynamodb:GetItem writes#*';

const template = await readTemplate(await sharedAssembly());
const cloud = useTestCloud({
  adjust({ functions }) {
    functions.find(({ name }) => name === 'schedule')!.environment[ENVIRONMENT.skipUnchanged] = 'true';
    functions.find(({ name }) => name === 'watchdog')!.environment[ENVIRONMENT.keepRuns] = '1';
  },
});
const needs = Object.fromEntries(Object.keys(HANDLERS).map((name) => [name, [] as Need[]]));
const TO_HEAR_404 = { action: 's3:ListBucket', resource: BUCKET_ARN };
const objectAt = (Key: string) => ({ Bucket: LOCAL.bucket, Key });

function recordCalls() {
  cloud.faults.onCall = (call) => {
    // A presigned link acts with the rights of the function that signed it.
    const caller = call.url.includes('X-Amz-Signature') ? 'api' : call.caller;
    if (!caller) return undefined;
    const need = needOf(call);
    needs[caller].push(need);
    // The SDK's notes on DeleteObject ask for this whether or not a version is named.
    if (need.action === 's3:DeleteObjectVersion') needs[caller].push({ ...need, action: 's3:DeleteObject' });
    if (!need.action.startsWith('s3:GetObject') || needs[caller].includes(TO_HEAR_404)) return undefined;
    // Each function's first read gets the false 404 of a new bucket.
    needs[caller].push(TO_HEAR_404);
    return NO_SUCH_KEY;
  };
}

async function useEveryFunction() {
  cloud.faults.onInvoke = async (name, event, invoke) => {
    if (name === 'trigger' || name === 'plan') await invoke(event);
    if (name === 'summary') await runsOf(cloud, 'bank');
    return invoke(event);
  };
  const first = await cloud.run('bank', branches(), { ...TWO_ALPHAS, cellsPerInvocation: 4 });
  await Promise.all([Array.fromAsync(cloud.api.datasets()), resultsOf(cloud, first), cloud.api.changes(first)]);
  const fileOf = (name: string) => objectAt(objectKeys.ofRun(first, 'files', name));
  await cloud.s3.send(new PutObjectCommand({ ...fileOf('report.html'), Body: Buffer.alloc(5e6) }));
  await (await cloud.api.report(first)).arrayBuffer();
  for (const name of ['snapshot.json', 'results.xlsx']) await cloud.s3.send(new DeleteObjectCommand(fileOf(name)));
  await expect(cloud.api.workbook(first)).rejects.toMatchObject({ status: 404 });
  expect((await cloud.run('bank', branches(7))).status).toBe('succeeded');
  await cloud.run('bad', branches('many'));
  await cloud.run('plain', branches(), ONE_TASK);
  await cloud.put('plain.settings.json', JSON.stringify(ONE_TASK));
  await cloud.region.settled();
  await cloud.api.preflight('plain');
  await cloud.put('other.settings.json', JSON.stringify(ONE_TASK));
  await cloud.put('other.csv', branches().bytes);
  await cloud.region.settled();

  cloud.faults.onInvoke = (name, event, invoke) => (name === 'fail' ? Promise.reject(new Error()) : invoke(event));
  cloud.region.fireSchedule();
  await cloud.region.settled();

  cloud.faults.onInvoke = async (name, event, invoke) => {
    if (name === 'plan') await cloud.invoke('watchdog', { graceSeconds: 0 });
    return invoke(event);
  };
  await cloud.api.startRun('bank');
  await cloud.region.settled();

  const start = { method: 'POST', headers: { 'idempotency-key': 'same' } };
  await Promise.all([start, start].map((init) => fetch(`${cloud.url}/datasets/bank/runs`, init)));
  await cloud.region.settled();
  const release = Promise.withResolvers<void>();
  cloud.faults.onInvoke = async (name, event, invoke) => (name === 'purge' && (await release.promise), invoke(event));
  const ended = { name: first.id, status: 'FAILED', input: JSON.stringify({ run: first }) };
  for (const detail of [ended, ended]) await cloud.invoke('watchdog', { detail });
  await cloud.api.deleteRun(await cloud.api.run({ dataset: 'bank', id: 'latest' }));
  await Promise.all([cloud.api.deleteDataset('bank'), cloud.api.deletions('bank')]);
  release.resolve();
  await cloud.region.settled();
}

beforeAll(async () => {
  recordCalls();
  await useEveryFunction();
});

describe.each(Object.keys(HANDLERS))('the policy of %s', (name) => {
  const permissions = permissionsOf(template, name);

  it('allows every call that the function made', () => {
    expect(needs[name].length).toBeGreaterThan(0);
    expect(needs[name].filter((need) => !permissions.some((permission) => allows(permission, need)))).toEqual([]);
  });

  it('allows nothing that the function did not use', () => {
    const unused = permissions.filter(
      (permission) => !isForWriteTimes(permission) && !needs[name].some((need) => allows(permission, need)),
    );
    expect(unused.filter(({ action, resource }) => !NOT_SEEN_HERE.test(`${action} ${resource}`))).toEqual([]);
    expect(permissions.filter(({ action, resource }) => action.includes('*') || resource === '*')).toEqual([]);
  });
});

it("lets solve share only plan's reading of the run and of its frozen files", () => {
  const permissions = permissionsOf(template, 'solve');
  const shared = needs.plan.filter((need) => permissions.some((permission) => allows(permission, need)));
  const places = shared
    .filter(({ action }) => !action.startsWith('s3:ListBucket'))
    .map(
      ({ action, resource, partitionKeys }) =>
        `${action} ${partitionKeys?.[0].split('#')[0] ?? resource.split('/').at(-2)}`,
    );
  expect(new Set(places)).toEqual(new Set(['s3:GetObject frozen', 'dynamodb:GetItem runs']));
});
