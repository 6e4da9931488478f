import { describe, expect, it } from 'vitest';
import { join, meansOf, read, refusalOf } from './support.ts';

const table = (cells: string[], separator = '\t', other = '1') =>
  join([['unit', 'input:x', 'output:y'], ...cells.map((cell, index) => [`U${index}`, cell, other])], separator);

describe('a number', () => {
  it.each([
    ['1,234.5', 1234.5],
    ['1.234,5', 1234.5],
    ['1 234,567', 1234.567],
    ['1\u202f234', 1234],
    ["1'234.50", 1234.5],
    ['1,234,567', 1234567],
    ['1.234.567', 1234567],
    ['12,34,567.8', 1234567.8],
    ['0,123', 0.123],
    ['1234,567', 1234.567],
    ['.5', 0.5],
    ['5.', 5],
    ['+5', 5],
    ['1,234E+03', 1234],
    ['$1,234.50', 1234.5],
    ['R$ 12,5', 12.5],
    ['12,50 zł', 12.5],
    ['EUR 7', 7],
    ['12.3%', 0.123],
    ['１２．５', 12.5],
    ['0.30000000000000004', 0.30000000000000004],
  ])('%s is read', async (text, value) => {
    expect(meansOf(await read(table([text])))[0]).toEqual([value]);
  });

  it.each([
    '12 kg',
    '1.2k',
    '10²',
    '0x10',
    '1,2,3',
    '1.23.4',
    '12 34',
    '<5',
    '3-4',
    '1/2',
    'Infinity',
    '5)',
    '1e',
    '$5€',
  ])('%s is refused', async (text) => {
    expect((await refusalOf(table(['1', text]))).problems).toMatchObject([
      { row: 3, value: text, reason: expect.stringContaining('not a number') },
    ]);
  });

  it.each(['-5', '−5', '(5)', '-$5', '$-5', '($1,234.50)'])('%s is negative', async (text) => {
    const { variables, warnings } = await read(table([text]));
    expect(variables[0].means[0]).toBe(text.includes('234') ? -1234.5 : -5);
    expect(warnings.join()).toContain('Negative values');
  });

  it.each(['1e999', '1e200', '1e-200'])('%s is out of range', async (text) => {
    expect((await refusalOf(table([text]))).message).toContain('outside the sizes');
  });
});

describe('1,234', () => {
  it.each([
    ['a comma and nothing else', table(['1,234', '7'])],
    ['a quoted comma', table(['"1,234"', '7'], ',')],
    ['a point between semicolons', table(['1.234', '2.345'], ';')],
    ['a point beside whole numbers', table(['1.234', '307'])],
  ])('is ambiguous as %s', async (_, text) => {
    expect((await refusalOf(text)).message).toMatch(/row 2, unit "U0", column "input:x".*could be 1234 or.*--decimal/);
  });

  it('is decided by the setting', async () => {
    expect(meansOf(await read(table(['1,234']), { decimal: 'point' }))[0]).toEqual([1234]);
    expect(meansOf(await read(table(['1,234']), { decimal: 'comma' }))[0]).toEqual([1.234]);
    expect((await refusalOf(table(['1.5']), { decimal: 'comma' })).message).toContain('--decimal asks for');
  });

  it('is decided by a cell far below it', async () => {
    const cells = Array(500).fill('1,234');
    expect(meansOf(await read(table([...cells, '0.5'])))[0][0]).toBe(1234);
    expect(meansOf(await read(table([...cells, '0,5'])))[0][0]).toBe(1.234);
  });

  it('is decided by another column', async () => {
    expect(meansOf(await read(table(['1.005', '12'], ';', '2,5')))[0]).toEqual([1005, 12]);
  });

  it('has a decimal point in a plain CSV file, with a warning if it might not', async () => {
    expect((await read(table(['1.234', '2.345'], ','))).warnings).toEqual([]);
    const mixed = await read(table(['1.234', '307'], ','));
    expect([meansOf(mixed)[0], mixed.warnings]).toEqual([[1.234, 307], [expect.stringContaining('--decimal comma')]]);
  });
});

describe('a column', () => {
  it.each([
    [['1.5', '2,5'], 'decimal comma, but "1.5" in row 2'],
    [['$5', '€6'], 'not in the same unit as "$5"'],
    [['5%', '6'], 'per cent sign'],
  ])('may not mix %j', async (cells, message) => {
    expect((await refusalOf(table(cells))).message).toContain(message);
  });
});
