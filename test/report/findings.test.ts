import { describe, expect, it } from 'vitest';
import { gainOf, standingOf } from '../../lib/report/findings.ts';
import { formatScore } from '../../lib/measures/score.ts';
import { SIDES } from '../../lib/report/sides.ts';
import { formatAmount, formatRisk } from '../../lib/dataset/figures.ts';
import { PAPER, row, runOf, sheetOf, solveFile } from './fixtures.ts';

const [COST, REVENUE] = SIDES;
const priced = (unit: string, measure: string, score: number, observed: number) =>
  row(unit, 0.1, measure, score, { total: { observed, target: NaN } });

describe('gainOf', () => {
  it('splits a saving: 200 at cost 0.5 and technical 0.75 saves 100, half of it technical', () => {
    const sheet = sheetOf(runOf([priced('A', 'cost', 0.5, 200), row('A', 0.1, 'technical', 0.75)]));
    expect(gainOf(sheet, COST, 0.1)).toEqual({ units: 1, observed: 200, amount: 100, technical: 50 });
  });

  it('splits a gain in revenue: 100 could be 400, or 200 in the same mix', () => {
    const sheet = sheetOf(runOf([priced('A', 'revenue', 0.25, 100), row('A', 0.1, 'allocative-output', 0.5)]));
    expect(gainOf(sheet, REVENUE, 0.1)).toEqual({ units: 1, observed: 100, amount: 300, technical: 100 });
    expect(gainOf(sheet, COST, 0.1)).toBeNull();
  });

  it('counts no saving for a unit beyond the frontier, which would hide the others’', () => {
    const sheet = sheetOf(runOf([priced('A', 'cost', 0.5, 200), priced('B', 'cost', 1.5, 200)]));
    expect(gainOf(sheet, COST, 0.1)).toMatchObject({ units: 2, observed: 400, amount: 100 });
  });

  it('gives no split without a measure that tells it', () => {
    expect(gainOf(sheetOf(runOf([priced('A', 'cost', 0.5, 200)])), COST, 0.1)?.technical).toBeNull();
  });

  it('leaves a unit with a failed score out of every sum', () => {
    const rows = [priced('A', 'cost', 0.5, 200), row('A', 0.1, 'technical', 'failed')];
    const sheet = sheetOf(runOf([...rows, priced('B', 'cost', 0.5, 10), row('B', 0.1, 'technical', 1)]));
    expect(gainOf(sheet, COST, 0.1)).toEqual({ units: 1, observed: 10, amount: 5, technical: 0 });
  });

  it.each([COST, REVENUE])('agrees with the $overall targets that the model reports', async (side) => {
    const run = await solveFile('test/data/synthetic/plain.csv', { alpha: [0.2], measures: [side.overall] });
    const expected = run.units.reduce((sum, [{ total }]) => sum + Math.abs(total!.target - total!.observed), 0);
    expect(gainOf(sheetOf(run), side, 0.2)!.amount / expected).toBeCloseTo(1, 9);
  });
});

it('counts the paper’s efficient states at each risk (Table 4)', async () => {
  const sheet = sheetOf(await solveFile(PAPER, { measures: ['cost'] }));
  const counts = sheet.levels.map((alpha) => standingOf(sheet, 'cost', alpha).efficient.length);
  expect(counts).toEqual([18, 9, 4, 4, 2, 2, 1, 1]);
});

it('never shows an inefficient unit as 1, nor a positive score as 0', () => {
  expect([0.99999, 1, 1.25, 1e-9, 0].map(formatScore)).toEqual(['0.9999', '1.0000', '1.2500', '<.0001', '0.0000']);
});

it('writes amounts and risks as people read them', () => {
  expect([0, 12, 0.123456, 999.96, 12345.6, 999_999, 2.5e9, 1.5e-6].map(formatAmount)).toEqual([
    '0',
    '12',
    '0.1235',
    '1,000',
    '12,346',
    '1.000 million',
    '2.500 billion',
    '1.500e-6',
  ]);
  expect([0.07, 0.001, 1e-6, 0.4999].map(formatRisk)).toEqual(['7%', '0.1%', '0.0001%', '49.99%']);
});

it('leaves an index with an infeasible part out of the means of all its parts', () => {
  const step = (unit: string, catchUp: number, index: number | string) => [
    row(unit, 0.5, 'technical-catch-up', catchUp),
    row(unit, 0.5, 'technical-malmquist', index),
  ];
  const sheet = sheetOf(runOf([...step('A', 2, 3), ...step('B', 8, 1), ...step('C', 9, 'infeasible')]));
  expect(standingOf(sheet, 'technical-catch-up', 0.5).mean).toBeCloseTo(4, 12);
});
