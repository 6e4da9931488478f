import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { join, meansOf, PAPER_ROWS, PAPER_TEXT, read, refusalOf, substanceOf } from './support.ts';

const [HEADER, ...BODY] = PAPER_ROWS;
const withHeader = (change: (text: string) => string) => join([HEADER.map(change), ...BODY]);
const withNumbers = (change: (text: string) => string, separator: string) =>
  join([HEADER, ...BODY.map(([unit, ...numbers]) => [unit, ...numbers.map(change)])], separator);
const withRoles = (input: string, output: string) =>
  withHeader((text) => text.replace(/^input:(.*)/, input).replace(/^output:(.*)/, output));
const comma = (text: string) => text.replace('.', ',');

const FORMS = {
  semicolons: join(PAPER_ROWS, ';'),
  tabs: join(PAPER_ROWS, '\t'),
  spaces: join(PAPER_ROWS, ' '),
  'aligned columns': join(
    PAPER_ROWS.map((row) => row.map((cell) => cell.padStart(26))),
    '',
  ),
  'columns aligned with several tabs': join([HEADER], '\t') + join(BODY, '\t\t'),
  'a Markdown table': join(
    [HEADER, HEADER.map(() => '---'), ...BODY].map((row) => ['', ...row, '']),
    ' | ',
  ),
  "NumPy's commented header": `# ${join(PAPER_ROWS, ' ')}`,
  'a sep= line': `sep=;\r\n${join(PAPER_ROWS, ';', '\r\n')}`,
  'a space after each separator': join(PAPER_ROWS, ', '),
  'quotes around every cell': join(
    PAPER_ROWS.map((row) => row.map((cell) => `"${cell}"`)),
    ', ',
  ),
  'decimal commas': withNumbers(comma, ';'),
  'decimal commas in quotes': withNumbers((text) => `"${comma(text)}"`, ','),
  'decimal commas between spaces': withNumbers(comma, ' '),
  exponents: withNumbers((text) => Number(text).toExponential().toUpperCase(), ','),
  'dollar signs': withNumbers((text) => `$${text}`, ','),
  'euro signs in Windows-1252': iconv.encode(
    withNumbers((text) => `${comma(text)}\u00a0€`, ';'),
    'windows-1252',
  ),
  'a byte-order mark': `\ufeff${PAPER_TEXT}`,
  'UTF-16': iconv.encode(`\ufeff${join(PAPER_ROWS, '\t', '\r\n')}`, 'utf16le'),
  'big-endian UTF-16': iconv.encode(`\ufeff${PAPER_TEXT}`, 'utf16be'),
  'UTF-16 with no mark': iconv.encode(PAPER_TEXT, 'utf16le'),
  'Windows line ends': join(PAPER_ROWS, ',', '\r\n'),
  'old Mac line ends': join(PAPER_ROWS, ',', '\r'),
  'mixed line ends': join(PAPER_ROWS.slice(0, 9), ',', '\r\n') + join(PAPER_ROWS.slice(9)),
  'no last line end': PAPER_TEXT.trimEnd(),
  'a title': `Manufacturing; by state, 2002\nInput: the census\n\n${PAPER_TEXT}`,
  'a title with a stray quote': `"Big" states, 2002\n${PAPER_TEXT}`,
  'group names above the header': `,Output,Inputs,,,,,Prices\n${PAPER_TEXT}`,
  'units of measurement under the header': join([HEADER, ['', ...HEADER.slice(1).map(() => '$m')], ...BODY]),
  'a source below': `${PAPER_TEXT}Source: Economic Census, 2002\n`,
  'a footnote after a gap': `${PAPER_TEXT}\nProvisional figures\n`,
  'the header repeated': join([HEADER, ...BODY.slice(0, 20), HEADER, ...BODY.slice(20)]),
  'blank rows': join([[], HEADER, [' '], ...BODY.slice(0, 5), HEADER.map(() => ''), ...BODY.slice(5), [], []]),
  'blank columns': join(PAPER_ROWS.map((row) => ['', ...row.slice(0, 3), '', ...row.slice(3), ''])),
  'a blank corner': withHeader((text) => text.replace('state', '')),
  "R's missing corner": join([HEADER.slice(1), ...BODY], ' '),
  "R's row numbers": join([HEADER, ...BODY.map((row, index) => [index + 1, ...row])], ' '),
  "pandas' index": join([['', ...HEADER], ...BODY.map((row, index) => [index, ...row])]),
  'the names last': join(PAPER_ROWS.map(([unit, ...rest]) => [...rest, unit])),
  'capital headers': withHeader((text) => text.toUpperCase()),
  'spaced headers': withHeader((text) => ` ${text.replace(':', ' : ')} `),
  'headers spelt in two ways': withHeader((text) => text.replace(/^sd:(.*)_/, 'SD: $1 ')),
  '(I) and (O)': withRoles('(I)$1', '(O)$1'),
  '{I} and {O}': withRoles('$1 {I}', '$1 {o}'),
  '{I} and {O} between spaces': withRoles('$1 {I}', '$1 {O}').replaceAll(',', ' '),
  'i_ and o_': withRoles('i_$1', 'O_$1'),
};

