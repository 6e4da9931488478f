import { bindFiles } from './binding.ts';
import { configured } from './environment.ts';
import { launchRun } from './executions.ts';
import { fingerprintOf } from './fingerprint.ts';
import { longerPause } from './pauses.ts';
import { runIdOf } from './run-id.ts';
import { findDataset, listDatasets, type DatasetRecord } from './store/datasets.ts';
import { objectKeys } from './store/keys.ts';
import { findLatestRun, findRun, openRuns } from './store/runs.ts';
import { findVersion } from './store/versions.ts';
import { count, logger } from './telemetry.ts';

// Scheduled runs start one at a time, so that an upload never queues behind a whole round.

export const DATASETS_PER_PAGE = 100;
const FIRST_PAUSE_SECONDS = 5;

/** The schedule's state between two pages of datasets. */
export interface Round {
  /** When the schedule fired. */
  time: string;
  /** The last dataset that was listed. Absent at the start and at the end. */
  after?: string;
  datasets?: string[];
}

/** One dataset's part in a round. */
export interface Turn {
  time: string;
  dataset: string;
  /** Present while it has to wait for another run. */
  waitSeconds?: number;
}

export async function listPage({ time, after }: Round): Promise<Round> {
  const page = await listDatasets(DATASETS_PER_PAGE, after);
  return { time, after: page.after, datasets: page.items.map(({ name }) => name) };
}

async function isScheduledRunGoing(): Promise<boolean> {
  for await (const open of openRuns()) {
    const run = await findRun(open);
    if (run?.trigger === 'schedule' && run.status === 'running') return true;
  }
  return false;
}

async function isDue({ name, filename }: DatasetRecord, time: string): Promise<boolean> {
  const newest = await findVersion(objectKeys.upload(filename));
  // Deleting the file is how a dataset is retired.
  if (!newest || newest.isDeleteMarker) return false;
  const latest = await findLatestRun(name);
  // Rounds that overlap share their runs, so no backlog builds up.
  if (latest?.trigger === 'schedule' && Date.parse(latest.createdAt) > Date.parse(time)) return false;
  if (configured('skipUnchanged') !== 'true' || latest?.status !== 'succeeded') return true;
  // Where the files cannot be told now, the run will wait for them or say what is wrong.
  const files = await bindFiles(name, { filename }).catch(() => undefined);
  return !files || latest.fingerprint !== fingerprintOf(files);
}

export async function takeTurn({ time, dataset, waitSeconds }: Turn): Promise<Turn> {
  try {
    if (await isScheduledRunGoing()) {
      return { time, dataset, waitSeconds: waitSeconds ? longerPause(waitSeconds) : FIRST_PAUSE_SECONDS };
    }
    const record = await findDataset(dataset);
    if (record && (await isDue(record, time))) {
      const id = runIdOf(new Date(time), 'schedule', dataset);
      await launchRun({ dataset, id, trigger: 'schedule', source: { filename: record.filename } });
      logger.info('Started a run', { dataset, run: id });
    }
  } catch (error) {
    logger.error('Could not start a scheduled run', { dataset, error });
    count('unstarted');
  }
  return { time, dataset };
}
