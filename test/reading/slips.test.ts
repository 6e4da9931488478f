import { describe, expect, it } from 'vitest';
import { readDataset } from '../../lib/reading/read.ts';
import { planStudy } from '../../lib/study/study.ts';
import type { Settings } from '../../lib/study/settings.ts';
import { fileOf, join, PAPER_TEXT, projectFile, read, refusalOf } from './support.ts';

const HEADER = ['unit', 'input:staff', 'input:rent', 'output:loans'];
const PANEL_HEADER = ['year', ...HEADER];

/** Twelve units, the largest some 2,000 times the smallest. */
function branches() {
  return [...'ABCDEFGHIJKL'].map((name, at) => [
    name,
    ...[10 + (at % 3), 50 + ((at * 7) % 20), 300 - ((at * 31) % 90)].map((amount) => amount * 2 ** at),
  ]);
}

const warningsOf = async (rows: unknown[][], settings?: Settings) => (await read(join(rows), settings)).warnings;

describe('a figure far out of line', () => {
  it.each([
    [3, 100, /"loans" of "C" \(row 4\) is 95200, where about [\d,]{3,5} would fit\. Check/],
    [1, 0.01, /"staff" of "C" \(row 4\) is 0.48, where about \d\d would fit\. Check/],
  ])('is named by its cell, though it is within its column’s range', async (column, factor, warning) => {
    const rows = branches();
    rows[2][column] = Number(rows[2][column]) * factor;
    expect(await warningsOf([HEADER, ...rows])).toEqual([expect.stringMatching(warning)]);
  });

  it('is blamed on the odder of two variables', async () => {
    const rows = [...'ABCDEF'].map((name, at) => [name, 10 + at, at === 4 ? 30_000 : 300 - at]);
    expect((await warningsOf([['unit', 'input:x', 'output:y'], ...rows])).join()).toMatch(/figures: "y" of "E"/);
  });

  it.each([{ time: 'year' }, { period: 'year' }])(
    'is held against the unit’s other periods with %o',
    async (settings) => {
      const rows = [2021, 2022, 2023].flatMap((year) => branches().map((row) => [year, ...row]));
      rows[13][2] = 220;
      expect((await warningsOf([PANEL_HEADER, ...rows], settings))[0]).toMatch(
        /: "staff" of "B" in "2022" \(row 15\) is 220, where about 22 would fit\./,
      );
    },
  );

  it('is not found in units of any size, in a long tail, or in the examples', async () => {
    const tailed = Array.from({ length: 40 }, (_, at) => [at, 10, 50, 300 / 2 ** Math.max(0, at - 30)]);
    const files = [join([HEADER, ...branches()]), join([HEADER, ...tailed]), PAPER_TEXT];
    const datasets = await Promise.all([
      ...files.map((file) => read(file)),
      read(projectFile('examples/power-plants.csv'), { time: 'year' }),
    ]);
    expect(datasets.flatMap(({ warnings }) => warnings).join()).not.toContain('out of line');
  });
});

describe('a name in one period', () => {
  const warningsFor = (usual: string, odd: string, year = 2022) => {
    const rows = [
      [2020, usual],
      [2021, usual],
      [year, odd],
      [2020, 'Z'],
      [2022, 'Z'],
    ];
    return warningsOf([PANEL_HEADER, ...rows.map((row) => [...row, 1, 1, 1])], { time: 'year' });
  };

  it.each([
    'B|B.',
    'Köln|Koln',
    'Birch|Brich',
    'Alder|Aldr',
    'Acme|Acme Ltd',
    'Branch 7|Branch 07',
    'St Albans|St. Albans',
  ])('is taken for a misspelling in %s', async (pair) => {
    const [usual, odd] = pair.split('|');
    expect(await warningsFor(usual, odd)).toEqual([expect.stringContaining(`"${odd}" in "2022" may be "${usual}"`)]);
  });

  it.each(['A|B', 'Branch 12|Branch 13', 'Plant A|Plant B', 'Mill II|Mill III', 'Ash|Elm'])(
    'is a new unit in %s',
    async (pair) => {
      const [usual, odd] = pair.split('|');
      expect(await warningsFor(usual, odd)).toEqual([]);
    },
  );

  it('is another unit if the two meet', async () => expect(await warningsFor('Iran', 'Iraq', 2021)).toEqual([]));
});

it.each([
  [1000, [expect.stringMatching(/another scale: "rent" is about [\d.]+ million there, and [\d,]+ in the data\./)]],
  [3, []],
])('a reference file with one variable %d times as large', async (factor, warnings) => {
  const reference = branches().map((row) => row.with(2, Number(row[2]) * factor));
  const [own, theirs] = [branches(), reference].map((rows) => fileOf(join([HEADER, ...rows])));
  expect((await readDataset(own, {}, { reference: theirs })).warnings).toEqual(warnings);
});

describe("a panel's messages", () => {
  const text = join([
    PANEL_HEADER,
    ...[2021, 2022].flatMap((year) => [
      [year, 'A', 1, 2, 3],
      [year, 'B', 1, 2, year === 2022 ? -4 : 4],
    ]),
  ]);

  it('name the period', async () => {
    const dataset = await read(text, { time: 'year' });
    expect(dataset.warnings.join()).toContain('down to -4, in "B" in "2022"');
    expect(() => planStudy(dataset, { measures: ['technical-output', 'sbm'] })).toThrow(
      /1 problem:\n {2}unit "B", period "2022"/,
    );
  });

  it('come once when --time is missing', async () => {
    expect((await refusalOf(text)).message).toMatch(
      /has 1 problem:\n.* 2 rows repeat an earlier one. Give --time year/,
    );
  });
});
