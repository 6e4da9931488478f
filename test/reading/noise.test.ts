import { describe, expect, it } from 'vitest';
import { covarianceOf, deviationsOf, meansOf, projectFile, read, refusalOf } from './support.ts';

const TWO = 'u,input:x,output:y\nA,10,100\nB,20,200\n';
const PANEL = 'year,farm,input:x,output:y,price:x\n1,A,9,20,1\n2,B,34,50,4\n2,A,10,24,2\n1,B,30,50,4\n3,A,11,22,6\n';
const BALANCED = `${PANEL}3,B,32,50,4\n`;
const BY_YEAR = { period: 'year' };
const COVARIANCE = { period: 'year', estimate: 'covariance' } as const;

describe('given noise', () => {
  it('comes from sd:, var: and cv: columns, and is otherwise none', async () => {
    const dataset = await read('u,i_a,i_b,i_c,o_y,sd:a,var:b,cv:c\nA,10,20,40,50,2,9,10%\n');
    expect(deviationsOf(dataset)).toEqual([[2], [3], [4], [0]]);
  });

  it('is refused as a percentage under sd:', async () => {
    expect((await refusalOf('u,i_a,o_y,sd:a\nA,10,20,5%\n')).message).toContain('"cv:a"');
  });

  it.each([
    [
      0.1,
      [
        [1, 2],
        [10, 20],
      ],
    ],
    [
      [0.1, 0.25],
      [
        [1, 2],
        [25, 50],
      ],
    ],
    [
      { Y: 0.25 },
      [
        [0, 0],
        [25, 50],
      ],
    ],
  ])('comes from cv %j', async (cv, deviations) => {
    expect(deviationsOf(await read(TWO, { cv }))).toEqual(deviations);
  });

  it('prefers cv to a column, and says so', async () => {
    const dataset = await read('u,i_x,o_y,sd:x,sd:y\nA,10,100,?,3\nB,20,200,,4\n', { cv: { x: 0.1 } });
    expect([deviationsOf(dataset), dataset.warnings]).toEqual([
      [
        [1, 2],
        [3, 4],
      ],
      ['--cv gives the noise, in place of "sd:x".'],
    ]);
  });

  it.each([
    [{ cv: [0.1, 0.1, 0.1] }, '3 shares for 2 variables'],
    [{ cv: { xx: 0.1 } }, 'Did you mean "x"'],
    [{ estimate: 'covariance' as const }, '--period'],
    [{ ...COVARIANCE, cv: 0.1 }, 'Choose one'],
  ])('refuses %j', async (settings, message) => {
    expect((await refusalOf(TWO, settings)).message).toContain(message);
  });
});

describe('repeated observations', () => {
  it('give sample means, mean prices and deviations with divisor T − 1, joined by unit', async () => {
    const dataset = await read(PANEL, BY_YEAR);
    expect(dataset).toMatchObject({ units: ['A', 'B'], covariance: null, warnings: [] });
    expect(meansOf(dataset)).toEqual([
      [10, 32],
      [22, 50],
    ]);
    expect(deviationsOf(dataset)).toEqual([
      [1, Math.sqrt(8)],
      [2, 0],
    ]);
    expect([...dataset.variables[0].prices!]).toEqual([3, 4]);
  });

  it('leave a constant series exactly certain', async () => {
    const dataset = await read('u,year,i_x,o_y\nA,1,0.1,1\nA,2,0.1,2\nA,3,0.1,3\n', BY_YEAR);
    expect(dataset.variables[0]).toMatchObject({ means: Float64Array.of(0.1), deviations: Float64Array.of(0) });
  });

  it('name a unit with a single observation, which cv or skipIncomplete lets pass', async () => {
    const text = `${PANEL}1,C,5,5,5\n`;
    expect((await refusalOf(text, BY_YEAR)).message).toMatch(/row 7, unit "C".*single observation/);
    expect((await read(text, { ...BY_YEAR, cv: 0.1 })).units).toEqual(['A', 'B', 'C']);
    const skipping = await read(text, { ...BY_YEAR, skipIncomplete: true });
    expect(skipping).toMatchObject({ units: ['A', 'B'], warnings: [expect.stringContaining('"C"')] });
  });

  it('lose only the incomplete observation to skipIncomplete', async () => {
    const dataset = await read(`${PANEL}4,A,99,,1\n`, { ...BY_YEAR, skipIncomplete: true });
    expect([meansOf(dataset)[0], dataset.warnings]).toEqual([
      [10, 32],
      [expect.stringContaining('"A" in "4" (row 7)')],
    ]);
  });

  it('warn of a unit that is typed in two ways', async () => {
    const { warnings } = await read(`${PANEL}4,a,9,20,1\n5,a,9,21,1\n`, BY_YEAR);
    expect(warnings).toEqual([expect.stringMatching(/different units.*"A", "a"/)]);
  });

  it('refuse a period that is repeated or absent', async () => {
    const { message } = await refusalOf(`${PANEL}2,A,1,1,1\n,B,1,1,1\n`, BY_YEAR);
    expect(message).toMatch(/row 7, unit "A".*period "2".*row 4[^]*row 8, unit "B".*period has no name/);
  });

  it('give the sample covariance as one shock for each period, with a warning', async () => {
    const dataset = await read(BALANCED, COVARIANCE);
    expect(dataset.covariance).toMatchObject({ shockCount: 3, linksUnits: true });
    // By hand, for the cells x of A, x of B, y of A and y of B.
    const expected = [
      [1, 1, 1, 0],
      [1, 4, 4, 0],
      [1, 4, 4, 0],
      [0, 0, 0, 0],
    ];
    expected.forEach((row, one) =>
      row.forEach((value, other) => expect(covarianceOf(dataset, one, other)).toBeCloseTo(value, 14)),
    );
    expect(dataset.warnings).toEqual([expect.stringMatching(/only 3 periods.*understates risk/)]);
  });

  it('need every period for covariances', async () => {
    expect((await refusalOf(PANEL, COVARIANCE)).message).toMatch(/unit "B".*all 3 periods.*has 2 and lacks "3"/);
  });

  it('are in the example panel', async () => {
    const settings = { ...COVARIANCE, inputs: ['staff', 'floor_area'], outputs: ['loans', 'accounts'] };
    const { units, covariance } = await read(projectFile('examples/branch-panel.csv'), settings);
    expect([units.length, covariance?.shockCount]).toEqual([10, 5]);
  });
});
