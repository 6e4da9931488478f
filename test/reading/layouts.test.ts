import { describe, expect, it } from 'vitest';
import type { Dataset } from '../../lib/dataset/dataset.ts';
import type { Settings } from '../../lib/study/settings.ts';
import { join, meansOf, read, refusalOf } from './support.ts';
import { buildWorkbook, type TestCell } from './workbook-builder.ts';

const NAMED = { time: 'year', inputs: ['staff'], outputs: ['sales'] };
const FACTS = ['A 0: 1 5', 'A 1: 2 6', 'B 0: 3 7', 'B 1: 4 8'];

/** Rows are parted by semicolons. */
function rowsOf(text: string): TestCell[][] {
  const cellOf = (cell: string) => (cell === '' ? null : String(Number(cell)) === cell ? Number(cell) : cell);
  return text.split(';').map((row) => row.split(',').map(cellOf));
}

const csv = (text: string) => join(rowsOf(text));
const book = (sheets: Record<string, string>) =>
  buildWorkbook(Object.entries(sheets).map(([name, text]) => ({ name: name.trim(), rows: rowsOf(text) })));

/** Each observation with its period's number, in a fixed order. */
function factsOf({ units, periods, variables }: Dataset) {
  return units
    .map((unit, at) => `${unit} ${periods?.of[at]}: ${variables.map(({ means }) => means[at]).join(' ')}`)
    .sort();
}

describe('periods in the headers', () => {
  it.each([
    ['unit,Staff2021,Staff2022,Sales2021,Sales2022', '2021|2022'],
    ['unit,staff_2021,staff_2022,SALES 2021,SALES 2022', '2021|2022'],
    ['unit,2021 staff,2022 staff,sales (2021),sales (2022)', '2021|2022'],
    ['unit,staff 1999/00,staff 2000/01,sales 1999/00,sales 2000/01', '1999/00|2000/01'],
    ['unit,staff FY99,staff FY00,sales FY99,sales FY00', 'FY99|FY00'],
    ['unit,staff Q4 2021,staff Q1 2022,sales Q4 2021,sales Q1 2022', 'Q4 2021|Q1 2022'],
    ['unit,staff_2021-12,staff_2022-01,sales_2021-12,sales_2022-01', '2021-12|2022-01'],
    ['unit,staff Dec-21,staff Jan-22,sales Dec-21,sales Jan-22', 'Dec-21|Jan-22'],
    ['unit,staff_t1,staff_t2,sales_t1,sales_t2', 't1|t2'],
    ['unit,staff19,staff20,sales19,sales20', '19|20'],
    ['unit,staff old,staff new,sales old,sales new', 'old|new'],
    ['unit,staff,,sales,;,2021,2022,2021,2022', '2021|2022'],
    [',staff,staff,sales,sales;unit,2021,2022,2021,2022', '2021|2022'],
    ['A title;;unit,staff,,sales,;Year,2021,2022,2021,2022', '2021|2022'],
    [',staff,staff,sales,sales;year,2021,2022,2021,2022;unit,,,,', '2021|2022'],
    ['unit,staff,,sales,;,before,after,before,after', 'before|after'],
    ['unit,staff,,sales,;,1,2,1,2', '1|2'],
    ['unit,staff,,sales,;,2021.0,2022.0,2021.0,2022.0', '2021|2022'],
    [',Inputs,,Outputs,;,staff,,sales,;unit,2021,2022,2021,2022', '2021|2022'],
  ])('are found in %s', async (header, periods) => {
    const text = `${header};A,1,2,5,6;B,3,4,7,8;;Source: invented`;
    for (const file of [csv(text), book({ Data: text })]) {
      const dataset = await read(file, NAMED);
      expect([factsOf(dataset), dataset.periods?.names.join('|')]).toEqual([FACTS, periods]);
    }
  });

  it.each<[string, Settings]>([
    [',2021,,2022,;unit,staff,sales,staff,sales', NAMED],
    ['unit,2021,2021,2022,2022;,(I)staff,(O)sales,(I)staff,(O)sales', { time: 'year' }],
    ['unit,input:staff 2021,output:sales 2021,input:staff 2022,output:sales 2022', { time: 't' }],
    ['unit,x1_2021,q1_2021,x1_2022,q1_2022', { time: 'year', inputs: ['x1'], outputs: ['q1'] }],
    ['unit,K2021,Y2021,K2022,Y2022', { time: 'year', inputs: ['2'], outputs: ['3'] }],
  ])('may group the columns, as in %s', async (header, settings) => {
    expect(factsOf(await read(csv(`${header};A,1,5,2,6;B,3,7,4,8`), settings))).toEqual(FACTS);
  });

  const WIDE = 'unit,zone,area 2010,staff2021,staff2022,sales2021,sales2022;A,N,9,1,2,5,6;';

  it('leave other columns to every period, and may be averaged', async () => {
    const file = csv(`${WIDE}B,S,8,3,4,7,8`);
    const dataset = await read(file, { ...NAMED, inputs: ['area 2010', 'staff'], group: 'zone' });
    expect([meansOf(dataset)[0], [...dataset.groups!.of]]).toEqual([
      [9, 9, 8, 8],
      [0, 0, 1, 1],
    ]);
    expect(meansOf(await read(file, { ...NAMED, time: undefined, period: 'year' }))[0]).toEqual([1.5, 3.5]);
  });

  it('may be empty for a unit', async () => {
    const dataset = await read(csv(`${WIDE}B,S,8,,4,,8`), NAMED);
    expect(factsOf(dataset)).toEqual(FACTS.toSpliced(2, 1));
    expect(dataset.warnings).toContain('Left out 1 observation with no figures: "B" in "2021".');
  });

  it.each<[string, Settings, RegExp]>([
    ['B,S,8,3,4,7,x', NAMED, /row 3 \(cell G3\), unit "B", period "2022", column "sales": "x" is not/],
    ['B,S,?,3,4,7,8', { ...NAMED, inputs: ['area 2010'] }, /has 1 problem:\n {2}row 3 \(cell C3\)/],
    ['B,S,8,3,4,7,8,9', NAMED, /row 3: The row has 8 cells/],
    ['B,S,8,3,4,7,8', { ...NAMED, time: undefined }, /note: .* in the headers. To read it so, give --time year/],
    ['B,S,8,3,4,7,8', {}, /--inputs 'area 2010,staff' --outputs sales --time year/],
  ])('have errors at their own cells: %s', async (row, settings, message) => {
    expect((await refusalOf(csv(WIDE + row), settings)).message).toMatch(message);
  });

  it('are not read into numbered variables', async () => {
    const { message } = await refusalOf(csv('u,x1,x2,y1,y2;A,1,2,3,4'), { time: 't', inputs: ['x1'], outputs: ['y1'] });
    expect(message).toMatch(/has 1 problem:\n {2}--time names "t"/);
  });

  it('count against the limit on observations', async () => {
    const years = Array.from({ length: 101 }, (_, at) => 1920 + at);
    const header = ['unit', ...years.flatMap((year) => [`staff${year}`, `sales${year}`])];
    const rows = Array.from({ length: 1000 }, (_, unit) => [`U${unit}`, ...Array(202).fill(1)]);
    expect((await refusalOf(join([header, ...rows]), NAMED)).message).toMatch(/row 992: .* 100,000 observations/);
  });
});

