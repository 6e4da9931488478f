// Holds the workbench against the command.
import { exec } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import type { Results } from '../../lib/index.ts';
import { COMMAND, scratchFolder } from '../cli/command.ts';
import { download } from './driving.ts';

export const commandIn = async (page: Page) => (await page.locator('.command code').textContent())!;

/** Runs a command line in a shell, among these files, and gives the folder of its results. */
export async function inShell(line: string, files: Record<string, string | Uint8Array>) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  await promisify(exec)(line.replace('ccdea', `"${process.execPath}" "${COMMAND}"`), { cwd });
  return join(cwd, 'results');
}

/** Two JavaScript engines may round a logarithm differently, so the scores are held to their proven error. */
export async function expectResults(page: Page, { results: expected, ...header }: Results) {
  const { results, ...found }: Results = JSON.parse(String(await download(page, 'results.json')));
  expect(found).toEqual(header);
  expect(results.map(({ unit, period, alpha, measure, score }) => [unit, period, alpha, measure, score])).toEqual(
    expected.map(({ unit, period, alpha, measure, score }) => [
      unit,
      period,
      alpha,
      measure,
      expect.closeTo(score!, 7),
    ]),
  );
}

export const resultsIn = (folder: string) => JSON.parse(readFileSync(join(folder, 'results.json'), 'utf8'));
