import type { Ending, Planned, Run, RunRef } from '../run.ts';
import { RUN_FORMAT_VERSION } from './format.ts';
import { ITEM_KINDS, itemKeys } from './keys.ts';
import { deleteItem, getItem, IF_ABSENT, putItem, queryAll, queryPage, updateItem, type Page } from './table.ts';

const WHILE_RUNNING = {
  expression: '#status = :running',
  names: { '#status': 'status' },
  values: { ':running': 'running' },
};
const SEARCH_PAGE = 10;
/** DynamoDB would reorder their keys, and refuse a number such as 1e-200. In format 1 they are maps all the same. */
const KEPT_AS_TEXT = ['overrides', 'missing'];
/** The status of a run whose item waits for the rest of it to be deleted. No reader is shown such a run. */
const HIDDEN = 'deleted';

type RunItem = RunRef & Partial<Planned> & Record<string, unknown>;

/** A run whose end has not been announced yet. */
export interface OpenRun extends RunRef {
  openedAt: string;
}

function itemOf(fields: object): object {
  const entries = Object.entries(fields).map(([name, value]) => [
    name,
    KEPT_AS_TEXT.includes(name) ? JSON.stringify(value) : value,
  ]);
  return { ...Object.fromEntries(entries), formatVersion: RUN_FORMAT_VERSION };
}

function runOf(item: RunItem | undefined): Run | undefined {
  if (!item || item.status === HIDDEN) return undefined;
  const entries = Object.entries(item).map(([name, value]) => [
    name,
    KEPT_AS_TEXT.includes(name) && typeof value === 'string' ? JSON.parse(value) : value,
  ]);
  return Object.fromEntries(entries) as Run;
}

/** Does nothing to a run that exists. It is listed as open first, so that none can escape the watchdog. */
export async function createRun(run: Run): Promise<void> {
  await putItem(itemKeys.open(run.id), { dataset: run.dataset, id: run.id, openedAt: run.createdAt });
  await putItem(itemKeys.run(run), itemOf(run), IF_ABSENT);
}

export async function findRun(ref: RunRef): Promise<Run | undefined> {
  return runOf(await getItem(itemKeys.run(ref)));
}

/** The results of a run that has ended never change again. */
export function updateRunningRun(
  ref: RunRef,
  changes: Pick<Run, 'runsAhead'> | Planned | (Ending & { finishedAt: string }),
): Promise<boolean> {
  return updateItem(itemKeys.run(ref), itemOf(changes), WHILE_RUNNING);
}

/** From now on the run is not served, and its steps stop when they look for it. */
export async function hideRun(ref: RunRef): Promise<void> {
  await updateItem(itemKeys.run(ref), itemOf({ status: HIDDEN }), { expression: 'attribute_exists(pk)' });
}

/** Marks a hidden run whose execution seems to be over. Resolves to whether that is news. */
export function markQuiet(ref: RunRef): Promise<boolean> {
  const unmarked = { expression: 'attribute_exists(pk) AND attribute_not_exists(isQuiet)' };
  return updateItem(itemKeys.run(ref), itemOf({ isQuiet: true }), unmarked);
}

/** Also of a hidden run. */
export async function cellCountOf(ref: RunRef): Promise<number> {
  return (await getItem<RunItem>(itemKeys.run(ref)))?.totalCells ?? 0;
}

/** Newest first. */
export async function listRuns(dataset: string, limit: number, after?: string): Promise<Page<Run>> {
  const page = await queryPage<RunItem>({ pk: ITEM_KINDS.runs + dataset, descending: true, limit, after });
  return { ...page, items: page.items.flatMap((item) => runOf(item) ?? []) };
}

/** Newest first. */
export async function* allRuns(dataset: string, beforeId?: string): AsyncGenerator<Run> {
  const query = { pk: ITEM_KINDS.runs + dataset, descending: true, limit: SEARCH_PAGE, after: beforeId };
  for await (const item of queryAll<RunItem>(query)) {
    const run = runOf(item);
    if (run) yield run;
  }
}

export async function findLatestRun(dataset: string): Promise<Run | undefined> {
  for await (const run of allRuns(dataset)) return run;
  return undefined;
}

export async function findLatestSucceeded(dataset: string, beforeId?: string): Promise<Run | undefined> {
  for await (const run of allRuns(dataset, beforeId)) if (run.status === 'succeeded') return run;
  return undefined;
}

export function openRuns(): AsyncIterable<OpenRun> {
  return queryAll({ pk: ITEM_KINDS.open });
}

export function findOpenRun(id: string): Promise<OpenRun | undefined> {
  return getItem(itemKeys.open(id));
}

export function closeRun(id: string): Promise<void> {
  return deleteItem(itemKeys.open(id));
}
