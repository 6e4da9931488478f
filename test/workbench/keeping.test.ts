import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { beforeAll, describe, expect, it } from 'vitest';
import { bundleWorkbench } from '../../lib/workbench/bundle.ts';
import { accessibilityFaults, hasBrowser, openPage, textOf } from '../report/browser.ts';
import { commandIn, expectResults, inShell, resultsIn } from './command.ts';
import { choose, download, drop, give, press, rolesIn, settle, type } from './driving.ts';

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
    await choose(page, 'Who could make more?');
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
      settings: { question: 'make-more', rts: 'vrs', title: 'Our shops', screen: 1.5 },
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

  it('asks one question of 65,502, takes corrections and leaves a unit out, as the command then does', async () => {
    const page = await openPage(workbench);
    const fillers = Array.from({ length: 100 }, (_, unit) => `U${unit}\t9,000\t1,000`);
    const cells = ['shop\tstaff\tsales', 'Ash\t65,502\t70,100', 'Elm\t8,000\t9,500', ...fillers, 'Oak\t1,000\t7,000'];
    await page.getByLabel('Or paste cells').fill(cells.join('\n'));
    await press(page, 'Use these cells');
    expect(await textOf(page, '.problems h2')).toBe('What does "65,502" mean?');
    expect(await page.locator('.faulty').count()).toBe(0);
    await press(page, '65502, a whole number');

    await page.getByLabel('Include row 2, Ash').focus();
    for (const key of ['ArrowDown', 'Space', 'ArrowUp', 'ArrowRight', 'ArrowRight', 'Enter', '1', 'Escape', 'Enter']) {
      await page.keyboard.press(key);
    }
    await type(page, 'staff in row 2, Ash', '6,550');
    await type(page, 'Find a row', 'oak');
    await page.getByRole('cell', { name: '7,000' }).click();
    await page.keyboard.type('700');
    await page.keyboard.press('Tab');
    await settle(page);
    expect(await accessibilityFaults(page)).toEqual([]);
    await press(page, 'Run');

    expect(await textOf(page, 'main')).toContain('"staff" of "Ash" (row 2) from "65,502" to "6,550"');
    expect(await textOf(page, 'main')).toContain('Left out 1 unit by choice: "Elm" (row 3).');
    expect(await commandIn(page)).toContain(`--omit Elm --correct '"Ash/staff=6,550",Oak/sales=700'`);
    const files = { 'pasted-cells.tsv': await download(page, 'pasted-cells.tsv') };
    await expectResults(page, resultsIn(await inShell(await commandIn(page), files)));
  });

  it('keeps earlier runs, compares them as the command does, and goes back to one', async () => {
    const page = await openPage(workbench, { viewport: { width: 390, height: 800 } });
    await give(page, { 'shops.csv': SHOPS });
    await press(page, 'Run');
    const first = await download(page, 'results.json');
    await press(page, 'Question');
    await choose(page, 'Returns to scale', 'Variable (vrs)');
    await press(page, 'Run');
    const files = { 'Run 1.json': first, 'Run 2.json': await download(page, 'results.json') };
    await press(page, 'Compare');
    expect(await page.locator('.run small').allInnerTexts()).toEqual(['Returns to scale: Variable (vrs)']);
    const folder = await inShell(`ccdea compare 'Run 1.json' 'Run 2.json' --out results`, files);
    expect(String(await download(page, 'comparison.csv'))).toBe(readFileSync(join(folder, 'comparison.csv'), 'utf8'));
    expect(await textOf(page, '.agreement')).toMatch(/rank correlation.*West 0.5500 \(4\) 1.0000 \(1\)/);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.evaluate('navigator.clipboard.writeText = async (text) => void (window.copied = text)');
    await press(page, /^Copy table: Every unit/);
    expect(await page.evaluate('copied')).toContain('West\t0.55\t4\t1\t1\n');
    expect(String(await download(page, 'run-1-report.html'))).toContain('<!doctype html>');

    await press(page, /Go back to it.*Run 1/);
    expect(await page.getByLabel('Returns to scale', { exact: true }).inputValue()).toBe('');
  });
});
