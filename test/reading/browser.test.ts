import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { PAPER_TEXT, workbookFile } from './support.ts';
import { buildWorkbook } from './workbook-builder.ts';

const FOR_BROWSERS = { bundle: true, write: false, minify: true, platform: 'browser', logLevel: 'silent' } as const;

it('the reader is under 1 MB, and reads every format with only what a browser has', async () => {
  const { outputFiles } = await build({ ...FOR_BROWSERS, entryPoints: ['lib/reading/read.ts'], globalName: 'reader' });
  expect(outputFiles[0].contents.length).toBeLessThan(1_000_000);
  const browser = { TextDecoder, TextEncoder, structuredClone, atob, Uint8Array };
  const { readDataset } = runInNewContext(`var self = globalThis; ${outputFiles[0].text}; reader`, browser);
  const firstUnit = async (bytes: Uint8Array, settings = {}) =>
    (await readDataset({ name: 'data', bytes: new Uint8Array(bytes) }, settings)).units[0];

  const rows = (name: string) => [
    ['unit', 'input:x', 'output:y'],
    [name, 1, 2],
  ];
  expect([
    await firstUnit(Buffer.from(PAPER_TEXT)),
    await firstUnit(Buffer.from(JSON.stringify(rows('JSON')))),
    await firstUnit(iconv.encode(rows('Œuvre').join('\n'), 'windows-1252')),
    await firstUnit(iconv.encode(rows('똠방').join('\n'), 'cp949'), { encoding: 'cp949' }),
    await firstUnit(buildWorkbook([{ rows: rows('東京') }])),
    await firstUnit(workbookFile('shops.xls')),
    await firstUnit(workbookFile('shops.ods')),
    await firstUnit(readFileSync('test/data/stata/shops-114.dta')),
  ]).toEqual(['AL', 'JSON', 'Œuvre', '똠방', '東京', 'Köln', 'Köln', 'Köln']);
});
