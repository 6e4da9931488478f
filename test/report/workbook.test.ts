import { strFromU8, unzipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { tablesOf } from '../../lib/report/tables.ts';
import { renderWorkbook, type WorkbookOptions } from '../../lib/report/workbook/workbook.ts';
import { AWKWARD_NAMES, costRun, findingsIn, numbered, render, row, type Run, runOf } from './fixtures.ts';

async function workbookOf(run: Run, options?: WorkbookOptions) {
  const bytes = await render(run, (sheet) => renderWorkbook(sheet, tablesOf(sheet), options));
  const sheets = Object.fromEntries((await readWorkbook(bytes)).map(({ sheet, data }) => [sheet, data]));
  const parts = Object.entries(unzipSync(bytes)).map(([name, part]) => ({ name, xml: strFromU8(part) }));
  return { sheets, parts, sheetXml: parts.filter(({ name }) => /sheet\d\.xml$/.test(name)).map(({ xml }) => xml) };
}

describe('the workbook', () => {
  it('has a sheet per table, with real numbers and frozen headers', async () => {
    const { sheets, sheetXml } = await workbookOf(costRun(['A', 'B']));
    expect(Object.keys(sheets)).toEqual([
      'Findings',
      'League table',
      'Decomposition',
      'Targets',
      'Peers',
      'Scores',
      'About',
    ]);
    expect(sheets.Decomposition).toEqual([
      ['unit', 'alpha', 'cost', 'observed-cost', 'target-cost'],
      ['A', 0.05, 1, 100, 100],
      ['A', 0.5, 1, 100, 100],
      ['B', 0.05, 0.85, 100, 85],
      ['B', 0.5, 0.625, 100, 62.5],
    ]);
    expect(sheets.About).toContainEqual(['Data hash (SHA-256)', 'abc123']);
    expect(sheetXml).toHaveLength(7);
    for (const xml of sheetXml) expect(xml).toMatch(/<pane [^>]*ySplit="1"[^>]*state="frozen"/);
  });

  it('opens on the findings of the page', async () => {
    const run = costRun(['A', 'B']);
    const { sheets } = await workbookOf(run);
    const said = findingsIn(run);
    expect(sheets.Findings[1]).toEqual(['In short', said.slice(0, 2).join(' ')]);
    expect(sheets.Findings.map((line) => line.join(': '))).toEqual(expect.arrayContaining(said.slice(-3)));
    expect(sheets.Findings.at(-1)![1]).toMatch(/^We scored 2 units/);
  });

  it('ranks each period in a league table, with filters, and years as numbers', async () => {
    const scored = (period: string, scores: (number | string)[]) =>
      scores.map((score, k) => {
        const targets = [{ variable: 'staff', observed: 10, target: 10 * Number(score) }];
        return row('ABCD'[k], 0.5, 'technical', score, { period, targets });
      });
    const periods = ['2019', '2020'];
    const run = runOf([...scored('2019', [1, 0.5]), ...scored('2020', ['infeasible', 0.75, 1, 1])], { periods });
    const { sheets, sheetXml, parts } = await workbookOf(run);
    expect(sheets['League table']).toEqual([
      ['Unit', 'Period', 'Rank', 'Standing', 'Technical', 'Could cut staff by'],
      ['C', 2020, 1, 'Efficient', 1, 0],
      ['D', 2020, 1, 'Efficient', 1, 0],
      ['B', 2020, 3, 'Falls short', 0.75, 2.5],
      ['A', 2020, null, 'Not comparable', 'not comparable', null],
      ['A', 2019, 1, 'Efficient', 1, 0],
      ['B', 2019, 2, 'Falls short', 0.5, 5],
    ]);
    expect(sheets.Scores[1].slice(0, 2)).toEqual(['A', 2019]);
    expect(sheetXml[1]).toContain('<autoFilter ref="A1:F7"/>');
    expect(parts.find(({ name }) => name === 'xl/workbook.xml')?.xml).toContain("'League table'!$A$1:$F$7");
    const named = runOf(scored('01', [1]), { periods: ['01'] });
    expect((await workbookOf(named)).sheets.Scores[1][1]).toBe('01');
  });

  it('holds names as text, never as formulas or escapes', async () => {
    const { sheets, parts, sheetXml } = await workbookOf(costRun([...AWKWARD_NAMES, '_x0041_'], [0.5]));
    const names = sheets.Scores.slice(1, -1).map(([unit]) => unit);
    expect(names).toEqual([...AWKWARD_NAMES.slice(0, -1), 'red\\u001b[31m\\u009b']);
    expect(sheetXml.join()).not.toMatch(/<f[ >]/);
    const strings = parts.find(({ name }) => name.endsWith('sharedStrings.xml'))?.xml;
    expect(strings).toContain('_x005F_x0041_');
    expect(strings).not.toContain('\0');
  });

  it("cuts a cell at Excel's 32,767 characters, between two characters", async () => {
    const [fits, long] = ['a'.repeat(32_767), `${'b'.repeat(32_765)}😀c`];
    const { sheets } = await workbookOf(costRun([fits, long], [0.5]));
    expect(sheets.Scores.slice(1).map(([unit]) => unit)).toEqual([fits, `${'b'.repeat(32_765)}…`]);
  });

  it('goes on in further sheets when one is full', async () => {
    const run = costRun(numbered(1500), [0.05, 0.5]);
    const [whole, split] = await Promise.all([workbookOf(run), workbookOf(run, { linesPerSheet: 2500 })]);
    expect(whole.sheets.Scores).toHaveLength(3001);
    expect(Object.keys(split.sheets).slice(2, 5)).toEqual(['Decomposition', 'Decomposition 2', 'Targets']);
    expect([...split.sheets.Scores, ...split.sheets['Scores 2'].slice(1)]).toEqual(whole.sheets.Scores);
    expect(split.sheets['Scores 2'][0]).toEqual(whole.sheets.Scores[0]);
  });

  it('ends a table that is too long after a whole unit, and says so', async () => {
    const { sheets } = await workbookOf(costRun(numbered(10), [0.01, 0.05, 0.5]), { mostLines: 20 });
    expect(sheets.Scores).toHaveLength(1 + 18 + 1);
    expect(sheets.Scores.at(-1)![0]).toMatch(/goes on in scores\.csv/);
    expect(sheets.About).toContainEqual(['Warning', 'This workbook has only the first units of scores.csv.']);
  });
});
