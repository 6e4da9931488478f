import { setTimeout as sleep } from 'node:timers/promises';
import type { SourceFile } from '../reading/formats.ts';
import type { Settings } from '../study/settings.ts';
import {
  byCompanion,
  COMPANION_ENDINGS,
  companionKindOf,
  COMPANIONS,
  uploadEnding,
  type ByCompanion,
} from '../runs/names.ts';
import type { UploadTags } from '../runs/store/uploads.ts';
import type { ApiClient, Deletion, Preflight, Run, RunAddress } from './api-client.ts';
import { hasStatus } from './http.ts';
import type { UploadProgress } from './streamed-put.ts';

const POLL_MILLISECONDS = { first: 100, longest: 3000, growth: 1.1 };
const RUNS_SEARCHED = 50;

/** A companion that is given replaces the dataset's own, and one that is left out stays. An empty file removes it. */
export interface Upload extends Omit<ByCompanion<SourceFile>, 'settings'> {
  file: SourceFile;
  settings?: Settings;
}

/** Asks until there is an answer: often at first, and then ever more rarely. Undefined if the time runs out. */
async function poll<Answer>(ask: () => Promise<Answer | undefined>, milliseconds: number): Promise<Answer | undefined> {
  const { first, longest, growth } = POLL_MILLISECONDS;
  const deadline = Date.now() + milliseconds;
  for (let pause = first; ; pause = Math.min(pause * growth, longest)) {
    const answer = await ask();
    if (answer !== undefined || Date.now() > deadline) return answer;
    await sleep(pause);
  }
}

async function findRunOfVersion(api: ApiClient, dataset: string, versionId: string | null): Promise<Run | undefined> {
  let searched = 0;
  try {
    for await (const run of api.runs(dataset)) {
      if (run.trigger === 'upload' && run.source.versionId === versionId) return run;
      if (++searched === RUNS_SEARCHED) break;
    }
  } catch (error) {
    // A new dataset does not exist until its first upload has been noticed.
    if (!hasStatus(error, 404)) throw error;
  }
  return undefined;
}

/** The format is told from the content, so a file with any other ending can go as text. */
function datasetFilename({ name }: SourceFile): string {
  const ending = uploadEnding(name);
  return ending && !companionKindOf(ending) ? name : 'dataset.txt';
}

/** The companions that an upload brings, as files. */
export function companionsOf(upload: Upload): ByCompanion<SourceFile> {
  const bytes = upload.settings && Buffer.from(JSON.stringify(upload.settings));
  const files = { ...upload, settings: bytes && { name: 'The choice of settings', bytes } };
  return Object.fromEntries(COMPANIONS.map((kind) => [kind, files[kind]]));
}

/**
 * Puts the companions in the bucket and then the data, which names their versions, so that no other upload can come
 * between them. Without `stored`, for a service that is too old for that, only the order binds them.
 * Resolves to the version of the data.
 */
export async function sendFiles(
  api: ApiClient,
  dataset: string,
  upload: Upload,
  stored: Preflight | null,
  onProgress?: UploadProgress,
): Promise<string | null> {
  const given = companionsOf(upload);
  const sent = new Map([upload.file, ...Object.values(given)].flatMap((file) => (file ? [[file, 0]] : [])));
  const totalBytes = [...sent.keys()].reduce((sum, { bytes }) => sum + bytes.length, 0);
  const put = (file: SourceFile, name: string, tags: UploadTags): Promise<string | null> =>
    api.putFile(dataset, { ...file, name }, stored ? tags : {}, (bytes) => {
      const sentBytes = [...sent.set(file, bytes).values()].reduce((sum, count) => sum + count);
      onProgress?.(sentBytes, totalBytes);
    });
  const companions = await byCompanion((kind) => {
    if (!given[kind]) return stored?.companions[kind]?.versionId ?? null;
    // A service that is too old for `stored` has no reference file to remove.
    if (!stored && kind === 'reference' && given[kind].bytes.length === 0) return null;
    // S3 calls a version "null" if it gave it no id.
    return put(given[kind], COMPANION_ENDINGS[kind], { staged: true }).then((versionId) => versionId ?? 'null');
  });
  return put(upload.file, datasetFilename(upload.file), { companions });
}

export async function awaitRunOfVersion(api: ApiClient, dataset: string, versionId: string | null): Promise<Run> {
  const run = await poll(() => findRunOfVersion(api, dataset, versionId), api.patience.totalMilliseconds);
  if (!run) throw new Error('The file is uploaded, but its run has not started yet. Look at the list of runs later.');
  return run;
}

/** Resolves to the run that this very upload started. */
export async function uploadDataset(api: ApiClient, dataset: string, upload: Upload): Promise<Run> {
  return awaitRunOfVersion(api, dataset, await sendFiles(api, dataset, upload, await api.preflight(dataset)));
}

/** Resolves to the run once it has ended, however it ended. */
export async function waitForRun(
  api: ApiClient,
  address: RunAddress,
  onProgress?: (run: Run) => void,
  milliseconds = Infinity,
): Promise<Run> {
  let isQueued = false;
  const ended = await poll(async () => {
    const run = await api.run(address);
    [address, isQueued] = [run, run.runsAhead > 0];
    onProgress?.(run);
    return run.status === 'running' ? undefined : run;
  }, milliseconds);
  if (!ended) throw new Error(`Run ${address.id} is still ${isQueued ? 'queued behind others' : 'running'}.`);
  return ended;
}

export async function waitForDeletion(api: ApiClient, deletion: Deletion, milliseconds = Infinity): Promise<void> {
  const isThis = ({ requestedAt }: Deletion): boolean => requestedAt === deletion.requestedAt;
  const isDone = await poll(
    async () => !(await api.deletions(deletion.dataset)).some(isThis) || undefined,
    milliseconds,
  );
  if (!isDone) throw new Error('The deletion is not finished yet. The service goes on with it.');
}
