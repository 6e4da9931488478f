import { expect, it } from 'vitest';
import { planStudy } from '../../lib/study/study.ts';
import { fromCsv, scoreAll } from '../support/scoring.ts';

const measures = ['technical-cross' as const];
const HEADER = 'unit,input:a,input:b,output:y\n';

// A and B are efficient at any weights from their own side up to equal ones. C takes equal ones.
it.each([
  ['benevolent', [1, 1, 0.5], { own: 1, others: 1, maverick: 0 }],
  ['aggressive', [7 / 9, 7 / 9, 1 / 3], { own: 1, others: 2 / 3, maverick: 0.5 }],
] as const)('takes the %s weights where a rater has a choice', async (cross, scores, appraisal) => {
  const rows = await scoreAll(await fromCsv(`${HEADER}A,1,3,1\nB,3,1,1\nC,4,4,1\n`), { measures, cross });
  rows.forEach(({ score }, k) => expect(score).toBeCloseTo(scores[k], 10));
  for (const [key, value] of Object.entries(appraisal))
    expect(rows[0].appraisal).toHaveProperty(key, expect.closeTo(value, 10));
});

it('refuses an aggressive rater that does without an input, and a bad', async () => {
  const sparing = await fromCsv(`${HEADER}A,0,3,1\nB,3,1,1\n`);
  expect(() => planStudy(sparing, { measures, cross: 'aggressive' })).toThrow(/"A".*infinite weight/s);
  expect((await scoreAll(sparing, { measures })).map(({ score }) => score)).toEqual([1, 1]);
  const polluting = await fromCsv('unit,input:a,bad:b,output:y\nA,1,3,1\nB,3,1,1\n');
  expect(() => planStudy(polluting, { measures })).toThrow(/no place for a bad/);
});

it('cannot compare a unit whose inputs no reference unit values', async () => {
  const both = await fromCsv(`${HEADER}P,0,1,1\nA,1,1,1\nB,1,2,1\n`);
  const rows = await scoreAll({ ...both, referenceCount: 2 }, { measures });
  expect(rows.map(({ status }) => status)).toEqual(['infeasible']);
});
