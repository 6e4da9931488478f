import { formatCount, plural } from '../dataset/wording.ts';
import type { ResultRow } from '../study/result.ts';
import { writeOutputs } from '../report/outputs.ts';
import { configuredCapacity } from './environment.ts';
import { finishRun } from './finishing.ts';
import { cellResults } from './results.ts';
import type { Cell, Ending, RunRef, Wave } from './run.ts';
import { loadSnapshot, saveComparison } from './store/comparisons.ts';
import { writeFiles } from './store/files.ts';
import { loadPlan, type RunPlan } from './store/plans.ts';
import { progressByTask } from './store/progress.ts';
import { findLatestSucceeded, findRun } from './store/runs.ts';
import { nextWave } from './waves.ts';

const MISSING_CELLS_LISTED = 100;
const WHERE_TO_LOOK = 'The results with status=failed list them all.';

interface Missing {
  count: number;
  cells: Cell[];
}

async function* rowsByUnit(run: RunRef, plan: RunPlan, missing: Missing): AsyncGenerator<ResultRow[]> {
  const range = { from: 0, to: plan.totalCells };
  let unitRows: ResultRow[] = [];
  for await (const { cell, rows, isMissing, ...named } of cellResults(run, plan, range)) {
    if (isMissing && missing.count++ < MISSING_CELLS_LISTED) missing.cells.push(named);
    unitRows.push(...rows);
    if ((cell + 1) % plan.study.alphas.length > 0) continue;
    yield unitRows;
    unitRows = [];
  }
}

function endingOf({ totalCells, study }: RunPlan, missing: Missing, failedRows: number): Ending {
  const done = { doneCells: totalCells - missing.count, hasFiles: true };
  if (missing.count > 0) {
    const error = `The service did not finish ${formatCount(missing.count)} of ${plural(totalCells, 'cell')}.`;
    const status = done.doneCells > 0 ? 'partial' : 'failed';
    return { ...done, status, missing, fault: 'service', error: `${error} ${WHERE_TO_LOOK}` };
  }
  if (failedRows === 0) return { ...done, status: 'succeeded' };
  const error = `The solver could not find ${plural(failedRows, 'score')}. ${WHERE_TO_LOOK}`;
  // A fit that does not converge asks too much of the data, and would fail in every run.
  const unfitted = (study.fits ?? []).filter(({ converged }) => !converged).length * study.units.length;
  return { ...done, status: 'partial', fault: failedRows === unfitted ? 'input' : 'service', error };
}

/** Streams the cells into the tables and the report, counting each one as it passes. */
async function assemble(run: RunRef, plan: RunPlan): Promise<Ending> {
  const previousRun = await findLatestSucceeded(run.dataset, run.id);
  const previous = previousRun && (await loadSnapshot(previousRun));
  const missing: Missing = { count: 0, cells: [] };
  const options = { previous, jsonTables: true, memoryShare: configuredCapacity().room };
  const { snapshot, changes, failedRows } = await writeFiles(run, (open) =>
    writeOutputs(plan.header, rowsByUnit(run, plan, missing), open, options),
  );
  await saveComparison(run, snapshot, { previousRun: previousRun?.id ?? null, changes });
  return endingOf(plan, missing, failedRows);
}

/** Sends unfinished tasks back to the Map while that may help. Then it writes the run's files and ends the run. */
export async function summariseRun(wave: Wave): Promise<Wave> {
  const run = await findRun(wave.run);
  if (run?.status !== 'running') {
    if (run) await finishRun(run, { status: run.status });
    return { ...wave, tasks: [] };
  }
  const plan = await loadPlan(run);
  const next = nextWave(wave, plan, await progressByTask(run));
  if (next.tasks.length === 0) await finishRun(run, await assemble(run, plan));
  return next;
}
