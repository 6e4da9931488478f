import pc from 'picocolors';
import { expect, it } from 'vitest';
import { renderScoreTable } from '../../lib/cli/score-table.ts';
import { tablesOf } from '../../lib/report/tables.ts';
import { findingsIn, render, reportOf, type Run, sheetOf, solveFile } from './fixtures.ts';

const BANKS = 'bank,staff,deposits,loans\nA,1,4,4\nB,2,4,8\nC,4,8,4\n';
const RATERS = 'unit,input:a,input:b,output:y\nA,1,3,1\nB,3,1,1\nC,4,4,1\n';

const solve = (csv: string, flags: object) => solveFile('data.csv', flags, Buffer.from(csv));
const screen = { width: 100, abridge: false, colours: pc.createColors(false) };
const printed = async (run: Run) => String(await render(run, (sheet) => renderScoreTable(sheet, screen)));

function lastLineOf(run: Run, name: string) {
  const sheet = sheetOf(run);
  const table = tablesOf(sheet).find((one) => one.name === name)!;
  const line = table.linesOf(run.units.at(-1)!, sheet.units.at(-1)!).at(-1)!;
  return Object.fromEntries(table.columns.map((column, k) => [column, line[k]]));
}

it('shows the stages in the terminal, the tables and the page', async () => {
  const run = await solve(BANKS, { stage: ['funding=staff:deposits', '<b>=deposits:loans'], measures: 'network' });
  expect(await printed(run)).toMatch(/C +0\.1250 \(0\.5000, 0\.2500\).*each stage's score alone: funding, <b>\./s);
  expect(lastLineOf(run, 'peers')).toMatchObject({ unit: 'C', stage: '<b>', peer: 'B' });
  expect(lastLineOf(run, 'targets')).toMatchObject({ stage: '<b>', variable: 'loans', observed: 4 });
  expect(lastLineOf(run, 'decomposition')).toMatchObject({ 'network-funding-alone': 0.5, 'network-<b>-score': 0.25 });
  const { markup } = reportOf(run);
  expect(markup).toContain('funding: staff → deposits, 0.6667. &#60;b&#62;: deposits → loans, 0.5833');
  expect(markup).not.toContain('<b>');
});

it('tells how far a unit’s own view lies above the others’', async () => {
  const run = await solve(RATERS, { measures: 'technical-cross', cross: 'aggressive' });
  expect(await printed(run)).toMatch(/C +0\.3333 \(own 0\.5000\)/);
  expect(lastLineOf(run, 'decomposition')['technical-cross-maverick']).toBeCloseTo(1, 10);
  expect(findingsIn(run).join('\n')).toMatch(/own weights lies furthest above .* for C \(0\.5000 against 0\.2500\)/);
});
