import type { S3Event } from 'aws-lambda';
import { decodeKey } from '../lib/runs/store/s3.ts';
import { acceptWrite } from '../lib/runs/uploads.ts';
import { withLogging } from './middleware.ts';

export const handler = withLogging(async ({ Records }: S3Event) => {
  for (const { s3, eventName, eventTime: time } of Records) {
    const { key, versionId, sequencer } = s3.object;
    const isCopy = eventName === 'ObjectCreated:Copy';
    await acceptWrite({ key: decodeKey(key), versionId: versionId ?? undefined, sequencer, time, isCopy });
  }
});
