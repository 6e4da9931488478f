// Holds the service to the smallest AWS account: npm run bench:small-account -- [memory|quota]
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ApiClient, type Run } from '../../lib/client/api-client.ts';
import { uploadDataset, waitForRun, type Upload } from '../../lib/client/workflow.ts';
import { synthesise as synthesiseApp } from '../../lib/local/assembly.ts';
import { startLocalCloud, type LocalCloud } from '../../lib/local/cloud.ts';
import { readStack } from '../../lib/local/stack.ts';
import { MEGABYTES } from '../../lib/runs/memory.ts';
import { synthesise, toCsv } from '../support/synthetic.ts';
import { WarmProcesses } from './warm-processes.ts';

const LAMBDA_QUOTA = 10;
const DATASETS = 10;
const PROBE_MILLISECONDS = 250;
const MOST_THROTTLED = 0.05;

const folder = await mkdtemp(join(tmpdir(), 'ccdea-bench-'));
await synthesiseApp(folder, { maxMemory: MEGABYTES.least });
const stack = await readStack(folder);

const fileOf = (text: string) => ({ name: 'data.csv', bytes: Buffer.from(text) });
const synthetic = (units: number, seed = 1) => fileOf(toCsv(synthesise({ seed, units, inputs: 5, outputs: 3 })));
const secondsSince = (start: number) => `${((performance.now() - start) / 1000).toFixed(0)} s`;

/** Fifty variables, as densely as a file can hold them. */
function dense(units: number) {
  const names = Array.from({ length: 50 }, (_, at) => `${at < 25 ? 'input' : 'output'}:v${at}`);
  const lineOf = (unit: number) =>
    `U${unit},${names.map((_, at) => 1 + ((unit * (at + 3) + (unit >> (at % 9))) % 9))}\n`;
  return fileOf(`unit,${names}\n${Array.from({ length: units }, (_, unit) => lineOf(unit)).join('')}`);
}

function check(run: Run) {
  if (run.status !== 'succeeded') throw new Error(`The run of ${run.dataset} ended ${run.status}: ${run.error}`);
}

async function measureMemory(title: string, upload: Upload, runs = 1, isRefused = false) {
  const processes = new WarmProcesses();
  const cloud: LocalCloud = await startLocalCloud({
    stack,
    onInvoke: (name, event) =>
      processes.invoke(
        stack.functions.find((known) => known.name === name)!,
        cloud.url,
        event,
      ),
  });
  try {
    const api = new ApiClient(cloud.url);
    for (let count = 0; count < runs; count++) {
      const run = await waitForRun(api, await uploadDataset(api, 'data', upload));
      if (isRefused && run.fault === 'input') continue;
      check(run);
      await Array.fromAsync(api.results(run, { measure: 'technical' }));
    }
    if (Math.max(...Object.values(processes.peaks)) > MEGABYTES.least) throw new Error('A function ran out of memory');
  } finally {
    console.log(`  ${title}: ${Object.entries(processes.peaks).map(([name, peak]) => ` ${name} ${peak}`)}`);
    processes.stop();
    await cloud.stop();
  }
}

async function measureQuota() {
  const cloud = await startLocalCloud({ stack, lambdaQuota: LAMBDA_QUOTA });
  const api = new ApiClient(cloud.url);
  const names = Array.from({ length: DATASETS }, (_, index) => `data-${index}`);

  async function underLoad(trigger: Run['trigger'], work: () => Promise<unknown>) {
    const start = performance.now();
    let [isOver, asked, refused] = [false, 0, 0];
    const over = work()
      .then(() => cloud.region.settled())
      .finally(() => (isOver = true));
    for (; !isOver; asked++) {
      const response = await fetch(`${cloud.url}/datasets`);
      await Promise.all([response.arrayBuffer(), sleep(PROBE_MILLISECONDS)]);
      if (!response.ok) refused++;
    }
    await over;
    const runs = await Promise.all(names.map((dataset) => api.run({ dataset, id: 'latest' })));
    runs.forEach(check);
    if (runs.some((run) => run.trigger !== trigger)) throw new Error(`A dataset has no run by ${trigger}`);
    console.log(`  by ${trigger}: all succeeded in ${secondsSince(start)}; ${refused} of ${asked} API calls throttled`);
    if (refused >= MOST_THROTTLED * asked) throw new Error('The runs left too few Lambdas for the API');
  }

  try {
    const upload = (name: string, seed: number) => uploadDataset(api, name, { file: synthetic(1000, seed) });
    await underLoad('upload', () => Promise.all(names.map(upload)));
    await underLoad('schedule', async () => cloud.region.fireSchedule());
  } finally {
    await cloud.stop();
  }
}

try {
  if (process.argv[2] !== 'quota') {
    console.log(`Peak memory in MB, with every function held to ${MEGABYTES.least}, and each kept warm over the runs`);
    await measureMemory("the paper's data", {
      file: fileOf(await readFile('examples/us-manufacturing-2002.csv', 'utf8')),
    });
    await measureMemory('1,000 units, three times', { file: synthetic(1000) }, 3);
    await measureMemory('the most results, 4,500 units, twice', { file: synthetic(4500) }, 2);
    const settings = { cv: 0.05, alpha: [0.05], measures: ['technical' as const], units: ['U1', 'U2'] };
    await measureMemory('the most numbers, 25,000 × 50, six times', { file: dense(25_000), settings }, 6);
    await measureMemory('the largest file, which is refused, twice', { file: dense(100_000), settings }, 2, true);
    const crowd = {
      file: synthetic(18_500),
      settings: { alpha: [0.01, 0.1], measures: ['cost', 'technical', 'cost-super', 'sbm'] as const },
    };
    await measureMemory('the most units, 18,500, twice', crowd, 2);
  }
  if (process.argv[2] !== 'memory') {
    console.log(`${DATASETS} datasets of 1,000 units, on ${LAMBDA_QUOTA} concurrent Lambdas`);
    await measureQuota();
  }
} finally {
  await rm(folder, { recursive: true });
}
