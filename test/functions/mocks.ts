import { Readable } from 'node:stream';
import { EventBridgeClient, PutEventsCommand } from '@aws-sdk/client-eventbridge';
import { GetObjectCommand, ListObjectVersionsCommand, PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { SFNClient } from '@aws-sdk/client-sfn';
import { DynamoDBDocumentClient } from '@aws-sdk/lib-dynamodb';
import type { Context } from 'aws-lambda';
import { mockClient } from 'aws-sdk-client-mock';
import { beforeEach, vi } from 'vitest';
import { ENVIRONMENT } from '../../lib/runs/environment.ts';

// Set before any import, since Powertools and the clients read them as they load. No call can leave this machine.
vi.hoisted(() =>
  Object.assign(process.env, {
    POWERTOOLS_LOG_LEVEL: 'SILENT',
    POWERTOOLS_METRICS_DISABLED: 'true',
    AWS_ENDPOINT_URL: 'http://127.0.0.1:0',
    AWS_REGION: 'us-east-1',
    AWS_ACCESS_KEY_ID: 'test',
    AWS_SECRET_ACCESS_KEY: 'test',
    AWS_EC2_METADATA_DISABLED: 'true',
  }),
);

export const MACHINE = 'arn:aws:states:us-east-1:000000000000:stateMachine:Runs';
export const table = mockClient(DynamoDBDocumentClient);
export const s3 = mockClient(S3Client);
export const stepFunctions = mockClient(SFNClient);
export const eventBridge = mockClient(EventBridgeClient);

/** What the mocked bucket holds. */
export const objects = new Map<string, Uint8Array>();

export const awsFailure = (name: string) => Object.assign(new Error(name), { name });
export const stored = (item: object) => ({ formatVersion: 1, ...item });

export const context = (millisecondsLeft = 60_000) =>
  ({ awsRequestId: 'request-1', getRemainingTimeInMillis: () => millisecondsLeft }) as Context;

let runs = 0;
/** Each test needs its own, since a warm handler remembers the runs that it has seen. */
export const freshRun = () => ({ dataset: 'bank', id: `20260101T000000000Z-${String(++runs).padStart(12, '0')}` });

function bodyOf(bytes: Uint8Array) {
  const transformToWebStream = () => Readable.toWeb(Readable.from([bytes]));
  return {
    Body: { transformToByteArray: async () => bytes, transformToWebStream },
    ContentLength: bytes.length,
  } as never;
}

beforeEach(() => {
  const settings = {
    bucket: 'bucket',
    table: 'table',
    stateMachine: MACHINE,
    eventBus: 'bus',
    skipUnchanged: 'false',
    deletionMachine: `${MACHINE}Deletion`,
    runsAtOnce: '1',
    keepRuns: 'Infinity',
    maxMemory: '3008',
  };
  for (const [name, value] of Object.entries(settings)) vi.stubEnv(ENVIRONMENT[name as 'table'], value);
  for (const mock of [table, s3, stepFunctions, eventBridge])
    mock
      .reset()
      .onAnyCommand()
      .resolves({} as never);
  eventBridge.on(PutEventsCommand).resolves({ FailedEntryCount: 0 });
  objects.clear();
  s3.on(PutObjectCommand).callsFake(({ Key, Body }) => objects.set(Key, Buffer.from(Body)) && {});
  s3.on(ListObjectVersionsCommand).callsFake(({ Prefix }) => ({
    Versions: [...objects]
      .filter(([key]) => key.startsWith(Prefix))
      .map(([key, bytes]) => ({ Key: encodeURIComponent(key), VersionId: 'v1', IsLatest: true, Size: bytes.length })),
  }));
  s3.on(GetObjectCommand).callsFake(async ({ Key }) => {
    if (!objects.has(Key)) throw awsFailure('NoSuchKey');
    return bodyOf(objects.get(Key)!);
  });
});
