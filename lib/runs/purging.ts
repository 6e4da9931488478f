import pMap from 'p-map';
import { API_SECONDS, SUMMARY_SECONDS, TRIGGER_SECONDS } from './budgets.ts';
import { executionOf } from './executions.ts';
import type { RunRef } from './run.ts';
import { closeDeletion, findDeletion, type Deletion } from './store/deletions.ts';
import { eraseRun, eraseUploads, storedRunsOf } from './store/erasing.ts';
import { hideRun, markQuiet } from './store/runs.ts';
import { logger } from './telemetry.ts';

const RUNS_AT_ONCE = 4;
const RESERVE_MILLISECONDS = 60_000;
/** Whatever was starting a run when a pass began has ended by the next. */
const PAUSE_SECONDS = Math.max(TRIGGER_SECONDS, API_SECONDS);

/** A deletion's state between two passes. */
export interface Purge {
  deletion: Deletion;
  /** Absent before the first pass, and when no other is needed. */
  waitSeconds?: number;
}

/**
 * A hidden run's steps do no more work, so its execution soon ends, and with it all writing. But one that was cut off
 * leaves its functions running until their own timeouts.
 */
async function mayStillWrite(run: RunRef): Promise<boolean> {
  const { status, stopDate } = (await executionOf(run)) ?? {};
  if (status !== 'ABORTED' && status !== 'TIMED_OUT') return status === 'RUNNING';
  return Date.now() - Number(stopDate) < SUMMARY_SECONDS * 1000;
}

/** Resolves to whether all of them are gone. */
async function purgeRuns(runs: readonly RunRef[], hasTime: () => boolean): Promise<boolean> {
  await pMap(runs, hideRun, { concurrency: RUNS_AT_ONCE });
  const purgeRun = async (run: RunRef): Promise<boolean> => {
    if (!hasTime() || (await mayStillWrite(run))) return false;
    // DescribeExecution is eventually consistent, and may not show one that has just begun. So two passes must agree.
    return !(await markQuiet(run)) && eraseRun(run, hasTime);
  };
  return (await pMap(runs, purgeRun, { concurrency: RUNS_AT_ONCE })).every(Boolean);
}

/** Resolves to whether it found nothing. */
async function purgeDataset(dataset: string, hasTime: () => boolean): Promise<boolean> {
  const runs = await storedRunsOf(dataset);
  await purgeRuns(runs, hasTime);
  return !(await eraseUploads(dataset)) && runs.length === 0;
}

/** One pass of a deletion. A dataset is gone only when a pass after a pause finds nothing of it. */
export async function purge({ deletion, waitSeconds }: Purge, millisecondsLeft: () => number): Promise<Purge> {
  const { dataset, runs, requestedAt } = deletion;
  // A late execution must not touch a new dataset of the same name.
  if ((await findDeletion(deletion))?.requestedAt !== requestedAt) return { deletion };
  const hasTime = (): boolean => millisecondsLeft() > RESERVE_MILLISECONDS;
  const chosen = runs?.map((id) => ({ dataset, id }));
  const isGone = chosen
    ? await purgeRuns(chosen, hasTime)
    : (await purgeDataset(dataset, hasTime)) && waitSeconds !== undefined;
  if (!isGone) return { deletion, waitSeconds: PAUSE_SECONDS };
  await closeDeletion(deletion);
  logger.info('Finished a deletion', { dataset, runs });
  return { deletion };
}
