import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { toDigits } from '../../lib/dataset/figures.ts';
import { formatScore } from '../../lib/measures/score.ts';
import { csvLineWriter } from '../../lib/report/csv.ts';
import { numberText } from '../../lib/report/number-text.ts';

const RUNS = { seed: 1, numRuns: 5000 };
const finite = fc.double({ noNaN: true, noDefaultInfinity: true });

it('writes a number as String does, whatever was written before', () => {
  const number = fc.oneof(finite, fc.integer({ min: -3, max: 3 }), fc.constant(-0));
  fc.assert(
    fc.property(number, (value) => void expect(numberText(value)).toBe(String(value))),
    RUNS,
  );
});

it('writes a score as toFixed does, next to a tie too', () => {
  const score = fc
    .tuple(fc.integer({ min: 2, max: 9997 }), fc.constantFrom(0, 0.3, 0.4995, 0.5, 0.5 - 1e-12, 0.5 + 1e-12, 0.7))
    .map(([step, part]) => (step + part) / 10_000);
  fc.assert(
    fc.property(score, (value) => void expect(formatScore(value)).toBe(value.toFixed(4))),
    RUNS,
  );
});

it('rounds to at most so many digits, and by little more than half of the last', () => {
  const property = fc.property(fc.double({ min: -1e30, max: 1e30, noNaN: true }), (value) => {
    const short = toDigits(value, 12);
    expect(Number(short.toPrecision(12)) + 0).toBe(short + 0);
    expect(Math.abs(short - value)).toBeLessThanOrEqual(5.01e-12 * Math.abs(value));
  });
  fc.assert(property, RUNS);
});

it('writes a line of CSV the same after any other', () => {
  const line = fc.array(fc.constantFrom('a', 'b,c', '', 1, 0.5, null, NaN), { maxLength: 4 });
  const write = csvLineWriter(false);
  fc.assert(
    fc.property(line, (cells) => void expect(write(cells)).toBe(csvLineWriter(false)(cells))),
    { ...RUNS, numRuns: 1000 },
  );
});
