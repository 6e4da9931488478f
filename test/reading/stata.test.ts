import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { openTables } from '../../lib/reading/tables/open.ts';
import type { Cell } from '../../lib/reading/tables/table.ts';
import { fileOf, meansOf, read, refusalOf } from './support.ts';

/** One invented table, as pandas wrote it. */
const shops = (kind: string) => readFileSync(new URL(`../data/stata/shops-${kind}.dta`, import.meta.url));
const KINDS = ['114', '114-big-endian', '117-big-endian', '118', '118-big-endian'];

async function columnsOf(bytes: Uint8Array) {
  const [table] = await openTables(fileOf(bytes), {});
  const rows: Cell[][] = [];
  await table.scan((cells) => rows.push(cells) > 0);
  return Object.fromEntries(rows[0].map((name, at) => [name, rows.slice(1).map((cells) => cells[at])]));
}

function replaced(bytes: Buffer, from: Buffer | string, to: Buffer | string) {
  const at = bytes.indexOf(from);
  expect(at).toBeGreaterThanOrEqual(0);
  return Buffer.concat([bytes.subarray(0, at), Buffer.from(to), bytes.subarray(at + Buffer.byteLength(from))]);
}

describe.each(KINDS)('a Stata file of format %s', (kind) => {
  it('gives texts, labels, numbers of each type, gaps and dates as Stata shows them', async () => {
    expect(await columnsOf(shops(kind))).toEqual({
      firm: ['Köln', 'Birch', 'Cedar'],
      note: ['same', '', 'same'],
      region: ['Süd', 'North', ''],
      i_staff: [2, -3, 100],
      i_area: [300, 32_740, 500],
      o_sales: [70_000, 80_000, 2_147_483_620],
      o_share: [0.1, 1234.56, Math.fround(1 / 3)],
      o_tips: [0.25, 1e-9, 1 / 3],
      ...Object.fromEntries([...'bilfd'].map((name) => [name, [1, '', 3]])),
      tc: ['1959-12-31', '2021-03-01', '2021-11-30T08:30:00'],
      td: ['1959-12-31', '2021-03-01', '2021-11-30'],
      // pandas stores the last day of 1959 as week 0.
      tw: ['1960-W01', '2021-W09', '2021-W48'],
      tm: ['1959-12', '2021-03', '2021-11'],
      tq: ['1959-Q4', '2021-Q1', '2021-Q4'],
      th: ['1959-H2', '2021-H1', '2021-H2'],
      ty: [1959, 2021, 2021],
    });
  });

  it('is refused wherever it is cut short', async () => {
    const bytes = shops(kind);
    for (let length = bytes.length - 13; length > 20; length -= 97) {
      expect((await refusalOf(bytes.subarray(0, length))).message).toContain('damaged or cut short');
    }
  });
});

describe('a Stata file', () => {
  it('is a dataset, whose rows are its observations', async () => {
    const dataset = await read(shops('118'), { inputs: ['i_area'], outputs: ['o_tips'] });
    expect([dataset.units, meansOf(dataset)[0]]).toEqual([
      ['Köln', 'Birch', 'Cedar'],
      [300, 32_740, 500],
    ]);
    const { problems } = await refusalOf(shops('118'), { inputs: ['f'], outputs: ['td'] });
    expect(problems).toContainEqual(expect.objectContaining({ row: 2, column: 'f', reason: 'The cell is empty.' }));
    expect(problems).toContainEqual(expect.objectContaining({ row: 1, reason: '"1959-12-31" is a date.' }));
  });

  it('takes .z for missing, as it does the full stop', async () => {
    const bytes = replaced(shops('114'), Buffer.from([101, 0xe5, 0x7f]), Buffer.from([127, 0xff, 0x7f]));
    expect(await columnsOf(bytes)).toMatchObject({ b: [1, '', 3], i: [1, '', 3] });
  });

  it('of an old format is in Windows-1252, with a note, or in the encoding that is named', async () => {
    expect((await read(shops('114'))).warnings).toContainEqual(expect.stringContaining('Windows-1252'));
    const bytes = replaced(shops('114'), 'Birch', iconv.encode('Томск', 'windows-1251'));
    expect((await read(bytes, { encoding: 'windows-1251' })).units[1]).toBe('Томск');
  });

  it('may hold notes, and what was left in memory after a text', async () => {
    const [plain, tagged] = [shops('114'), shops('118')];
    const dataStart = plain.indexOf('Köln', 0, 'latin1');
    const note = Buffer.from('\x01\x04\0\0\0note', 'latin1');
    const noted = Buffer.concat([plain.subarray(0, dataStart - 5), note, plain.subarray(dataStart - 5)]);
    expect(await columnsOf(replaced(noted, 'firm\0\0', 'firm\0x'))).toEqual(await columnsOf(plain));
    const characteristic = '<characteristics><ch>\x06\0\0\0<data></ch>';
    expect(await columnsOf(replaced(tagged, '<characteristics>', characteristic))).toEqual(await columnsOf(tagged));
  });

  it.each([
    ['<release>118', '<release>121', 'in a format other than 113 to 118'],
    ['<K>\x14\0', '<K>\0\x7f', 'more than 2,000 variables'],
    ['<N>\x03\0\0\0', '<N>\0\0\0\x7f', 'more than 10,000,000 observations'],
    ['GSO\x02', 'GSO\x03', 'damaged'],
  ])('is refused when %j is %j', async (from, to, message) => {
    expect((await refusalOf(replaced(shops('118'), from, to))).message).toContain(message);
  });
});
