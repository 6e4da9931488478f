import { expect, it } from 'vitest';
import { Cholesky } from '../../lib/solver/cholesky.ts';

it.each([1, 2, 3, 4, 7, 30])('solves a system of size %d, and tells when it is not positive definite', (size) => {
  const entry = (row, column) => 1 / (1 + row + column) + Number(row === column);
  const wanted = Float64Array.from({ length: size }, (_, k) => Math.sin(k + 1));
  const system = new Cholesky(size);
  for (let row = 0; row < size; row++)
    for (let column = 0; column <= row; column++) system.add(row, column, entry(row, column));
  expect(system.factor()).toBe(true);
  const found = system.solve(wanted.map((_, row) => wanted.reduce((sum, value, k) => sum + entry(row, k) * value, 0)));
  found.forEach((value, k) => expect(value).toBeCloseTo(wanted[k], 12));

  system.clear();
  for (let row = 0; row < size; row++) system.add(row, row, row === 0 ? -1 : 1);
  expect(system.factor()).toBe(false);
});
