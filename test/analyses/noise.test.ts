import { describe, expect, it } from 'vitest';
import { keysToScores } from '../../lib/analyses/catalogue.ts';
import type { Dataset } from '../../lib/dataset/dataset.ts';
import { evaluate, readDataset } from '../../lib/index.ts';
import { readDataset as readData } from '../../lib/reading/read.ts';
import { prepareStudy } from '../../lib/study/prepare.ts';
import { parseSettings, type Settings } from '../../lib/study/settings.ts';
import { planStudy } from '../../lib/study/study.ts';
import { drawWorld, type Design } from '../support/known-truth.ts';
import { fixtureRandom } from '../support/random.ts';
import { rowsOf, scoreAll } from '../support/scoring.ts';

const BASE: Design = {
  units: 120,
  inputs: 1,
  outputs: 2,
  noise: 0.04,
  efficient: 0.3,
  measure: 'technical',
  rts: 'crs',
};
const GROWING = { units: 30, panel: { periods: 5, growth: 0.1, drift: 0 } };
const AUTO: Settings = { cv: 'auto', alpha: [0.05], measures: ['technical'] };

const worldOf = (more: Partial<Design> = {}) => drawWorld({ ...BASE, ...more }, fixtureRandom(1));

/** A file of the world's figures. `more` adds or replaces columns. */
function fileOf({ units, variables, periods }: Dataset, more: (row: number) => object = () => ({})) {
  const rows = units.map((unit, row) => ({
    unit,
    ...(periods && { year: periods.names[periods.of[row]] }),
    ...Object.fromEntries(variables.map(({ role, name, means }) => [`${role}:${name}`, means[row]])),
    ...more(row),
  }));
  return { name: 'data.json', bytes: Buffer.from(JSON.stringify(rows)) };
}

async function prepared(file: ReturnType<typeof fileOf>, settings: Settings, reference?: ReturnType<typeof fileOf>) {
  return prepareStudy(await readData(file, settings, { reference }), settings);
}

const sharesOf = ({ variables }: Dataset, row = 0) =>
  variables.map(({ means, deviations }) => deviations[row] / means[row]);
const near = (share: number) => expect.closeTo(share, 10);

describe('--cv auto', () => {
  it('scores as if the share that it found had been stated, and counts the units at the ends of the range', async () => {
    const file = fileOf(worldOf().plain);
    const run = async (cv: Settings['cv']) => evaluate(await readDataset(file, { ...AUTO, cv }));
    const found = await run(parseSettings({ cv: 'Auto' }).cv);
    const { source, cv, range } = found.noise!;
    expect(source).toBe('cross-section');
    expect([range[0] < BASE.noise, BASE.noise < cv, cv < range[1], range[1] < 0.1]).toEqual([true, true, true, true]);
    expect(found.results).toEqual((await run(cv)).results);

    const short = await Promise.all(
      range.map(async (end) => (await run(end)).results.filter(({ score }) => score! < 1).length),
    );
    expect(short[0]).toBeGreaterThan(short[1]);
    expect(found.sensitivity).toEqual({ measure: 'technical', alpha: 0.05, units: 120, short, sampled: false });
    expect(keysToScores(found)).toEqual([
      expect.stringMatching(
        /^The noise is estimated from the data at .* of the figures .* assuming that noise scatters/,
      ),
      expect.stringContaining(`${short[0]} of the 120 units would fall short on technical`),
    ]);
  });

  it('counts a large file from a sample, nearly rightly', async () => {
    const { plain } = worldOf({ units: 600, outputs: 1 });
    const { study } = await prepareStudy(plain, AUTO);
    const rows = await scoreAll(await readData(fileOf(plain), { cv: study.noise!.range[1] }), {
      ...AUTO,
      cv: undefined,
    });
    expect(study.sensitivity!.sampled).toBe(true);
    expect(Math.abs(study.sensitivity!.short[1] - rows.filter(({ score }) => score! < 1).length)).toBeLessThan(12);
  });

  it('finds the same noise in a panel under --time and --period, and does not count growth', async () => {
    const file = fileOf(worldOf(GROWING).plain);
    const [apart, averaged] = await Promise.all(
      [{ time: 'year' }, { period: 'year' }].map((way) => prepared(file, { ...AUTO, ...way })),
    );
    expect(apart.header.noise).toMatchObject({ source: 'panel', median: expect.closeTo(0.04, 2) });
    expect(averaged.header.noise).toEqual(apart.header.noise);
    expect(apart.header.sensitivity).toMatchObject({ period: '2005', units: 30 });
    expect(sharesOf(averaged.dataset)).toEqual(Array(3).fill(near(apart.header.noise!.cv)));
  });

  it('leaves stated noise as it is, and gives the other variables only what that does not explain', async () => {
    const { plain } = worldOf({ ...GROWING, noiseKind: 'unequal by variable', inputs: 2, outputs: 1, noise: 0.1 });
    const { header, dataset } = await prepared(
      fileOf(plain, () => ({ 'cv:v3': 0.15 })),
      { ...AUTO, time: 'year' },
    );
    const { cv, variables, median } = header.noise!;
    expect(variables).toEqual(['v1', 'v2']);
    expect(sharesOf(dataset)).toEqual([cv, cv, 0.15].map(near));
    expect(median).toBeLessThan(0.11);
  });

  it('takes the place of columns that state the noise of every variable', async () => {
    const file = fileOf(worldOf().plain, () => ({ 'cv:v1': 0.3, 'cv:v2': 0.3, 'cv:v3': 0.3 }));
    const { header } = await prepared(file, AUTO);
    expect(header.noise!.cv).toBeLessThan(0.1);
    expect(header.warnings).toEqual([expect.stringContaining('--cv auto gives the noise, in place of "cv:v1"')]);
  });

  it('works with zeros, bads, fixed variables, prices and a reference file', async () => {
    const { plain } = worldOf({ units: 60 });
    const random = fixtureRandom(2);
    const file = fileOf(plain, (row) => ({
      'bad:waste': row % 7 && plain.variables[0].means[row] * (1 + random.uniform()),
      'fixed-input:rural': row % 2,
      'price:v1': 1 + random.uniform(),
    }));
    const { header, dataset, study } = await prepared(file, { ...AUTO, measures: ['cost'] }, file);
    const { cv } = header.noise!;
    expect(cv).toSatisfy((share: number) => share > 0.03 && share < 0.1);
    expect([sharesOf(dataset, 1), sharesOf(dataset, 61)].flat()).toEqual(Array(10).fill(near(cv)));
    expect((await rowsOf(dataset, study)).filter(({ status }) => status === 'failed')).toEqual([]);
  });

  it('is not misled by a unit that is excluded', async () => {
    const { plain } = worldOf();
    const mistyped = fileOf(plain, (row) => (row === 0 ? { 'input:v1': 1e-3 } : {}));
    const found = await Promise.all(
      [mistyped, fileOf(plain)].map((file) => prepared(file, { ...AUTO, exclude: ['U1'] })),
    );
    expect(found[0].header.noise).toEqual(found[1].header.noise);
  });

  it('says when it cannot tell noise from inefficiency', async () => {
    const { header } = await prepareStudy(worldOf({ efficient: 1, outputs: 1 }).plain, AUTO);
    expect(header.warnings).toEqual([expect.stringContaining('cannot tell noise from inefficiency')]);
  });

  it('refuses too few units, negative values and a covariance file', async () => {
    const file = fileOf(worldOf().plain, (row) => (row === 3 ? { 'output:v2': -1 } : {}));
    expect(() => planStudy(worldOf({ units: 14 }).plain, AUTO)).toThrow(
      /too few units .* 14 observations of 3 variables, and needs 15/s,
    );
    await expect(prepared(file, AUTO)).rejects.toThrow('negative values in "v2"');
    await expect(readData(file, AUTO, { covariance: file })).rejects.toThrow('Both --cv auto and the covariance file');
  });
});

