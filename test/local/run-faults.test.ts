import { describe, expect, it } from 'vitest';
import type { Run } from '../../lib/client/api-client.ts';
import { awsResponse } from '../../lib/local/front.ts';
import { uploadDataset, waitForRun } from '../../lib/client/workflow.ts';
import { branches, expectSameScores, ONE_TASK, PACKED, TWO_ALPHAS } from './fixtures.ts';
import { eventsOf, resultsOf, solveInProcess, useTestCloud } from './harness.ts';

const cloud = useTestCloud();
const expected = await solveInProcess(branches(), PACKED);
const never = () => new Promise<never>(() => {});

function abortRunning() {
  for (const execution of cloud.region.stepFunctions.executions.values()) {
    if (execution.status === 'RUNNING') execution.abort();
  }
}

function expectFailed(run: Run, error: RegExp) {
  expect(run).toMatchObject({ status: 'failed', fault: 'service', error: expect.stringMatching(error) });
  expect(eventsOf(cloud, run)).toMatchObject([{ detail: { status: 'failed' } }]);
}

describe.each(['plan', 'summary'])('%s', (step) => {
  it('is tried again after a failure, even one that came when its work was done', async () => {
    let attempts = 0;
    cloud.faults.onInvoke = async (name, event, invoke) => {
      if (name !== step || ++attempts === 3) return invoke(event);
      if (attempts === 2) await invoke(event);
      throw new Error('The answer was lost');
    };
    const run = await cloud.run(`flaky-${step}`, branches(), PACKED);

    expect([run.status, attempts, eventsOf(cloud, run).length]).toEqual(['succeeded', 3, 1]);
    expectSameScores(await resultsOf(cloud, run), expected);
  });

  it('fails the run if S3 keeps refusing its writes, and tells no internals', async () => {
    const denial = '<Error><Code>AccessDenied</Code><Message>arn:aws:secret</Message></Error>';
    cloud.faults.onCall = ({ caller, target }) =>
      caller === step && target === 'PUT' ? { statusCode: 403, headers: {}, body: denial } : undefined;
    const run = await cloud.run(`denied-${step}`, branches(), PACKED);

    expectFailed(run, /^The service could not complete the run\./);
    expect(run.error).not.toContain('secret');
    const logged = cloud.logs.find(({ functionName, line }) => functionName === step && line.includes('secret'));
    expect(JSON.parse(logged!.line)).toMatchObject({ level: 'ERROR', run: run.id });
    await expect(cloud.api.report(run)).rejects.toMatchObject({ status: 409 });
    if (step === 'summary') expectSameScores(await resultsOf(cloud, run), expected);
  });
});

