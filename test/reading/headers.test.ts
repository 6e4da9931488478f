import { describe, expect, it } from 'vitest';
import { meansOf, read, refusalOf } from './support.ts';
import { buildWorkbook } from './workbook-builder.ts';

const byPosition = (inputs: string, outputs: string) => ({ inputs: inputs.split(','), outputs: outputs.split(',') });
const DEPOTS = 'depot,vans,wage,parcels\nArle,5,6,40\nBexa,2,3,4\nCorm,7,5,21\n';

describe('a number in --inputs and --outputs', () => {
  it.each([
    ['a later row holds the numbers', DEPOTS, ['Arle', 'Bexa', 'Corm']],
    ['the first row holds them', 'depot,a,b,c\nArle,2,3,4\nBexa,5,6,7\n', ['Arle', 'Bexa']],
    ['there is a title and no corner', 'Depots\n,a,b,c\nArle,2,3,4\nBexa,5,6,7\n', ['Arle', 'Bexa']],
    ['the rows of R hold them', '"a" "b" "c"\n"1" 2 3 4\n"2" 5 6 7\n', ['1', '2']],
  ])('is a position when %s', async (_, text, units) => {
    expect((await read(text, byPosition('2,3', '4'))).units).toEqual(units);
  });

  it('makes no header of a row with gaps', async () => {
    const { problems } = await refusalOf(',a,b,c\nArle,NA,NA,1\nBexa,5,6,7\n', byPosition('2,3', '4'));
    expect(problems.map(({ unit }) => unit)).toEqual(['Arle', 'Arle']);
  });

  it('may stand beside names, and is spelt out', async () => {
    const dataset = await read(DEPOTS, { ...byPosition('wage,2', '4'), unit: '1' });
    expect(meansOf(dataset).map(([first]) => first)).toEqual([6, 5, 40]);
    expect(dataset.warnings).toEqual(['Columns chosen by position: 1 is "depot", 2 is "vans", 4 is "parcels".']);
  });

  it.each([
    ['Sales\nfirm,2021,2022\nA,5,6\n', '2022', '2021'],
    [',Before,After\nBetrieb,2019,2022\nA,5,6\n', '2022', '2019'],
    ['rate,5,7\n\nunit,10,20\nA,5,6\n', '20', '10'],
    ['unit,3,2\nA,5,6\n', '2', '3'],
    ['Betrieb,1,2\nA,5,6\n', '2', '1'],
    [',0,1\n0,5,6\n', '1', '0'],
    ['0,1,2\n4,5,6\n', '2', '1'],
  ])('is a name in %j', async (text, inputs, outputs) => {
    expect(meansOf(await read(text, byPosition(inputs, outputs)))).toEqual([[6], [5]]);
  });

  it('is refused past the last column', async () => {
    expect((await refusalOf(DEPOTS, byPosition('2', '5'))).message).toContain('Positions run from 1 to 4.');
  });

  it('makes no header of data that holds numbers past the last column', async () => {
    expect((await refusalOf(DEPOTS, byPosition('5,6', '40'))).problemCount).toBe(3);
  });

  it('leaves a price a price, with a warning', async () => {
    const { variables, warnings } = await read(DEPOTS, { ...byPosition('2', '4'), inputPrices: ['3'] });
    expect([...variables[0].prices!]).toEqual([3, 3, 3]);
    expect(warnings.join()).toMatch(/"vans" is 3 for all units.*give its name, "wage"/);
  });
});

describe('a file with no header', () => {
  const ROWS = [
    [3, 2, 9],
    [3, 4, 8],
  ];
  const FORMS = {
    spaces: '3 2 9\n3 4 8\n',
    commas: '3,2,9\n3,4,8\n',
    'a comment': '# from DEAP\n 3\t2\t9\n 3\t4\t8\n',
    JSON: JSON.stringify(ROWS),
    'a workbook': buildWorkbook([{ rows: ROWS }]),
  };

  it.each(Object.entries(FORMS))('is read whole with --no-header: %s', async (_, content) => {
    const dataset = await read(content, { ...byPosition('2', '3'), noHeader: true, outputPrices: ['column1'] });
    expect([dataset.units, ...meansOf(dataset), [...dataset.variables[1].prices!]]).toEqual([
      ['1', '2'],
      [2, 4],
      [9, 8],
      [3, 3],
    ]);
  });

  it.each([
    FORMS.spaces,
    FORMS.JSON,
    FORMS['a workbook'],
    'A,2,3\nB,4,5\n',
    'A,1O,3\nB,4,5\n',
    'City Hospital,2,3\nB,4,5\n',
    ',5,6\n1,2,3\n',
  ])('loses no row without the flag, and names it (%#)', async (content) => {
    expect((await refusalOf(content, byPosition('2', '3'))).message).toContain('--no-header');
  });

  it('takes names or codes from a first column that has no role, but no amounts', async () => {
    const unitsOf = async (text: string) => (await read(text, { ...byPosition('2', '3'), noHeader: true })).units;
    expect(await Promise.all(['A 1 2\nB 3 4\n', '17 1 2\n12 3 4\n', '1.5 1 2\n2.5 3 4\n'].map(unitsOf))).toEqual([
      ['A', 'B'],
      ['17', '12'],
      ['1', '2'],
    ]);
  });

  it('needs positions', async () => {
    expect((await refusalOf(FORMS.spaces, { noHeader: true })).message).toMatch(/none of the 3 columns.*--inputs/);
  });
});

describe("R's write.table", () => {
  it.each([
    ['"farm" "x" "y"\n"1" 11 40 300\n"2" 12 55 310\n', ['1', '2']],
    ['"farm" "x" "y"\n"7" "Ash Hill" 40 300\n"3" "Birch" 55 310\n', ['7', '3']],
    ['"size";"x";"y"\n"Ash";1,5;40;300\n"Birch";NA;55;310\n', ['Ash', 'Birch']],
    ['land\tx\ty\nAsh\t9\t40\t300\nBirch\t8\t55\t310\n', ['Ash', 'Birch']],
  ])('is read from %j', async (text, units) => {
    const dataset = await read(text, { inputs: ['x'], outputs: ['y'] });
    expect([dataset.units, ...meansOf(dataset)]).toEqual([units, [40, 55], [300, 310]]);
  });

  it('is not assumed where the header may as well lack its last cell', async () => {
    const { message } = await refusalOf('farm x y\n1 11 40 300\n2 12 55 310\n', { inputs: ['x'], outputs: ['y'] });
    expect(message).toContain('the row names that R writes');
  });
});

describe('a header with another separator than its rows', () => {
  it.each([
    ['unit,input:x,output:y\nA 1 2\nNew York 3 4\n', 'commas, but the rows under it by spaces'],
    ['unit,staff hours,sales\nA\t1\t2\nB\t3\t4\n', 'commas, but the rows under it by tabs'],
    ['unit,input:x,output:y\nA;1,5;2,5\nB;3,5;4,5\n', 'commas, but the rows under it by semicolons'],
    ['unit input:x output:y\nA,1,2\nB,3,4\n', 'spaces, but the rows under it by commas'],
    ['unit;x;y\nA,1,2\nB,3,4\n', 'semicolons, but the rows under it by commas'],
  ])('is the one problem of %j', async (text, cause) => {
    expect((await refusalOf(text, { skipIncomplete: true })).problems).toMatchObject([
      { row: 1, reason: `The header is separated by ${cause}.` },
    ]);
  });
});
