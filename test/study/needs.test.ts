import { expect, it } from 'vitest';
import { parseSettings } from '../../lib/study/settings.ts';
import { planStudy } from '../../lib/study/study.ts';
import { fromCsv } from '../support/scoring.ts';

const PLAIN =
  'unit,input:a,input:b,input:c,output:y,price:a,price:b,price:c,price:y\nA,1,2,1,1,1,1,1,1\nB,2,1,1,1,1,1,1,1\n';
const LOSS = 'unit,input:x,output:profit\nA,1,-1\nB,2,1\n';
const KINDS = 'unit,input:x,fixed-input:people,output:y,bad:co2\nA,1,1,1,1\nB,2,1,1,1\n';
const plan = async (text: string, settings: object) => planStudy(await fromCsv(text), parseSettings(settings));

it.each([
  ['unit,input:x,output:y\nA,-1,-1\nB,2,1\n', { rts: 'vrs' }, ['ram']],
  [LOSS, { rts: 'vrs' }, ['technical', 'sbm-input']],
  [KINDS, {}, ['technical', 'directional', 'sbm']],
  [PLAIN, { weightRatios: 'a/b=1..2' }, ['technical']],
])('the default measures are those that the data allows: %#', async (text, settings, measures) => {
  expect((await plan(text, settings)).measures).toEqual(measures);
});

it.each([
  [
    LOSS,
    { measures: 'technical' },
    /unit "A", column "profit": -1 is negative.*technical.*under crs. Give --rts vrs or fdh/,
  ],
  [
    LOSS,
    { measures: 'technical-output', rts: 'vrs' },
    /scales this variable.*use technical, sbm-input, additive or ram; or directional with --direction range/,
  ],
  [LOSS, {}, /-1 is negative.*--rts vrs/],
  [LOSS, { measures: 'sbm-input', sbmRts: 'crs' }, /--sbm-rts vrs/],
  [LOSS, { measures: 'scale', rts: 'vrs' }, /scale cannot take: it is under crs/],
  [PLAIN, { measures: 'profit' }, /not defined under crs. Give --rts vrs, nirs or fdh/],
  [PLAIN, { measures: 'ram', rts: 'fdh' }, /not defined under fdh/],
  [PLAIN, { weightRatios: 'a/b=2..3,b/c=1..2,c/a=1..2' }, /contradict each other/],
  [PLAIN, { weightRatios: 'a/y=1..2' }, /not of two inputs, or of two outputs/],
  [PLAIN, { weightRatios: 'a/b=3..2' }, /lower bound first/],
  [PLAIN, { weightRatios: 'a/z=1..2' }, /does not name two variables/],
  [PLAIN, { weightRatios: 'a/b=1..2', rts: 'fdh' }, /no shadow prices/],
  [KINDS, { weightRatios: 'x/people=1..2' }, /both free or both fixed/],
  [KINDS, { direction: 'people=1' }, /"people", which is fixed/],
  [KINDS, { direction: 'x=0' }, /moves no variable/],
  ['unit,fixed-input:x,output:y\nA,1,1\n', { measures: 'technical' }, /all of them are fixed/],
  ['unit,input:x,fixed-input:w,output:y\nA,0,1,1\nB,1,1,1\n', { measures: 'sbm' }, /unit "A".*nothing to scale/],
  [PLAIN, { confidence: '0.95' }, /too few units to estimate the noise/],
  [PLAIN, { confidence: '0.95', alpha: '0.05' }, /either it or --alpha/],
  [PLAIN, { distribution: 't2' }, /more than 2 degrees of freedom/],
])('what cannot be answered is refused, with the fix: %#', async (text, settings, message) => {
  await expect(plan(text, settings)).rejects.toThrow(message);
});

it.each([
  [{ rts: 'crs' }, /--rts crs does not apply to sbm, which is under vrs. Give --sbm-rts crs/],
  [{ weightRatios: 'a/b=1..2', measures: 'technical,sbm' }, /--weight-ratios does not bound .* in sbm/],
  [{ direction: 'mean' }, /--direction has no effect/],
  [{ disposal: 'weak' }, /--disposal has no effect/],
])('a setting that a measure passes over is warned of: %o', async (settings, warning) => {
  expect((await plan(PLAIN, settings)).warnings.join('\n')).toMatch(warning);
});

it('there is no such warning for a default, or for a choice that was made', async () => {
  for (const settings of [{}, { rts: 'vrs' }, { rts: 'crs', sbmRts: 'vrs' }]) {
    expect((await plan(PLAIN, settings)).warnings.join()).not.toContain('--sbm-rts');
  }
});
