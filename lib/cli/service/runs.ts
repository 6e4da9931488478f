import type { ApiClient, Run } from '../../client/api-client.ts';
import { formatCount } from '../../dataset/wording.ts';
import { printable } from '../../report/text.ts';
import { layOut, type GridRow } from '../grid.ts';
import { coloursFor, tell, widthOf } from '../terminal.ts';
import { withApi } from './connection.ts';
import { datasetFor } from './dataset-name.ts';
import type { ListFlags } from './flag-types.ts';

async function* newestRuns(api: ApiClient): AsyncIterable<Run> {
  for await (const { latestRun } of api.datasets()) if (latestRun) yield latestRun;
}

async function takeFirst(runs: AsyncIterable<Run>, limit: number): Promise<{ runs: Run[]; hasMore: boolean }> {
  const taken: Run[] = [];
  for await (const run of runs) {
    if (taken.length === limit) return { runs: taken, hasMore: true };
    taken.push(run);
  }
  return { runs: taken, hasMore: false };
}

function rowOf({ dataset, id, status, progress, runsAhead, trigger, createdAt }: Run): GridRow {
  const cells = progress.total > 0 ? `${formatCount(progress.done)}/${formatCount(progress.total)}` : '';
  return {
    name: printable(dataset),
    label: id,
    cells: [runsAhead > 0 ? 'queued' : status, cells, trigger, createdAt.slice(0, 16).replace('T', ' ')],
  };
}

function printTable(runs: readonly Run[]): void {
  const heading = { name: 'dataset', label: 'run', cells: ['status', 'cells', 'trigger', 'started (UTC)'] };
  const screen = { width: widthOf(process.stdout), colours: coloursFor(process.stdout) };
  process.stdout.write([...layOut({ heading, sections: [runs.map(rowOf)] }, screen)].join('\n'));
  if (runs.some(({ error }) => error !== null)) tell('`ccdea results DATASET RUN` tells what went wrong in a run.');
}

/** `ccdea runs`. */
export async function listRuns(dataset: string | undefined, limit: number, flags: ListFlags): Promise<void> {
  const { runs, hasMore } = await withApi(flags, (api) =>
    takeFirst(dataset === undefined ? newestRuns(api) : api.runs(datasetFor(dataset)), limit),
  );
  if (flags.format === 'json') process.stdout.write(`${JSON.stringify({ runs })}\n`);
  else if (runs.length > 0) printTable(runs);
  else tell('There are no runs yet. Start one with `ccdea upload FILE`.');
  if (hasMore) tell('There are more. Raise --limit to see them.');
}