const FIRST = 'unit,staff,sales;A,1,5;B,3,7';
const STAFF = 'unit,2021,2022;A,1,2;B,3,4';
const SALES = 'year,B,A;2022,8,6;2021,7,5';

describe('sheets', () => {
  it.each<[string, Record<string, string>]>([
    ['a year each', { '2022 ': 'unit,Sales,staff;B,8,4;A,6,2', '2021 ': `${FIRST};;Source: invented` }],
    [
      'others beside',
      { Total: FIRST, 'Data 2021': FIRST, 'Data 2022': 'Title;name,staff 2022,sales 2022;A,2,6;B,4,8' },
    ],
    ['any names', { Notes: 'Read me', before: FIRST, after: 'unit,staff,sales;A,2,6;B,4,8' }],
    ['a variable each', { Staff: `Staff employed;${STAFF}`, Sales: ',2022,2021,Total;b,8,7,15;a,6,5,11' }],
    ['row numbers', { staff: 'No,name,2021,2022;1,A,1,2;2,B,3,4', sales: 'No,name,2021,2022;1,B,7,8;2,A,5,6' }],
    [
      'a side and a year each',
      {
        'In 2021': 'u,staff;A,1;B,3',
        'Out 2021': 'u,sales;A,5;B,7',
        'In 2022': 'u,staff;A,2;B,4',
        'Out 2022': 'u,sales;B,8;A,6',
      },
    ],
    ['units across', { staff: 'year,A,B;2021,1,3;2022,2,4;Total,3,7', sales: SALES }],
    ['remarks', { staff: 'A,B,year,note;1,3,2021,checked;2,4,2022,', sales: SALES }],
    ['either way round', { staff: STAFF, other: 'unit,2019,2020;C,1,1', sales: SALES }],
    ['any periods', { staff: 'unit,old,new;A,1,2;B,3,4', sales: 'unit,old,new;A,5,6;B,7,8' }],
    [
      'two long ones',
      { In: 'unit,year,staff;A,1,1;A,2,2;B,1,3;B,2,4', Out: 'year,unit,sales;2,B,8;1,B,7;2,A,6;1,A,5' },
    ],
    ['two wide ones', { In: 'unit,staff2021,staff2022;A,1,2;B,3,4', Out: 'unit,sales2021,sales2022;B,7,8;A,5,6' }],
  ])('make a panel with %s', async (_, sheets) => {
    expect(factsOf(await read(book(sheets), NAMED))).toEqual(FACTS);
  });

  it('give a panel its groups from a sheet with no periods', async () => {
    const file = book({ units: 'unit,zone;B,S;A,N', staff: STAFF, sales: SALES });
    const dataset = await read(file, { ...NAMED, group: 'zone' });
    expect(factsOf(dataset)).toEqual(FACTS);
    expect(
      dataset.units
        .map((unit, at) => unit + dataset.groups!.names[dataset.groups!.of[at]])
        .sort()
        .join(),
    ).toBe('AN,AN,BS,BS');
  });

  it.each<[Record<string, string>, Settings]>([
    [
      { In: 'unit,staff;A,1;B,3', Out: 'name,sales;B,7;A,5' },
      { inputs: ['staff'], outputs: ['sales'] },
    ],
    [
      { staff: 'unit,value;A,1;B,3', sales: 'unit,value;B,7;A,5' },
      { inputs: ['staff'], outputs: ['sales'] },
    ],
    [{ In: 'unit,(I)staff;A,1;B,3', Out: 'unit,(O)sales;B,7;A,5' }, {}],
    [
      { In: 'unit,staff;A,1;B,3', Out: 'unit,sales;B,7;A,5' },
      { sheet: '*', inputs: ['2'], outputs: ['3'] },
    ],
  ])("are joined by the unit's name", async (sheets, settings) => {
    expect(meansOf(await read(book(sheets), settings))).toEqual([
      [1, 3],
      [5, 7],
    ]);
  });

  it.each<[Record<string, string>, Settings, RegExp]>([
    [
      { 2021: FIRST, 2022: 'unit,sales,staff;B,8,4;A,6,x' },
      NAMED,
      /sheet "2022", row 3 \(cell C3\), unit "A", period "2022"/,
    ],
    [{ 2021: FIRST, 2022: 'unit,staff,rent;A,2,1' }, NAMED, /sheet "2022", row 2,[^]*no column for "sales" in "2022"/],
    [{ 2021: FIRST, 2022: `${FIRST};A,2,2` }, NAMED, /sheet "2022", row 4.*from row 2 of sheet "2022"/],
    [
      { staff: STAFF, sales: SALES.replace('7', '') },
      NAMED,
      /sheet "sales", row 3 \(cell B3\), unit "B", period "2021"/,
    ],
    [{ staff: STAFF, sales: 'unit,2021,2022;A,5,6' }, NAMED, /sheet "sales", unit "B"[^]*"sales" lacks "B" in "2021"/],
    [{ staff: `${STAFF};A,1,1`, sales: SALES }, NAMED, /sheet "staff", row 4 .* twice, first in cell B2/],
    [{ staff: STAFF, slaes: SALES }, NAMED, /has 1 problem:\n.*Did you mean "slaes"/],
    [{ 2021: FIRST, 2022: FIRST }, {}, /data.csv --inputs staff --outputs sales --time year/],
    [{ staff: STAFF, sales: SALES }, {}, /data.csv --inputs staff --outputs sales --time year/],
    [{ In: 'unit,staff;A,1;B,3', Out: 'unit,sales;B,7;A,5' }, {}, /--sheet '\*' --inputs staff --outputs sales/],
    [{ North: FIRST, South: 'unit,staff,sales;C,1,1;D,1,1' }, NAMED, /--time names "year", but there is no such/],
  ])('are named in errors', async (sheets, settings, message) => {
    expect((await refusalOf(book(sheets), settings)).message).toMatch(message);
  });

  it('stay apart when one has all that is asked for', async () => {
    const dataset = await read(book({ 2021: FIRST, 2022: FIRST }), { ...NAMED, time: undefined });
    expect([dataset.units, dataset.warnings.at(-1)]).toEqual([['A', 'B'], expect.stringContaining('--time year')]);
  });
});

