import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { Arena } from '../../lib/solver/arena.ts';
import { DenseSimplex } from '../../lib/solver/dense-simplex.ts';
import { solveCarefully } from '../../lib/solver/methods.ts';

/** Each row is its entries and then its bound. */
function solve(cost: number[], rows: number[][], equalities = rows.map(() => false)) {
  const arena = Arena.withRoomFor(0, [0]);
  const { kernels } = arena;
  kernels.beginSource(kernels.reserveTable(0, 0, 0), 0, 1);
  const bounds = rows.map((row) => row.at(-1)!);
  const simplex = new DenseSimplex(arena, bounds, equalities);
  cost.forEach((price, j) => simplex.addColumn(price, rows, j));
  kernels.endFixedColumns();
  kernels.startSimplex();
  const status = simplex.solve();
  const terms = rows.map((_, i) => (cost[kernels.basicColumn(i) - rows.length] ?? 0) * kernels.basicValue(i));
  return { status, objective: terms.reduce((sum, term) => sum + term) };
}

it("does not cycle on Beale's program", () => {
  const rows = [
    [0.25, -8, -1, 9, 0],
    [0.5, -12, -0.5, 3, 0],
    [0, 0, 1, 0, 1],
  ];
  expect(solve([-0.75, 20, -0.5, 6], rows)).toEqual({ status: 'solved', objective: expect.closeTo(-1.25, 12) });
});

it('tells an unbounded program', () => {
  expect(solve([-1, 0], [[1, -1, 1]]).status).toBe('unbounded');
});

it('agrees with the interior-point method on small programs full of ties', () => {
  const entries = (length: number) =>
    fc.array(fc.integer({ min: -2, max: 3 }), { minLength: length, maxLength: length });
  const statuses = new Set<string>();
  const property = fc.property(
    entries(5),
    fc.array(entries(6), { minLength: 1, maxLength: 4 }),
    fc.boolean(),
    (cost, given, exact) => {
      const rows = [[1, 1, 1, 1, 1, 3], ...given];
      const equalities = rows.map((_, i) => exact && i === 0);
      const constraints = rows.map((row, i) => ({
        linear: Float64Array.of(-row[5], ...row.slice(0, 5)),
        norm: null,
        equality: equalities[i],
      }));
      const expected = solveCarefully({ cost: Float64Array.of(0, ...cost), constraints }, null);
      const { status, objective } = solve(cost, rows, equalities);
      statuses.add(status);
      expect(status === 'infeasible').toBe(expected.status === 'infeasible');
      if (status === 'solved') expect(objective).toBeCloseTo(expected.objective, 7);
    },
  );
  fc.assert(property, { seed: 3, numRuns: 300 });
  expect(statuses).toEqual(new Set(['solved', 'infeasible']));
});
