import { BatchWriteItemCommand, DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { describe, expect, it } from 'vitest';
import type { Run } from '../../lib/client/api-client.ts';
import { awsError } from '../../lib/local/errors.ts';
import { awsResponse } from '../../lib/local/front.ts';
import { LOCAL } from '../../lib/local/template.ts';
import { branches, expectSameScores, PACKED, TWO_ALPHAS } from './fixtures.ts';
import { eventsOf, resultsOf, solveInProcess, useTestCloud } from './harness.ts';

const cloud = useTestCloud();
const expected = await solveInProcess(branches(), TWO_ALPHAS);

/** Stands around each solve. `attempt` counts that task's invocations from 1. */
function aroundSolve(around: (task: number, attempt: number, solve: () => Promise<unknown>) => Promise<unknown>) {
  const attempts: number[] = [];
  cloud.faults.onInvoke = (name, event, invoke) => {
    if (name !== 'solve') return invoke(event);
    const { task } = event as { task: number };
    return around(task, (attempts[task] = (attempts[task] ?? 0) + 1), () => invoke(event));
  };
  return attempts;
}

async function expectComplete(run: Run) {
  expect(run).toMatchObject({ status: 'succeeded', progress: { done: 8, total: 8 } });
  expectSameScores(await resultsOf(cloud, run), expected);
}

describe('a task', () => {
  it('counts once if it runs twice', async () => {
    let progress;
    cloud.faults.onInvoke = async (name, event, invoke) => {
      if (name === 'solve') await Promise.all([invoke(event), invoke(event)]);
      if (name === 'summary') ({ progress } = await cloud.api.run({ dataset: 'twice', id: 'latest' }));
      return invoke(event);
    };
    await expectComplete(await cloud.run('twice', branches(), TWO_ALPHAS));
    expect(progress).toEqual({ done: 8, total: 8 });
  });

  it('is tried again if it times out', async () => {
    const solve = cloud.stack.functions.find(({ name }) => name === 'solve')!;
    const { seconds } = solve;
    const errors: string[] = [];
    cloud.faults.onCall = ({ target }) =>
      errors.length === 0 && target.endsWith('.BatchWriteItem') ? new Promise(() => {}) : undefined;
    aroundSolve((_, attempt, invoke) => {
      solve.seconds = attempt === 1 ? 1 : seconds;
      return invoke().catch((error) => {
        errors.push(error.name);
        throw error;
      });
    });

    await expectComplete(await cloud.run('slow', branches(), PACKED));
    expect(errors).toEqual([expect.stringMatching(/Time(d)?out/)]);
  });

  it('goes on where it stopped if it is packed and keeps running short of time', async () => {
    const solve = cloud.stack.functions.find(({ name }) => name === 'solve')!;
    const { seconds } = solve;
    solve.seconds = 14;
    const attempts = aroundSolve((_task, _attempt, invoke) => invoke());
    const run = await cloud.run('short', branches(), PACKED);
    solve.seconds = seconds;

    await expectComplete(run);
    expect(attempts).toEqual([4]);
  });

  it('outlasts throttling that is longer than its own retries', async () => {
    const attempts = aroundSolve((task, attempt, solve) =>
      attempt <= (task === 2 ? 15 : 3) ? Promise.reject(awsError('Lambda.TooManyRequestsException', '')) : solve(),
    );
    await expectComplete(await cloud.run('throttled', branches(), TWO_ALPHAS));
    expect(attempts).toEqual([4, 4, 16, 4, 4, 4, 4, 4]);
  });

  it('that always fails leaves the run partial, with its cell named and the others served', async () => {
    aroundSolve((task, _, solve) => (task === 3 ? Promise.reject(new Error('secret detail')) : solve()));
    const run = await cloud.run('broken', branches(), TWO_ALPHAS);

    expect(run).toMatchObject({
      status: 'partial',
      progress: { done: 7, total: 8 },
      missing: { count: 1, cells: [{ unit: 'B', alpha: 0.5 }] },
      error: expect.stringContaining('1 of 8 cells'),
    });
    const lost = ({ unit, alpha }: { unit: string; alpha: number | null }) => unit === 'B' && alpha !== 0.05;
    const withGap = expected.map((row) => (lost(row) ? { ...row, status: 'failed' as const, score: null } : row));
    expectSameScores(await resultsOf(cloud, run), withGap);
    expectSameScores(await resultsOf(cloud, run, { status: 'failed' }), withGap.filter(lost));
    expect(await (await cloud.api.table(run, 'scores', 'csv')).text()).toMatch(/^B,0\.5,cost,,failed$/m);
    expect(eventsOf(cloud, run)).toMatchObject([{ detail: { status: 'partial' } }]);
  });

  it('that fails beyond what a child can catch costs no other task its cell', async () => {
    const fatal = Object.assign(awsError('States.Runtime', ''), { isRetryable: false });
    aroundSolve((task, attempt, solve) => (task === 1 && attempt === 1 ? Promise.reject(fatal) : solve()));
    await expectComplete(await cloud.run('fatal', branches(), TWO_ALPHAS));
  });

  it('fails the run if no task at all succeeds', async () => {
    aroundSolve(() => Promise.reject(new Error('Down')));
    const run = await cloud.run('down', branches(), TWO_ALPHAS);
    expect(run).toMatchObject({ status: 'failed', fault: 'service', progress: { done: 0 }, missing: { count: 8 } });
  });
});

describe('DynamoDB', () => {
  it('may throttle every third call of every function', async () => {
    const throttled = new Set<string | undefined>();
    let calls = 0;
    cloud.faults.onCall = ({ caller, target }) => {
      if (!target.startsWith('DynamoDB') || ++calls % 3 > 0) return undefined;
      throttled.add(caller);
      return awsResponse({ __type: 'com.amazonaws.dynamodb.v20120810#ProvisionedThroughputExceededException' }, 400);
    };
    await expectComplete(await cloud.run('hot', branches(), { ...TWO_ALPHAS, cellsPerInvocation: 4 }));
    expect([...throttled]).toEqual(expect.arrayContaining(['trigger', 'solve', 'summary', 'api']));
  });

  it('may leave part of each batch unprocessed', async () => {
    const dynamoDb = new DynamoDBClient(cloud.clientConfig);
    const batchSizes: number[] = [];
    cloud.faults.onCall = async ({ caller, target, body }) => {
      if (caller !== 'solve' || !target.endsWith('.BatchWriteItem')) return undefined;
      const read = (reviver?: (key: string, value: string) => unknown) =>
        JSON.parse(`${body}`, reviver).RequestItems[LOCAL.table];
      const taken = read((key, value) => (key === 'B' ? Buffer.from(value, 'base64') : value)).slice(0, 3);
      await dynamoDb.send(new BatchWriteItemCommand({ RequestItems: { [LOCAL.table]: taken } }));
      batchSizes.push(read().length);
      return awsResponse({ UnprocessedItems: { [LOCAL.table]: read().slice(3) } });
    };
    await expectComplete(await cloud.run('batches', branches(), PACKED));
    expect(batchSizes).toEqual([8, 5, 2]);
  });

  it('is not taken at its word: the summary counts the cells themselves', async () => {
    cloud.faults.onCall = ({ target, body }) =>
      target.endsWith('.BatchWriteItem') && `${body}`.includes('"00000000"') ? awsResponse({}) : undefined;
    const run = await cloud.run('dropped', branches(), TWO_ALPHAS);
    expect(run).toMatchObject({ status: 'partial', missing: { count: 1, cells: [{ unit: 'A', alpha: 0.05 }] } });
  });
});
