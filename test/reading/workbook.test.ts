import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { LIMITS } from '../../lib/dataset/limits.ts';
import { meansOf, PAPER_ROWS, PAPER_TEXT, read, refusalOf, substanceOf } from './support.ts';
import { buildWorkbook, STYLES, type TestCell } from './workbook-builder.ts';

const [HEADER, ...TEXT_BODY] = PAPER_ROWS;
const BODY = TEXT_BODY.map(([unit, ...numbers]) => [unit, ...numbers.map(Number)]);
const ROWS = [HEADER, ...BODY];
const NOTES = { name: 'Notes', rows: [['About'], ['Year', 2002]] };
const one = (rows: TestCell[][], edit?: (xml: string) => string) => buildWorkbook([{ rows }], edit);
const eachNumber = (change: (value: number) => TestCell) =>
  one(ROWS.map((row) => row.map((cell) => (typeof cell === 'number' ? change(cell) : cell))));
const styled = (value: number, style: number) => ({ attributes: `s="${style}"`, xml: `<v>${value}</v>` });
const inline = (xml: string) => ({ attributes: 't="inlineStr"', xml: `<is>${xml}</is>` });
const small = (...rows: TestCell[][]) => [['unit', 'input:x', 'output:y'], ...rows];

const FORMS = {
  'nothing special': one(ROWS),
  'a title': one([['Manufacturing', 2002], [], ...ROWS]),
  'blank rows and columns': one([
    [],
    ...ROWS.flatMap((row) => [[null, ...row.slice(0, 4), null, ...row.slice(4)], []]),
  ]),
  'a blank corner': one([[null, ...HEADER.slice(1)], ...BODY]),
  'headers in any case and spacing': one([HEADER.map((text) => ` ${text.toUpperCase().replace(':', ':\n')}`), ...BODY]),
  'numbers as text': eachNumber(String),
  'decimal commas and currency signs as text': eachNumber((value) => `${String(value).replace('.', ',')} €`),
  'a currency format': eachNumber((value) => styled(value, STYLES.currency)),
  formulas: eachNumber((value) => ({ xml: `<f>Z9*2</f><v>${value}</v>` })),
  'inline strings': one(
    ROWS.map((row) => row.map((cell) => (typeof cell === 'string' ? inline(`<t>${cell}</t>`) : cell))),
  ),
  'no cell references': one(ROWS, (xml) => xml.replace(/ r="\w+"/g, '')),
  'namespace prefixes': one(ROWS, (xml) => xml.replace(/<(\/?)(?=[a-z])/g, '<$1x:')),
  'indented XML': one(ROWS, (xml) => xml.replaceAll('><', '>\n  <')),
  'notes on an earlier sheet': buildWorkbook([NOTES, { rows: ROWS }]),
  'a hidden sheet of old data': buildWorkbook([{ rows: ROWS.slice(0, 5), state: 'hidden' }, { rows: ROWS }]),
};

describe("the paper's data in a workbook", () => {
  it.each(Object.entries(FORMS))('is the same with %s', async (_, bytes) => {
    expect(substanceOf(await read(bytes))).toEqual(substanceOf(await read(PAPER_TEXT)));
  });

  it('is the same when another library wrote it', async () => {
    expect(substanceOf(await read(await writeExcelFile(ROWS).toBuffer()))).toEqual(substanceOf(await read(PAPER_TEXT)));
  });
});

describe('sheets', () => {
  const years = buildWorkbook([
    NOTES,
    { name: '2023', rows: small(['A', 1, 2]) },
    { name: 'R&D', rows: small(['B', 3, 4]) },
  ]);

  it('are chosen by name or by number', async () => {
    const unitsOn = async (sheet: string | number) => (await read(years, { sheet })).units[0];
    expect(await Promise.all(['r&d', '2023', 2023, '3', 2].map(unitsOn))).toEqual(['B', 'A', 'A', 'B', 'A']);
  });

  it('default to the first that has the roles, with a note', async () => {
    const { units, warnings } = await read(years);
    expect([units, warnings[0]]).toEqual([['A'], expect.stringMatching(/sheet "2023", not .*"R&D".*--sheet/)]);
  });

  it('are listed when the name is wrong', async () => {
    expect((await refusalOf(years, { sheet: '2032' })).message).toMatch(/Did you mean "2023".*"Notes", "2023", "R&D"/);
  });
});

