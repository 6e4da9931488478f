import { configured } from '../environment.ts';
import { COMPANIONS, type ByCompanion } from '../names.ts';
import { digest } from '../run-id.ts';
import { metadataOf } from './bucket.ts';
import { itemKeys } from './keys.ts';
import { getItem, IF_ABSENT, putItem } from './table.ts';
import type { VersionRef } from './versions.ts';

const STAGED = 'ccdea-staged';
const PLACE = 'ccdea-place';
const NO_VERSION = 'none';

/** What a file under `uploads/` says of itself. It is S3 metadata, so it is written with the file or not at all. */
export interface UploadTags {
  /** Of a companion: it was sent for data that will name it, and is no change to the dataset by itself. */
  staged?: boolean;
  /** Of data: the version of each companion that goes with it, or null for none. */
  companions?: ByCompanion<string | null>;
}

export interface StoredTags extends Required<UploadTags> {
  /** The bucket and key that they were written for. Unknown for a plain write, and for one of release 0.2.0. */
  place: 'here' | 'elsewhere' | 'unknown';
}

/** What a write's event tells, and its object does not. */
export interface WriteRecord {
  /** Unlike the object's, it has milliseconds. */
  time: string;
  isCopy?: boolean;
}

/** A digest, since metadata is ASCII and a key need not be. */
function placeOf(key: string): string {
  return digest(configured('bucket'), key);
}

export function metadataFor(key: string, { staged, companions = {} }: UploadTags): Record<string, string> {
  const tags = Object.entries(companions).map(([kind, versionId]) => [`ccdea-${kind}`, versionId ?? NO_VERSION]);
  if (staged) tags.push([STAGED, 'true']);
  return tags.length > 0 ? { ...Object.fromEntries(tags), [PLACE]: placeOf(key) } : {};
}

export async function tagsOf(version: VersionRef): Promise<StoredTags> {
  const metadata = await metadataOf(version);
  const companions: UploadTags['companions'] = {};
  for (const kind of COMPANIONS) {
    const named = metadata[`ccdea-${kind}`];
    if (named) companions[kind] = named === NO_VERSION ? null : named;
  }
  const tags = { staged: metadata[STAGED] === 'true', companions };
  if (metadata[PLACE] === undefined) return { ...tags, place: 'unknown' };
  return { ...tags, place: metadata[PLACE] === placeOf(version.key) ? 'here' : 'elsewhere' };
}

/** Resolves to whether it is news. */
export function recordWrite(dataset: string, { key, versionId }: VersionRef, write: WriteRecord): Promise<boolean> {
  return putItem(itemKeys.write(dataset, digest(key, versionId)), write, IF_ABSENT);
}

/** Undefined until the write's event has come. */
export function findWrite(dataset: string, { key, versionId }: VersionRef): Promise<WriteRecord | undefined> {
  return getItem(itemKeys.write(dataset, digest(key, versionId)));
}