describe('a header of several rows', () => {
  it.each([
    [',Staff,,Sales,;,No.,%,No.,%', ['2', '4'], 'Staff No.|Sales No.'],
    [',Staff,,Sales,;unit,No.,%,No.,%', ['staff no.', 'sales %'], 'Staff No.|Sales %'],
    ['unit,Staff,,Sales,Rent;,full,part,,', ['Staff part', 'Sales'], 'Staff part|Sales'],
    [',Inputs,,Outputs,;unit,staff,rent,sales,loans', ['2', '4'], 'staff|sales'],
    ['unit,Number of,Floor,Total,Net;,staff,area,sales,loans', ['Number of staff', '4'], 'Number of staff|Total sales'],
    [',North,,,;,Staff,,Sales,;,a,b,a,b', ['3', '5'], 'Staff b|Sales b'],
    [',Used,,Made,;unit,staff,other,sales,other', ['staff', 'Made other'], 'staff|Made other'],
  ])('%s names its columns', async (header, [input, output], names) => {
    const { units, variables } = await read(csv(`${header};A,1,2,5,6;B,3,4,7,8`), {
      inputs: [input],
      outputs: [output],
    });
    expect([units, variables.map(({ name }) => name).join('|')]).toEqual([['A', 'B'], names]);
  });
});

it.each([',', ';', '\t', '   '])('a unit of measurement is no tag in a file separated by "%s"', async (separator) => {
  const rows = rowsOf('Farm,Rainfall (in) total,Heat (C) sum,Wheat (t);A 1,1,2,3;B 2,4,5,6');
  const dataset = await read(join(rows, separator), { inputs: ['2', '3'], outputs: ['4'] });
  expect(meansOf(dataset)).toEqual([
    [1, 4],
    [2, 5],
    [3, 6],
  ]);
});
