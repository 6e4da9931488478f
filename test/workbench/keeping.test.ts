import type { Page } from 'playwright-core';
import { beforeAll, describe, expect, it } from 'vitest';
import { bundleWorkbench } from '../../lib/workbench/bundle.ts';
import { accessibilityFaults, hasBrowser, openPage, textOf } from '../report/browser.ts';
import { expectResults, inShell, resultsIn } from './command.ts';
import { choose, download, drop, give, press, rolesIn, type } from './driving.ts';

const SHOPS = 'shop,staff,sales\nNorth,4,80\nSouth,7,85\nEast,5,60\nWest,9,99';
const BEST = 'shop,staff,sales\nSmall,2,50\nLarge,8,160';

let workbench: string;
beforeAll(async () => void (workbench = await bundleWorkbench()));

const asksBeforeClosing = (page: Page) =>
  page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));

describe.skipIf(!hasBrowser)('the workbench', () => {
  it('saves a study with its reference file, which it opens again and the command runs', async () => {
    const page = await openPage(workbench);
    await give(page, { 'shops.csv': SHOPS });
    expect(await asksBeforeClosing(page)).toBe(false);
    await press(page, 'Choose a question');
    await drop(page, 'best.csv', BEST, '[data-companion=reference] small');
    await choose(page, 'Returns to scale', 'Variable (vrs)');
    await type(page, 'Title', 'Our shops');
    await choose(page, 'Keep outliers off the frontier');
    expect(await asksBeforeClosing(page)).toBe(true);
    expect(await accessibilityFaults(page)).toEqual([]);
    const study = { 'shops.ccdea': await download(page, 'shops.ccdea', '.save') };
    expect(await asksBeforeClosing(page)).toBe(false);

    await page.reload();
    await give(page, study);
    expect(await textOf(page, '.message')).toContain('The reference file "best.csv" came with it.');
    await press(page, 'Run');
    const expected = resultsIn(await inShell('ccdea solve shops.ccdea --out results', study));
    expect(expected).toMatchObject({
      reference: { observations: 2 },
      settings: { rts: 'vrs', title: 'Our shops', screen: 1.5 },
    });
    await expectResults(page, expected);
    expect(String(await download(page, 'best.csv'))).toBe(BEST);
  });

  it('says what a changed file or a settings file leaves out, and gives unsaved work back', async () => {
    const page = await openPage(workbench);
    await give(page, { 'shops.csv': SHOPS, 'settings.json': '{"inputs": "staff", "outputs": "sales"}' });
    expect(await textOf(page, '.message')).toContain('They hold no reference or covariance file');
    await choose(page, 'Role of staff', 'Fixed input');
    await give(page, { 'shops.csv': SHOPS.replace('sales', 'turnover') });
    expect(await textOf(page, '.message')).toContain('dropped: "sales" (output). New, and not used yet: "turnover".');
    expect(await rolesIn(page)).toEqual(['Unit names', 'Fixed input', 'Not used']);
    await give(page, { 'farms.csv': 'farm,input:land,output:corn\nA,1,2\nB,2,3' });
    expect(await textOf(page, '.message')).toMatch(/start afresh. This took the place of unsaved work/);
    await press(page, 'Undo');
    expect(await rolesIn(page)).toEqual(['Unit names', 'Fixed input', 'Not used']);
    expect(await asksBeforeClosing(page)).toBe(true);
  });
});
