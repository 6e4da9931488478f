import iconv from 'iconv-lite';
import encodings from 'iconv-lite/encodings/index.js';
import { expect, it } from 'vitest';
import { findDecoder } from '../../lib/reading/tables/code-pages.ts';
import { read, refusalOf } from './support.ts';

/** These spell bytes in ASCII, so no file that needs --encoding is in one. */
const NO_CODE_PAGES = /^(_|base64$|hex$|(unicode11)?utf7)/;

it('every encoding name of iconv-lite decodes as it does there', async () => {
  const characters = [...'Aöé€œŁźЖїαğא﷼ก東京ｶ员똠갂한嘅'];
  const names = Object.keys(encodings).filter((name) => !NO_CODE_PAGES.test(name));
  expect(names.length).toBeGreaterThan(400);
  for (const name of names) {
    const text = characters.filter((one) => iconv.decode(iconv.encode(one, name), name) === one).join('');
    expect([name, (await findDecoder(name.toUpperCase()))?.(iconv.encode(text, name))]).toEqual([name, text]);
  }
});

it('a refusal names the encoding that was assumed', async () => {
  const bytes = iconv.encode(`支店,従業員,売上\n宮崎、鹿児島、沖縄,1,2\n`, 'shift_jis');
  const settings = { inputs: ['従業員'], outputs: ['売上'] };
  expect((await refusalOf(bytes, settings)).message).toMatch(/no such column[^]*\nnote: .*--encoding/);
  expect((await read(bytes, { ...settings, encoding: 'Shift-JIS' })).units).toEqual(['宮崎、鹿児島、沖縄']);
});
