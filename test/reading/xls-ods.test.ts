import { CFB, utils, write, type BookType } from '@e965/xlsx';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../lib/dataset/limits.ts';
import { displayOf } from '../../lib/reading/tables/workbook/displays.ts';
import { screenRecords } from '../../lib/reading/tables/workbook/xls/records.ts';
import { buildOds, number, ODS_HEADER, row, text } from './ods-builder.ts';
import { meansOf, PAPER_ROWS, PAPER_TEXT, read, refusalOf, substanceOf, workbookFile } from './support.ts';
import { buildWorkbook, STYLES } from './workbook-builder.ts';

const HEADER = ['unit', 'input:x', 'output:y'];

function written(rows: unknown[][], bookType: BookType): Buffer {
  return write(utils.book_new(utils.aoa_to_sheet(rows), 'Data'), {
    bookType,
    type: 'buffer',
    bookSST: bookType === 'xls',
  });
}

function compoundFile(name: string, content: Uint8Array): Buffer {
  const container = CFB.utils.cfb_new();
  CFB.utils.cfb_add(container, name, content);
  return CFB.write(container, { type: 'buffer' });
}

describe.each(['xls', 'ods'] as const)('an .%s workbook', (kind) => {
  const shops = workbookFile(`shops.${kind}`);

  it('gives names as they are shown, and the values of numbers and formulas', async () => {
    const dataset = await read(shops);
    expect(dataset.units).toEqual(['Köln', '東京  East', '007', 'Dundee']);
    expect(meansOf(dataset)).toEqual([
      [2, 3, 4, 0.25],
      [2, 9.5, 14, 1250.5],
      [0, 7.5, 12, 1248.5],
    ]);
    expect(dataset.warnings).toEqual([
      'Read the sheet "Shops", not "Faults". Choose another with --sheet.',
      'The sheet hides 1 row. Hidden rows count too.',
    ]);
  });

  it('gives a hidden sheet only by name', async () => {
    expect((await read(shops, { sheet: 'old' })).units).toEqual(['Gone']);
  });

  it('has errors, dates and truth values refused', async () => {
    const { problems } = await refusalOf(shops, { sheet: 4 });
    expect(problems.map(({ row, value }) => `${row} ${value}`)).toEqual([
      '2 #DIV/0!',
      '2 2024-05-01',
      '3 TRUE',
      '3 ',
      '4 FALSE',
    ]);
  });

  it("gives the paper's data when another program wrote it", async () => {
    const rows = PAPER_ROWS.map((cells) => cells.map((cell) => (/^[\d.]+$/.test(cell) ? Number(cell) : cell)));
    expect(substanceOf(await read(written(rows, kind)))).toEqual(substanceOf(await read(PAPER_TEXT)));
  });

  it('is refused when it is cut short', async () => {
    expect((await refusalOf(shops.subarray(0, shops.length / 2))).message).toContain('damaged');
  });
});

describe('a date', () => {
  it.each([34, 35, 52, 53, 55, 56, 71, 81])('in the built-in format %i is no number', async (id) => {
    const rows = [HEADER, ['A', { attributes: `s="${STYLES.date}"`, xml: '<v>45413</v>' }, 2]];
    const xlsx = buildWorkbook([{ rows }], (xml) => xml.replace('numFmtId="16"', `numFmtId="${id}"`));
    const xls = written([HEADER, ['A', 45413, 2]], 'xls');
    for (let at = 0; (at = xls.indexOf(Buffer.from([0xe0, 0, 20, 0]), at + 1)) > 0;) xls.writeUInt16LE(id, at + 6);
    for (const bytes of [xlsx, xls]) expect((await refusalOf(bytes)).message).toContain('"2024-05-01" is a date');
  });

  it('is told from a duration and an amount by its format', () => {
    const dates = ['[$-411]ggge"年"m"月"', 'ge', 'm"月"', 'mm/bb', 'd-mmm'];
    const others = ['[h]:mm', 'mm:ss', '[mm]', 'General', 'General m', '0.00E+00', '@'];
    expect([...dates, ...others].filter((code) => displayOf(code, false))).toEqual(dates);
  });
});

