import { GetObjectCommand, PutObjectCommand } from '@aws-sdk/client-s3';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import { configured } from '../environment.ts';
import type { RunRef } from '../run.ts';
import { openObject } from './bucket.ts';
import { objectKeys } from './keys.ts';
import { s3 } from './s3.ts';
import { metadataFor, type UploadTags } from './uploads.ts';

export const LINK_SECONDS = 900;

/** The tags are signed into the link, so the PUT needs no header for them. */
export function uploadLink(filename: string, tags: UploadTags): Promise<string> {
  const key = objectKeys.upload(filename);
  const object = { Bucket: configured('bucket'), Key: key, Metadata: metadataFor(key, tags) };
  return getSignedUrl(s3, new PutObjectCommand(object), { expiresIn: LINK_SECONDS });
}

export function downloadLink(key: string, versionId?: string): Promise<string> {
  const command = new GetObjectCommand({ Bucket: configured('bucket'), Key: key, VersionId: versionId });
  return getSignedUrl(s3, command, { expiresIn: LINK_SECONDS });
}

/** A run's file, or a link to it if it is larger than `maxBytes`. */
export async function fileOrLink(
  run: RunRef,
  fileName: string,
  maxBytes: number,
): Promise<{ bytes: Uint8Array } | { link: string } | undefined> {
  const key = objectKeys.ofRun(run, 'files', fileName);
  const object = await openObject(key);
  if (!object) return undefined;
  if (object.size <= maxBytes) return { bytes: await object.read() };
  object.discard();
  return { link: await downloadLink(key) };
}
