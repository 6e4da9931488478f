import { strFromU8, unzipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { tablesOf } from '../../lib/report/tables.ts';
import { renderWorkbook, type WorkbookOptions } from '../../lib/report/workbook/workbook.ts';
import { AWKWARD_NAMES, costRun, numbered, render, type Run } from './fixtures.ts';

async function workbookOf(run: Run, options?: WorkbookOptions) {
  const bytes = await render(run, (sheet) => renderWorkbook(sheet, tablesOf(sheet), options));
  const sheets = Object.fromEntries((await readWorkbook(bytes)).map(({ sheet, data }) => [sheet, data]));
  const parts = Object.entries(unzipSync(bytes)).map(([name, part]) => ({ name, xml: strFromU8(part) }));
  return { sheets, parts, sheetXml: parts.filter(({ name }) => /sheet\d\.xml$/.test(name)).map(({ xml }) => xml) };
}

describe('the workbook', () => {
  it('has a sheet per table, with real numbers and frozen headers', async () => {
    const { sheets, sheetXml } = await workbookOf(costRun(['A', 'B']));
    expect(Object.keys(sheets)).toEqual(['Decomposition', 'Targets', 'Peers', 'Scores', 'About']);
    expect(sheets.Decomposition).toEqual([
      ['unit', 'alpha', 'cost', 'observed-cost', 'target-cost'],
      ['A', 0.05, 1, 100, 100],
      ['A', 0.5, 1, 100, 100],
      ['B', 0.05, 0.85, 100, 85],
      ['B', 0.5, 0.625, 100, 62.5],
    ]);
    expect(sheets.About).toContainEqual(['Data hash (SHA-256)', 'abc123']);
    expect(sheetXml).toHaveLength(5);
    for (const xml of sheetXml) expect(xml).toMatch(/<pane [^>]*ySplit="1"[^>]*state="frozen"/);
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
    expect(Object.keys(split.sheets).slice(0, 3)).toEqual(['Decomposition', 'Decomposition 2', 'Targets']);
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
