import type { Cell, Run, RunStatus, Trigger } from './run.ts';
import { countDoneCells } from './store/progress.ts';

/** A run as the API and the EventBridge event show it. */
export interface RunView {
  id: string;
  dataset: string;
  status: RunStatus;
  progress: { done: number; total: number };
  runsAhead: number;
  error: string | null;
  fault: 'input' | 'service' | null;
  missing: { count: number; cells: Cell[] } | null;
  trigger: Trigger;
  source: { filename: string; versionId: string | null };
  createdAt: string;
  finishedAt: string | null;
}

export async function viewRun(run: Run): Promise<RunView> {
  const { id, dataset, status, trigger, source, createdAt, totalCells = 0 } = run;
  return {
    id,
    dataset,
    status,
    progress: { done: run.doneCells ?? (totalCells > 0 ? await countDoneCells(run) : 0), total: totalCells },
    runsAhead: status === 'running' ? (run.runsAhead ?? 0) : 0,
    error: run.error ?? null,
    fault: run.fault ?? null,
    missing: run.missing ?? null,
    trigger,
    source: { filename: source.filename, versionId: source.versionId ?? null },
    createdAt,
    finishedAt: run.finishedAt ?? null,
  };
}
