import { companionKey, type History } from './history.ts';
import { COMPANIONS, type Companion } from './names.ts';
import { findWrite, tagsOf, type StoredTags } from './store/uploads.ts';
import { pickVersion, type Version } from './store/versions.ts';

// S3 copies an object's tags with it, but gives the copy a new version. So tags count only on the bucket and key that
// they were written for. Where they do not tell those, or a backup is restored to the same, the write's event decides.

async function wasCopied({ dataset }: History, version: Version): Promise<boolean> {
  return (await findWrite(dataset, version))?.isCopy === true;
}

/** The companions of which data names a version. */
export function namedKinds({ companions }: StoredTags): Companion[] {
  return COMPANIONS.filter((kind) => companions[kind]);
}

export function hasNamedVersions(history: History, tags: StoredTags): boolean {
  return namedKinds(tags).every((kind) =>
    pickVersion(history.versions, companionKey(history, kind), `${tags.companions[kind]}`),
  );
}

/** Whether the tags of data are those of another object, and so bind nothing. */
export async function areTagsCopied(history: History, data: Version, tags: StoredTags): Promise<boolean> {
  if (tags.place === 'elsewhere') return true;
  if (Object.keys(tags.companions).length === 0) return false;
  // An older version that is restored beside its own companions keeps them.
  const isAtHome = hasNamedVersions(history, tags) && (tags.place === 'here' || namedKinds(tags).length > 0);
  return !isAtHome && wasCopied(history, data);
}

/** Whether a companion was sent for data that will name it. No data names a copy. */
export async function isStaged(history: History, companion: Version): Promise<boolean> {
  const { staged, place } = await tagsOf(companion);
  return staged && place !== 'elsewhere' && !(await wasCopied(history, companion));
}