describe('cells', () => {
  it('give names as they are shown', async () => {
    const names = [
      styled(7, STYLES.zeroPadded),
      7,
      styled(45292, STYLES.customDate),
      inline('<r><t>Rich </t></r><r><t>text</t></r><rPh><t>guide</t></rPh>'),
      inline('<t>&#x1F600; &amp;lt; a_x000A_b</t>'),
    ];
    const { units } = await read(one(small(...names.map((name) => [name, 1, 2]))));
    expect(units).toEqual(['007', '7', '2024-01-01', 'Rich text', '😀 &lt; a\nb']);
  });

  it('are refused when they hold an error, a date, a truth value or an uncalculated formula', async () => {
    const rows = small(
      ['A', { attributes: 't="e"', xml: '<f>1/0</f><v>#DIV/0!</v>' }, styled(45413, STYLES.date)],
      ['B', { attributes: 't="b"', xml: '<v>1</v>' }, { xml: '<f>B2*2</f><v/>' }],
      ['C', 1],
    );
    const { problems } = await refusalOf(one(rows));
    expect(problems.map(({ row, value }) => [row, value])).toEqual([
      [2, '#DIV/0!'],
      [2, '2024-05-01'],
      [3, 'TRUE'],
      [3, '=B2*2'],
      [4, ''],
    ]);
  });

  it('are not guessed at when text like 1.234 stands among numbers', async () => {
    const bytes = one(small(['A', '1.234', 2], ['B', 307, 2.5]));
    expect((await refusalOf(bytes)).message).toContain('--decimal');
    expect(meansOf(await read(bytes, { decimal: 'comma' }))).toEqual([
      [1234, 307],
      [2, 2.5],
    ]);
  });

  it('count in hidden rows, with a note', async () => {
    const bytes = one(small(['A', 1, 2], ['B', 3, 4]), (xml) => xml.replace('<row r="3"', '$& hidden="1"'));
    expect(await read(bytes)).toMatchObject({ units: ['A', 'B'], warnings: [expect.stringContaining('hides 1 row')] });
  });
});

describe('a file that is no sound workbook', () => {
  const declaring = (size: number) => {
    const bytes = Buffer.from(one(ROWS));
    bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02', 0, 'latin1') + 24);
    return bytes;
  };

  it.each([
    ['cut short', one(ROWS).subarray(0, 3000), 'damaged'],
    ['with XML cut short', one(ROWS, (xml) => xml.replace(/<row r="30".*/, '')), 'damaged'],
    ['too large unpacked', declaring(2 ** 31), 'unpacks to 2,048 MB'],
    ['larger than it declares', declaring(100), 'damaged'],
    ['another zip archive', zipSync({ 'content.xml': strToU8('<a/>') }), 'not an .xlsx workbook'],
    ['an .xls file cut short', Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'damaged'],
  ])('is refused: %s', async (_, bytes, message) => {
    expect((await refusalOf(bytes)).message).toContain(message);
  });
});

describe('a workbook past a limit', () => {
  const padded = (padding: string) => one(small(['A', 1, 2]), (xml) => xml.replace('</sheetData>', `${padding}$&`));
  const giant = 'a'.repeat(LIMITS.cellLength + 200_000);

  it.each([
    ['empty rows', () => padded('<row/>'.repeat(1_300_000)), 'more than 1,100,000 empty rows'],
    ['empty cells', () => padded(`<row>${'<c/>'.repeat(999)}</row>`.repeat(1300)), 'more than 1,100,000 empty rows'],
    ['a giant cell', () => one(small(['A', 1, inline(`<t>${giant}</t>`)])), 'row 2: A cell is longer than 4,000,000'],
    ['a giant shared text', () => one(small([giant, 1, 2])), 'A cell is longer than 4,000,000'],
  ])('is told which: %s', async (_, build, message) => {
    expect((await refusalOf(build())).message).toContain(message);
  });
});
