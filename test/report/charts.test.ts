import { readFile } from 'node:fs/promises';
import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { accessibilityFaults, hasBrowser, openReport, pixelsOf, textOf } from './browser.ts';
import { numbered, row, runOf, solveFile } from './fixtures.ts';

async function saved(page: Page, section: string, format: string): Promise<Buffer> {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.click(`${section} button[value=${format}]`),
  ]);
  return readFile(await download.path());
}

/** The texts of an SVG file, which has none if it is not well formed. */
function textsIn(page: Page, svg: Buffer): Promise<string[]> {
  return page.evaluate((markup) => {
    const file = new DOMParser().parseFromString(markup, 'image/svg+xml');
    return file.querySelector('parsererror') ? [] : [...file.querySelectorAll('text')].map((text) => text.textContent);
  }, svg.toString());
}

describe.skipIf(!hasBrowser)('the charts', () => {
  it('draw the frontier, exactly or as a slice, and save with whole names as text', async () => {
    const name = '<script>Tyne & Wear District Office</script>';
    const table = `unit,input:staff,input:rent,output:loans\nA,2,8,1\nB,8,2,1\n${name},20,20,2`;
    const flags = { cv: 0.05, alpha: '0.05', measures: 'technical,pure-technical-output' };
    const page = await openReport(await solveFile('three.csv', flags, Buffer.from(table)), {
      viewport: { width: 820, height: 900 },
    });
    expect(await textOf(page, '#frontier figure')).toMatch(
      /Margin for noise .* show it exactly.* would score 0.5000 against/,
    );
    expect(await pixelsOf(page, '#frontier', 'allocative')).toBeGreaterThan(50);
    expect(await accessibilityFaults(page)).toEqual([]);
    const overflow = await page.locator('[aria-label=Targets]').evaluate((box) => box.scrollWidth - box.clientWidth);
    expect(overflow).toBe(0);

    expect(await textsIn(page, await saved(page, '#frontier', 'svg'))).toEqual(
      expect.arrayContaining([name, 'staff per loans', 'rent per loans', 'Margin for noise']),
    );
    const bars = await saved(page, '#decomposition', 'svg');
    expect(await textsIn(page, bars)).toContain(name);
    expect(bars.toString()).toContain('fill="#0d7d72"');
    const png = await saved(page, '#frontier', 'png');
    expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 2896]);

    await page.locator('#frontier label:has-text("Show") select').selectOption({ index: 1 });
    expect(await textOf(page, '#frontier figure')).toContain(`A slice of the frontier through ${name}`);
  });

  it('save a drawing of the page with its styles', async () => {
    const table = 'unit,staff,cases,fees\nA,2,4,3\nB,3,4,5\nC,5,4,2';
    const page = await openReport(
      await solveFile('two.csv', { stage: ['first=staff:cases', 'second=cases:fees'] }, Buffer.from(table)),
    );
    const svg = await saved(page, '#stages', 'svg');
    expect(await textsIn(page, svg)).toEqual(expect.arrayContaining(['Stage by stage', 'first', 'fees']));
    expect(svg.toString()).not.toContain('var(');
  });

  it('show all the units with their intervals, and not the table’s page in print', async () => {
    const rows = numbered(3000).map((unit, k) =>
      row(unit, null, 'technical-rank', k === 9 ? 'failed' : k + 1, k !== 9 && { interval: [1 + k / 2, k + 9] }),
    );
    const page = await openReport(runOf(rows));
    expect(await textOf(page, '#intervals figcaption')).toMatch(
      /the 2,999 of 3,000 units that have one Branch 3000 Rank Span of the 95% intervals of each 6 neighbours/,
    );
    expect(await pixelsOf(page, '#intervals', 'score')).toBeGreaterThan(50_000);
    expect(await textOf(page, '.all-units + figure figcaption')).toContain('the 50 of 3,000 units in the table below');
    await page.locator('.all-units canvas').click();
    await expect.poll(() => textOf(page, '.verdict'), { timeout: 20_000 }).toMatch(/^Branch 1[45]\d\d /);
    await page.emulateMedia({ media: 'print' });
    expect(await textOf(page, '#decomposition figure:visible')).toContain('2,999 of 3,000 units');
  });
});
