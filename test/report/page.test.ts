import { describe, expect, it } from 'vitest';
import { accessibilityFaults, hasBrowser, openReport, pixelsOf, rowsOf, textOf } from './browser.ts';
import { PAPER, solveFile, writeToMemory } from './fixtures.ts';

const TABLE = 'Scores of each unit';
const paper = await solveFile(PAPER, { measures: 'cost,technical,allocative,sbm,cost-break-even' });

it('carries the licences of the code inside it, and loads nothing', async () => {
  const page = (await writeToMemory(paper)).files['report.html'].toString();
  expect(page).toContain('Chart.js Contributors');
  expect(page.match(/Permission is hereby granted/g)).toHaveLength(3);
  expect(page).toContain("default-src 'none'");
  expect(page.match(/ (src|href)="(?!#|data:)/g)).toBeNull();
});

describe.skipIf(!hasBrowser)('the report of the paper’s data', () => {
  it('gives the findings in words, at the risk that the reader chooses', async () => {
    const page = await openReport(paper);
    const atFirst = await textOf(page, '#findings');
    expect(atFirst).toMatch(/4 of 48 units are cost-efficient at a risk of 5%.*DE, LA, NM and WY/);
    await page.getByLabel('Risk α').selectOption('50%');
    const rows = paper.units.flat().filter(({ alpha }) => alpha === 0.5);
    const costs = rows.filter(({ measure }) => measure === 'cost').map(({ total }) => total!);
    const technicals = rows.filter(({ measure }) => measure === 'technical').map(({ score }) => score!);
    const saving = costs.reduce((sum, { observed, target }) => sum + observed - target, 0);
    const technical = costs.reduce((sum, { observed }, unit) => sum + observed * (1 - technicals[unit]), 0);
    const shown = (sum: number) => Math.round(sum).toLocaleString('en');
    const findings = await textOf(page, '#findings');
    expect(findings).toContain('1 of 48 units is cost-efficient at a risk of 50%');
    expect(findings).toContain(`Possible saving ${shown(saving)} `);
    expect(findings).toContain(`Technical part ${shown(technical)} `);
    expect(findings).toContain(`Allocative part ${shown(saving - technical)} `);
  });

  it('says which units are efficient at which risk, even with scripts off', async () => {
    const page = await openReport(paper, { javaScriptEnabled: false });
    expect(await textOf(page, '#risk table')).toMatch(/50% 1 DE .*30% 2 also LA .*5% 4 also NM and WY .*0\.1% 18 also/);
    const { dataHash, engineVersion } = paper.header;
    expect(await textOf(page, '#about')).toMatch(new RegExp(`--rts crs .*${dataHash} .*ccdea ${engineVersion}`));
  });

  it('draws efficiency against risk, with a unit highlighted', async () => {
    const page = await openReport(paper);
    const picture = () => page.locator('#risk canvas').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
    const before = await picture();
    await page.locator('#risk').getByLabel('Highlight').selectOption({ label: 'AL' });
    expect(await picture()).not.toBe(before);
    expect(await pixelsOf(page, '#risk', 'highlight')).toBeGreaterThan(5000);
    expect(await page.locator('#risk canvas').getAttribute('aria-label')).toMatch(/AL: 0.7956 at 0.1%.*0.5156 at 50%/);
  });

  it('charts, sorts and searches the decomposition', async () => {
    const page = await openReport(paper);
    expect(await pixelsOf(page, '#decomposition', 'technical')).toBe(0);
    await page.getByLabel('Risk α').selectOption('50%');
    expect(await pixelsOf(page, '#decomposition', 'technical')).toBeGreaterThan(5000);
    await page.getByRole('button', { name: 'Cost', exact: true }).click();
    const sorted = (await rowsOf(page, TABLE)).map(([, cost]) => Number(cost));
    expect(sorted).toHaveLength(48);
    expect(sorted).toEqual(sorted.toSorted((a, b) => b - a));
    await page.getByLabel('Find a unit').fill('al');
    expect(await rowsOf(page, TABLE)).toEqual([
      ['AL', '0.5156', '0.8474', '0.6084', '0.6622', '<0.01%', '1,129', 'DE'],
    ]);
    await page.getByLabel('Find a unit').fill('nowhere');
    expect(await textOf(page, '[role=status]')).toBe('No unit has such a name.');
  });

  it('shows a unit’s peers, targets and break-even risk', async () => {
    const page = await openReport(paper);
    await page.getByLabel('Risk α').selectOption('1%');
    await page.locator('#decomposition').getByRole('link', { name: 'AL' }).click();
    expect(await textOf(page, '.verdict')).toMatch(/^AL has a score of 0.7217 at a risk of 1%.*cost of 2,330/);
    expect(await rowsOf(page, 'Peers')).toEqual([
      ['DE', '0.5694', ''],
      ['LA', '0.1317', ''],
    ]);
    expect((await rowsOf(page, 'Targets'))[0]).toEqual(['production_labour', '85.72', '54.61', '−36.3%', '']);
    await page.locator('#unit').getByRole('link', { name: 'LA' }).click();
    const { score } = paper.units.flat().find(({ unit, measure }) => unit === 'LA' && measure === 'cost-break-even')!;
    expect(await textOf(page, '.break-even')).toContain(`Cost break-even risk: ${(100 * score!).toFixed(2)}%`);
  });

  it('works by keyboard alone', async () => {
    const page = await openReport(paper);
    const tabTo = async (selector: string) => {
      const isFocused = () => page.evaluate((wanted) => document.activeElement?.matches(wanted), selector);
      for (let presses = 0; presses < 100 && !(await isFocused()); presses++) await page.keyboard.press('Tab');
    };
    await tabTo('nav select');
    await page.keyboard.press('ArrowDown');
    expect(await textOf(page, '[role=status]')).toBe('48 units at a risk of 10%');
    await tabTo('th button');
    await page.keyboard.press('Enter');
    expect(await textOf(page, '[aria-sort=ascending]')).toBe('Unit');
    await tabTo('#decomposition tbody a');
    await page.keyboard.press('Enter');
    expect(await textOf(page, '.verdict')).toMatch(/^AL /);
    await page.keyboard.press('Tab');
    await page.keyboard.press('ArrowDown');
    expect(await textOf(page, '.verdict')).toMatch(/^AZ /);
  });

  it.each([1280, 320])('fits a screen of %i pixels, and passes axe', async (width) => {
    const page = await openReport(paper, { viewport: { width, height: 700 } });
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(width);
    expect(await accessibilityFaults(page)).toEqual([]);
  });

  it('prints on a few pages, without its controls', async () => {
    const page = await openReport(paper);
    const pdf = await page.pdf({ format: 'A4' });
    expect(pdf.toString('latin1').match(/\/Type \/Page\b/g)?.length).toBeLessThanOrEqual(6);
    await page.emulateMedia({ media: 'print' });
    expect(await page.locator('select:visible, input:visible').count()).toBe(0);
    expect(await page.locator('canvas:visible').count()).toBe(3);
  });
});
