import { describe, expect, it } from 'vitest';
import { deviationsOf, meansOf, read, refusalOf } from './support.ts';

const PLAIN = 'id,Staff Hours,rent,loans,wage,town\n1,10,20,30,5,Ayr\n2,11,21,31,6,Bath\n3,12,22,32,7,Cork\n';
const NAMED = { inputs: ['rent', 'staff_hours'], outputs: ['LOANS'] };

describe('roles by name', () => {
  it('follow the order given, in any case and spacing, and note the other columns', async () => {
    const dataset = await read(PLAIN, NAMED);
    expect(dataset.variables.map(({ name }) => name)).toEqual(['rent', 'Staff Hours', 'loans']);
    expect(meansOf(dataset).map(([first]) => first)).toEqual([20, 10, 30]);
    expect(dataset).toMatchObject({
      units: ['1', '2', '3'],
      warnings: ['Columns with no role were left out: "wage", "town".'],
    });
  });

  it('take the units from any column', async () => {
    expect((await read(PLAIN, { ...NAMED, unit: 'town' })).units).toEqual(['Ayr', 'Bath', 'Cork']);
  });

  it('take the units from a column that looks tagged', async () => {
    expect(await read('i_x,o_y,o_name\n1,2,A\n', { unit: 'o_name' })).toMatchObject({
      units: ['A'],
      variables: [{}, {}],
    });
  });

  it('pair prices in order, as columns or numbers', async () => {
    const { variables } = await read(PLAIN, { ...NAMED, inputPrices: ['2.5', 'wage'], outputPrices: [4] });
    expect(variables.map(({ prices }) => [...prices!])).toEqual([
      [2.5, 2.5, 2.5],
      [5, 6, 7],
      [4, 4, 4],
    ]);
  });

  it('choose among tagged columns, which keep their noise', async () => {
    const dataset = await read('u,input:a,input:b,output:y,sd:a,sd:b\nA,10,20,30,1,?\n', { inputs: ['a'] });
    expect([meansOf(dataset), deviationsOf(dataset)]).toEqual([
      [[10], [30]],
      [[1], [0]],
    ]);
  });

  it('tell apart columns that differ only in case, and columns headed by numbers', async () => {
    const dataset = await read('u,k,K,2023\nA,1,2,3\n', { inputs: ['K', 'k'], outputs: ['2023'] });
    expect(meansOf(dataset)).toEqual([[2], [1], [3]]);
  });

  it.each([
    [{ inputs: ['rnet'], outputs: ['loans'] }, /--inputs names "rnet".*Did you mean "rent"\?/],
    [{ ...NAMED, unit: 'twon' }, /Did you mean "town"/],
    [{ inputs: ['rent'] }, /no output column.*--outputs/],
    [{ inputs: ['rent'], outputs: ['rent'] }, /chosen twice/],
    [{ ...NAMED, unit: 'rent' }, /two roles/],
    [{ ...NAMED, inputPrices: ['wage'] }, /1 price for 2 inputs/],
    [{ ...NAMED, inputPrices: ['wage', '0'] }, /positive price/],
  ])('refuse %j', async (settings, message) => {
    expect((await refusalOf(PLAIN, settings)).message).toMatch(message);
  });
});

describe('a file with no roles', () => {
  it('gets its columns and a command to copy', async () => {
    const { message } = await refusalOf(`A title\n\n${PLAIN}`);
    expect(message).toContain('The columns are "id", "Staff Hours", "rent", "loans", "wage", "town".');
    expect(message).toContain("ccdea solve data.csv --inputs 'Staff Hours,rent' --outputs loans");
  });

  it.each([
    ['1 2 3\n4 5 6\n', 'No row of column names'],
    ['unit,A,B\ninput:x,1,2\noutput:y,3,4\n', 'Transpose'],
  ])('%j is explained', async (text, message) => {
    expect((await refusalOf(text)).message).toContain(message);
  });
});

describe('tags', () => {
  it.each([
    ['u,input:x,input:z,sd:x', /no output column/],
    ['u,output:x,output:z,sd:x', /no input column/],
    ['u,input:labour,output:y,sd:labor', /column "sd:labor".*Did you mean "labour"/],
    ['u,input:x,output:y,imput:z', /Did you mean "input:z"/],
    ['u,input:x,output:y,input:x', /Columns B and D have the same name/],
    ['u,(I)x,(O)y,(OB)z', /bounded/],
    ['u,(I)x,(O)y,（OB）z', /bounded/],
    ['u,(I)doctor,(O)y,(C)docter', /Did you mean "doctor"/],
    ['u,(I)x,(O)y,(C)y', /price of an input, but "y" is an output/],
  ])('refuse %s', async (header, message) => {
    expect((await refusalOf(`${header}\nA,1,2,3\n`)).message).toMatch(message);
  });

  it('refuse two kinds of noise for one variable', async () => {
    expect((await refusalOf('u,input:x,output:y,sd:x,var:x\nA,1,2,3,9\n')).message).toContain(
      'already gives the noise',
    );
  });

  it('are taken from the header, and not from a title that has them too', async () => {
    const dataset = await read('Inputs: x,Outputs: y\nunit,output:y,input:x\nA,1,2\nB,3,4\n');
    expect([dataset.units, meansOf(dataset)]).toEqual([
      ['A', 'B'],
      [
        [2, 4],
        [1, 3],
      ],
    ]);
  });

  it.each([
    'u,(I)a,(O)b,(C)a,(P)b',
    'u,(I)a,(O)a,(c) a,(p) a',
    'u,（I）a,（Ｏ）b,（Ｃ）a,（P）b',
    'u,a｛I｝,【O】b,ｐｒｉｃｅ：a,price：b',
  ])('give roles and prices in %s', async (header) => {
    const { variables } = await read(`${header}\nA,1,2,3,4\n`);
    expect(variables.map(({ role, means, prices }) => [role, means[0], prices?.[0]])).toEqual([
      ['input', 1, 3],
      ['output', 2, 4],
    ]);
  });

  it('leave wide characters in a name, and a (c) that prices nothing, as they are', async () => {
    const { variables, warnings } = await read('u,（I）面積（㎡）,(O)y,(c) remarks\nA,1,2,3\n');
    expect([variables[0].name, warnings[0]]).toEqual([
      '面積（㎡）',
      expect.stringContaining('left out: "(c) remarks"'),
    ]);
  });

  it('keep an input and an output of one name apart', async () => {
    expect((await read('u,i_1,o_1\nA,1,2\n')).variables.map(({ name }) => name)).toEqual(['i_1', 'o_1']);
  });

  it('warn of a header that may be tagged by chance, and of a price that is lacking', async () => {
    const { warnings } = await read('u,input:x,i_rate,output:y,price:x\nA,1,2,3,4\n');
    expect(warnings.join('\n')).toMatch(/also read as inputs or outputs: "i_rate"[^]*none for "rate"/);
  });

  it('number the units when no column names them', async () => {
    const dataset = await read('input:x,output:y\n5,6\n7,8\n');
    expect(dataset).toMatchObject({ units: ['1', '2'], warnings: [expect.stringContaining('numbered')] });
  });
});
