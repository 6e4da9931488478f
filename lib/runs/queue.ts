import { configured } from './environment.ts';
import { LONGEST_PAUSE_SECONDS, longerPause } from './pauses.ts';
import type { Run, RunRef } from './run.ts';
import { findRun, openRuns, updateRunningRun, type OpenRun } from './store/runs.ts';

// The open runs are the queue, oldest first. So there is no lock to take or to give back: whatever ends a run, the
// watchdog included, frees its place.

const NEXT_IN_LINE_SECONDS = 2;
/** Few runs take less, so those further back would ask in vain, and each question takes a Lambda. */
const SHORT_RUN_SECONDS = 10;

/** The state of a run that waits for its turn. */
export interface Queued {
  run: RunRef;
  /** How many runs must end before it begins. */
  runsAhead: number;
  waitSeconds: number;
}

function byAge(one: OpenRun, other: OpenRun): number {
  return Date.parse(one.openedAt) - Date.parse(other.openedAt) || (one.id < other.id ? -1 : 1);
}

/** A run stays open after its end until that is announced. A deleted one takes Lambdas until it is closed. */
async function holdsPlace(open: OpenRun): Promise<boolean> {
  const run = await findRun(open);
  return !run || run.status === 'running';
}

async function countRunsAhead({ id }: RunRef): Promise<number> {
  const queue: OpenRun[] = [];
  for await (const open of openRuns()) queue.push(open);
  const position = queue.sort(byAge).findIndex((open) => open.id === id);
  let freePlaces = Number(configured('runsAtOnce'));
  for (let at = 0; position - at >= freePlaces; at++) {
    if ((await holdsPlace(queue[at])) && --freePlaces === 0) return position - at;
  }
  return 0;
}

/** Undefined once it is the run's turn. `lastPause` is absent the first time. */
export async function waitInQueue(run: Run, lastPause?: number): Promise<Queued | undefined> {
  const runsAhead = await countRunsAhead(run);
  const hasMoved = runsAhead !== (run.runsAhead ?? 0);
  if (hasMoved) await updateRunningRun(run, { runsAhead });
  if (runsAhead === 0) return undefined;
  const firstPause = Math.min(NEXT_IN_LINE_SECONDS + (runsAhead - 1) * SHORT_RUN_SECONDS, LONGEST_PAUSE_SECONDS);
  const waitSeconds = hasMoved || lastPause === undefined ? firstPause : longerPause(lastPause);
  return { run: { dataset: run.dataset, id: run.id }, runsAhead, waitSeconds };
}