describe('no run stays running', () => {
  it('if its execution is aborted, and the results say which cells are missing', async () => {
    let solved = 0;
    cloud.faults.onInvoke = async (name, event, invoke) => {
      if (name !== 'solve') return invoke(event);
      if ((event as { task: number }).task >= 2) return never();
      await invoke(event);
      if (++solved === 2) abortRunning();
      return null;
    };
    const run = await cloud.run('aborted', branches(), TWO_ALPHAS);

    expectFailed(run, /stopped/);
    expect(run.progress).toEqual({ done: 2, total: 8 });
    const ofA = expected.filter(({ unit }) => unit === 'A');
    expectSameScores(await resultsOf(cloud, run, { status: 'optimal' }), ofA);
    expect(await resultsOf(cloud, run, { status: 'failed' })).toHaveLength(expected.length - ofA.length);
  });

  it('if its execution times out', async () => {
    const { definition } = cloud.stack.machines.find((machine) => 'Plan' in machine.definition.States)!;
    const { TimeoutSeconds } = definition;
    definition.TimeoutSeconds = 1;
    cloud.faults.onInvoke = (name, event, invoke) => (name === 'plan' ? never() : invoke(event));
    const run = await cloud.run('endless', branches(), PACKED);
    definition.TimeoutSeconds = TimeoutSeconds;

    expectFailed(run, /time/);
  });

  it('if even recording the failure fails', async () => {
    cloud.faults.onInvoke = (name, event, invoke) =>
      ['plan', 'fail'].includes(name) ? Promise.reject(new Error('Down')) : invoke(event);
    expectFailed(await cloud.run('doomed', branches(), PACKED), /cut off/);
  });

  it('if the event of its abort is lost, while a healthy run is left alone', async () => {
    await cloud.run('unheard', branches(), PACKED);
    const planning = Promise.withResolvers<void>();
    cloud.faults.onInvoke = async (name, event, invoke) => {
      if (name === 'watchdog' && 'detail' in (event as object)) return null;
      if (name === 'plan') await planning.promise;
      return invoke(event);
    };
    const aborted = await cloud.api.startRun('unheard');
    abortRunning();
    const healthy = await cloud.api.startRun('unheard');

    await cloud.invoke('watchdog', { graceSeconds: 600 });
    expect((await cloud.api.run(aborted)).status).toBe('running');
    await cloud.invoke('watchdog', { graceSeconds: 0 });
    expectFailed(await cloud.api.run(aborted), /stopped/);
    planning.resolve();
    await cloud.region.settled();
    expect((await cloud.api.run(healthy)).status).toBe('succeeded');
    expectFailed(await cloud.api.run(aborted), /stopped/);
  });

  it('if its execution never started', async () => {
    await cloud.run('unstarted', branches(), PACKED);
    cloud.faults.onCall = ({ target }) =>
      target.endsWith('.StartExecution') ? awsResponse({ __type: 'ExecutionLimitExceeded' }, 400) : undefined;
    await expect(cloud.api.startRun('unstarted')).rejects.toMatchObject({ status: 500 });

    cloud.region.firePatrol();
    await cloud.region.settled();
    expectFailed(await cloud.api.run({ dataset: 'unstarted', id: 'latest' }), /cut off/);
  });
});

it('a run that dies frees its place in the queue', async () => {
  const [solving, queued] = [Promise.withResolvers<void>(), Promise.withResolvers<void>()];
  cloud.faults.onInvoke = async (name, event, invoke) => {
    const { dataset } = (event as { run?: Run }).run ?? {};
    if (name === 'solve' && dataset === 'dying') return (solving.resolve(), never());
    const answer = await invoke(event);
    if (name === 'plan' && dataset === 'next') queued.resolve();
    return answer;
  };
  const dying = await uploadDataset(cloud.api, 'dying', { file: branches(), settings: ONE_TASK });
  await solving.promise;
  const next = await uploadDataset(cloud.api, 'next', { file: branches(), settings: ONE_TASK });
  await queued.promise;
  expect(await cloud.api.run(next)).toMatchObject({ status: 'running', runsAhead: 1 });
  await expect(waitForRun(cloud.api, next, undefined, 0)).rejects.toThrow('is still queued');

  [...cloud.region.stepFunctions.executions.values()].find(({ name }) => name === dying.id)!.abort();
  await cloud.region.settled();
  expectFailed(await cloud.api.run(dying), /stopped/);
  expect(await cloud.api.run(next)).toMatchObject({ status: 'succeeded', runsAhead: 0 });
});

it('announces a run late if EventBridge refused its event, and does not change its ending', async () => {
  cloud.faults.onCall = ({ target }) =>
    target.endsWith('.PutEvents')
      ? awsResponse({ FailedEntryCount: 1, Entries: [{ ErrorCode: 'Internal' }] })
      : undefined;
  const run = await cloud.run('unannounced', branches(), PACKED);
  expect([run.status, eventsOf(cloud, run)]).toEqual(['succeeded', []]);

  cloud.faults.onCall = undefined;
  cloud.region.firePatrol();
  await cloud.region.settled();
  expect(eventsOf(cloud, run)).toMatchObject([{ detail: run }]);
});
