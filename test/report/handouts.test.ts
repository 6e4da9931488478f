import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { accessibilityFaults, hasBrowser, openReport, rowsOf, textOf } from './browser.ts';
import { AWKWARD_NAMES, costRun, numbered, row, runOf, solveFile } from './fixtures.ts';

const permissions = ['clipboard-read', 'clipboard-write'];

// C is 0.8 of its size from the midpoint of A and B. That facet's prices, scaled to make C's inputs worth 1, are 0.1 and 0.02.
const SHOPS = 'unit,input:staff,input:space,output:sales\nA,2,30,10\nB,6,10,10\nC,5,25,10\n';

async function copied(page: Page, button: string) {
  await page.getByRole('button', { name: button, exact: true }).click();
  await page.locator('button + [aria-live]:has-text("Copied")').last().waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

async function copiedTable(page: Page, label: string) {
  const lines = (await copied(page, `Copy table: ${label}`)).split('\n').slice(0, -1);
  return lines.map((line) => line.split('\t'));
}

/** What a button sends to the printer. */
async function printed(page: Page, button: string, format = 'A4') {
  await page.evaluate('window.print = () => {}');
  await page.getByRole('button', { name: button }).click();
  const sheets = await page.locator('.unit-sheets article').allTextContents();
  const pdf = await page.pdf({ format });
  return { sheets, pages: pdf.toString('latin1').match(/\/Type \/Page\b/g)?.length };
}

describe.skipIf(!hasBrowser)('what a reader takes from the page', () => {
  it('opens at a unit’s link, whatever its name, and keeps the link true', async () => {
    const names = [...AWKWARD_NAMES, 'a&period=b #1 +%'];
    const page = await openReport(costRun(names), { permissions });
    const links = await page
      .locator('.paged tbody th a')
      .evaluateAll((all: HTMLAnchorElement[]) => all.map((a) => a.href));
    const chosen = () => page.locator('#unit select').evaluate((menu: HTMLSelectElement) => menu.selectedIndex);
    for (const [at, link] of links.toReversed().entries()) {
      await page.goto(link);
      await expect.poll(chosen).toBe(at);
    }

    await page.getByLabel('Risk α').selectOption('50%');
    await page.locator('#unit select').selectOption('Köln, "Süd"');
    expect(await copied(page, 'Copy its link')).toBe(page.url());
    await page.reload();
    expect(await textOf(page, '.verdict')).toMatch(/^Köln, "Süd" has a score of 0.5625 at a risk of 50%/);
    expect(await page.evaluate('document.activeElement.id')).toBe('unit');
    await page.locator('#unit').getByRole('link', { name: '=1+1' }).click();
    await page.goBack();
    await expect.poll(chosen).toBe(names.indexOf('Köln, "Süd"'));

    await page.evaluate('location.hash = "unit=<b>Gone"');
    await expect.poll(() => textOf(page, '.unknown')).toBe('The link names <b>Gone, but this report has no such unit.');
  });

  it('shows a unit beside its peers, with the weights that give its score', async () => {
    const page = await openReport(await solveFile('shops.csv', { measures: ['technical', 'sbm'] }, Buffer.from(SHOPS)));
    expect(await textOf(page, '.verdict')).toMatch(/^C has a score of 0.8000/);
    expect(await rowsOf(page, 'Weights')).toEqual([
      ['staff input', '0.1000', '50.0%', ''],
      ['space input', '0.02000', '50.0%', ''],
      ['sales output', '0.08000', '100.0%', ''],
    ]);
    const names = await page.locator('[aria-label="Beside its peers"] thead th').allTextContents();
    const [, space] = await rowsOf(page, 'Beside its peers');
    expect(Object.fromEntries(names.map((name, k) => [name, space[k]]))).toMatchObject({ C: '25', A: '30', B: '10' });
    expect(await accessibilityFaults(page)).toEqual([]);

    const { sheets, pages } = await printed(page, 'Print its sheet');
    expect(pages).toBe(1);
    expect(sheets[0]).toMatch(/C\s+has a score of 0.8000.*beside its peers.*weights behind its score.*other scores/s);
    expect((await printed(page, 'Print every unit’s sheet')).pages).toBe(3);
    expect(await page.locator('.unit-sheets, .prints-sheets').count()).toBe(0);

    await page.locator('#unit').getByLabel('Measure').selectOption({ index: 1 });
    expect(await textOf(page, '#unit')).toMatch(/beside its peers/);
    expect(await textOf(page, '#unit')).not.toMatch(/weights behind/);
  });

  it('keeps a sheet of many long variables to one page, also from a phone', async () => {
    const variables = numbered(30).map((name) => ({ name: `${name} and its running costs`, role: 'input' as const }));
    const more = {
      peers: [{ unit: 'A', weight: 1 }],
      targets: variables.map(({ name }) => ({ variable: name, observed: 2, target: 1 })),
      constraints: variables.map(({ name }) => ({ name, shadowPrice: 1 / 60 })),
    };
    const rows = [row('A', 0.5, 'technical', 1, more), row('B', 0.5, 'technical', 0.5, more)];
    const page = await openReport(runOf(rows, { variables }), { viewport: { width: 390, height: 800 } });
    expect((await printed(page, 'Print every unit’s sheet', 'Letter')).pages).toBe(2);
  });

  it('copies every row of a table, with numbers as numbers and names as text', async () => {
    const page = await openReport(costRun([...AWKWARD_NAMES, ...numbered(49)]), { permissions });
    const [headings, ...lines] = await copiedTable(page, 'Scores of each unit');
    expect(headings).toEqual(['Unit', 'Cost', 'Possible saving', 'Main peer']);
    expect(lines).toHaveLength(60);
    expect(lines[0]).toEqual(['Branch 49', '0.705', '29.5', "'=1+1"]);
    expect(lines.flat().filter((field) => /^"?[=+\-@]/.test(field))).toEqual([]);
    expect(lines.map(([name]) => name)).toEqual(expect.arrayContaining(["'-5", '"Köln, ""Süd"""']));
    expect((await copiedTable(page, 'Targets'))[1]).toEqual(['staff', '10', '7.05', '-29.5%']);
  });

  it('shows ranks as whole numbers, and copies intervals, millions and decimal commas', async () => {
    const targets = [{ variable: 'staff', observed: 2_500_000, target: 1234 }];
    const run = runOf([
      row('A', 0.5, 'technical', 0.5, { targets }),
      row('A', null, 'technical-rank', 2, { interval: [1, 3] }),
      row('B', 0.5, 'technical', 1),
      row('B', null, 'technical-rank', 1, { interval: [1, 1] }),
    ]);
    const page = await openReport(run, { permissions, locale: 'de-DE' });
    expect((await rowsOf(page, 'Scores of each unit'))[0].slice(0, 3)).toEqual(['A', '0.5000', '2 1 to 3']);
    const [headings, line, best] = await copiedTable(page, 'Scores of each unit');
    expect(headings.slice(3, 5)).toEqual([`${headings[2]}, low`, `${headings[2]}, high`]);
    expect(line.slice(0, 5)).toEqual(['A', '0,5', '2', '1', '3']);
    expect(best.slice(0, 5)).toEqual(['B', '1', '1', '1', '1']);

    await page.evaluate('navigator.clipboard.writeText = () => Promise.reject(new Error("Refused"))');
    await page.getByRole('button', { name: 'Copy table: Targets' }).click();
    expect(await page.locator('textarea:focus').inputValue()).toContain('staff\t2500000\t1234\t-100%\n');
  });
});
