import { executionOf, launchRun } from './executions.ts';
import { companionKindOf, companionOf, datasetOfUpload } from './names.ts';
import { digest, runIdOf } from './run-id.ts';
import { claimRunId, findDataset, replaceDataset, type DatasetRecord } from './store/datasets.ts';
import { findDeletion } from './store/deletions.ts';
import { filenameOf } from './store/keys.ts';
import { findRun } from './store/runs.ts';
import { recordWrite, type WriteRecord } from './store/uploads.ts';
import { findVersion } from './store/versions.ts';
import { count, logger } from './telemetry.ts';

/** A new version of a file under `uploads/`, or a delete marker. */
export interface WriteEvent extends WriteRecord {
  key: string;
  versionId?: string;
  sequencer: string;
}

/**
 * The time that an upload is sorted by. For one file S3 vouches only for the sequencer, so where the event's time
 * contradicts that, it is moved just past the newest upload's.
 */
function sortingTime(upload: DatasetRecord, newest: DatasetRecord | undefined): Date {
  const time = Date.parse(upload.uploadedAt);
  if (newest?.filename !== upload.filename) return new Date(time);
  const newestTime = Date.parse(newest.uploadedAt);
  const lead = BigInt(`0x${upload.sequencer}`) - BigInt(`0x${newest.sequencer}`);
  if (lead === 0n) return new Date(newestTime);
  return new Date(lead > 0n ? Math.max(time, newestTime + 1) : Math.min(time, newestTime - 1));
}

async function recordUpload(upload: DatasetRecord): Promise<Date> {
  for (;;) {
    const newest = await findDataset(upload.name);
    const time = sortingTime(upload, newest);
    const uploadedAt = time.toISOString();
    if (newest && uploadedAt <= newest.uploadedAt) return time;
    if (await replaceDataset(newest, { ...upload, uploadedAt })) return time;
  }
}

/** Starts the one run of an uploaded file, however often and in whatever order its event comes. */
async function startRunOf(dataset: string, write: WriteEvent, isRepeat: boolean): Promise<void> {
  const { key, versionId, sequencer, time } = write;
  const filename = filenameOf(key);
  const sortedAt = await recordUpload({ name: dataset, filename, uploadedAt: time, sequencer });
  const event = digest(key, versionId, sequencer);
  const run = { dataset, id: runIdOf(sortedAt, event) };
  // A run is recorded before it is started, so an execution without one is of a run that has been deleted.
  if (isRepeat && (await executionOf(run)) && !(await findRun(run))) return;
  const id = await claimRunId(dataset, event, run.id);
  await launchRun({ dataset, id, trigger: 'upload', source: { filename, versionId } });
  logger.info('Started a run', { dataset, run: id });
}

function ignore(key: string, reason: string): void {
  logger.warn(`Ignored an upload: ${reason}`, { key });
  count('ignoredUploads');
}

export async function acceptWrite(write: WriteEvent): Promise<void> {
  const { key, versionId, time, isCopy } = write;
  const filename = filenameOf(key);
  const [dataset, kind] = [datasetOfUpload(filename), companionKindOf(filename)];
  // An event can outlive its file, and must not bring a deleted dataset back.
  const version = await findVersion(key, versionId);
  if (!version) return ignore(key, 'it is no longer in the bucket');
  if (filename === '' || (version.isDeleteMarker && !(kind && dataset))) return;
  if (!dataset) return ignore(key, 'it is in a subfolder, or its name or ending is not that of a dataset');
  if (kind && filename !== companionOf(filename, kind)) return ignore(key, 'its ending must be in lower case');
  if (await findDeletion({ dataset })) return ignore(key, 'its dataset is being deleted');
  const isNews = await recordWrite(dataset, version, { time, isCopy });
  if (!kind) await startRunOf(dataset, write, !isNews);
}
