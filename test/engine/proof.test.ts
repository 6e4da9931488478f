import { afterEach, describe, expect, it, vi } from 'vitest';
import type { Claim } from '../../lib/engine/comparison.ts';
import type { PlainComparison } from '../../lib/engine/plain-model.ts';
import { judgePlain } from '../../lib/engine/proof/certificate.ts';
import { judge as judgeAny } from '../../lib/engine/proof/verdict.ts';
import { NORMAL } from '../../lib/engine/risk.ts';
import { Ladder } from '../../lib/engine/search/ladder.ts';
import { MixSearch } from '../../lib/engine/search/mix-search.ts';
import { cost } from '../../lib/measures/cost.ts';
import { comparisonOf, viewOf } from '../../lib/measures/view.ts';
import { loadedGlpk } from '../../lib/solver/glpk.ts';
import { scopesOf } from '../../lib/measures/plan.ts';
import { planStudy } from '../../lib/study/study.ts';
import { solveQuickly } from '../../lib/solver/methods.ts';
import { load, PAPER, pick, scoreAll } from '../support/scoring.ts';

const dataset = await load(PAPER);
const z = NORMAL.safetyFactor(0.01);

function alabamaAmong(data = dataset) {
  const view = viewOf(scopesOf(data, planStudy(data, {}), false)([]), 0);
  const comparison = comparisonOf(view, cost.recipes(view)[0]) as PlainComparison;
  return { comparison, claim: new MixSearch(comparison).claim(z, { method: solveQuickly, penalty: 100 }) };
}

describe.each([
  ['in general', judgeAny],
  ['in the kernel', judgePlain],
])('the check of a claimed solution %s', (_, judge) => {
  const { comparison, claim } = alabamaAmong();
  const { mix, valuation, step } = claim;

  it('accepts the true one', () => {
    expect(judge(comparison, claim, z)).toMatchObject({ status: 'optimal', value: expect.closeTo(0.72170278, 8) });
  });

  it.each<[string, Partial<Claim>]>([
    ['a score that is too good', { step: step - 1e-6 }],
    ['a score that is too poor', { step: step + 1e-6 }],
    ['a claim of efficiency', { step: 1.1 }],
    ['a mix that makes too little', { mix: { ...mix, weights: mix.weights.map((weight) => weight * 0.99999) } }],
    ['a negative weight', { mix: { units: [...mix.units, 1], weights: [...mix.weights, -1e-12] } }],
    ['multipliers that prove less', { valuation: { ...valuation, multipliers: valuation.multipliers.with(0, 1) } }],
    [
      'multipliers that would prove more',
      { valuation: { ...valuation, multipliers: valuation.multipliers.with(1, 1) } },
    ],
    ['NaN', { valuation: { ...valuation, multipliers: [NaN, NaN] } }],
  ])('refuses %s', (_, change) => {
    expect(judge(comparison, { ...claim, ...change }, z).status).toBe('failed');
  });

  it('refuses a solution that overlooked a unit', () => {
    const louisiana = dataset.units.indexOf('LA');
    const variables = dataset.variables.map((v) =>
      v.role === 'output' ? { ...v, means: v.means.with(louisiana, 0.01) } : v,
    );
    const overlooking = alabamaAmong({ ...dataset, variables });
    expect(judge(overlooking.comparison, overlooking.claim, z).status).toBe('optimal');
    expect(judge(comparison, overlooking.claim, z).status).toBe('failed');
  });

  it('refuses the proof for a smaller risk, whose scenarios lie too far out', () => {
    const cautious = new MixSearch(comparison).claim(NORMAL.safetyFactor(0.001), {
      method: solveQuickly,
      penalty: 100,
    });
    expect(judge(comparison, cautious, z).status).toBe('failed');
  });
});

describe('a solver that goes wrong', () => {
  const [honest, honestLinear] = [MixSearch.prototype.claim, MixSearch.prototype.linearClaim];
  const honestLadder = Ladder.prototype.claim;
  const spoil = (when: (z: number, call: number, method?: unknown) => boolean) => {
    let calls = 0;
    const spoilt = (claim: Claim, level: number, method?: unknown) =>
      when(level, calls++, method) ? { ...claim, step: claim.step - 1e-4 } : claim;
    vi.spyOn(Ladder.prototype, 'claim').mockImplementation(function (this: Ladder, level) {
      return spoilt(honestLadder.call(this, level)!, level);
    });
    vi.spyOn(MixSearch.prototype, 'claim').mockImplementation(function (this: MixSearch, level, attempt) {
      return spoilt(honest.call(this, level, attempt), level, attempt.method);
    });
    vi.spyOn(MixSearch.prototype, 'linearClaim').mockImplementation(function (this: MixSearch) {
      return spoilt(honestLinear.call(this), 0);
    });
  };
  afterEach(() => vi.restoreAllMocks());

  it('is tried again', async () => {
    spoil((_, call) => call < 3);
    const [row] = await scoreAll(dataset, { units: ['AL'], alpha: [0.01], measures: ['cost'] });
    expect(row.score).toBeCloseTo(0.72170278, 8);
  });

  it('falls back on GLPK for a linear program', async () => {
    const settings = { units: ['AL'], alpha: [0.5], measures: ['cost' as const] };
    const [expected] = await scoreAll(dataset, settings);
    expect(loadedGlpk()).toBeNull();
    spoil((_, __, method) => method !== loadedGlpk());
    expect((await scoreAll(dataset, settings))[0].score).toBeCloseTo(expected.score!, 9);
  });

  it('fails that cell and its ratios, and no other', async () => {
    spoil((level) => level === 0);
    const rows = await scoreAll(dataset, { units: ['AL'], alpha: [0.5, 0.01], measures: ['cost', 'allocative'] });
    expect(rows.map(({ status }) => status)).toEqual(['failed', 'failed', 'optimal', 'optimal']);
    expect(pick(rows, 'AL', 'cost', 0.5)).toMatchObject({
      score: null,
      peers: [],
      reason: expect.stringContaining('proven'),
    });
  });
});