describe('--confidence', () => {
  it('estimates the noise where none is stated, with a note, and gives the best estimate less margin', async () => {
    const { plain } = worldOf({ outputs: 1 });
    const settings: Settings = { measures: ['technical'], confidence: [0.5] };
    const { header, dataset } = await prepareStudy(plain, settings);
    expect(header.warnings).toEqual([expect.stringContaining('No noise is given, so it is estimated')]);
    const { median, cv } = header.noise!;
    const stated = await prepareStudy(dataset, settings);
    expect(stated.header.noise).toBeUndefined();
    expect(header.calibration![0].z).toBeCloseTo((stated.header.calibration![0].z * median) / cv, 1);
  });

  it.each([{}, GROWING])('claims no noise in exact data', async (more) => {
    const { plain } = worldOf({ units: 20, ...more, outputs: 1, noise: 0, efficient: 1 });
    const { header } = await prepareStudy(plain, { measures: ['technical'], cv: 'auto', confidence: [0.5] });
    expect([header.settings.alpha, header.warnings, header.sensitivity]).toEqual([[0.5], [], undefined]);
    expect(keysToScores(header)[0]).toMatch(/^The data shows no noise in the figures/);
  });

  it('takes --cv 0 at its word', () => {
    expect(() => planStudy(worldOf().plain, { cv: 0, confidence: [0.95] })).toThrow('--cv says that there is none');
  });
});

describe('stated noise', () => {
  const warningsOf = async (design: Partial<Design>, settings: Settings) =>
    planStudy(await readData(fileOf(worldOf(design).plain), settings), { ...settings, measures: ['technical'] })
      .warnings;

  it.each([
    [0.02, [expect.stringMatching(/about 2.0% .* changes from period to period .* scored too low/)]],
    [0.04, []],
    [0.08, [expect.stringMatching(/about 8.0% .* inefficient units pass/)]],
  ])('of %d is held against the changes of a panel', async (cv, warnings) => {
    expect(await warningsOf(GROWING, { time: 'year', cv })).toEqual(warnings);
  });

  it('is held against the scatter of a cross-section', async () => {
    const [low, right, high] = await Promise.all(
      [0.02, 0.1, 0.3].map((cv) => warningsOf({ noise: 0.1, units: 300 }, { cv })),
    );
    expect([low, right, high].map(({ length }) => length)).toEqual([1, 0, 1]);
  });

  it('from --period is doubted where it is mostly growth', async () => {
    expect(await warningsOf(GROWING, { period: 'year' })).toEqual([
      expect.stringMatching(/trend or common movement.*--cv auto/),
    ]);
    expect(
      await warningsOf({ ...GROWING, noise: 0.1, panel: { ...GROWING.panel, growth: 0 } }, { period: 'year' }),
    ).toEqual([]);
  });
});
