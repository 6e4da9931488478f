import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { seededRandom } from '../../lib/statistics/random.ts';
import { buildWorkbook } from '../reading/workbook-builder.ts';

const SIZES = [10_000, 100_000];
const CASES = [
  { format: 'csv', variables: 8 },
  { format: 'xlsx', variables: 8 },
  { format: 'csv', variables: 50 },
];
const REPEATS = 3;

const source = (path: string) => JSON.stringify(new URL(`../../lib/reading/${path}`, import.meta.url).href);

// A fresh process for each reading: the command reads cold, and peak memory is known only by process.
const READER = `
  import { loadFile } from ${source('../evaluation/load.ts')};
  import { readDataset } from ${source('read.ts')};
  if (process.argv[1].endsWith('xlsx')) await import(${source('tables/workbook/workbook.ts')});
  const start = performance.now();
  const { units } = await readDataset(await loadFile(process.argv[1]));
  const milliseconds = performance.now() - start;
  const megabytes = process.resourceUsage().maxRSS / 1024;
  console.log(JSON.stringify({ units: units.length, milliseconds, megabytes }));`;

/** A mean, a price and a deviation for each variable, to five digits. */
function tableOf(units: number, variables: number) {
  const random = seededRandom(units);
  const names = Array.from({ length: variables }, (_, index) => `v${index}`);
  const roles = names.map((name, index) => `${index % 3 === 1 ? 'output' : 'input'}:${name}`);
  const header = ['unit', ...roles, ...['price', 'sd'].flatMap((tag) => names.map((name) => `${tag}:${name}`))];
  const draws = (size: number) => names.map(() => Number((size * Math.exp(random.normal() / 2)).toPrecision(5)));
  return [
    header,
    ...Array.from({ length: units }, (_, unit) => [`U${unit}`, ...draws(200), ...draws(10), ...draws(4)]),
  ];
}

async function timeReading(path: string, units: number) {
  const readings = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '--eval', READER, path]);
    readings.push(JSON.parse(stdout));
  }
  if (readings.some((reading) => reading.units !== units)) throw new Error(`${path} was misread.`);
  return readings.sort((a, b) => a.milliseconds - b.milliseconds)[0];
}

/** Lines to print: the time and peak memory of reading 10,000 and 100,000 units. */
export async function benchReading(): Promise<string[]> {
  const folder = await mkdtemp(join(tmpdir(), 'ccdea-reading-'));
  const lines = [];
  try {
    for (const { format, variables } of CASES) {
      const times = [];
      for (const units of SIZES) {
        const [rows, path] = [tableOf(units, variables), join(folder, `data.${format}`)];
        const bytes = format === 'csv' ? Buffer.from(rows.join('\n')) : buildWorkbook([{ rows }]);
        await writeFile(path, bytes);
        const { milliseconds, megabytes } = await timeReading(path, units);
        times.push(milliseconds);
        const growth = times.length > 1 ? `, ${(times[1] / times[0]).toFixed(1)}× the time for 10× the units` : '';
        lines.push(
          `${format}, ${units.toLocaleString('en-US')} units × ${variables} variables ` +
            `(${(bytes.length / 2 ** 20).toFixed(1)} MB): ` +
            `${milliseconds.toFixed(0)} ms, peak ${megabytes.toFixed(0)} MB${growth}`,
        );
      }
    }
    return lines;
  } finally {
    await rm(folder, { recursive: true });
  }
}