describe("the paper's data", () => {
  it('is read as written', async () => {
    const { units, variables, warnings } = await read(PAPER_TEXT);
    expect(units).toEqual(BODY.map(([unit]) => unit));
    expect(variables.map(({ role }) => role)).toEqual([...Array(5).fill('input'), 'output']);
    const column = (header: string) => Float64Array.from(BODY, (row) => Number(row[HEADER.indexOf(header)]));
    for (const { name, role, means, deviations, prices } of variables) {
      expect(means).toEqual(column(`${role}:${name}`));
      expect(deviations).toEqual(column(`sd:${name}`));
      expect(prices).toEqual(role === 'input' ? column(`price:${name}`) : null);
    }
    expect(warnings).toEqual([]);
  });

  it.each(Object.entries(FORMS))('is the same with %s', async (_, content) => {
    expect(substanceOf(await read(content))).toEqual(substanceOf(await read(PAPER_TEXT)));
  });
});

describe('names', () => {
  const table = (names: string[]) => join([['unit', 'input:x', 'output:y'], ...names.map((name) => [name, 1, 2])]);

  it('stay as typed', async () => {
    const names = ['007', '7', '7.0', 'NA', 'null', 'Köln', '__proto__', '=1+1', '#1', '1e5', '東京', '5" pipe'];
    expect((await read(table(names))).units).toEqual(names);
  });

  it('may hold separators, quotes and line breaks', async () => {
    expect((await read(table(['"a, b"', '"say, ""x"""', '"two\nlines"']))).units).toEqual([
      'a, b',
      'say, "x"',
      'two\nlines',
    ]);
  });

  it('may hold single spaces between aligned columns', async () => {
    const dataset = await read('unit      input:x  output:y\nNew York  1        2\nArea 51   3        4\n');
    expect([dataset.units, meansOf(dataset)]).toEqual([
      ['New York', 'Area 51'],
      [
        [1, 3],
        [2, 4],
      ],
    ]);
  });

  it('are decoded from Windows-1252, with a note, or from a named code page', async () => {
    const western = await read(iconv.encode(table(['Köln', 'Œuvre', 'Maß€']), 'windows-1252'));
    expect([western.units, western.warnings[0]]).toEqual([
      ['Köln', 'Œuvre', 'Maß€'],
      expect.stringContaining('--encoding'),
    ]);
    const central = iconv.encode(table(['Łódź']), 'windows-1250');
    expect((await read(central, { encoding: 'windows-1250' })).units).toEqual(['Łódź']);
    expect((await refusalOf(central, { encoding: 'polish' })).message).toContain('no encoding "polish"');
  });

  it('survive one Windows-1252 line in a UTF-8 file', async () => {
    const bytes = Buffer.concat([Buffer.from(table(['Köln'])), Buffer.from('Genève,1,2\n', 'latin1')]);
    expect((await read(bytes)).units).toEqual(['Köln', 'Genève']);
  });
});
