import { expect, it } from 'vitest';
import { readDataset } from '../../lib/reading/read.ts';
import { parseSettings } from '../../lib/study/settings.ts';
import { planStudy } from '../../lib/study/study.ts';

async function planOf(flags: object, csv = 'unit,input:x,output:y,bad:z,price:x,price:y\nA,1,2,1,1,1\nB,2,3,4,1,1') {
  const settings = parseSettings(flags);
  return planStudy(await readDataset({ name: 'data.csv', bytes: Buffer.from(csv) }, settings), settings);
}

it.each([
  [{}, 'crs'],
  [{ rts: 'nirs' }, 'nirs'],
  [{ sbmRts: 'vrs' }, 'vrs'],
  [{ rts: 'crs', sbmRts: 'vrs' }, 'crs'],
])('a question with %o is under %s throughout', async (flags, rts) => {
  const { warnings, ...plan } = await planOf({ question: 'pollute-less', ...flags });
  expect(plan).toMatchObject({ measures: ['directional', 'sbm'], rts, sbmRts: rts });
  expect(warnings.some((warning) => warning.includes('--sbm-rts'))).toBe(Object.keys(flags).length === 2);
});

it('a question takes the returns to scale and the measures that can answer it', async () => {
  expect(await planOf({ question: 'profit' })).toMatchObject({ rts: 'vrs' });
  expect((await planOf({ question: 'ranking', cv: '0.05' })).measures).toEqual(['technical-super', 'technical-rank']);
  expect((await planOf({ question: 'pollute-less', rts: 'fdh' })).measures).toEqual(['directional']);
  expect((await planOf({ question: 'use-less', measures: 'cost,technical' })).measures).toEqual(['technical', 'cost']);
});

it.each([
  ['pollute-less', '--bads'],
  ['growth', '--time'],
  ['circumstances', '--explain'],
  ['stages', '--stage'],
  ['spend-less', '--input-prices'],
  ['sise', 'size'],
])('the question %s is refused with the fix %s', async (question, fix) => {
  await expect(planOf({ question }, 'unit,input:x,output:y\nA,1,2\nB,2,3')).rejects.toThrow(fix);
});
