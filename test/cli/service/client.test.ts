import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import {
  branches,
  COVARIANCES,
  expectSameScores,
  ONE_TASK,
  PACKED,
  textFile,
  TWO_ALPHAS,
} from '../../local/fixtures.ts';
import { runsOf, solveInProcess, startTestCloud, type TestCloud } from '../../local/harness.ts';
import { meterUsage } from '../../local/usage-meter.ts';
import { runCommand, scratchFolder, startCommand } from '../command.ts';

const ALPHAS = ['--alpha', '0.05,0.5'];

let cloud: TestCloud;
beforeAll(async () => {
  cloud = await startTestCloud();
  await cloud.run('known', branches(), PACKED);
});
afterAll(() => cloud.stop());

// The command gets no AWS variable and no home folder, so it has no credentials to find.
const ccdea = (...args: string[]) => runCommand(args, { CCDEA_API: cloud.url, AWS_EC2_METADATA_DISABLED: 'true' });

async function json(...args: string[]) {
  const { status, stdout, stderr } = await ccdea(...args, '--format', 'json');
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

function saved({ name, bytes }: ReturnType<typeof textFile>) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, bytes);
  return path;
}

describe('ccdea upload', () => {
  it('waits for the results that solve gives, and a rerun changes the settings once', async () => {
    const file = branches(8, 'Köln +1.csv');
    const { results } = await json('upload', saved(file), '--wait', ...ALPHAS, '--cells-per-invocation', '8');
    expectSameScores(results, await solveInProcess(file, TWO_ALPHAS));
    const again = await json('rerun', 'Köln +1', '--wait', '--rts', 'vrs');
    expectSameScores(again.results, await solveInProcess(file, { ...TWO_ALPHAS, rts: 'vrs' }));
    const started = await json('rerun', 'Köln +1');
    expectSameScores((await json('results', 'Köln +1', started.id)).results, results);
  });

  it('keeps earlier settings and covariances, says so, and drops them on --reset', async () => {
    const upload = ['upload', saved(branches()), '--name', 'kept'];
    const first = await ccdea(...upload, ...ALPHAS, '--covariance', saved(COVARIANCES));
    expect((await cloud.api.run({ dataset: 'kept', id: first.stdout.trim() })).trigger).toBe('upload');
    await cloud.region.settled();

    const second = await ccdea(...upload, '--wait', '--format', 'json');
    expect(second.stderr).toContain('settings and covariances from earlier uploads');
    expectSameScores(JSON.parse(second.stdout).results, await solveInProcess(branches(), TWO_ALPHAS, COVARIANCES));
    const third = await ccdea(...upload, '--wait', '--reset', '--format', 'json');
    expect(third.stderr).toMatch(/drops stored settings: alpha \[0\.05,0\.5\]\.\n.*drops the stored covariances/);
    expectSameScores(JSON.parse(third.stdout).results, await solveInProcess(branches()));
  });

  it('takes a Stata file', async () => {
    const file = { name: 'shops.dta', bytes: readFileSync('test/data/stata/shops-118.dta') };
    const settings = { inputs: ['i_area'], outputs: ['o_sales'] };
    const { results } = await json('upload', saved(file), '--wait', '--inputs', 'i_area', '--outputs', 'o_sales');
    expectSameScores(results, await solveInProcess(file, settings));
    expect((await runsOf(cloud, 'shops'))[0].source.filename).toBe('shops.dta');
  });

  it('exits 2 with the message of solve for a bad file, and stores nothing', async () => {
    const path = saved(branches('n/a'));
    const [uploaded, solved] = [await ccdea('upload', path, '--name', 'known', '--wait'), await ccdea('solve', path)];
    expect(uploaded).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(solved.stderr) });
    expect(solved.stderr).toContain('unit "B"');
    expect(await runsOf(cloud, 'known')).toHaveLength(1);
  });

  it.each([
    ['flags that do not fit the file', branches(), ['--inputs', 'nurses'], /nurses/],
    [
      'a file that does not fit the stored covariances',
      textFile('b.csv', 'unit,input:x,output:y\nP,1,2\nQ,2,3'),
      [],
      /fitting\.covariance\.csv/,
    ],
  ])('keeps the working settings when it is given %s', async (_, file, flags, message) => {
    await cloud.run('fitting', branches(), ONE_TASK, COVARIANCES);
    const writes: string[] = [];
    cloud.faults.onCall = ({ target, url }) => void (target === 'PUT' && writes.push(url));
    const { status, stderr } = await ccdea('upload', saved(file), '--name', 'fitting', ...flags);
    cloud.faults.onCall = undefined;

    expect([status, writes]).toEqual([2, []]);
    expect(stderr).toMatch(message);
    expect(stderr).toContain('Nothing was uploaded');
  });

  it('says when a name is changed, and results takes it as it was typed', async () => {
    const uploaded = await ccdea('upload', saved(branches(8, 'q#1.csv')), '--alpha', '0.5');
    const shown = await ccdea('results', 'q#1', '--units', 'Köln Süd+1'.normalize('NFD'));
    for (const { status, stderr } of [uploaded, shown]) {
      expect([status, stderr]).toEqual([0, expect.stringMatching(/"q#1" is "q_1".*share one dataset/)]);
    }
    expect(shown.stdout).toContain('Köln Süd+1');
  });
});

