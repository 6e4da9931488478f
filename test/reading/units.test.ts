import { describe, expect, it } from 'vitest';
import { meansOf, read, refusalOf } from './support.ts';

const TAGS = 'input:x,output:y';

describe('a first column of numbers', () => {
  const warningsOf = async (header: string, [a, b, c]: unknown[]) =>
    (await read(`${header},${TAGS}\n${a},1,2\n${b},3,4\n${c},5,9\n`)).warnings;

  it.each([
    ['boats', [3, 9, 5]],
    ['size', [1.5, 2.5, 4]],
    ['staff no', [10, 20, 30]],
    ['x1', [1, 2, 3]],
  ])('is remarked on when %s may be a quantity', async (header, values) => {
    expect(await warningsOf(header, values)).toEqual([expect.stringContaining(`"${header}", which holds numbers`)]);
  });

  it.each([
    ['firm_id', [31, 9, 5]],
    ['Branch No', [31, 9, 5]],
    ['kommune', ['0301', '1103', '4601']],
    ['lfd', [1, 2, 3]],
  ])('is not when %s is a code', async (header, values) => {
    expect(await warningsOf(header, values)).toEqual([]);
  });

  it('is not listed as left out when it is a row index', async () => {
    const { warnings } = await read(`,farm,${TAGS}\n0,A,1,2\n1,B,3,4\n`);
    expect(warnings).toEqual(['The units are named by column "farm". Choose another with --unit.']);
  });
});

describe('a repeated unit', () => {
  const NAMELESS = `opex,${TAGS}\n120,1,2\n120,3,4\n`;

  it.each([
    [NAMELESS, {}, '--number-units'],
    [`region,School name,${TAGS}\nN,A,1,2\nN,B,3,4\n`, {}, "--unit 'School name'"],
    [`firm,Year,${TAGS}\nA,2021,1,2\nA,2022,3,4\n`, {}, '--period Year'],
    [
      `t,region,size,school,${TAGS}\n1,N,5,A,1,2\n1,N,6,B,3,4\n`,
      { period: 't' },
      '"region": for another, give --unit school',
    ],
  ])('in %j is put down to its likely cause', async (text, settings, fix) => {
    expect((await refusalOf(text, settings)).problems[0].fix).toContain(fix);
  });

  it('is none with --number-units, which no setting may contradict', async () => {
    expect(await read(NAMELESS, { numberUnits: true })).toMatchObject({
      units: ['1', '2'],
      warnings: ['Columns with no role were left out: "opex".'],
    });
    expect((await refusalOf(NAMELESS, { numberUnits: true, unit: 'opex' })).message).toContain('Choose one of the two');
  });
});

describe('an idle unit', () => {
  const settings = { skipIncomplete: true };
  const SHOPS = `u,${TAGS},output:z,price:x\nA,1,2,0,1\nB,3,0,0.00,1\nC,0,0,0,0\nD,0,4,4,1\nE,5,0,6,1\n`;

  it('is refused with the flag that leaves it out and lists it', async () => {
    expect((await refusalOf(SHOPS)).problems[0].fix).toContain('--skip-incomplete');
    const { units, warnings } = await read(
      SHOPS,
      settings,
      'unit,variable,other_unit,other_variable,covariance\nA,x,B,x,1\n',
    );
    expect(units).toEqual(['A', 'E']);
    expect(warnings[0]).toMatch(/3 units .* all zero: "B" \(row 3\), "C" \(row 4\), "D" \(row 5\)/);
  });

  it('keeps its number from the others', async () => {
    expect((await read(`${TAGS}\n1,2\n3,0\n5,6\n`, settings)).units).toEqual(['1', '3']);
  });

  it('is one that is idle in every period of a panel', async () => {
    const text = `u,t,${TAGS}\nA,1,1,0\nA,2,3,8\nB,1,2,0\nB,2,2,0\n`;
    const dataset = await read(text, { ...settings, period: 't', estimate: 'covariance' });
    expect([dataset.units, meansOf(dataset)]).toEqual([['A'], [[2], [4]]]);
    expect(dataset.warnings[0]).toContain('all zero: "B" (row 4)');
  });
});
