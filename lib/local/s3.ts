import { createHash, randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import type { RequestListener } from 'node:http';
import { join } from 'node:path';
import { unescape } from 'node:querystring';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { S3Event } from 'aws-lambda';
import S3rver from 's3rver';
import { Problem } from '../api/problems.ts';
import { PREFIXES } from '../runs/store/keys.ts';
import { adoptUnversioned, VERSION_HEADER, type UploadsOfRuns } from './adoption.ts';
import { eventOf, versionListOf } from './s3-messages.ts';
import { LOCAL } from './template.ts';
import { versionKey, VersionStore, type LocalVersion, type PathOf } from './versions.ts';

const KEPT_HEADERS = /^(x-amz-meta-|content-(type|encoding|disposition|language)$|cache-control$)/;

type Metadata = Record<string, string | undefined>;

interface NewObject {
  key: string;
  content: Readable;
  metadata: Metadata;
  isCopy?: boolean;
}

/** The parts of s3rver that its types leave out. */
interface Emulator {
  configureBuckets(): Promise<void>;
  callback(): RequestListener;
  store: {
    getResourcePath(bucket: string, key: string, resource: string): string;
    getMetadata(bucket: string, key: string): Promise<Metadata>;
    getObject(bucket: string, key: string): Promise<{ content: Readable; metadata: Metadata }>;
    putObject(object: NewObject): Promise<{ size: number; md5: string }>;
    copyObject(from: string, fromKey: string, to: string, key: string, metadata: Metadata | null): Promise<Metadata>;
    deleteObject(bucket: string, key: string): Promise<void>;
  };
}

export interface LocalS3 {
  serve: RequestListener;
  /** Takes over what an earlier process left, and delivers the events that it did not get to handle. */
  resume(uploadsOfRuns: UploadsOfRuns): Promise<void>;
}

async function* hashing(chunks: AsyncIterable<Buffer>, hash: ReturnType<typeof createHash>): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) {
    hash.update(chunk);
    yield chunk;
  }
}

/** Sends each of s3rver's writes through `addVersion`, once all of its content is on disk. */
function divertWrites(
  { store }: Emulator,
  drafts: string,
  addVersion: (version: Omit<LocalVersion, 'time'>, content?: Parameters<VersionStore['add']>[1]) => void,
): void {
  store.putObject = async ({ key, content, metadata: headers, isCopy }) => {
    const file = join(drafts, randomUUID());
    const [hash, stream] = [createHash('md5'), createWriteStream(file)];
    const versionId = headers[VERSION_HEADER] ?? randomUUID();
    const metadata = Object.fromEntries(Object.entries(headers).filter(([name]) => KEPT_HEADERS.test(name)));
    try {
      await pipeline(content, (chunks: AsyncIterable<Buffer>) => hashing(chunks, hash), stream);
      const md5 = hash.digest('hex');
      addVersion({ key, versionId, isCopy }, { file, md5, metadata: { ...metadata, [VERSION_HEADER]: versionId } });
      return { size: stream.bytesWritten, md5 };
    } finally {
      await rm(file, { force: true });
    }
  };
  store.copyObject = async (from, fromKey, to, key, replacement) => {
    const { content, metadata } = await store.getObject(from, fromKey);
    const kept = { ...(replacement ?? metadata), [VERSION_HEADER]: undefined };
    await store.putObject({ key, content, metadata: kept, isCopy: true });
    return store.getMetadata(to, key);
  };
  store.deleteObject = async (_, key) => addVersion({ key, versionId: randomUUID(), isDeleteMarker: true });
}

function serveVersions(versions: VersionStore, serve: RequestListener): RequestListener {
  return (request, response) => {
    const [encodedPath, search] = `${request.url}`.split('?');
    const [path, query] = [unescape(encodedPath), new URLSearchParams(search)];
    // s3rver keeps a key as a path on disk.
    if (/(^|[/\\])\.\.([/\\]|$)/.test(path)) throw new Problem(400, 'A key may not lead out of the bucket.');
    const key = path.slice(`/${LOCAL.bucket}/`.length);
    const wanted = query.get('versionId');
    if (request.method === 'GET' && query.has('versions')) {
      return void response.setHeader('content-type', 'application/xml').end(versionListOf(versions, query));
    }
    if (request.method === 'DELETE' && wanted) {
      versions.remove(key, wanted);
      return void response.writeHead(204).end();
    }
    if (wanted) request.url = `/${LOCAL.bucket}/${versionKey(wanted.replace(/[^\w-]/g, ''))}`;
    // A presigned link has its metadata in the query.
    for (const [name, value] of query) if (name.startsWith('x-amz-meta-')) request.headers[name] = value;
    delete request.headers[VERSION_HEADER];
    if (request.method === 'PUT' && !request.headers['x-amz-copy-source']) {
      response.setHeader('x-amz-version-id', (request.headers[VERSION_HEADER] = randomUUID()));
    }
    serve(request, response);
  };
}

/**
 * s3rver, with what it lacks of S3 and the service relies on: versions, objects that appear whole or not at all, and
 * events that outlast a crash. `announce` resolves to whether the event was handled.
 */
export async function createS3(
  directory: string,
  announce: (key: string, event: S3Event) => Promise<boolean>,
): Promise<LocalS3> {
  const options = { directory, silent: true, configureBuckets: [{ name: LOCAL.bucket, configs: [] }] };
  const emulator = new S3rver(options) as unknown as Emulator;
  await emulator.configureBuckets();
  const pathOf: PathOf = (key, part) => emulator.store.getResourcePath(LOCAL.bucket, key, part);
  const root = join(directory, LOCAL.bucket);
  const versions = new VersionStore(root, pathOf);
  // s3rver's folder for the parts of uploads. Whatever is in it was cut off.
  const drafts = emulator.store.getResourcePath(LOCAL.bucket, '', 'uploads');
  await rm(drafts, { recursive: true, force: true });
  await mkdir(drafts);

  async function deliver(version: LocalVersion): Promise<void> {
    if (await announce(version.key, eventOf(version))) versions.markAnnounced(version);
  }

  let lastTime = 0;
  divertWrites(emulator, drafts, (fields, content) => {
    lastTime = Math.max(Date.now(), lastTime + 1, (versions.of(fields.key)[0]?.time ?? 0) + 1);
    const version = { ...fields, time: lastTime, isUnannounced: fields.key.startsWith(PREFIXES.uploads) };
    versions.add(version, content);
    if (version.isUnannounced) void deliver(version);
  });

  return {
    serve: serveVersions(versions, emulator.callback()),
    async resume(uploadsOfRuns): Promise<void> {
      await adoptUnversioned(versions, root, pathOf, uploadsOfRuns);
      const unannounced = versions.list().filter(({ isUnannounced }) => isUnannounced);
      for (const version of unannounced.sort((a, b) => a.time - b.time)) await deliver(version);
    },
  };
}
