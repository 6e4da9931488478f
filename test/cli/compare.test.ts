import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { evaluate, readDataset, type ReadOptions } from '../../lib/index.ts';
import { agreementOf } from '../../lib/report/agreement/agreement.ts';
import { runCommand, scratchFolder } from './command.ts';

const ROWS = [
  ['unit', 'input:x', 'output:y'],
  ['<i>Small', 2, 1],
  ['Mid', 4, 4],
  ['Slow', 8, 2],
  ['Large', 10, 6],
];

/** As a program would save them, and not as the command does. */
async function save(folder: string, name: string, options: ReadOptions, rows = ROWS) {
  const results = await evaluate(await readDataset(rows, { measures: ['technical'], ...options }));
  writeFileSync(join(folder, name), JSON.stringify(results, null, 2));
  return join(folder, name);
}

it('joins runs by name, ranks them, and combines them above a floor', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'data.csv'), ROWS.join('\n'));
  await runCommand(['solve', join(folder, 'data.csv'), '--measures', 'technical', '--out', join(folder, 'constant')]);
  const variable = await save(folder, 'variable.json', { rts: 'vrs' }, [
    ROWS[0],
    ['New', 20, 1],
    ...ROWS.slice(1).reverse(),
  ]);
  const flags = ['--combine', 'best', '--floor', '0.6', '--format', 'json', '--out', folder];
  const { status, stdout } = await runCommand(['compare', join(folder, 'constant'), variable, ...flags]);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    models: [{ label: 'constant (technical)' }, { label: 'variable (technical)' }],
    correlations: [{ models: [0, 1], correlation: expect.closeTo(Math.sqrt(0.6), 10) }],
    observations: [
      { unit: '<i>Small', scores: [0.5, 1], ranks: [3, 1], combined: 1 },
      { unit: 'Mid', scores: [1, 1], ranks: [1, 1], combined: 1 },
      { unit: 'Slow', ranks: [4, 4], combined: 0.6 },
      { unit: 'Large', scores: [0.6, 1], ranks: [2, 1], combined: 1 },
      { unit: 'New', scores: [null, 0.1], ranks: null, combined: null },
    ],
  });
  expect(readFileSync(join(folder, 'comparison.csv'), 'utf8')).toContain('\nLarge,0.6,2,1,1,1\n');
  const page = readFileSync(join(folder, 'comparison.html'), 'utf8');
  expect(page).toContain('They differ most on &#60;i&#62;Small, Mid.');
  expect(page).not.toContain('<i>');
});

it('turns a distance round for its ranks, takes the mean, and refuses what it cannot compare', async () => {
  const folder = scratchFolder();
  const [plain, variable, distance] = await Promise.all([
    save(folder, 'a.json', {}),
    save(folder, 'b.json', { rts: 'vrs' }),
    save(folder, 'c.json', { measures: ['directional'] }),
  ]);
  writeFileSync(join(folder, 'cut.json'), readFileSync(plain).subarray(0, 900));
  const [table, mean, ...refused] = await Promise.all(
    [
      [plain, distance],
      [plain, variable, '--combine', 'mean', '--format', 'csv'],
      [plain, distance, '--combine', 'best'],
      [plain],
      [plain, join(folder, 'cut.json')],
    ].map((args) => runCommand(['compare', ...args])),
  );
  expect(table.stdout.replaceAll('\n', ' ')).toContain('rank the units much alike: their rank correlation is 1.00');
  expect(mean.stdout).toContain('\nLarge,0.6,2,1,1,0.8\n');
  expect(refused).toMatchObject(
    ['shares of 1', 'only one model', 'not the whole results'].map((text) => ({
      status: 2,
      stderr: expect.stringContaining(text),
    })),
  );
});

it('names no unit as differing from a model that ties them all', () => {
  const seriesOf = (scores: number[]) => ({
    label: 'any',
    measure: 'technical' as const,
    entries: scores.map((score, k) => ({ unit: 'ABC'[k], score })),
  });
  const [tied, rising, other] = [
    [1, 1, 1],
    [0.5, 0.7, 1],
    [0.7, 0.5, 1],
  ].map(seriesOf);
  expect(agreementOf([tied, rising]).widest).toEqual([]);
  expect(agreementOf([tied, rising, other]).widest).toEqual([0, 1]);
});
