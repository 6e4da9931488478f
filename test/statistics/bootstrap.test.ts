import { expect, it } from 'vitest';
import { solveStretched, StretchedFrontier, type Distances } from '../../lib/engine/stretched.ts';
import { technical } from '../../lib/measures/technical.ts';
import { comparisonOf, viewOf } from '../../lib/measures/view.ts';
import { mean } from '../../lib/statistics/summaries.ts';
import { scopesOf } from '../../lib/measures/plan.ts';
import { planStudy } from '../../lib/study/study.ts';
import { classicalTechnical } from '../support/classical.ts';
import { withFeatures } from '../support/features.ts';
import { fixtureRandom } from '../support/random.ts';
import { fromCsv, pick, scoreAll } from '../support/scoring.ts';
import { synthesise } from '../support/synthetic.ts';

const dataset = synthesise({ seed: 6, units: 40, inputs: 2, outputs: 2 });

it("a solve against a stretched frontier gives GLPK's score on the stretched data", () => {
  const random = fixtureRandom(1);
  const draws = Array.from({ length: 20 }, () => Float64Array.from(dataset.units, () => 1 + random.uniform()));
  const view = viewOf(scopesOf(dataset, planStudy(dataset, {}), false)([]), 3);
  const comparison = comparisonOf(view, technical.recipes(view)[0]);
  const frontier = new StretchedFrontier(comparison.sample, comparison.frontier.members, [0, 1]);
  const found = Array.from(
    (solveStretched(comparison, frontier, draws) as Distances).values,
    (distance) => 1 / distance,
  );
  // GLPK scores the stretched unit, whose inputs are so many times those of the unit itself.
  const expected = draws.map((factors) => {
    const variables = dataset.variables.map((one) =>
      one.role === 'input' ? { ...one, means: one.means.map((value, unit) => value * factors[unit]) } : one,
    );
    return expect.closeTo(classicalTechnical({ ...dataset, variables }, 3).score * factors[3], 7);
  });
  expect(found).toEqual(expected);
});

it.each(['technical', 'technical-output'] as const)(
  'the corrected %s score lies in its interval, below the classical one',
  async (measure) => {
    const rows = await scoreAll(withFeatures(dataset, ['fixed-input', 'periods']), {
      rts: 'vrs',
      alpha: [0.5],
      draws: 200,
      exclude: ['U1'],
      measures: [measure, `${measure}-bootstrap`],
    });
    for (const { unit, period, score, interval } of rows.filter(({ alpha }) => alpha === null)) {
      expect([interval![0], score!, interval![1], pick(rows, unit, measure, 0.5, period).score]).toSatisfy(
        (values: number[]) => values.every((value, k) => k === 0 || values[k - 1] < value),
      );
    }
  },
);

it('the correction takes out most of the bias where the truth is known', async () => {
  const errors = { classical: [] as number[], corrected: [] as number[] };
  for (let seed = 1; seed <= 8; seed++) {
    const random = fixtureRandom(seed);
    const truths = Array.from({ length: 60 }, () => Math.exp(-Math.abs(0.3 * random.normal())));
    const lines = truths.map((truth, unit) => {
      const [a, b] = [1 + 4 * random.uniform(), 1 + 4 * random.uniform()];
      return `U${unit},${a / truth},${b / truth},${Math.sqrt(a * b)}\n`;
    });
    const rows = await scoreAll(await fromCsv(`unit,input:a,input:b,output:y\n${lines.join('')}`), {
      draws: 100,
      measures: ['technical', 'technical-bootstrap'],
    });
    rows.forEach(({ score }, k) => errors[k % 2 ? 'corrected' : 'classical'].push(score! - truths[k >> 1]));
  }
  expect(mean(errors.classical)).toBeGreaterThan(0.02);
  expect(Math.abs(mean(errors.corrected))).toBeLessThan(mean(errors.classical) / 3);
});

it('a unit gets the same draws alone as among all, and others with another seed', async () => {
  const settings = { draws: 50, measures: ['technical-bootstrap' as const] };
  const [alone] = await scoreAll(dataset, { ...settings, units: ['U7'] });
  expect(pick(await scoreAll(dataset, settings), 'U7', 'technical-bootstrap')).toEqual(alone);
  expect((await scoreAll(dataset, { ...settings, units: ['U7'], seed: 2 }))[0].score).not.toBe(alone.score);
});

it('where every unit is efficient there is nothing to draw from, and no interval is claimed', async () => {
  const rows = await scoreAll(await fromCsv('unit,input:x,output:y\nA,1,1\nB,2,2\n'), {
    measures: ['technical-bootstrap'],
  });
  expect(rows[0]).toMatchObject({ status: 'failed', reason: expect.stringContaining('inefficient units') });
});
