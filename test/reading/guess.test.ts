import { describe, expect, it } from 'vitest';
import { guessColumns } from '../../lib/reading/read.ts';
import { fileOf, join, refusalOf } from './support.ts';

/** Four rows under the header. A column is a pattern of its cells, or else holds amounts. */
function tableOf(header: string, patterns: Record<number, string> = { 0: 'ABCD' }) {
  const headers = header.split(',');
  const rows = [0, 1, 2, 3].map((row) => headers.map((_, at) => patterns[at]?.[row] ?? 10 + ((row * 7 + at) % 11)));
  return join([headers, ...rows]);
}

async function suggestionFor(...input: Parameters<typeof refusalOf>) {
  return /ccdea solve data.csv (.*)/.exec((await refusalOf(...input)).message)?.[1];
}

describe('the suggested command', () => {
  it.each([
    ['farm,output,capital,labour', 'capital,labour', 'output'],
    ['u,foo,bar,Output', 'foo,bar', 'Output'],
    [',I1,I2,O1,O2', 'I1,I2', 'O1,O2'],
    ['u,OUT1,OUT2,IN1', 'IN1', 'OUT1,OUT2'],
    ['u,IP1,OP1', 'IP1', 'OP1'],
    ['u,y_a,x_a,x_b,cost', 'x_a,x_b', 'y_a'],
    ['u,a_out,b_in', 'b_in', 'a_out'],
    ['u,inputA,foo,bar', 'inputA', 'foo,bar'],
    ['u,D-Input1,D-Output1,UD-Output1', 'D-Input1', 'D-Output1 --bads UD-Output1'],
    ['u,Q,K,L,CO2', 'K,L', 'Q --bads CO2'],
    ['u,投入1,产出1', '投入1', '产出1'],
    ['u,in_patients,x-rays,Doctors,O&M cost,sales staff', "'Doctors,O&M cost,sales staff'", 'in_patients'],
    ['u,teachers,rooms,foo', 'teachers,rooms', 'foo'],
  ])('follows the headers %s', async (header, inputs, outputs) => {
    expect(await suggestionFor(tableOf(header))).toBe(`--inputs ${inputs} --outputs ${outputs}`);
  });

  it.each([
    [',beds,staff,visits', { 0: '1234' }, ''],
    ['beds,staff,visits', {}, ''],
    ['firm_id,beds,staff,visits', { 0: '7395' }, ''],
    ['firm_id,Year,beds,staff,visits', { 0: '7395', 1: '1111' }, ''],
    ['Year,firm_id,beds,staff,visits', { 0: '1122', 1: '7373' }, ' --unit firm_id --period Year'],
    ['region,name,beds,staff,visits', { 0: 'NNSS', 1: 'ABCD' }, ' --unit name'],
    ['region,beds,staff,visits', { 0: 'NNSS' }, ' --number-units'],
    ['u,beds,staff,visits,p_beds,Staff price', { 0: 'ABCD' }, " --input-prices 'p_beds,Staff price'"],
    ['u,beds,staff,visits,p_beds', { 0: 'ABCD' }, ''],
  ])('finds the units, periods and prices in %s', async (header, patterns, flags) => {
    expect(await suggestionFor(tableOf(header, patterns))).toBe(`--inputs beds,staff --outputs visits${flags}`);
  });

  it('sees a panel whose first period is long', async () => {
    const rows = [2021, 2022].flatMap((year) => Array.from({ length: 150 }, (_, unit) => [`U${unit}`, year, 1, 2]));
    expect(await suggestionFor(join([['firm', 'year', 'x', 'y'], ...rows]))).toContain('--period year');
  });

  it('keeps the settings that were given, and tells like headers apart by position', async () => {
    expect(await suggestionFor(tableOf('u,input,input,output'), { decimal: 'comma' })).toBe(
      '--inputs 2,3 --outputs output --decimal comma',
    );
  });

  it('names the columns that it leaves undecided', async () => {
    expect((await refusalOf(tableOf('u,staff,foo,sales'))).message).toContain('do not tell the role of "foo"');
  });

  it.each(['u,alpha,beta,gamma', 'u,V1,V2,V3', 'u,staff,foo,bar', 'u,staff,capital,age'])(
    'is absent for %s, whose columns are only listed',
    async (header) => {
      const { message } = await refusalOf(tableOf(header));
      expect(message).toContain(`The columns are "${header.replaceAll(',', '", "')}".`);
      expect(message).not.toContain('ccdea solve');
    },
  );
});

describe('the guess as data', () => {
  const rolesOf = async (text: string) =>
    (await guessColumns(fileOf(text))).map(({ role, priceOf }) =>
      priceOf === undefined ? role : `${role} of ${priceOf}`,
    );

  it('has a role for every column', async () => {
    const text = tableOf(',region,firm,year,x1,y1,w1,foo', { 0: '0123', 1: 'NNNN', 2: 'AABB', 3: '1212' });
    expect((await rolesOf(text)).join()).toBe('ignored,label,unit,period,input,output,price of 4,unknown');
  });

  it('follows tags', async () => {
    const text = tableOf('u,(O)staff,(I)sales,(C)sales,sd:sales,capital');
    expect((await rolesOf(text)).join()).toBe('unit,output,input,price of 2,ignored,unknown');
  });
});