describe('ccdea results', () => {
  it('selects units, risk levels and measures', async () => {
    const { results } = await json(
      'results',
      'known',
      '--units',
      'Köln Süd+1',
      '--alpha',
      '0.05',
      '--measures',
      'cost,sbm',
    );
    expectSameScores(
      results,
      await solveInProcess(branches(), { units: ['Köln Süd+1'], alpha: [0.05], measures: ['cost', 'sbm'] }),
    );
  });

  it('writes the report, and does not let a selection replace it', async () => {
    const out = scratchFolder();
    expect((await ccdea('results', 'known', '--out', out)).stdout).toContain('Köln Süd+1');
    expect(existsSync(join(out, 'report.html'))).toBe(true);
    const whole = readFileSync(join(out, 'results.json'));
    for (const selection of [
      ['--units', 'B'],
      ['--measures', 'cost'],
    ]) {
      expect(await ccdea('results', 'known', '--out', out, ...selection)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('another folder'),
      });
    }
    expect(readFileSync(join(out, 'results.json'))).toEqual(whole);
    expect((await ccdea('results', 'known', '--out', out, '--alpha', '0.5,0.05')).status).toBe(0);
  });

  it('prints a partial run, and exits 1', async () => {
    cloud.faults.onInvoke = (name, event, invoke) =>
      name === 'solve' && (event as { task: number }).task === 3 ? Promise.reject(new Error('Down')) : invoke(event);
    await cloud.run('holed', branches(), TWO_ALPHAS);
    cloud.faults.onInvoke = undefined;
    const { status, stdout, stderr } = await ccdea('results', 'holed', '--format', 'csv');
    expect([status, stdout, stderr]).toEqual([
      1,
      expect.stringContaining('A,0.05,cost,1,optimal'),
      expect.stringContaining('B, cost at α = 0.5'),
    ]);
  });
});

it('lists the newest run of each dataset, or the runs of one', async () => {
  const runs = [await cloud.run('listed', branches(), PACKED), await cloud.run('listed', branches('?'))];
  expect((await ccdea('runs')).stdout).toMatch(/known +\S+ +succeeded +8\/8 +upload[^]*listed +\S+ +failed/);
  expect(await json('runs', 'listed')).toEqual({ runs: runs.toReversed() });
  expect(await json('runs', 'listed', '--limit', '1')).toEqual({ runs: [runs[1]] });
});

it('shows that a run is queued', async () => {
  const release = Promise.withResolvers<void>();
  cloud.faults.onInvoke = async (name, event, invoke) => (name === 'solve' && (await release.promise), invoke(event));
  await cloud.api.startRun('known');
  const queued = await cloud.api.startRun('known');
  await expect.poll(async () => (await cloud.api.run(queued)).runsAhead, { timeout: 60_000 }).toBe(1);
  const waiting = startCommand(['results', 'known', queued.id], { CCDEA_API: cloud.url });
  const [listed] = await Promise.all([ccdea('runs', 'known'), once(waiting.child.stderr, 'data')]);
  release.resolve();

  expect(listed.stdout).toMatch(/queued[^]*running/);
  expect(await waiting.ended).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('queued behind 1 other run.'),
  });
  cloud.faults.onInvoke = undefined;
});

it('deletes a run, and then the dataset', async () => {
  const [older, newer] = [await cloud.run('doomed', branches(), ONE_TASK), await cloud.run('doomed', branches())];
  expect(await ccdea('delete', 'doomed', 'latest')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(newer.id),
  });
  expect(await runsOf(cloud, 'doomed')).toEqual([older]);
  expect(await ccdea('delete', 'doomed')).toMatchObject({ status: 0, stderr: expect.stringMatching(/Deleted\.\n$/) });
  await expect(runsOf(cloud, 'doomed')).rejects.toThrow('There is no dataset');
});

it.each([
  [['results', 'unheard-of'], 'unheard-of'],
  [['results', 'known', '--alpha', '0.2'], 'Choose from 0.05,0.5'],
  [['results', 'known', '--units', 'Z'], '"Z"'],
  [['rerun', 'known', '--covariance', 'c.csv'], 'upload --covariance'],
  [['upload', 'examples/branch-panel.csv', '--name', 'a/b'], 'cannot name a dataset'],
  [['results', '..'], 'cannot be empty, . or ..'],
  [['delete', 'known', ''], 'is not a run'],
])('%j exits 2', async (args, message) => {
  expect(await ccdea(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

describe('ccdea estimate', () => {
  it.each([1, 3])('counts what a run of %i cells to an invocation then uses', async (cellsPerInvocation) => {
    const dataset = `metered-${cellsPerInvocation}`;
    await cloud.api.putFile(dataset, textFile('.settings.json', JSON.stringify({ ...TWO_ALPHAS, cellsPerInvocation })));
    await cloud.region.settled();
    const used = meterUsage(cloud);
    await cloud.run(dataset, branches());
    const estimate = await json(
      'estimate',
      saved(branches()),
      ...ALPHAS,
      '--cells-per-invocation',
      `${cellsPerInvocation}`,
    );
    expect(estimate).toMatchObject({ cells: 8, cellsPerInvocation, usage: used() });
  });

  it("prices the paper's run, and dates the prices", async () => {
    const { stdout } = await ccdea('estimate', 'examples/us-manufacturing-2002.csv');
    expect(stdout).toMatch(/Invocations of solve +384\n/);
    // 6 states and 384 children, at $0.025 a thousand.
    expect(stdout).toMatch(/Step Functions transitions +390 +0\.0097\n[^]*About \$0\.01\d a run.*us-east-1 from 2024/);
  });
});
