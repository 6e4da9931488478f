import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import type { Dataset } from '../../lib/dataset/dataset.ts';
import { InputError } from '../../lib/dataset/errors.ts';
import { readDataset } from '../../lib/reading/read.ts';
import type { Settings } from '../../lib/study/settings.ts';

type Content = string | Uint8Array;

export function fileOf(content: Content, name = 'data.csv') {
  return { name, bytes: typeof content === 'string' ? Buffer.from(content) : content };
}

export function read(content: Content, settings: Settings = {}, covariance?: string) {
  return readDataset(fileOf(content), settings, {
    covariance: covariance === undefined ? undefined : fileOf(covariance, 'cov.csv'),
  });
}

/** The error of a reading that must be refused. */
export async function refusalOf(...input: Parameters<typeof read>) {
  const error = await read(...input).then(
    () => 'accepted',
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error as InputError;
}

export function meansOf({ variables }: Dataset) {
  return variables.map(({ means }) => [...means]);
}

export function deviationsOf({ variables }: Dataset) {
  return variables.map(({ deviations }) => [...deviations]);
}

/** All that the scores depend on. */
export function substanceOf({ units, variables }: Dataset) {
  return {
    units,
    variables: variables.map(({ role, means, deviations, prices }) => ({ role, means, deviations, prices })),
  };
}

export function join(rows: readonly (readonly unknown[])[], separator = ',', lineEnd = '\n') {
  return rows.map((row) => row.join(separator) + lineEnd).join('');
}

export function projectFile(path: string) {
  return readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
}

export const PAPER_TEXT = projectFile('examples/us-manufacturing-2002.csv');
export const PAPER_ROWS = PAPER_TEXT.trim()
  .split('\n')
  .map((line) => line.split(','));

/** Entry (one, other) of FᵀF. A cell's shocks are in ascending order. */
export function covarianceOf({ covariance }: Dataset, one: number, other: number) {
  const { starts, shocks, loadings } = covariance!;
  let sum = 0;
  for (let [a, b] = [starts[one], starts[other]]; a < starts[one + 1] && b < starts[other + 1];) {
    if (shocks[a] === shocks[b]) sum += loadings[a++] * loadings[b++];
    else if (shocks[a] < shocks[b]) a++;
    else b++;
  }
  return sum;
}

/** Invented tables, as LibreOffice or the library in the name saved them. */
export function workbookFile(name: string) {
  return readFileSync(new URL(`../data/workbooks/${name}`, import.meta.url));
}
