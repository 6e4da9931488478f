import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../lib/statistics/random.ts';
import { covarianceOf, deviationsOf, join, projectFile, read, refusalOf } from './support.ts';

const HEADER = 'unit,variable,other_unit,other_variable,covariance\n';
const SMALL = 'u,input:x,output:y,sd:x,sd:y\nA,10,100,1,10\nB,20,200,2,20\nC,30,300,3,0\n';
type Pair = [one: number, other: number, covariance: number];

/** Units whose one random cell has the same number as the unit. */
function filesOf(deviations: number[], pairs: Pair[], digits = 17) {
  const figure = (value: number) => value.toExponential(digits - 1);
  const rows = deviations.map((deviation, unit) => [unit, figure(10 * deviation), 1, figure(deviation)]);
  const entries = pairs.map(([one, other, covariance]) => [one, 'x', other, 'x', figure(covariance)]);
  return [`u,input:x,output:y,sd:x\n${join(rows)}`, {}, HEADER + join(entries)] as const;
}

/** Reads the matrix, and finds how far the factor is from it, in the scale of correlations. */
async function factor(deviations: number[], pairs: Pair[], digits?: number) {
  const dataset = await read(...filesOf(deviations, pairs, digits));
  const variances = deviations.map((deviation, cell): Pair => [cell, cell, deviation ** 2]);
  const error = [...pairs, ...variances].reduce((worst, [one, other, covariance]) => {
    return Math.max(
      worst,
      Math.abs(covarianceOf(dataset, one, other) - covariance) / deviations[one] / deviations[other],
    );
  }, 0);
  return { dataset, error, ...dataset.covariance! };
}

/** A matrix of the given rank, over cells whose sizes run from 1e-6 to 1e12. */
function ofRank(size: number, rank: number, seed: number): [number[], Pair[]] {
  const random = seededRandom(seed);
  const loadings = Array.from({ length: size }, (_, cell) =>
    Array.from({ length: rank }, () => random.normal() * 10 ** ((cell % 19) - 6)),
  );
  const dot = (one: number, other: number) =>
    loadings[one].reduce((sum, value, at) => sum + value * loadings[other][at], 0);
  const pairs = loadings.flatMap((_, one) =>
    loadings.slice(0, one).map((_, other): Pair => [one, other, dot(one, other)]),
  );
  return [loadings.map((_, cell) => Math.sqrt(dot(cell, cell))), pairs];
}

const ones = (count: number) => Array<number>(count).fill(1);
const chain = (count: number, correlation: number) =>
  ones(count - 1).map((_, cell): Pair => [cell, cell + 1, correlation]);

describe('the factor', () => {
  it('reproduces a full file', async () => {
    const text = projectFile('test/data/synthetic/correlated-covariance.csv');
    const dataset = await read(projectFile('test/data/synthetic/correlated.csv'), {}, text);
    const cell = (unit: string, variable: string) =>
      dataset.variables.findIndex(({ name }) => name === variable) * dataset.units.length + dataset.units.indexOf(unit);
    for (const [a, x, b, y, value] of text
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(','))) {
      expect(covarianceOf(dataset, cell(a, x), cell(b, y)) / Number(value)).toBeCloseTo(1, 10);
    }
    expect(dataset.covariance?.linksUnits).toBe(true);
  });

  it('keeps units apart when the file does, and gives a lone cell its own shock', async () => {
    const dataset = await read(SMALL, {}, `${HEADER}A,x,A,y,5\nA,x,B,x,0\n`);
    expect(dataset.covariance).toMatchObject({ linksUnits: false, shockCount: 5 });
    expect(
      [
        [0, 3],
        [1, 1],
        [0, 1],
        [5, 5],
      ].map(([one, other]) => covarianceOf(dataset, one, other)),
    ).toEqual([expect.closeTo(5, 14), 4, 0, 0]);
  });

  it.each([
    [2, 1],
    [30, 1],
    [30, 29],
    [30, 30],
    [150, 7],
    [150, 100],
  ])('of %i cells has their rank, %i', async (size, rank) => {
    const { error, shockCount, dataset } = await factor(...ofRank(size, rank, size + rank));
    expect(error).toBeLessThan(1e-13);
    expect([shockCount, dataset.warnings]).toEqual([rank, []]);
  });

  it.each([5, 6])('accepts any singular matrix rounded to %i digits', async (digits) => {
    const shapes = fc.record({
      size: fc.integer({ min: 2, max: 70 }),
      rank: fc.integer({ min: 1, max: 69 }),
      seed: fc.nat(),
    });
    const property = fc.asyncProperty(shapes, async ({ size, rank, seed }) => {
      expect((await factor(...ofRank(size, Math.min(rank, size - 1), seed), digits)).error).toBeLessThan(1e-3);
    });
    await fc.assert(property, { seed: digits, numRuns: 40 });
  });

  it('truncates a rounded matrix to its rank, with a note', async () => {
    const { shockCount, error, dataset } = await factor(...ofRank(120, 4, 1), 6);
    expect([shockCount, dataset.warnings]).toEqual([4, [expect.stringContaining('singular')]]);
    expect(error).toBeLessThan(1e-4);
  });
});

