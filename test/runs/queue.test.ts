import { beforeEach, expect, it, vi } from 'vitest';
import { ENVIRONMENT } from '../../lib/runs/environment.ts';
import { waitInQueue } from '../../lib/runs/queue.ts';
import type { Run } from '../../lib/runs/run.ts';
import { AWS_LIMITS } from '../../lib/runs/budgets.ts';

/** Open runs, oldest first. Their ids sort the other way, as those of the schedule and of late events can. */
const table = vi.hoisted(() => ({ runs: [] as Run[] }));
vi.mock('../../lib/runs/store/runs.ts', () => ({
  openRuns: () => table.runs.map(({ id }, age) => ({ id, openedAt: new Date(age).toISOString() })).reverse(),
  findRun: async ({ id }: Run) => table.runs.find((run) => run.id === id),
  updateRunningRun: async (run: Run, changes: object) => Object.assign(run, changes),
}));

function open(...statuses: Run['status'][]) {
  table.runs = statuses.map((status, age) => ({ dataset: 'a', id: `${9 - age}`, status }) as Run);
  return table.runs;
}

const runsAheadOfEach = () => Promise.all(table.runs.map(async (run) => (await waitInQueue(run))?.runsAhead ?? 0));

beforeEach(() => void vi.stubEnv(ENVIRONMENT.runsAtOnce, '1'));

it('lets the oldest runs work, as many as there are places', async () => {
  open('running', 'running', 'running', 'running');
  expect(await runsAheadOfEach()).toEqual([0, 1, 2, 3]);
  vi.stubEnv(ENVIRONMENT.runsAtOnce, '2');
  expect(await runsAheadOfEach()).toEqual([0, 0, 1, 2]);
  expect(table.runs.map(({ runsAhead }) => runsAhead)).toEqual([undefined, 0, 1, 2]);
});

it('gives no place to a run that has ended and is not yet announced', async () => {
  open('succeeded', 'running', 'running');
  expect(await runsAheadOfEach()).toEqual([0, 0, 1]);
});

it('asks soon again after it has moved up, and waits a day in a third of the history that it may have', async () => {
  const EVENTS_FOR_EACH_PAUSE = 9;
  const [, , run] = open('running', 'running', 'running');
  const pauses: number[] = [];
  for (let waited = 0; waited < 24 * 3600; waited += pauses[0]) {
    pauses.unshift((await waitInQueue(run, pauses[0]))!.waitSeconds);
  }
  expect([pauses.at(-1), pauses[0]]).toEqual([12, 120]);
  expect(pauses.length * EVENTS_FOR_EACH_PAUSE).toBeLessThan(AWS_LIMITS.historyEvents / 3);

  table.runs.shift();
  expect(await waitInQueue(run, pauses[0])).toMatchObject({ runsAhead: 1, waitSeconds: 2 });
});
