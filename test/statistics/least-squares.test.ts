import { expect, it } from 'vitest';
import { basisOf, leastSquares } from '../../lib/statistics/least-squares.ts';
import { centred, columnOf, slopesOf, termsUpTo } from '../../lib/statistics/polynomial.ts';

const x = Float64Array.of(1, 2, 4, 7, 8, 11, 12, 15);
const y = Float64Array.of(3, 1, 4, 1, 5, 9, 2, 6);
const close = (values) => Array.from(values, (value) => expect.closeTo(value, 9));

it('lists each product once', () => {
  expect(termsUpTo(2, 2)).toEqual([[], [0], [1], [0, 0], [0, 1], [1, 1]]);
  expect(termsUpTo(3, 4)).toHaveLength(35);
});

it('recovers a quadratic and its slopes', () => {
  const terms = termsUpTo(2, 2);
  const values = x.map((a, row) => 1 + 2 * a - y[row] + 0.5 * a * a + 3 * a * y[row]);
  const { coefficients } = leastSquares(basisOf(terms.map((term) => columnOf(term, [x, y], 8))), values);
  expect([...coefficients]).toEqual(close([1, 2, -1, 0.5, 3, 0]));
  expect([...slopesOf(terms, coefficients, [x, y])[0]]).toEqual(close(x.map((a, row) => 2 + a + 3 * y[row])));
});

it('drops collinear columns, and those that vary by rounding alone', () => {
  const rounding = centred(x.map((a) => Math.log(3 * a) - Math.log(a)));
  const basis = basisOf([columnOf([], [], 8), x, x.map((a) => 5 - a / 3), rounding, y]);
  expect(basis.kept).toEqual([0, 1, 4]);
  const fit = leastSquares(
    basis,
    x.map((a, row) => 2 * a + y[row]),
  );
  expect([...fit.coefficients]).toEqual(close([0, 2, 0, 0, 1]));
});
