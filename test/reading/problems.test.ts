import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../lib/dataset/limits.ts';
import { join, meansOf, PAPER_TEXT, read, refusalOf } from './support.ts';

const HEADER = 'unit,input:x,output:y,price:x\n';
const FAULTY = `Title\n${HEADER}A,?,n/a,1\n\nB,#DIV/0!,,1\nC,1e99,2,0\nA,1,2,3\n,1,2,3\nD,0,2,3\nE,1,0,3\n`;

describe('bad cells', () => {
  it('are all reported at once, each with its row, unit, column, value and fix', async () => {
    const { problems, message } = await refusalOf(FAULTY);
    expect(problems.map(({ row, unit, column, value }) => [row, unit, column, value])).toEqual([
      [3, 'A', 'input:x', '?'],
      [3, 'A', 'output:y', 'n/a'],
      [5, 'B', 'input:x', '#DIV/0!'],
      [5, 'B', 'output:y', ''],
      [6, 'C', 'input:x', '1e99'],
      [6, 'C', 'price:x', '0'],
      [7, 'A', 'unit', 'A'],
      [8, undefined, 'unit', ''],
      [9, 'D', 'x', '0'],
      [10, 'E', 'y', '0'],
    ]);
    expect(message).toContain('data.csv has 10 problems:');
    expect(message).toContain(
      'row 6, unit "C", column "price:x": The price "0" is not above zero. Enter a positive price.',
    );
    expect(message).toMatch(/repeated, from row 3[^]*"D".*no inputs at all[^]*"E".*no outputs at all/);
  });

  it('are cut to the first 20, with a count', async () => {
    const error = await refusalOf(HEADER + join(Array.from({ length: 50 }, (_, unit) => [unit, 'x', 1, 1])));
    expect([error.problems.length, error.problemCount, error.problems[19].row]).toEqual([20, 50, 21]);
    expect(error.message).toMatch(/and 30 more\.$/);
  });

  it('send no control character to the terminal', async () => {
    expect((await refusalOf(`${HEADER}\x1b[31mA,\x07,1,1\n`)).message).not.toMatch(/[^\P{Cc}\n]/u);
  });
});

describe('a row whose cells have shifted', () => {
  it.each([
    ['a decimal comma with no quotes', `${HEADER}A,1,2,3\nB,1,5,2,3\n`, /row 3, unit "B".*5 cells.*has 4/],
    ['a header that lacks its last cell', 'unit,input:x,output:y\n1,5,6,7\n2,5,6,7\n', /row 2.*4 cells/],
    ['a gap between spaces', 'unit input:x output:y note\nA 1 2 3\nB 2 3\nC 1 2 3\n', /row 3.*3 cells/],
    ['an open quote', `${HEADER}A,1,2,3\n"B,1,2,3\nC,1,2,3\n`, /row 3.*double quote/],
    ['a first unit with no values', `${HEADER}Unit,n/a,n/a,1\nB,1,2,3\n`, /"Unit".*missing value/],
    ['a last unit with no values', `${HEADER}A,1,2,3\nNew York\n`, /"New York".*empty/],
    ['a unit with no values after a gap', `${HEADER}A,1,2,3\n\nB,,,\nC,1,2,3\n`, /"B".*empty/],
  ])('is refused: %s', async (_, text, message) => {
    expect((await refusalOf(text)).message).toMatch(message);
  });

  it('gets a warning when an empty last column may hide the shift', async () => {
    const { warnings } = await read('unit,input:x,output:y,note\nA,1,234,5,\nB,2,345,6,\n');
    expect(warnings).toContainEqual(expect.stringContaining('shifted in row 2, 3'));
  });

  it('gets a warning when it may have only lost a note', async () => {
    const { warnings } = await read('unit,input:x,output:y,note\nA,1,2,ok\nB,1,2\nC,1,3,ok\n');
    expect(warnings).toContainEqual(expect.stringContaining('shifted in row 3'));
  });
});

describe('skipIncomplete', () => {
  const settings = { skipIncomplete: true };

  it('leaves out the units with missing values, and lists them', async () => {
    const dataset = await read(`${HEADER}A,1,2,3\nB,NA,2,3\nC,4,5,6\nD,1,2,\n`, settings);
    expect([dataset.units, meansOf(dataset)]).toEqual([
      ['A', 'C'],
      [
        [1, 4],
        [2, 5],
      ],
    ]);
    expect(dataset.warnings).toEqual(['Left out 2 units with missing values: "B" (row 3), "D" (row 5).']);
  });

  it('does not excuse wrong values, or a file with nothing left', async () => {
    expect((await refusalOf(`${HEADER}A,1,2,-3\nB,about 5,2,3\n`, settings)).problemCount).toBe(2);
    expect((await refusalOf(`${HEADER}A,,2,3\n`, settings)).message).toContain('No unit is complete');
  });
});

