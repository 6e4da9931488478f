import { refusal } from '../dataset/errors.ts';
import { quote } from '../dataset/wording.ts';
import { areTagsCopied, hasNamedVersions, isStaged, namedKinds } from './copies.ts';
import { NotVisibleYet } from './errors.ts';
import { companionKey, historyOf, isLater, newestFirst, type History } from './history.ts';
import { byCompanion, companionKindOf, stemOf, uploadEnding, type ByCompanion, type Companion } from './names.ts';
import type { RunSource } from './run.ts';
import { filenameOf, objectKeys } from './store/keys.ts';
import { tagsOf, type StoredTags, type UploadTags } from './store/uploads.ts';
import { pickVersion, type Version } from './store/versions.ts';

// Which version of each companion goes with an upload: the one that the data names, or else the newest that was
// written before it. A later run of that data gets the same, unless one has been written by itself since.

/** A sync copies the files of a dataset in any order. */
const SYNC_MILLISECONDS = 5000;

export interface BoundFiles {
  data: Version;
  companions: ByCompanion<Version>;
  warnings: string[];
}

interface Upload {
  data: Version;
  /** The version of each companion that the data names, or null for none. */
  named?: UploadTags['companions'];
}

async function asUploaded(history: History, kind: Companion, upload: Upload): Promise<Version | undefined> {
  const [key, named, data] = [companionKey(history, kind), upload.named?.[kind], upload.data];
  if (named === null) return undefined;
  if (named === undefined) {
    for await (const version of newestFirst(history, key)) if (!(await isLater(history, version, data))) return version;
    return undefined;
  }
  const version = pickVersion(history.versions, key, named);
  if (version) return version;
  throw refusal(filenameOf(data.key), {
    reason: `It goes with version ${quote(named)} of ${quote(filenameOf(key))}, which is not in the bucket.`,
    fix: 'Upload both again.',
  });
}

async function asOfNow(history: History, kind: Companion, upload?: Upload): Promise<Version | undefined> {
  const named = upload?.named?.[kind];
  for await (const version of newestFirst(history, companionKey(history, kind))) {
    if (version.versionId === named) return version;
    const standsAlone = version.isDeleteMarker || !(await isStaged(history, version));
    if (!upload || named === undefined) {
      if (standsAlone || (upload && !(await isLater(history, version, upload.data)))) return version;
    } else if (standsAlone) {
      if (await isLater(history, version, upload.data)) return version;
      break;
    }
  }
  return upload && named ? asUploaded(history, kind, upload) : undefined;
}

function bind(choose: (kind: Companion) => Promise<Version | undefined>): Promise<ByCompanion<Version>> {
  return byCompanion(async (kind) => {
    const version = await choose(kind);
    return version?.isDeleteMarker ? undefined : version;
  });
}

/** A copy gets the newest companions. Its tags still tell which ones to expect. */
async function bindCopy(history: History, data: Version, tags: StoredTags): Promise<BoundFiles> {
  const companions = await bind((kind) => asOfNow(history, kind, { data }));
  const lacking = namedKinds(tags)
    .filter((kind) => !companions[kind])
    .map((kind) => filenameOf(companionKey(history, kind)));
  if (lacking.length > 0 && Date.now() - data.modifiedAt < SYNC_MILLISECONDS) {
    throw new NotVisibleYet(`${lacking[0]} may still be being copied`);
  }
  const warnings = lacking.map(
    (name) =>
      `${quote(filenameOf(data.key))} is a copy, and was scored without ${quote(name)}, though its original had ` +
      'such a file. If it is needed, copy it too and rerun.',
  );
  return { data, companions, warnings };
}

/** The versions that a run reads. Undefined if its data is gone. */
export async function bindFiles(dataset: string, source: RunSource): Promise<BoundFiles | undefined> {
  const history = await historyOf(dataset, stemOf(source.filename));
  const data = pickVersion(history.versions, objectKeys.upload(source.filename), source.versionId);
  if (!data || data.isDeleteMarker) return undefined;
  const tags = await tagsOf(data);
  if (await areTagsCopied(history, data, tags)) return bindCopy(history, data, tags);
  const choose = source.versionId === undefined ? asOfNow : asUploaded;
  const companions = await bind((kind) => choose(history, kind, { data, named: tags.companions }));
  return { data, companions, warnings: [] };
}

/** The companions that the dataset has under its own name, which is where the API puts its files. */
export async function storedCompanions(dataset: string, newestFilename?: string): Promise<ByCompanion<Version>> {
  const history = await historyOf(dataset, dataset);
  const uploads = history.versions
    .filter(({ key, isDeleteMarker }) => !isDeleteMarker && uploadEnding(key) && !companionKindOf(key))
    .sort((a, b) => b.modifiedAt - a.modifiedAt);
  const data = uploads.find(({ key }) => filenameOf(key) === newestFilename) ?? uploads.at(0);
  if (!data) return bind((kind) => asOfNow(history, kind));
  const tags = await tagsOf(data);
  // A version that is gone fails a run, but must not stop the upload that puts that right.
  const isBinding = hasNamedVersions(history, tags) && !(await areTagsCopied(history, data, tags));
  return bind((kind) => asOfNow(history, kind, { data, named: isBinding ? tags.companions : {} }));
}
