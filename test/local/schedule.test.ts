import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { DynamoDBDocumentClient, PutCommand } from '@aws-sdk/lib-dynamodb';
import { describe, expect, it } from 'vitest';
import { SCHEDULE_PATH } from '../../lib/local/front.ts';
import { LOCAL } from '../../lib/local/template.ts';
import { ENVIRONMENT } from '../../lib/runs/environment.ts';
import { DATASETS_PER_PAGE } from '../../lib/runs/schedule.ts';
import { stamped } from '../../lib/runs/store/format.ts';
import { itemKeys } from '../../lib/runs/store/keys.ts';
import { branches, expectSameScores, textFile } from './fixtures.ts';
import { resultsOf, runsOf, solveInProcess, useTestCloud, type TestCloud } from './harness.ts';

const SETTINGS = { alpha: [0.5], measures: ['cost' as const], cellsPerInvocation: 4 };

/** Fires the schedule, and resolves to the datasets that it started a run of. */
async function fire({ url, region }: TestCloud) {
  const before = region.stepFunctions.executions.size;
  expect((await fetch(url + SCHEDULE_PATH, { method: 'POST' })).status).toBe(202);
  await region.settled();
  const started = [...region.stepFunctions.executions.values()].slice(before);
  return started.flatMap(({ input }) => JSON.parse(input).run?.dataset ?? []).sort();
}

describe('the schedule', () => {
  const cloud = useTestCloud();
  const latest = (dataset: string) => cloud.api.run({ dataset, id: 'latest' });

  it('evaluates each dataset from its newest file, whatever is wrong with the others', async () => {
    await cloud.run('bad', branches('many'));
    await cloud.run('denied', branches(), SETTINGS);
    await cloud.run('good', branches(8, 'old.csv'), SETTINGS);
    await cloud.run('good', branches(6, 'new.txt'));
    await cloud.run('gone', branches(), SETTINGS);
    await cloud.remove('gone.csv');
    cloud.faults.onCall = ({ url }) => (url.includes('denied') ? { statusCode: 403, headers: {} } : undefined);

    expect(await fire(cloud)).toEqual(['bad', 'good']);
    expect(await latest('bad')).toMatchObject({ trigger: 'schedule', status: 'failed' });
    expect(await latest('good')).toMatchObject({ trigger: 'schedule', source: { filename: 'good.txt' } });
    expectSameScores(await resultsOf(cloud, await latest('good')), await solveInProcess(branches(6), SETTINGS));
    expect(cloud.logs.some(({ line }) => line.includes('"ScheduledRunsNotStarted":1'))).toBe(true);
  });

  it('starts no second run when its event comes twice', async () => {
    await cloud.run('echo', branches(), SETTINGS);
    const event = { time: new Date().toISOString(), dataset: 'echo' };
    await Promise.all([cloud.invoke('schedule', event), cloud.invoke('schedule', event)]);
    expect((await runsOf(cloud, 'echo')).map(({ trigger }) => trigger)).toEqual(['schedule', 'upload']);
  });

  it('records what moved since the last good run', async () => {
    const first = await cloud.run('moving', branches(8), SETTINGS);
    await cloud.run('moving', branches('many'));
    const third = await cloud.run('moving', branches(2));

    expect(await cloud.api.changes(first)).toMatchObject({ previousRun: null, changes: null });
    // B's cost falls from 21 to 9 for the same loans, and A's stays at 11.
    expect(await cloud.api.changes(third)).toMatchObject({
      previousRun: first.id,
      changes: {
        dataChanged: true,
        counts: { compared: 4, moved: 4 },
        joined: [{ unit: 'B', before: expect.closeTo(11 / 21, 7), after: 1 }],
        left: [{ unit: 'A', before: 1, after: expect.closeTo(9 / 11, 7) }],
      },
    });
  });

  it('goes on past the first page of datasets', async () => {
    // Only that each dataset gets its turn matters here.
    const turns: string[] = [];
    cloud.faults.onInvoke = async (_, event, invoke) => {
      const { dataset } = event as { dataset?: string };
      return dataset ? (turns.push(dataset), {}) : invoke(event);
    };
    const names = Array.from({ length: DATASETS_PER_PAGE + 1 }, (_, index) => `many-${1000 + index}`);
    const table = DynamoDBDocumentClient.from(new DynamoDBClient(cloud.clientConfig));
    for (const name of names) {
      await table.send(new PutCommand({ TableName: LOCAL.table, Item: stamped({ ...itemKeys.dataset(name), name }) }));
    }

    await fire(cloud);
    expect(turns.filter((name) => name.startsWith('many-'))).toEqual(names);
  });
});

describe('the schedule that skips unchanged datasets', () => {
  const cloud = useTestCloud({
    adjust({ functions }) {
      functions.find(({ name }) => name === 'schedule')!.environment[ENVIRONMENT.skipUnchanged] = 'true';
    },
  });

  it('runs only those whose files or settings differ from their last run, or whose last run failed', async () => {
    for (const dataset of ['same', 'settings', 'covariance', 'overridden'])
      await cloud.run(dataset, branches(), SETTINGS);
    await cloud.run('failed', branches('many'));
    await cloud.api.putFile('settings', textFile('settings.json', JSON.stringify({ ...SETTINGS, rts: 'vrs' })));
    const covariance = 'unit,variable,other_unit,other_variable,covariance\nA,staff,B,staff,0.001';
    await cloud.api.putFile('covariance', textFile('covariance.csv', covariance));
    await cloud.api.startRun('overridden', { rts: 'vrs' });
    await cloud.region.settled();

    expect(await fire(cloud)).toEqual(['covariance', 'failed', 'overridden', 'settings']);
    expect(await fire(cloud)).toEqual(['failed']);
  });
});
