import { afterEach, expect, it, vi } from 'vitest';
import type { Dataset } from '../../lib/dataset/dataset.ts';
import { isPlain, type PlainComparison } from '../../lib/engine/plain-model.ts';
import { judgePlain } from '../../lib/engine/proof/certificate.ts';
import { isFinal, judge, type Solved } from '../../lib/engine/proof/verdict.ts';
import { Ladder } from '../../lib/engine/search/ladder.ts';
import { MixSearch } from '../../lib/engine/search/mix-search.ts';
import { solve, solverFor } from '../../lib/engine/solve.ts';
import { measureOf, type MeasureName } from '../../lib/measures/catalogue.ts';
import { scopesOf } from '../../lib/measures/plan.ts';
import { viewOf } from '../../lib/measures/view.ts';
import { Arena } from '../../lib/solver/arena.ts';
import type { StudySettings } from '../../lib/study/study-settings.ts';
import { planStudy } from '../../lib/study/study.ts';
import { synthesise } from '../support/synthetic.ts';

const ZS = [0, 0.5, 1.6, 3];

/** Those that the measure solves for each unit. */
function comparisonsIn(dataset: Dataset, measure: MeasureName, settings: StudySettings = {}) {
  const scopeAt = scopesOf(dataset, planStudy(dataset, { ...settings, measures: [measure] }), false);
  return (unit: number) => {
    const scope = scopeAt([]);
    measureOf(measure).outcomes(viewOf(scope, unit));
    return scope.solutions.at(-1)!.comparison as PlainComparison;
  };
}

const valuesOf = (verdicts: unknown[]) => verdicts.map((verdict) => (verdict as Solved).value);
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 9));

afterEach(() => vi.restoreAllMocks());

it.each<[MeasureName, StudySettings['rts'], Parameters<typeof synthesise>[0]['hardships']]>([
  ['cost', 'crs', ['magnitudes']],
  ['technical', 'vrs', ['certain', 'noisy']],
  ['technical-super', 'ndrs', ['copies']],
  ['revenue', 'nirs', ['ties']],
  ['directional', 'vrs', []],
  ['profit', 'vrs', ['certain']],
])('makes claims on %s under %s that the general proof judges as the kernel does', (measure, rts, hardships) => {
  const dataset = synthesise({ seed: 5, units: 150, inputs: 3, outputs: 2, hardships });
  const comparisonOf = comparisonsIn(dataset, measure, { rts });
  let finalCount = 0;
  for (let unit = 0; unit < 25; unit++) {
    const comparison = comparisonOf(unit);
    expect(isPlain(comparison)).toBe(true);
    const ladder = new Ladder(comparison);
    for (const z of ZS) {
      const claim = ladder.claim(z);
      if (claim === null) break;
      const [quick, general] = [judgePlain(comparison, claim, ladder.z), judge(comparison, claim, ladder.z)];
      expect(quick.status).toBe(general.status);
      if (quick.status !== 'optimal' || general.status !== 'optimal') continue;
      expect([quick.value, quick.ownPeer]).toEqual([general.value, general.ownPeer]);
      expect(quick.error).toBeCloseTo(general.error, 11);
      quick.balances.forEach(({ slack, size }, i) =>
        expect((slack - general.balances[i].slack) / size).toBeCloseTo(0, 13),
      );
      finalCount += Number(isFinal(comparison.objective, quick));
    }
  }
  expect(finalCount).toBeGreaterThan(90);
});

it('takes in the members that the proof finds missing among the likely peers', () => {
  const comparisonOf = comparisonsIn(synthesise({ seed: 6, units: 2600, inputs: 5, outputs: 3 }), 'technical');
  const comparisons = Array.from({ length: 40 }, (_, unit) => comparisonOf(unit));
  const [invite, general] = [vi.spyOn(Ladder.prototype, 'invite'), vi.spyOn(MixSearch.prototype, 'until')];
  const found = comparisons.flatMap((comparison) => valuesOf(solve(comparison, ZS)));
  expect(invite.mock.calls.length).toBeGreaterThan(10);
  expect(general).not.toHaveBeenCalled();

  vi.spyOn(Ladder.prototype, 'claim').mockReturnValue(null);
  expect(found).toEqual(near(comparisons.flatMap((comparison) => valuesOf(solve(comparison, ZS)))));
});

it('goes up and down, and on after another solver has used the kernels', () => {
  const dataset = synthesise({ seed: 7, units: 60, inputs: 2, outputs: 2 });
  const comparisons = (['cost', 'technical', 'chance-sbm'] as const).map((name) => comparisonsIn(dataset, name)(3));
  const zs = [1, 0.2, 0, 0.6];
  const solvers = comparisons.map(solverFor);
  const inTurn = zs.map((z) => valuesOf(solvers.map((solveAt) => solveAt(z))));
  comparisons.forEach((comparison, k) => {
    const expected = near(valuesOf(solve(comparison, zs)));
    expect(inTurn.map((values) => values[k])).toEqual(expected);
    expect(valuesOf(zs.map(solverFor(comparison)))).toEqual(expected);
  });
});

it('gives the same scores in a memory that is used again, and leaves the other tables alone', () => {
  const [first, second] = [8, 9].map((seed) => synthesise({ seed, units: 200 - seed, inputs: 3, outputs: 2 }));
  const scoresIn = (dataset: Dataset) => valuesOf(solve(comparisonsIn(dataset, 'technical')(4), ZS));
  const lasting = comparisonsIn(first, 'technical')(4);
  const expected = [first, second, first].map(scoresIn);
  expect([first, second, first].map((dataset) => Arena.briefly(() => scoresIn(dataset)))).toEqual(expected);
  expect(valuesOf(solve(lasting, ZS))).toEqual(expected[0]);
});
