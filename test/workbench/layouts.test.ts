import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { buildWorkbench } from '../../lib/build/workbench.ts';
import { buildWorkbook } from '../reading/workbook-builder.ts';
import { hasBrowser, openPage, textOf } from '../report/browser.ts';
import { commandIn, expectResults, inShell, resultsIn } from './command.ts';
import { choose, give, press, rolesIn } from './driving.ts';

const sheetOf = (name: string, last: number | string) => ({
  name,
  rows: [
    ['shop', 2021, 2022],
    ['Ash', 10, name.length],
    ['Birch', 12, last],
  ],
});
const filesWith = (last: number | string) => ({
  'shops.xlsx': buildWorkbook([sheetOf('employees', 9), sheetOf('sales', last)]),
});

describe.skipIf(!hasBrowser)('the workbench', () => {
  beforeAll(buildWorkbench);

  it('opens a sheet for each variable as a panel, and names the original cell', async () => {
    const page = await openPage(readFileSync('dist/workbench.html'));
    await give(page, filesWith('many'));
    const roles = await rolesIn(page);
    expect(roles).toEqual(['Unit names', 'Input', 'Output', 'Period']);
    expect(await textOf(page, 'td.faulty')).toBe('many');
    expect(await textOf(page, '.fault')).toContain('sheet "sales", row 3 (cell C3)');
    await choose(page, /^Layout/, 'One table, as it stands');
    expect(await rolesIn(page)).toHaveLength(3);
    await choose(page, /^Layout/, 'Periods in the headers or sheets');
    expect(await rolesIn(page)).toEqual(roles);

    const files = filesWith(20);
    await give(page, files);
    await press(page, 'Run');
    await expectResults(page, resultsIn(await inShell(await commandIn(page), files)));
  });
});
