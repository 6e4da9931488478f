import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import type { ResultRow } from '../../lib/study/result.ts';

export const PAPER_PATH = 'examples/us-manufacturing-2002.csv';
export const PAPER = { name: 'us-manufacturing-2002.csv', bytes: readFileSync(PAPER_PATH) };

export const textFile = (name: string, text: string) => ({ name, bytes: Buffer.from(text) });

/** Four units, of which A alone is efficient until B needs fewer than 4 staff. */
export const branches = (staffOfB: number | string = 8, name = 'branches.csv') =>
  textFile(
    name,
    [
      'unit,input:staff,input:rent,output:loans,price:staff,price:rent,sd:staff,sd:loans',
      'A,4,3,10,2,1,0.1,0.2',
      `B,${staffOfB},5,10,2,1,0.1,0.2`,
      'C,9,8,12,2,1,0.2,0.3',
      'Köln Süd+1,12,7,9,2,1,0.3,0.2',
    ].join('\n'),
  );

/** With `branches`, eight cells. */
export const TWO_ALPHAS = { alpha: [0.05, 0.5] };

/** The same cells in one invocation of solve. */
export const PACKED = { ...TWO_ALPHAS, cellsPerInvocation: 8 };

/** The order of the work may move a score by 1e-8, and nothing else. */
export function expectSameScores(actual: readonly ResultRow[], expected: readonly ResultRow[]) {
  const identity = ({ unit, period, alpha, measure, status }: ResultRow) => ({ unit, period, alpha, measure, status });
  expect(expected.length).toBeGreaterThan(0);
  expect(actual.map(identity)).toEqual(expected.map(identity));
  const differences = actual.map(({ score }, index) => Math.abs((score ?? 0) - (expected[index].score ?? 0)));
  expect(Math.max(...differences)).toBeLessThanOrEqual(1e-8);
}

/** Quick to run: one invocation of solve. */
export const ONE_TASK = { alpha: [0.05], measures: ['cost' as const], cellsPerInvocation: 4 };

export const COVARIANCES = textFile(
  'cov.csv',
  'unit,variable,other_unit,other_variable,covariance\nA,loans,B,loans,0.035\n',
);

export const NO_SUCH_KEY = { statusCode: 404, headers: {}, body: '<Error><Code>NoSuchKey</Code></Error>' };
export const ACCESS_DENIED = {
  statusCode: 403,
  headers: {},
  body: '<Error><Code>AccessDenied</Code><Message>Access Denied</Message></Error>',
};
