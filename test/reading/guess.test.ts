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
    [',I1,I2,O1,O2', 'I1,I2', 'O1,O2'],
    ['u,OUT1,OUT2,IN1', 'IN1', 'OUT1,OUT2'],
    ['u,IP1,OP1', 'IP1', 'OP1'],
    ['u,y_a,x_a,x_b,cost', 'x_a,x_b', 'y_a'],
    ['u,a_out,b_in', 'b_in', 'a_out'],
    ['u,D-Input1,D-Output1,UD-Output1', 'D-Input1', 'D-Output1 --bads UD-Output1'],
    ['u,Q,K,L,CO2', 'K,L', 'Q --bads CO2'],
    ['u,投入1,产出1', '投入1', '产出1'],
    ['u,in_patients,x-rays,Doctors,O&M cost,sales staff', "'Doctors,O&M cost,sales staff'", 'in_patients'],
    ['u,Insumo 1,Produto,Produto indesejável', "'Insumo 1'", "Produto --bads 'Produto indesejável'"],
    ['u,Personalkosten,Umsatz,Unerwünschter Output', 'Personalkosten', "Umsatz --bads 'Unerwünschter Output'"],
    ['u,从业人数,期望产出,非期望产出', '从业人数', '期望产出 --bads 非期望产出'],
    ['u,labour,capital,energy,GDP', 'labour,capital,energy', 'GDP'],
    ['u,q_land,q_milk,p_land,p_milk', 'q_land', 'q_milk --input-prices p_land --output-prices p_milk'],
  ])('follows the headers %s', async (header, inputs, outputs) => {
    expect(await suggestionFor(tableOf(header))).toBe(`--inputs ${inputs} --outputs ${outputs}`);
  });

  it.each([
    [',beds,staff,visits', { 0: '1234' }, ''],
    ['beds,staff,visits', {}, ''],
    ['firm_id,beds,staff,visits', { 0: '7395' }, ''],
    ['firm_id,Year,beds,staff,visits', { 0: '7395', 1: '1111' }, ''],
    ['Year,firm_id,beds,staff,visits', { 0: '1122', 1: '7373' }, ' --unit firm_id --time Year'],
    ['Sort code,Branch,beds,staff,visits', { 0: '7395', 1: 'ABCD' }, ' --unit Branch'],
    ['region,name,beds,staff,visits', { 0: 'NNSS', 1: 'ABCD' }, ' --unit name'],
    ['region,beds,staff,visits', { 0: 'NNSS' }, ' --number-units'],
    ['u,beds,staff,visits,p_beds,Staff price', { 0: 'ABCD' }, " --input-prices 'p_beds,Staff price'"],
    ['u,beds,staff,visits,p_beds', { 0: 'ABCD' }, ''],
  ])('finds the units, periods and prices in %s', async (header, patterns, flags) => {
    expect(await suggestionFor(tableOf(header, patterns))).toBe(`--inputs beds,staff --outputs visits${flags}`);
  });

  it('sees a panel whose first period is long', async () => {
    const rows = [2021, 2022].flatMap((year) => Array.from({ length: 150 }, (_, unit) => [`U${unit}`, year, 1, 2]));
    expect(await suggestionFor(join([['firm', 'year', 'x', 'y'], ...rows]))).toMatch(/--time year$/);
  });

  it('keeps the settings that were given, and tells like headers apart by position', async () => {
    expect(await suggestionFor(tableOf('u,input,input,output'), { decimal: 'comma' })).toBe(
      '--inputs 2,3 --outputs output --decimal comma',
    );
  });

  it('names the columns that it leaves undecided', async () => {
    expect((await refusalOf(tableOf('u,staff,foo,sales'))).message).toContain('do not tell the role of "foo"');
  });

  it('says what it knows when a side is missing', async () => {
    expect((await refusalOf(tableOf('u,foo,bar,Output'))).message).toMatch(
      /as outputs "Output"\.\nUndecided.* "foo", "bar"/,
    );
  });

  it.each([
    'u,inputA,foo,bar',
    'u,teachers,rooms,foo',
    'u,alpha,beta,gamma',
    'u,V1,V2,V3',
    'u,staff,foo,bar',
    'u,staff,capital,age',
  ])('is absent for %s, whose columns are only listed', async (header) => {
    const { message } = await refusalOf(tableOf(header));
    expect(message).toContain(`The columns are "${header.replaceAll(',', '", "')}".`);
    expect(message).not.toContain('ccdea solve');
  });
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

  const roleOf = async (header: string) => (await rolesOf(tableOf(`u,${header}`)))[1];
  it.each(
    Object.entries({
      input:
        'No. of beds|Fixed assets|Cost of sales|Non-interest expense|Custo de pessoal|Water used|Land (ha)|固定资产',
      output: 'Interest income|Energy delivered|Value added|Total loans|Receita bruta|农业增加值|売上高',
      bad: 'Non-performing loans|Bad loans|Output no deseado|Output indésirable|不良贷款|氨氮排放量（吨）|CO2 output',
      price: 'p_land|Unit cost|劳动价格',
      unknown:
        'Loan losses|Lost customers|Staff turnover|Unpaid loans|Loans written off|Patient falls|Cancelled orders|' +
        'Return on assets|Sales/employee|Sales growth|Waste collected|Outage hours|Energy|Rainfall (in)|Drop out|' +
        'X coordinate|逾期贷款|不良贷款率|人均收入',
    }).flatMap(([role, headers]) => headers.split('|').map((header) => [header, role])),
  )('takes %s for %s', async (header, role) => expect(await roleOf(header)).toBe(role));

  it('follows tags', async () => {
    const text = tableOf('u,(O)staff,(I)sales,(C)sales,sd:sales,capital');
    expect((await rolesOf(text)).join()).toBe('unit,output,input,price of 2,ignored,unknown');
  });
});
