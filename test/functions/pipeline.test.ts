import { context, freshRun, objects, s3, stored, table } from './mocks.ts';
import { randomBytes } from 'node:crypto';
import { gunzipSync } from 'node:zlib';
import { GetObjectCommand } from '@aws-sdk/client-s3';
import { BatchWriteCommand, GetCommand, PutCommand, QueryCommand, UpdateCommand } from '@aws-sdk/lib-dynamodb';
import { describe, expect, it, vi } from 'vitest';
import { handler as plan } from '../../functions/plan.ts';
import { handler as solve } from '../../functions/solve.ts';
import { handler as summary } from '../../functions/summary.ts';
import { LIMITS } from '../../lib/dataset/limits.ts';
import type { ResultRow } from '../../lib/study/result.ts';
import { ENVIRONMENT } from '../../lib/runs/environment.ts';
import { planRun } from '../../lib/runs/planning.ts';
import { readCells, saveCells } from '../../lib/runs/store/cells.ts';
import { branches, PAPER, TWO_ALPHAS } from '../local/fixtures.ts';

vi.mock('node:timers/promises', () => ({ setTimeout: async () => {} }));

function uploaded(file = branches(), overrides: object = TWO_ALPHAS) {
  const run = freshRun();
  const Item = stored({
    ...run,
    status: 'running',
    source: { filename: 'bank.csv', versionId: 'v1' },
    overrides,
  });
  table.on(GetCommand, { Key: { pk: 'runs#bank', sk: run.id } }).resolves({ Item });
  objects.set('uploads/bank.csv', file.bytes);
  return run;
}

async function planned() {
  const run = uploaded();
  await plan({ run }, context());
  return run;
}

const cellsWritten = () =>
  table
    .commandCalls(BatchWriteCommand)
    .flatMap(({ args }) => args[0].input.RequestItems!.table.map(({ PutRequest }) => PutRequest!.Item!));

describe('plan', () => {
  it('reads the version that was uploaded, freezes it and lists a task for each cell', async () => {
    const run = uploaded();
    expect(await plan({ run }, context())).toEqual({ run, tasks: [0, 1, 2, 3, 4, 5, 6, 7], sweep: 1, waitSeconds: 0 });

    expect(s3.commandCalls(GetObjectCommand, { Key: 'uploads/bank.csv', VersionId: 'v1' })).toHaveLength(1);
    expect([...objects.keys()].slice(1).sort()).toEqual([
      `runs/${run.id}/frozen/dataset.bin`,
      `runs/${run.id}/frozen/plan.json`,
    ]);
    expect(table.commandCalls(UpdateCommand)[0].args[0].input.ExpressionAttributeValues).toMatchObject({
      ':totalCells': 8,
    });
  });

  it('answers bad input with a refusal that names the unit, the column and the fix', async () => {
    const run = uploaded(branches(-3));
    expect(await plan({ run }, context())).toEqual({
      run,
      refusal: expect.stringMatching(/unit "B", column "staff": .+\. .+\./),
    });
    expect(objects.size).toBe(1);
  });

  it.each([
    [3008, LIMITS.fileBytes + 1, /^bank\.csv: The file is 129 MB, and the limit is 128 MB/],
    [512, 12_000_000, /^bank\.csv: The file is 12 MB, and the service takes 11 MB.*maxMemory is 512 MB/],
  ])('with %i MB refuses a file past the limit without reading it', async (megabytes, length, refusal) => {
    vi.stubEnv(ENVIRONMENT.maxMemory, `${megabytes}`);
    const run = uploaded({ name: '', bytes: { length } as never });

    expect(await plan({ run }, context())).toMatchObject({ refusal: expect.stringMatching(refusal) });
    expect(s3.commandCalls(GetObjectCommand)).toEqual([]);
  });

  it('refuses groundwork that does not end in its time, and says what to do', async () => {
    const run = uploaded(PAPER, { confidence: [0.95] });
    expect(await planRun({ run }, 0)).toMatchObject({ refusal: expect.stringMatching(/did not end.*--alpha/) });
  });

  it('refuses a file that is gone', async () => {
    const run = uploaded();
    objects.clear();
    expect(await plan({ run }, context())).toMatchObject({ refusal: expect.stringContaining('Upload it again') });
  });
});

describe('solve', () => {
  it('writes one unit at one α under the same key each time, and then its progress', async () => {
    const run = await planned();
    await solve({ run, task: 3 }, context());
    await solve({ run, task: 3 }, context());

    const key = { formatVersion: 1, pk: `cells#${run.id}#0`, sk: '00000003' };
    expect(cellsWritten()).toMatchObject([key, key]);
    expect(JSON.parse(gunzipSync(cellsWritten()[0].rows).toString())).toMatchObject([
      { unit: 'B', alpha: 0.5, measure: 'cost', score: expect.closeTo(11 / 21, 7) },
      { unit: 'B', alpha: 0.5, measure: 'technical', score: expect.closeTo(3 / 5, 7) },
      { unit: 'B', alpha: 0.5, measure: 'allocative' },
      { unit: 'B', alpha: null, measure: 'sbm' },
    ]);
    expect(table.commandCalls(PutCommand)[0].args[0].input.Item).toMatchObject({ pk: `progress#${run.id}#3`, done: 1 });
  });

  it('fails, and claims no progress, if its items are never processed', async () => {
    const run = await planned();
    table.on(BatchWriteCommand).callsFake(({ RequestItems }) => ({ UnprocessedItems: RequestItems }));

    await expect(solve({ run, task: 0 }, context())).rejects.toThrow(/unprocessed/);
    expect(table.commandCalls(PutCommand)).toEqual([]);
  });

  it('does not remember a load that failed', async () => {
    const run = uploaded();
    await expect(solve({ run, task: 0 }, context())).rejects.toThrow(/not in the bucket/);
    await plan({ run }, context());
    await solve({ run, task: 0 }, context());
    expect(cellsWritten()).toHaveLength(1);
  });

  it('keeps a cell that is too large for an item in the bucket, where it is found again', async () => {
    const run = freshRun();
    const peers = Array.from({ length: 20_000 }, () => ({ unit: randomBytes(30).toString('hex'), weight: 0.5 }));
    const rows = [{ unit: 'A', peers }] as ResultRow[];
    await saveCells(run, [{ cell: 1, rows }]);
    table.on(QueryCommand).resolves({ Items: cellsWritten() });

    expect(JSON.stringify(cellsWritten()).length).toBeLessThan(200);
    expect([...objects.keys()]).toEqual([`runs/${run.id}/cells/1.json`]);
    expect(await Array.fromAsync(readCells(run, { from: 0, to: 2 }))).toEqual([undefined, rows]);
  });
});

describe('summary', () => {
  it('sends the unfinished tasks round again, having read consistently', async () => {
    const run = await planned();
    table.on(QueryCommand).resolves({ Items: [0, 1, 3, 4, 5, 7].map((task) => stored({ task, done: 1 })) });

    table.resetHistory();
    const wave = { run, tasks: [0, 1, 2, 3, 4, 5, 6, 7], sweep: 1, waitSeconds: 0 };
    expect(await summary(wave, context())).toEqual({ run, tasks: [2, 6], sweep: 2, waitSeconds: 60 });
    expect(table.commandCalls(QueryCommand).map(({ args }) => args[0].input.ConsistentRead)).toEqual(
      Array(8).fill(true),
    );
  });
});