describe('an .xls file', () => {
  it('of Excel 95 is decoded from its code page, or from the one that is named', async () => {
    const named = (name: string, encoding: string) => {
      const placeholder = '@'.repeat(name.length);
      const bytes = written([HEADER, [placeholder, 1, 2]], 'biff5');
      bytes.set(iconv.encode(name, encoding), bytes.indexOf(placeholder));
      return bytes;
    };
    expect((await read(named('Köln', 'windows-1252'))).units).toEqual(['Köln']);
    expect((await read(named('Москва', 'windows-1251'), { encoding: 'windows-1251' })).units).toEqual(['Москва']);
  });

  it('has shared texts that fill many records', async () => {
    const names = Array.from({ length: 900 }, (_, at) => `${at}${(at % 3 ? 'ö' : '東').repeat(at % 97)}`);
    expect((await read(written([HEADER, ...names.map((name) => [name, 1, 2])], 'xls'))).units).toEqual(names);
  });

  it('is left as it was, so that it can be read again', async () => {
    const bytes = workbookFile('shops.xls');
    await read(bytes);
    expect(bytes.equals(workbookFile('shops.xls'))).toBe(true);
  });

  it('is read when the links of its directory form a loop', async () => {
    const bytes = written([HEADER, ['A', 1, 2]], 'xls');
    const entry = bytes.indexOf(Buffer.from('Workbook', 'utf16le'));
    for (const link of [68, 72, 76]) bytes.writeInt32LE((entry % 512) / 128, entry + link);
    expect((await read(bytes)).units).toEqual(['A']);
  });

  const start = (version: number) => [0x809, 4, version, 0x10];
  const formula = (shorts: number) => [0x06, 2 * shorts, ...Array(shorts).fill(1)];
  it.each([
    ['a version whose formulas lie elsewhere', [...start(0x600), ...start(0x400), ...formula(12)]],
    ['a formula that ends before its text', [...start(0x600), ...formula(9), 0x0a, 0, 0, 0]],
    ['a shared text whose count is cut off', [...start(0x600), 0xfc, 9, 1, 0, 1, 0, 1]],
    ['a text with no count', [...start(0x600), 0x204, 6, 0, 0, 0]],
    ['a text that is longer than its record', [...start(0x600), 0x204, 10, 0, 0, 0, 0xffff, 0]],
    ["a formula's text with no count", [...start(0x600), 0x207, 0]],
    ['a format with no count', [...start(0x600), 0x41e, 2, 0]],
    ['a sheet name with no count', [...start(0x500), 0x85, 6, 0, 0, 0]],
  ])('is refused with %s', async (_, records) => {
    const stream = new Uint8Array(Uint16Array.from(records).buffer);
    expect(() => screenRecords(stream.slice())).toThrow();
    expect((await refusalOf(compoundFile('Workbook', Buffer.from(stream)))).message).toContain('damaged');
  });

  it('is refused past its limit of cells, gaps included', async () => {
    const lastInRow = (at: number) => [0x203, 14, at, 255, 0, 0, 0, 0, 0];
    const records = Uint16Array.from(
      Array.from({ length: LIMITS.xlsCells / 256 + 1 }, (_, at) => lastInRow(at)).flat(),
    );
    const { message } = await refusalOf(compoundFile('Workbook', Buffer.from(records.buffer)));
    expect(message).toContain('more than 2,000,000 cells');
  });

  it.each([
    ['EncryptedPackage', [1, 2], 'has a password'],
    ['Workbook', [0x2f, 0, 2, 0, 1, 0], 'has a password'],
    ['WordDocument', [1, 2], 'an office document'],
  ])('with the stream %s is explained', async (name, content, message) => {
    expect((await refusalOf(compoundFile(name, Buffer.from(content)))).message).toContain(message);
  });
});

describe('an .ods file', () => {
  it('has its runs of like cells and rows spelt out', async () => {
    const twice = number(3, 'table:number-columns-repeated="2"');
    const gap = row(['<table:table-cell/>'], 'table:number-rows-repeated="1000000"');
    const bytes = buildOds([ODS_HEADER, gap, row([text('A'), twice], 'table:number-rows-repeated="2"')]);
    expect(meansOf(await read(bytes, { numberUnits: true }))).toEqual([
      [3, 3],
      [3, 3],
    ]);
    expect((await refusalOf(bytes)).problems).toMatchObject([{ row: 1_000_003, unit: 'A' }]);
  });

  const cell = (attributes: string, content = '') => `<table:table-cell ${attributes}>${content}</table:table-cell>`;
  const zero = 'table:formula="of:=1/0" office:value-type="float" office:value="0"';

  it.each([
    ['#DIV/0!', zero],
    ['#WERT!', zero],
    ['Err:502', zero],
    ['#N/A', 'table:formula="of:=NA()" office:value-type="date" office:date-value="1899-12-30"'],
    ['Oops', `calcext:value-type="error" ${zero}`],
  ])('has the error %s refused, though it is saved as a value', async (error, attributes) => {
    const bytes = buildOds([ODS_HEADER, row([text('A'), cell(attributes, `<text:p>${error}</text:p>`), number(2)])]);
    expect((await refusalOf(bytes)).problems).toMatchObject([{ row: 2, value: error }]);
  });

  it.each(['ellipse', 'rect', 'line', 'g', 'caption'])('keeps the text of a draw:%s out of its cell', async (shape) => {
    const drawing = `<draw:${shape}><text:p>check this</text:p></draw:${shape}>`;
    const names = [cell('office:value-type="string"', `${drawing}<text:p>A</text:p>`), text(`B${drawing}C`)];
    const rows = [...names.map((name) => row([name, number(1), number(2)])), row([cell('', drawing)])];
    expect((await read(buildOds([ODS_HEADER, ...rows]))).units).toEqual(['A', 'BC']);
  });

  it('takes a formula that gives empty text for an empty cell', async () => {
    const formula = 'table:formula="of:=T(0)"';
    const blanks = [cell(`${formula} office:value-type="string" office:string-value=""`), cell(formula, '<text:p/>')];
    const bytes = buildOds([ODS_HEADER, row([text('A'), number(1), number(2)]), row(blanks)]);
    expect((await read(bytes)).units).toEqual(['A']);
  });

  it.each([
    [
      'runs that would fill the memory',
      buildOds([row([number(1, 'table:number-columns-repeated="999999999"')], 'table:number-rows-repeated="999999"')]),
      'more than 30,000,000 cells',
    ],
    ['a giant cell', buildOds([ODS_HEADER, row([text('a'.repeat(LIMITS.cellLength + 1))])]), 'row 2: A cell is longer'],
    ['a password', buildOds([], '<manifest:encryption-data/>'), 'has a password'],
  ])('is refused with %s', async (_, bytes, message) => {
    expect((await refusalOf(bytes)).message).toContain(message);
  });
});
