import { Duplex } from 'node:stream';
import { createGzip, inflateRawSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { PackedPart, platformGzip, stampOf, type Gzip } from '../../lib/report/workbook/packing.ts';

const nodeGzip: Gzip = () => Duplex.toWeb(createGzip()) as ReturnType<Gzip>;

it.each([
  ['the platform', platformGzip],
  ['Node', nodeGzip],
])('loses nothing of a part that is many chunks long, with the compressor of %s', async (_, gzip) => {
  const part = new PackedPart(gzip);
  const stamps = ['<a>', '<row>', ''].map((text) => ({ text, stamp: stampOf(text) }));
  let expected = '';
  for (let k = 0; k < 250_000; k++) {
    const text = k % 100_000 === 7 ? 'long'.repeat(70_000) : String(k * k);
    part.writeAscii(text);
    part.stamp(stamps[k % 3].stamp);
    expected += text + stamps[k % 3].text;
    if (k % 5000 === 0) await part.ready;
  }
  const { data, size } = await part.finish();
  expect(size).toBe(expected.length);
  expect(inflateRawSync(Buffer.concat(data)).toString() === expected).toBe(true);
});
