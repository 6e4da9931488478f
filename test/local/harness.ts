import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdtemp, rename } from 'node:fs/promises';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { DeleteObjectCommand, PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { afterAll, afterEach, beforeAll, inject } from 'vitest';
import { ApiClient, type ResultFilter, type RunAddress } from '../../lib/client/api-client.ts';
import { USUAL_PATIENCE } from '../../lib/client/http.ts';
import { uploadDataset, waitForRun } from '../../lib/client/workflow.ts';
import type { SourceFile } from '../../lib/reading/formats.ts';
import { readDataset } from '../../lib/reading/read.ts';
import type { Settings } from '../../lib/study/settings.ts';
import { streamResults } from '../../lib/evaluation/stream.ts';
import { synthesise } from '../../lib/local/assembly.ts';
import { startLocalCloud, type CloudOptions } from '../../lib/local/cloud.ts';
import type { BusEvent } from '../../lib/local/events.ts';
import { CREDENTIALS } from '../../lib/local/lambda.ts';
import { readStack, type LocalStack } from '../../lib/local/stack.ts';
import { LOCAL } from '../../lib/local/template.ts';
import type { ResultRow } from '../../lib/study/result.ts';
import { prepareStudy } from '../../lib/study/prepare.ts';
import { WarmLambdas } from './warm-lambdas.ts';

/** The folder of the synthesised app. The first test file that asks makes it. */
export async function sharedAssembly() {
  const folder = join(inject('sharedFolder'), 'assembly');
  if (existsSync(folder)) return folder;
  const draft = await mkdtemp(`${folder}-`);
  await synthesise(draft);
  return rename(draft, folder).then(
    () => folder,
    () => draft,
  );
}

type Faults = Pick<CloudOptions, 'onInvoke' | 'onCall'>;

interface TestCloudOptions extends Pick<CloudOptions, 'dataFolder' | 'lambdaQuota' | 'waitPace'> {
  /** Changes the stack before it starts, to shorten a timeout for instance. */
  adjust?(stack: LocalStack): void;
}

let lastPort = 0;

/** The port of the cloud before, whose warm Lambdas know only that address, or any other if it is taken. */
async function freePort(wanted = lastPort): Promise<number> {
  const probe = createServer().listen(wanted, '127.0.0.1');
  const isFree = await once(probe, 'listening').catch(() => false);
  const port = isFree ? (probe.address() as AddressInfo).port : 0;
  await new Promise((closed) => probe.close(closed));
  return port || freePort(0);
}

/** A local cloud with clients for it. Set `faults` at any time to stand between its parts. */
export async function startTestCloud({ adjust, ...options }: TestCloudOptions = {}) {
  // Powertools sets this as an earlier file imports it, and a test's own calls would then pass for a function's.
  delete process.env.AWS_SDK_UA_APP_ID;
  const stack = await readStack(await sharedAssembly());
  adjust?.(stack);
  const faults: Faults = {};
  const events: BusEvent[] = [];
  const logs: { functionName: string; line: string }[] = [];
  const lambdas = new WarmLambdas((functionName, line) => logs.push({ functionName, line }));
  const functionNamed = (name: string) => stack.functions.find((known) => known.name === name)!;
  const port = await freePort();
  const cloud = await startLocalCloud({
    stack,
    port,
    waitPace: 1 / 1000,
    ...options,
    onEvent: (event) => events.push(event),
    onInvoke(name, event) {
      const invoke = (input: unknown) => lambdas.invoke(functionNamed(name), `http://127.0.0.1:${port}`, input);
      return faults.onInvoke ? faults.onInvoke(name, event, invoke) : invoke(event);
    },
    onCall: (call) => faults.onCall?.(call),
  });
  lastPort = port;
  const api = new ApiClient(cloud.url, undefined, { ...USUAL_PATIENCE, firstPauseMilliseconds: 5 });
  const clientConfig = { endpoint: cloud.url, region: LOCAL.region, credentials: CREDENTIALS };
  const s3 = new S3Client({ ...clientConfig, requestChecksumCalculation: 'WHEN_REQUIRED' });
  const uploadAt = (filename: string) => ({ Bucket: LOCAL.bucket, Key: `uploads/${filename}` });
  return {
    ...cloud,
    stop: async () => void (await Promise.all([lambdas.stop(), cloud.stop()])),
    stack,
    api,
    faults,
    events,
    logs,
    clientConfig,
    s3,

    /** A plain write to the bucket. */
    put: (filename: string, Body: Uint8Array | string, Metadata?: Record<string, string>) =>
      s3.send(new PutObjectCommand({ ...uploadAt(filename), Body, Metadata })),
    remove: (filename: string) => s3.send(new DeleteObjectCommand(uploadAt(filename))),

    /** Uploads a file, and resolves to its run once everything that the upload set off is over. */
    async run(dataset: string, file: SourceFile, settings?: Settings, covariance?: SourceFile, reference?: SourceFile) {
      const started = await uploadDataset(api, dataset, { file, settings, covariance, reference });
      await cloud.region.settled();
      return waitForRun(api, started);
    },

    invoke: (name: string, event: unknown) => cloud.region.invoke(functionNamed(name).arn, event),
  };
}

export type TestCloud = Awaited<ReturnType<typeof startTestCloud>>;

export async function solveInProcess(
  file: SourceFile,
  settings: Settings = {},
  covariance?: SourceFile,
  reference?: SourceFile,
) {
  const given = await readDataset(file, settings, { covariance, reference });
  const { study, dataset } = await prepareStudy(given, settings);
  const units = await Array.fromAsync(streamResults(dataset, study, { threads: 1 }));
  return units.flat() as ResultRow[];
}

/** One cloud for a file's tests, with no fault left over from the test before. */
export function useTestCloud(options?: TestCloudOptions) {
  const cloud = {} as TestCloud;
  beforeAll(async () => void Object.assign(cloud, await startTestCloud(options)));
  afterEach(async () => {
    Object.assign(cloud.faults, { onInvoke: undefined, onCall: undefined });
    await cloud.region.settled();
  });
  afterAll(() => cloud.stop());
  return cloud;
}

/** Every row that the API serves for a run. */
export const resultsOf = ({ api }: TestCloud, run: RunAddress, filter?: ResultFilter) =>
  Array.fromAsync(api.results(run, filter));

export const runsOf = ({ api }: TestCloud, dataset: string) => Array.fromAsync(api.runs(dataset));

export const eventsOf = ({ events }: TestCloud, run: RunAddress) =>
  events.filter(({ detail }) => (detail as RunAddress).id === run.id);
