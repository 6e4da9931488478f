import { expect, it } from 'vitest';
import { UnitTotals } from '../../lib/engine/totals/unit-totals.ts';
import { DenseSimplex } from '../../lib/solver/dense-simplex.ts';

/** The least t with Σ λ × factor × input ≤ t and Σ λ × output ≥ 1, by a solver that may be told something else. */
function solve({ inputWeight = 1, barsThird = false }) {
  const [input, output, mark] = [Float64Array.of(1, 2, 1), Float64Array.of(1, 4, 8), Float64Array.of(0, 0, 1)];
  const totals = new UnitTotals([input, output, mark], [0, 1, 2], [0]);
  const { arena, table } = totals;
  const { kernels } = arena;
  totals.all().set([1, 1, 2]);
  kernels.beginSource(table, 3, 3);
  kernels.addFamily();
  kernels.addTerm(0, 0, inputWeight, 1, false, false);
  kernels.addTerm(1, 1, -1, 0, false, false);
  kernels.addTerm(1, 2, 0, 0, false, barsThird);
  new DenseSimplex(arena, [0, -1], [false, false]).addColumn(1, [[-1], [0]], 0);
  kernels.endFixedColumns();

  kernels.beginModel(-1, 1, false);
  kernels.addModelRow(0, -1, 1, 1, 1, false);
  kernels.addModelTerm(0, 1);
  kernels.addModelRow(-1, 0, -1, 1, 0, false);
  kernels.addModelTerm(1, -1);
  kernels.beginRoughPricing();
  return { error: kernels.solveRedrawn(1e-9, 1e-9), step: kernels.redrawnStep() };
}

it('certifies the true solution', () => {
  expect(solve({})).toEqual({ step: expect.closeTo(0.25, 14), error: expect.closeTo(0, 14) });
});

it('shows the whole error of a solver that overlooks an item', () => {
  expect(solve({ barsThird: true })).toEqual({ step: expect.closeTo(0.5, 14), error: expect.closeTo(1, 12) });
});

it('refuses a solution that the data does not allow', () => {
  expect(solve({ inputWeight: 0.999 })).toEqual({ step: expect.closeTo(0.24975, 14), error: Infinity });
});