describe('a large sparse matrix', () => {
  const grid = ones(2500).flatMap(
    (_, cell): Pair[] =>
      [cell % 50 ? [[cell, cell - 1, 0.2]] : [], cell >= 50 ? [[cell, cell - 50, 0.2]] : []].flat() as Pair[],
  );

  it.each([
    ['a chain', 10_000, chain(10_000, 0.5), 3],
    ['a star', 10_000, ones(9_999).map((_, leaf): Pair => [0, leaf + 1, 0.005]), 3],
    ['a grid', 2500, grid, 50],
  ])('stays sparse as %s', async (_, size, pairs, entriesPerCell) => {
    const { error, loadings, dataset } = await factor(ones(size), pairs);
    expect(error).toBeLessThan(1e-13);
    expect(loadings.length).toBeLessThan(entriesPerCell * size);
    expect(covarianceOf(dataset, 3, 77)).toBeCloseTo(0, 13);
  });

  // Cells 2k and 2k + 1 move as one, and each such twin is tied to the next.
  const twins = (scale: (cell: number) => number) =>
    ones(8000).flatMap((_, cell) => {
      const partners = [cell - 1, cell - 2, cell - 3].filter((other) => other >= 0 && (cell >> 1) - (other >> 1) < 2);
      return partners.map((other): Pair => [
        cell,
        other,
        (cell >> 1 === other >> 1 ? 1 : 0.3) * scale(cell) * scale(other),
      ]);
    });

  it('gets its rank when singular, and is accepted when rounded too', async () => {
    const scale = (cell: number) => 2 + Math.sin(cell);
    const deviations = ones(8000).map((_, cell) => scale(cell));
    const exact = await factor(deviations, twins(scale));
    expect([exact.shockCount, exact.error < 1e-13]).toEqual([4000, true]);
    expect((await factor(deviations, twins(scale), 5)).error).toBeLessThan(1e-3);
  });

  it('is refused where it is indefinite', async () => {
    const pairs = chain(5000, 0.1).map(([one, other, value]): Pair => [
      one,
      other,
      one === 700 || one === 701 ? 0.9 : value,
    ]);
    expect((await refusalOf(...filesOf(ones(5000), pairs))).message).toMatch(
      /semidefinite: a weighted sum of ("x" of "70[012]", ){3}/,
    );
  });

  it('is refused when it is too entangled', async () => {
    const size = 4000;
    const pairs = ones(size).flatMap((_, cell) =>
      ones(210).map((_, step): Pair => [cell, (cell + step + 1) % size, 0.001]),
    );
    expect((await refusalOf(...filesOf(ones(size), pairs, 1))).message).toContain('too large to factor');
  });
});

describe('a covariance file', () => {
  it.each([
    ['A,x,Z,x,1', /row 2.*no cell "x" of "Z"/],
    ['A,x,B,yy,1', /no cell "yy" of "B".*Did you mean "y"/],
    ['A,x,B,x,1\nB,x,A,x,1.5', /row 3.*"x" of "A" and "x" of "B" is repeated.*1 in row 2/],
    ['A,x,B,x,2.1', /"x" of "A" and "x" of "B" would have a correlation of 1.05/],
    ['A,x,C,y,1', /"y" of "C" has no deviation/],
    ['A,x,A,x,2', /variance of "x" of "A" is 2 here, but 1/],
    ['A,x,B,x,', /row 2.*empty/],
    [
      'A,x,B,x,-1.8\nA,x,C,x,-2.7\nB,x,C,x,-5.4\nA,y,B,y,1',
      /sum of ("x" of "[ABC]",? ){3}would have a negative variance/,
    ],
    ['A,x,B,x,2\nA,x,C,x,3', /sum of ("x" of "[ABC]",? ){3}would have a negative variance/],
  ])('%j is refused with its cells named', async (rows, message) => {
    expect((await refusalOf(SMALL, {}, HEADER + rows)).message).toMatch(message);
  });

  it('needs its five columns', async () => {
    expect((await refusalOf(SMALL, {}, 'unit,variable,covariance\nA,x,1\n')).message).toContain(
      'no column "other_unit"',
    );
  });

  it('may be a full matrix, in any dialect', async () => {
    const text =
      'Unit;Variable;Other Unit;Other Variable;Covariance\r\nA;X;B;input:x;-0,5\r\nB;x;A;x;-0,5\r\nB;x;B;x;4\r\n';
    expect(covarianceOf(await read(SMALL, {}, text), 0, 1)).toBeCloseTo(-0.5, 14);
  });

  it('may give the variances of a variable that has none', async () => {
    const dataset = await read('u,i_x,o_y\nA,10,1\nB,20,1\n', {}, `${HEADER}A,x,A,x,4\nB,x,B,x,9\nA,x,B,x,3\n`);
    expect([deviationsOf(dataset), covarianceOf(dataset, 0, 1)]).toEqual([
      [
        [2, 3],
        [0, 0],
      ],
      expect.closeTo(3, 14),
    ]);
  });

  it('may name units that were skipped, or nothing at all', async () => {
    expect((await read(`${SMALL}D,?,1,1,1\n`, { skipIncomplete: true }, `${HEADER}A,x,D,x,1\n`)).covariance).toBeNull();
    expect((await read(SMALL, {}, HEADER)).warnings).toEqual([expect.stringContaining('independent')]);
  });
});
