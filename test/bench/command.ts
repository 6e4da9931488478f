import { spawnSync } from 'node:child_process';
import { closeSync, createReadStream, openSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { readScores } from '../../lib/report/json.ts';

export const COMMAND = fileURLToPath(new URL('../../dist/bin/ccdea.js', import.meta.url));
const REPORT_MEMORY = "data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))";

interface Job {
  file: string;
  flags: string[];
  command?: string;
  /** Whether it also writes every file of a run. */
  out?: boolean;
}

/** Times the built command from start to exit, with its output going to a file. */
function timeJob({ file, flags, command = COMMAND, out }: Job) {
  const scratch = dirname(file);
  const [path, folder] = [join(scratch, 'stdout'), join(scratch, 'out')];
  rmSync(folder, { recursive: true, force: true });
  const output = openSync(path, 'w');
  const words = ['--import', REPORT_MEMORY, command, 'solve', file, ...flags, ...(out ? ['--out', folder] : [])];
  const start = performance.now();
  const run = spawnSync(process.execPath, words, { stdio: ['ignore', output, 'pipe'], encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  closeSync(output);
  if (run.status !== 0) throw new Error(`ccdea solve ended with status ${run.status}: ${run.stderr}`);
  return { seconds, path, megabytes: Number(run.stderr.trim().split('\n').at(-1)) / 1024 };
}

/** Each job's quickest run. They take turns, so that a busy spell of the machine slows them alike. */
export function quickest(rounds: number, jobs: Job[]) {
  const runs = Array.from({ length: rounds }, () => jobs.map(timeJob));
  return jobs.map((_, job) => runs.map((round) => round[job]).sort((a, b) => a.seconds - b.seconds)[0]);
}

/** With all of the JSON written, and its scores read back. */
export async function timeCommand(file: string, flags: string[], where: Pick<Job, 'command'> = {}) {
  const { path, ...run } = timeJob({ file, flags: ['--format', 'json', ...flags], ...where });
  const sheet = await readScores(createInterface(createReadStream(path)));
  return { ...run, sheet };
}
