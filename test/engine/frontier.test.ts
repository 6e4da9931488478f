import { expect, it } from 'vitest';
import { compare } from '../../lib/engine/comparison.ts';
import { Frontier } from '../../lib/engine/frontier.ts';
import { Places } from '../../lib/engine/places.ts';
import type { Solved } from '../../lib/engine/proof/verdict.ts';
import { solve } from '../../lib/engine/solve.ts';
import { scopesOf } from '../../lib/measures/plan.ts';
import { technical } from '../../lib/measures/technical.ts';
import { viewOf } from '../../lib/measures/view.ts';
import { planStudy } from '../../lib/study/study.ts';
import { synthesise } from '../support/synthetic.ts';

it.each([[[]], [[7, 3, 5]], [[900, 3, 40]]])('finds the places in %j', (list: number[]) => {
  const places = new Places(Int32Array.from(list));
  for (let unit = 0; unit < 1000; unit++) expect(places.of(unit)).toBe(list.indexOf(unit));
});

it("scores against a frontier's first part as against a frontier of those members", () => {
  const dataset = synthesise({ seed: 4, units: 3500, inputs: 2, outputs: 2 });
  const scope = scopesOf(dataset, planStudy(dataset, { rts: 'vrs' }), false)([]);
  const { sample } = scope.frontiers;
  const shuffled = Int32Array.from(dataset.units, (_, k) => (k * 1013) % 3500);
  const whole = new Frontier(sample, shuffled);
  // The larger ones have likely peers, which come from two different surveys.
  for (const count of [3300, 5, 2600, 203]) {
    const members = shuffled.slice(0, count).sort();
    const frontiers = [whole.firstPart(count), new Frontier(sample, members)];
    expect(frontiers[0].members).toEqual(members);
    for (const unit of shuffled.subarray(count - 5, count)) {
      const model = technical.recipes(viewOf(scope, unit))[0].build(viewOf(scope, unit));
      const [found, expected] = frontiers.map((frontier) =>
        solve(compare({ sample, unit, frontier, inside: true }, model), [0, 1]).map((one) => (one as Solved).value),
      );
      expect(found).toEqual(expected.map((value) => expect.closeTo(value, 9)));
    }
  }
});
