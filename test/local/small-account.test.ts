import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { sendFiles } from '../../lib/client/workflow.ts';
import { awsError, TOO_MANY_REQUESTS } from '../../lib/local/errors.ts';
import { PACE } from '../../lib/local/pace.ts';
import { ENVIRONMENT } from '../../lib/runs/environment.ts';
import { MEGABYTES } from '../../lib/runs/memory.ts';
import { branches, expectSameScores, ONE_TASK, PAPER } from './fixtures.ts';
import { resultsOf, solveInProcess, useTestCloud } from './harness.ts';

// A small version of test/bench/small-account.ts.

const QUOTA = 10;
const cloud = useTestCloud({
  lambdaQuota: QUOTA,
  // Any faster, and the queued runs do nothing but ask for their turn.
  waitPace: PACE,
  adjust({ functions }) {
    for (const local of functions) {
      local.megabytes = Math.min(local.megabytes, MEGABYTES.least);
      local.environment[ENVIRONMENT.maxMemory] = `${MEGABYTES.least}`;
    }
  },
});
const TWO_TASKS = { ...ONE_TASK, cellsPerInvocation: 2 };
const names = Array.from({ length: 10 }, (_, index) => `data-${index}`);
const latestRuns = () => Promise.all(names.map((dataset) => cloud.api.run({ dataset, id: 'latest' })));

it('ten datasets take turns and all succeed, uploaded at once or on the schedule, and leave Lambdas for the API', async () => {
  const working: string[] = [];
  cloud.faults.onInvoke = (name, event, invoke) => {
    if (name === 'solve' || name === 'summary') working.push((event as { run: { dataset: string } }).run.dataset);
    return invoke(event);
  };
  const [upload, stored] = [{ file: branches(), settings: TWO_TASKS }, await cloud.api.preflight(names[0])];
  await Promise.all(names.map((name) => sendFiles(cloud.api, name, upload, stored)));
  await cloud.region.settled();
  const uploaded = await latestRuns();
  expect(uploaded).toMatchObject(names.map(() => ({ trigger: 'upload', status: 'succeeded' })));
  const ageOf = ({ createdAt, id }: (typeof uploaded)[number]) => createdAt + id;
  const oldestFirst = uploaded.toSorted((one, other) => (ageOf(one) < ageOf(other) ? -1 : 1));
  expect(working).toEqual(oldestFirst.flatMap(({ dataset }) => [dataset, dataset, dataset]));

  const [solving, statuses] = [[] as string[], [] as number[]];
  cloud.faults.onInvoke = async (name, event, invoke) => {
    const { run, task } = event as { run: { dataset: string }; task: number };
    if (name === 'solve') solving.push(run.dataset);
    if (name === 'solve' && task === 0) statuses.push((await fetch(`${cloud.url}/datasets?limit=1`)).status);
    return invoke(event);
  };
  cloud.region.fireSchedule();
  await cloud.region.settled();

  expect(await latestRuns()).toMatchObject(names.map(() => ({ trigger: 'schedule', status: 'succeeded' })));
  expect([solving, statuses]).toEqual([names.flatMap((name) => [name, name]), names.map(() => 200)]);
});

it('past the quota the API answers 503, which the client waits out', async () => {
  const release = Promise.withResolvers<null>();
  cloud.faults.onInvoke = (name, event, invoke) => (name === 'fail' ? release.promise : invoke(event));
  const hogs = Array.from({ length: QUOTA }, () => cloud.invoke('fail', {}));
  const refusal = await fetch(`${cloud.url}/datasets`);
  const [page] = await Promise.all([
    cloud.api.datasets().next(),
    sleep(300).then(() => release.resolve(null)),
    ...hogs,
  ]);

  expect([refusal.status, await refusal.json()]).toEqual([503, { message: 'Service Unavailable' }]);
  expect(page.value).toMatchObject({ name: names[0] });
});

it("the paper's data is scored in 512 MB, though one task is throttled for longer than three sweeps", async () => {
  const settings = { alpha: [0.01], cellsPerInvocation: 24 };
  let throttles = 0;
  cloud.faults.onInvoke = (name, event, invoke) =>
    (event as { task?: number }).task === 1 && ++throttles <= 34
      ? Promise.reject(awsError(TOO_MANY_REQUESTS, ''))
      : invoke(event);
  const run = await cloud.run('paper', PAPER, settings);

  expect([run.status, throttles]).toEqual(['succeeded', 35]);
  expectSameScores(await resultsOf(cloud, run), await solveInProcess(PAPER, settings));
});