it('a refusal comes with the notes that explain it', async () => {
  const panel = 'unit,t,input:x,output:y\nASH,1,1,2\nAsh,2,1,2\nAsh,3,1,2\n';
  expect((await refusalOf(panel, { period: 't' })).message).toMatch(/single observation.*\nnote: .*"ASH", "Ash"/);
});

describe('warnings', () => {
  it.each([
    ['a total by name', `${HEADER}A,1,2,3\nB,1,2,3\nGrand Total,9,9,9\n`, /looks like a total.*"Grand Total"/],
    ['a total by value', `${HEADER}A,1,2,3\nB,3,4,3\nC,1,1,1\nNation,5,7,9\n`, /looks like a total.*"Nation"/],
    ['a footnote', `${HEADER}A,1,2,3\nB,1,2,3\n\nDraft\n`, /not as a unit: row 5 \("Draft"\)/],
    ['more variables than units', `${HEADER}A,1,2,3\n`, /more variables \(2\) than units \(1\)/],
    ['a likely negative quantity', 'u,input:x,output:y,sd:y\nA,1,10,4\nB,1,10,6\n', /1 cell.*negative.*"y" of "B"/],
  ])('tell of %s', async (_, text, warning) => {
    expect((await read(text)).warnings).toEqual([expect.stringMatching(warning)]);
  });

  it('are absent for zeros and for columns from 1e-6 to 1e12', async () => {
    const dataset = await read('u,i_a,i_b,o_y\nA,0,1e12,1e-6\nB,1e-6,0,1e12\nC,1,1,1\n');
    expect([meansOf(dataset), dataset.warnings]).toEqual([
      [
        [0, 1e-6, 1],
        [1e12, 0, 1],
        [1e-6, 1e12, 1],
      ],
      [],
    ]);
  });
});

describe('a file', () => {
  it.each([
    ['', 'empty'],
    [HEADER, 'no units under the header'],
    ['<!DOCTYPE html><p>Sign in</p>', 'web page'],
    [Uint8Array.from({ length: 999 }, (_, index) => (index * 37) % 256), 'neither text nor a workbook'],
  ])('that holds no data is refused (%#)', async (content, message) => {
    expect((await refusalOf(content)).message).toContain(message);
  });

  it.each([
    ...[104, 108, 110, 113, 114, 115].map((format) => [String.fromCharCode(format, 2, 1, 0), 'a Stata file']),
    ['r\x01\x01\0', 'a Stata file'],
    ['<stata_dta><header><release>118', 'a Stata file'],
    ['$FL3@(#)', 'an SPSS file'],
    [`${'\0'.repeat(12)}\xc2\xea\x81\x60`, 'a SAS file'],
    ['HEADER RECORD*******LIBRARY', 'a SAS file'],
    ['RDX3\nX\n', 'an R data file'],
    ['\x1f\x8b\x08', '.rds'],
    ['MATLAB 5.0 MAT-file', 'a MATLAB file'],
  ])('that starts with %j is named for what it is', async (start, kind) => {
    expect((await refusalOf(Buffer.from(start.padEnd(300, '\0'), 'latin1'))).message).toContain(kind);
  });

  it('of JSON with an endless text is refused', async () => {
    expect((await refusalOf(`[{"a": ${'"\\'.repeat(200_000)}`)).message).toContain('not valid JSON');
    expect((await refusalOf(`[{"a": "${'\\n'.repeat(20_000_000)}"}]`)).message).toContain('millions of characters');
  });

  it('of JSON may be nested as deep as the limit, and no deeper', async () => {
    const nested = (depth: number) =>
      `[{"unit": "]]", "input:x": 1, "output:y": 2, "note": ${'['.repeat(depth - 2)}${']'.repeat(depth - 2)}}]`;
    expect((await read(nested(LIMITS.nesting))).units).toEqual([']]']);
    expect((await refusalOf(nested(LIMITS.nesting + 1))).message).toContain('nested more than 64 deep');
  });

  it('may have as many units as the limit, and no more', async () => {
    const full = HEADER + join(Array.from({ length: LIMITS.units }, (_, unit) => [unit, 1, 2, 3]));
    expect((await read(full)).units).toHaveLength(LIMITS.units);
    expect((await refusalOf(`${full}extra,1,2,3\n`)).message).toContain('more than 100,000 units');
  });

  it('may have as many variables as the limit, and no more', async () => {
    const wide = (count: number) =>
      join([['u', 'o_y', ...Array.from({ length: count - 1 }, (_, at) => `i_${at}`)], Array(count + 1).fill(1)]);
    expect((await read(wide(LIMITS.variables))).variables).toHaveLength(LIMITS.variables);
    expect((await refusalOf(wide(LIMITS.variables + 1))).message).toContain('the limit is 50');
  });

  it('is refused by its size, or by an endless line, before it is parsed', async () => {
    expect((await refusalOf(new Uint8Array(LIMITS.fileBytes + 1))).message).toContain('the limit is 128 MB');
    expect((await refusalOf(PAPER_TEXT + ','.repeat(LIMITS.lineLength + 1))).message).toContain(
      'row 50: The line is longer',
    );
  });
});
