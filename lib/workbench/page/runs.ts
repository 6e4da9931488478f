import { differences } from '../choices/differences.ts';
import type { Job } from '../job.ts';
import type { Finished } from '../worker/run.ts';

export const MOST_RUNS = 10;
const KEPT_DOWNLOADS = ['report.html', 'results.xlsx'];

/** What stays of a run when the next takes its place. */
export interface KeptRun extends Pick<Finished, 'scores' | 'downloads'> {
  readonly number: number;
  readonly job: Job;
  /** From the run before. */
  readonly changes: readonly string[];
}

export function nameOfRun({ number }: KeptRun): string {
  return `Run ${number}`;
}

/** The oldest gives way. To run the last job again adds nothing, since its results are the same. */
export function withRun(runs: readonly KeptRun[], job: Job, { scores, downloads }: Finished): readonly KeptRun[] {
  const last = runs.at(-1);
  const changes = last ? differences(last.job, job) : [];
  if (last && changes.length === 0) return runs;
  const kept = new Map([...downloads].filter(([name]) => KEPT_DOWNLOADS.includes(name)));
  return [...runs, { number: (last?.number ?? 0) + 1, job, changes, scores, downloads: kept }].slice(-MOST_RUNS);
}
