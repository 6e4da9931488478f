import { expect, it } from 'vitest';
import type { Dataset } from '../../lib/dataset/dataset.ts';
import type { Solved } from '../../lib/engine/proof/verdict.ts';
import { cost } from '../../lib/measures/cost.ts';
import { viewOf } from '../../lib/measures/view.ts';
import { scopesOf } from '../../lib/measures/plan.ts';
import type { StudySettings } from '../../lib/study/study-settings.ts';
import { planStudy } from '../../lib/study/study.ts';
import { Verifier } from '../../lib/study/verification.ts';
import { withFeatures } from '../support/features.ts';
import { RADIAL_MEASURES } from '../support/properties.ts';
import { load, PAPER } from '../support/scoring.ts';
import { CORRELATIONS, synthesise } from '../support/synthetic.ts';

const DRAWS = { draws: 20_000, seed: 7 };
const plain = synthesise({ seed: 5, units: 12, inputs: 2, outputs: 2 });

function verify(dataset: Dataset, settings: StudySettings) {
  const study = planStudy(dataset, { alpha: [0.05, 0.3], ...settings });
  const verifier = new Verifier(dataset, study, DRAWS);
  return study.units.flatMap((unit) => verifier.verify(unit).breakages);
}

function expectAgreement(found: ReturnType<typeof verify>, fewestBinding: number) {
  const binding = found.filter((entry) => entry.binding);
  expect(binding.length).toBeGreaterThan(fewestBinding);
  expect(Math.max(...binding.map(({ frequency, alpha, risk = alpha }) => Math.abs(frequency - risk)))).toBeLessThan(
    0.015,
  );
  expect(found.filter(({ agrees }) => !agrees)).toEqual([]);
}

it.each(CORRELATIONS)(
  'with %s noise, a binding constraint breaks with probability α and no other more often',
  (correlation) => {
    const dataset = synthesise({ seed: 5, units: 14, inputs: 2, outputs: 2, correlation, hardships: ['zeros'] });
    expectAgreement(verify(dataset, { measures: [...RADIAL_MEASURES, 'cost-super'] }), 30);
  },
);

it.each([
  'directional',
  'profit',
  'additive',
  'ram',
  'chance-sbm',
  'technical-slack',
  'pure-technical-output',
] as const)('so it is with %s', (measure) => {
  const found = verify(withFeatures(plain, ['bad']), { measures: [measure], rts: 'vrs', direction: 'mean' });
  expectAgreement(found, 3);
  expect(found.filter(({ part }) => part)).toEqual([]);
});

it.each<[string, StudySettings]>([
  ['one peer', { rts: 'fdh', alpha: [0.3] }],
  ['weight ratios', { weightRatios: ['x1/x2=0.5..2'] }],
  ['heavy tails', { distribution: 't4' }],
  ['a joint risk', { joint: true }],
])('and with %s', (_, settings) => {
  expectAgreement(
    verify(synthesise({ seed: 5, units: 30, inputs: 2, outputs: 1 }), { measures: ['technical'], ...settings }),
    3,
  );
});

it('and with random prices', () => {
  expectAgreement(verify(withFeatures(plain, ['random-prices']), { measures: ['cost'] }), 10);
});

it('a joint risk holds for all constraints together, and that of any noise for skewed noise', () => {
  const together = verify(plain, { measures: ['technical'], joint: true }).filter(
    ({ constraint }) => constraint === 'any of them',
  );
  const skewed = verify(plain, { measures: ['technical'], distribution: 'any' });
  for (const found of [together, skewed]) {
    expect(Math.max(...found.map(({ frequency, alpha }) => frequency / alpha))).toSatisfy(
      (share: number) => share > 0.1 && share < 1.05,
    );
  }
});

it('an index is checked through its parts, each once', () => {
  const found = verify(withFeatures(plain, ['periods']), {
    measures: ['technical-malmquist', 'technical'],
    units: ['U2'],
    alpha: [0.3],
  });
  expectAgreement(found, 5);
  expect(found.map(({ part }) => part)).toContain('technical of 2022 against 2021');
  expect(new Set(found.map(({ period, part, constraint }) => `${period} ${part} ${constraint}`)).size).toBe(
    found.length,
  );
});

it('catches a score that is too good or too poor, and repeats with its seed', async () => {
  const dataset = await load(PAPER);
  const study = planStudy(dataset, { alpha: [0.05], measures: ['cost'] });
  const scope = scopesOf(dataset, study, false)(study.alphas);
  cost.outcomes(viewOf(scope, 0));
  const [solution] = scope.solutions;
  const solved = solution.verdicts[0] as Solved;
  const totalCost = (error: number, seed = 7) =>
    new Verifier(dataset, study, { ...DRAWS, seed }).check({
      ...solution,
      verdicts: [{ ...solved, step: solved.step + error }],
    })[0];
  expect([-0.01, 0, 0.01].map((error) => totalCost(error).agrees)).toEqual([false, true, false]);
  expect(totalCost(0)).toEqual(totalCost(0));
  expect(totalCost(0, 8).frequency).not.toBe(totalCost(0).frequency);
});
