import { describe, expect, it } from 'vitest';
import { type Picture, pictureOf } from '../../lib/report/page/browser/frontier-picture.ts';
import { Results } from '../../lib/report/page/browser/results.ts';
import { planesOf, type Point } from '../../lib/report/page/frontier/planes.ts';
import { frontierTermsOf } from '../../lib/report/page/frontier/describe-frontier.ts';
import { reportOf, type Run, solveFile } from './fixtures.ts';

const RADIAL = 'technical,technical-output';

function solveText(text: string, flags: object): Promise<Run> {
  return solveFile('made-up.csv', flags, Buffer.from(text));
}

/** Small whole numbers make ties and zeros, and the other kind spans many sizes. */
function randomTable(columns: string[], seed: number, periods = 1): string {
  let state = seed;
  const draw = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const mayBeZero = (k: number) => k > 0 && columns[k].split(':')[0] === columns[k - 1].split(':')[0];
  const lines = Array.from({ length: 14 * periods }, (_, line) => {
    const size = Math.exp(6 * draw());
    const amounts = columns.map((__, k) =>
      seed % 2 ? size * 100 ** k * (0.3 + draw()) : Math.floor(4 * draw()) + (mayBeZero(k) ? 0 : 1),
    );
    return [`U${line % 14}`, ...(periods > 1 ? [2020 + Math.floor(line / 14)] : []), ...amounts].join();
  });
  return [['unit', ...(periods > 1 ? ['year'] : []), ...columns].join(), ...lines].join('\n');
}

/** Of every observation, measure and plane, at the first level. */
function picturesOf(run: Run) {
  const blocks = new Map(reportOf(run).blocks());
  const results = new Results((id) => blocks.get(id));
  const [terms, level] = [frontierTermsOf(run.header)!, results.firstLevel];
  return terms.measures.flatMap((measure) =>
    planesOf(results.data.variables, measure.rts, measure.orientation).flatMap((plane) =>
      run.units.map((rows, position) => {
        const picture = pictureOf(results, terms, { position, measure, level, plane });
        return { picture, plane, rows: rows.filter((row) => row.measure === measure.name) };
      }),
    ),
  );
}

function expectTrue(run: Run) {
  const drawn = picturesOf(run).filter(({ picture }) => picture !== 'the unit has none of what one axis shows');
  expect(drawn.length).toBeGreaterThanOrEqual(run.units.length);
  for (const { picture, rows } of drawn) {
    const { score } = rows.find(({ alpha }) => alpha === 0.5)!;
    expect(picture).toEqual(expect.objectContaining({ drawnScore: expect.closeTo(score!, 5) }));
  }
}

const SHAPES = [
  ['input:a', 'output:y'],
  ['input:a', 'input:b', 'output:y'],
  ['input:a', 'output:y', 'output:z'],
  ['input:a', 'input:b', 'input:c', 'output:y', 'output:z'],
];

describe('the line of the frontier', () => {
  it.each(['crs', 'vrs', 'nirs', 'ndrs', 'fdh'])('gives the solver’s scores under %s', async (rts) => {
    for (const [k, columns] of [...SHAPES, ...SHAPES].entries()) {
      const seed = 1000 + 2 * k + Number(k >= SHAPES.length);
      expectTrue(await solveText(randomTable(columns, seed), { rts, measures: RADIAL }));
    }
  });

  it.each([
    { frontier: 'period', exclude: 'U1,U2' },
    { frontier: 'sequential', screen: 0.1 },
    { frontier: 'global', screen: 0.1, exclude: 'U3', rts: 'vrs' },
  ])('is that of the right units with %j', async (flags) => {
    expectTrue(await solveText(randomTable(SHAPES[1], 77, 3), { ...flags, time: 'year', measures: RADIAL }));
  });

  it.each(['free', 'weak'])('holds fixed variables, and bads under %s disposal', async (disposal) => {
    expectTrue(await solveFile('test/data/synthetic/kinds.csv', { disposal, alpha: '0.5', measures: RADIAL }));
  });

  it('is that of the means under noise, and the margin reaches it', async () => {
    const run = await solveText(randomTable(SHAPES[3], 5), { cv: 0.05, alpha: '0.05,0.5', measures: RADIAL });
    expectTrue(run);
    for (const { picture, rows } of picturesOf(run))
      expect((picture as Picture).meeting !== undefined).toBe(rows[0].score! > rows[1].score! + 1e-4);
  });

  it('has every corner of a slice: points along it are efficient', async () => {
    const text = randomTable(SHAPES[3], 9);
    const { picture, rows } = picturesOf(await solveText(text, { rts: 'vrs', measures: 'technical' })).reduce(
      (most, one) =>
        !one.plane.name.endsWith(' a') ||
        (one.picture as Picture).boundary.length <= (most.picture as Picture).boundary.length
          ? most
          : one,
    );
    const { boundary } = picture as Picture;
    expect(boundary.length).toBeGreaterThan(4);
    const [, b, c, y, z] = rows[0].targets.map(({ observed }) => observed);
    const probes = boundary.slice(1).map(([across, up], k) => {
      const [a, share] = [(across + boundary[k][0]) / 2, (up + boundary[k][1]) / 200];
      return [`P${k}`, a, b * share, c * share, y, z].join();
    });
    const exclude = probes.map((_, k) => `P${k}`).join();
    const flags = { rts: 'vrs', measures: 'technical-super', exclude, units: exclude };
    const { units } = await solveText([text, ...probes].join('\n'), flags);
    expect(units.map(([{ score }]) => score)).toEqual(probes.map(() => expect.closeTo(1, 5)));
  });

  it.each([0, 1, 2])('passes through the targets of the other measures, in exact shape %i', async (shape) => {
    const rts = shape === 0 ? 'vrs' : 'crs';
    const flags = { rts, sbmRts: rts, measures: 'sbm,sbm-input,sbm-output,additive,directional' };
    const pictures = picturesOf(await solveText(randomTable(SHAPES[shape], 21), flags));
    expect(pictures).toHaveLength(5 * 14);
    for (const { picture } of pictures) {
      const { boundary, target, reach } = picture as Required<Picture>;
      const apart = (a: Point, b: Point) => Math.hypot((a[0] - b[0]) / reach[0], (a[1] - b[1]) / reach[1]);
      const detours = boundary
        .slice(1)
        .map((to, k) => apart(boundary[k], target) + apart(target, to) - apart(boundary[k], to));
      // The line and the target are both ratios of amounts that the page holds to seven digits.
      expect(Math.min(...detours)).toBeLessThan(1e-5);
    }
  });

  it('is not drawn where it would be false', async () => {
    const text = randomTable(SHAPES[1], 3);
    for (const flags of [{ units: 'U1' }, { weightRatios: 'a/b=1..2' }, { measures: 'technical-cross' }])
      expect(frontierTermsOf((await solveText(text, flags)).header)).toBeUndefined();
    const run = await solveText(text, { measures: 'technical' });
    for (const more of [{ reference: { observations: 3 } }, { network: { stages: [], links: [] } }])
      expect(frontierTermsOf({ ...run.header, ...more })).toBeUndefined();
    run.units[0][0].score! /= 2;
    expect(picturesOf(run)[0].picture).toBe('its line could not be made to agree with the score');
    const signed = await solveText('unit,input:a,output:y\nA,1,-2\nB,2,3', { rts: 'vrs', measures: 'technical' });
    expect(picturesOf(signed)[1].picture).toBe('some amounts are negative');
  });
});
