// The expected scores are from ECOS and lp_solve, on the full programs with every unit a column.
import { expect, it } from 'vitest';
import { evaluate, readDataset, type ReadOptions } from '../../lib/index.ts';
import { dataPath, PAPER, pick, readTable } from '../support/scoring.ts';

const synthetic = (name: string) => dataPath(`synthetic/${name}.csv`);
const [PLAIN, SMALL, KINDS, PANEL, CORRELATED] = ['plain', 'small', 'kinds', 'panel', 'correlated'].map(synthetic);
const [OBSERVED, CIRCUMSTANCES] = ['observed', 'circumstances'].map(synthetic);
const STAGES = synthetic('stages');
const covariance = synthetic('correlated-covariance');

it.each<[string, string, ReadOptions, number?]>([
  ['paper', PAPER, {}],
  ['paper-vrs', PAPER, { rts: 'vrs', sbmRts: 'crs' }],
  ['paper-nirs', PAPER, { rts: 'nirs' }],
  ['paper-ndrs', PAPER, { rts: 'ndrs' }],
  ['paper-break-even', PAPER, {}],
  ['outputs-crs', PLAIN, {}],
  ['outputs-vrs', PLAIN, { rts: 'vrs' }],
  ['correlated', CORRELATED, { covariance }],
  ['magnitudes', synthetic('magnitudes'), { rts: 'vrs' }],
  ['degenerate', synthetic('degenerate'), {}],
  ['noisy', synthetic('noisy'), {}],
  ['directional', PLAIN, { rts: 'vrs' }],
  ['direction-mean', SMALL, { direction: 'mean' }],
  ['direction-given', SMALL, { rts: 'nirs', direction: { x1: 10, y2: 0.5 } }],
  ['direction-correlated', CORRELATED, { covariance, rts: 'vrs' }],
  // A plain sum is in the data's own units, and ECOS's error with it.
  ['additive', SMALL, {}, 1e-5],
  ['sbm-forms', PLAIN, { sbmRts: 'crs' }],
  ['oriented-super', SMALL, { sbmRts: 'crs' }],
  ['adjacent-sbm', PANEL, { time: 'year' }],
  ['two-stages', STAGES, { stage: ['x1,x2:x3,x4', 'x3,x4:y1,y2,y3'], rts: 'vrs' }],
  ['three-stages', STAGES, { stage: ['x1:x4', 'x2,x4:y1,y2', 'x3,y2:y3'], stageWeights: [2, 1, 2] }],
  ['fixed-links', STAGES, { stage: ['x1,x2:x3,y1', 'x3,x4:y2,y3'], links: 'fixed', sbmRts: 'crs' }],
  ['cross-aggressive', SMALL, { cross: 'aggressive' }],
  ['kinds', KINDS, { rts: 'vrs' }],
  ['weak-disposal', KINDS, { disposal: 'weak', direction: 'outputs' }],
  ['signed', synthetic('signed'), { rts: 'vrs', direction: 'range' }],
  ['fdh', SMALL, { rts: 'fdh' }],
  ['weight-ratios', SMALL, { weightRatios: ['x1/x2=5..15', 'y1/y2=0.05..0.2'] }],
  ['scale-forms', SMALL, {}],
  ['by-year', PANEL, { time: 'year' }],
  ['by-year-vrs', PANEL, { time: 'year', rts: 'vrs' }],
  ['sequential', PANEL, { time: 'year', frontier: 'sequential' }],
  ['global', PANEL, { time: 'year', frontier: 'global', rts: 'vrs' }],
  ['groups', PANEL, { time: 'year', group: 'region' }],
  ['reference', SMALL, { reference: synthetic('small-reference'), rts: 'vrs' }],
  ['exclude', PAPER, { exclude: ['DE', 'LA'] }],
  ['joint', SMALL, { joint: true }],
  ['heavy-tails', SMALL, { distribution: 't4' }],
  ['any-distribution', SMALL, { distribution: 'any' }],
  ['random-prices', PLAIN, { priceCv: 0.15 }],
  // These are from R's general optimisers, and from ECOS on all of Afriat's inequalities.
  ['distance', OBSERVED, {}],
  ['exponential', OBSERVED, { inefficiency: 'exponential', fitRts: 'crs' }],
  ['sfa-truncated', OBSERVED, { inefficiency: 'truncated-normal' }],
  ['sfa-translog', CIRCUMSTANCES, { form: 'translog' }],
  ['sfa-explained', CIRCUMSTANCES, { explain: ['distance', 'urban'] }],
  ['sfa-constant', PANEL, { time: 'year', persistence: 'constant' }],
  ['sfa-decay', PANEL, { time: 'year', persistence: 'decay' }],
  ['convex-priced', OBSERVED, {}, 1e-5],
  ['stoned-kinds', KINDS, {}, 1e-4],
  ['stoned-explained', CIRCUMSTANCES, { explain: ['distance', 'urban'], fitRts: 'crs' }, 1e-4],
])('agrees with the reference on %s', async (name, file, options, tolerance = 1e-6) => {
  const expected = readTable(`expected/${name}.csv`);
  const distinct = (column: string) => [...new Set(expected.map((line) => line[column]))].filter(Boolean).join(',');
  const asked = { alpha: distinct('alpha') || undefined, measures: distinct('measure') } as unknown as ReadOptions;
  const { results } = await evaluate(await readDataset(file, { ...options, ...asked }), { threads: 1 });
  expect(results).toHaveLength(expected.length);
  const wrong = expected.filter(({ unit, measure, alpha, score, period }) => {
    const row = pick(results, unit, measure, alpha ? Number(alpha) : null, period);
    if (score === 'infeasible') return row.status !== 'infeasible' || row.score !== null;
    return row.status !== 'optimal' || !(Math.abs(row.score - +score) <= tolerance * Math.max(1, Math.abs(+score)));
  });
  expect(wrong).toEqual([]);
});
