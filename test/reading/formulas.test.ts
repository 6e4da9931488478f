import { describe, expect, it } from 'vitest';
import { meansOf, read, refusalOf, workbookFile } from './support.ts';
import { buildWorkbook, type TestCell } from './workbook-builder.ts';

const HEADER = ['unit', 'input:x', 'output:y', 'output:z'];
const formula = (saved: string, attributes = '') => ({ attributes, xml: `<f>Z9</f>${saved}` });
const ZERO = formula('<v>0</v>');
const bySpreadsheet = (...rows: TestCell[][]) => buildWorkbook([{ rows }]);
const byLibrary = (...rows: TestCell[][]) =>
  buildWorkbook([{ rows }], (xml) => xml.replace('</sheets>', '$&<calcPr fullCalcOnLoad="1"/>'));

async function uncalculatedIn(...input: Parameters<typeof read>) {
  const { problems } = await refusalOf(...input);
  return problems.map(({ row, column, reason }) => (/never calculated/.test(reason) ? `${row} ${column}` : reason));
}

describe('a formula that was never calculated', () => {
  it.each(['xlsxwriter.xlsx', 'xlsxwriter.xls', 'xlsxwriter.ods', 'xlwt.xls', 'odfpy.ods'])(
    'is refused by cell in %s, and is no missing value',
    async (name) => {
      const cells = await uncalculatedIn(workbookFile(`uncalculated-${name}`), { skipIncomplete: true });
      expect(cells).toEqual(['2 output:tips', '3 output:tips', '4 output:tips']);
    },
  );

  it.each([
    ['0', ZERO],
    ['0.0', formula('<v>0.0</v>')],
    ['empty text', formula('<v></v>', 't="str"')],
    ['FALSE', formula('<v>0</v>', 't="b"')],
    ['0, and shared', { xml: '<f t="shared" si="0"/><v>0</v>' }],
  ])('is refused when a library saved it as %s', async (_, cell) => {
    expect(await uncalculatedIn(byLibrary(HEADER, ['A', 1, 2, cell]))).toEqual(['2 output:z']);
  });

  it('is refused in every cell of an array', async () => {
    const array = { xml: '<f t="array" ref="C2:D3">Y1:Z2</f><v>0</v>' };
    const bytes = byLibrary(HEADER, ['A', 1, array, 0], ['B', 1, 0, 0], ['C', 1, 2, 0]);
    expect(await uncalculatedIn(bytes)).toEqual(['2 output:y', '2 output:z', '3 output:y', '3 output:z']);
  });

  it('names no unit and heads no column', async () => {
    expect(await uncalculatedIn(byLibrary(HEADER, [ZERO, 1, 2, 3]))).toEqual(['2 unit']);
    expect(await uncalculatedIn(bySpreadsheet(HEADER, [formula('', 't="str"'), 1, 2, 3]))).toEqual(['2 unit']);
    expect(await uncalculatedIn(byLibrary([...HEADER, ZERO], ['A', 1, 2, 3, 4]))).toEqual(['1 E']);
  });

  it('does no harm in a column with no role', async () => {
    const dataset = await read(workbookFile('uncalculated-xlsxwriter.xlsx'), { outputs: ['sales'] });
    expect(meansOf(dataset)[1]).toEqual([8, 9, 14]);
  });
});

describe('a formula with a value', () => {
  it('gives it, where a library saved one or a spreadsheet calculated 0', async () => {
    const five = formula('<v>5</v>');
    expect(meansOf(await read(byLibrary(HEADER, ['A', 1, five, 0])))).toEqual([[1], [5], [0]]);
    expect(meansOf(await read(bySpreadsheet(HEADER, ['A', 1, five, ZERO])))).toEqual([[1], [5], [0]]);
  });

  it('may be empty text, beside others that were calculated', async () => {
    const blanks = [formula('<v></v>', 't="str"'), formula('', 't="str"')];
    expect((await read(byLibrary(HEADER, ['A', 1, formula('<v>5</v>'), 0], blanks))).units).toEqual(['A']);
  });

  it('gets a warning when all the others are 0 too', async () => {
    const { warnings } = await read(bySpreadsheet(HEADER, ['A', 1, 2, ZERO], ['B', 1, 2, ZERO], ['C', 1, 2, 3]));
    expect(warnings).toEqual([expect.stringContaining('Every formula of the sheet is saved as 0')]);
  });
});
