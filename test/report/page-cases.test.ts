import { describe, expect, it } from 'vitest';
import { PAPER_MEASURES as MEASURES } from '../soak/cases.ts';
import {
  accessibilityFaults,
  hasBrowser,
  NONSENSE,
  openReport,
  pixelsOf,
  rowsOf,
  textOf,
  textsOverChoices,
} from './browser.ts';
import { AWKWARD_NAMES, costRun, numbered, row, runOf, solveFile, writeToMemory } from './fixtures.ts';

const TABLE = 'Scores of each unit';
const PLAIN = 'test/data/synthetic/plain.csv';

describe.skipIf(!hasBrowser)('the report', () => {
  it.each([
    [
      'no prices',
      { measures: 'technical,scale,sbm' },
      /too large at a risk of 5%.*are technically efficient at a risk of 5%/,
    ],
    ['revenue', { measures: 'revenue,allocative-output', alpha: '0.5,0.1' }, /raise total revenue by .*Technical part/],
    ['one risk level', { measures: 'cost', alpha: '0.3' }, /at a risk of 30%.*Possible saving/],
    ['no risk level', { measures: 'sbm' }, /efficient on the slacks-based measure\b/],
    ['only a ratio', { measures: 'allocative', alpha: '0.1,0.2' }, /allocatively efficient at a risk of 10%/],
    ['only break-even', { measures: 'cost-break-even' }, /cost-efficient at every risk\./],
    ['every measure', { measures: MEASURES, alpha: '0.05,0.5', rts: 'vrs' }, /cut total cost by .* or raise total/],
  ])('makes sense with %s', async (_, flags, findings) => {
    const page = await openReport(await solveFile(PLAIN, flags));
    expect(await textOf(page, '#findings')).toMatch(findings);
    const texts = await textsOverChoices(page, 'label:not(:first-child) select');
    for (const text of [await textOf(page, 'body'), ...texts]) expect(text).not.toMatch(NONSENSE);
  });

  it('gives an amount of money alike in the findings and in the table', async () => {
    const roles = { period: 'year', inputs: 'staff,floor_area', inputPrices: 'wage,rent', outputs: 'loans,accounts' };
    const page = await openReport(await solveFile('examples/branch-panel.csv', { ...roles, alpha: '0.05' }));
    expect(await textOf(page, '#findings')).toMatch(/Greenway\s\(49,055\)/);
    expect((await rowsOf(page, TABLE)).find(([unit]) => unit === 'Greenway')).toContain('49,055');
  });

  it('makes sense with one unit, whose peer was not scored', async () => {
    const { header, units } = costRun(['A', 'B']);
    const page = await openReport({ header, units: units.slice(1) });
    expect(await textOf(page, '#findings')).toContain('The one unit scored is not cost-efficient');
    expect(await rowsOf(page, 'Peers')).toEqual([['A', '0.8500', '']]);
    expect(await page.getByRole('link', { name: 'A', exact: true }).count()).toBe(0);
  });

  it('names infeasible, failed and missing cells, and the run’s warnings', async () => {
    const rows = [
      row('A', 0.05, 'cost-super', 'infeasible'),
      row('B', 0.05, 'cost-super', 'failed'),
      row('C', 0.5, 'cost-super', 0.4),
      row('D', 0.05, 'cost-super', 0.7),
    ];
    const page = await openReport(runOf(rows, { warnings: ['Column <b> is left out.'] }));
    expect(await textOf(page, '#findings')).toMatch(
      /1 of 2 units is.*5 scores could not be computed.*Column <b> is left out/,
    );
    expect((await rowsOf(page, TABLE)).map(([unit, score]) => `${unit} ${score}`)).toEqual([
      'D 0.7000',
      'A unmatched',
      'B failed',
      'C missing',
    ]);
    expect(await textOf(page, '.warnings')).toBe('Column <b> is left out.');
    await page.locator('#unit select').selectOption({ label: 'B' });
    expect(await textOf(page, '.verdict')).toContain('could not be computed');
    expect(await textOf(page, 'body')).not.toMatch(NONSENSE);
  });

  it('shows names as text, and fits long ones on a phone', async () => {
    const names = [...AWKWARD_NAMES, 'W'.repeat(200)];
    const page = await openReport(costRun(names.toReversed()), { viewport: { width: 320, height: 700 } });
    const shown = names.map((name) => name.replace('\x1b', '\\u001b').replace('\x9b', '\\u009b'));
    expect((await rowsOf(page, TABLE)).map(([unit]) => unit)).toEqual(shown);
    for (const [position, name] of shown.entries()) {
      await page.locator('#decomposition tbody th a').nth(position).dispatchEvent('click');
      expect(await page.locator('.verdict bdi').textContent()).toBe(name);
    }
    expect(await page.locator('img').count()).toBe(0);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(320);
  });

  it('says what changed since the last run', async () => {
    const { snapshot } = await writeToMemory(costRun(['A', 'B', 'C']));
    const run = costRun(['B', 'A', 'D']);
    run.header.dataHash = 'new';
    const { changes } = await writeToMemory(run, { previous: snapshot });
    const page = await openReport(run, { changes: changes! });
    const text = await textOf(page, '#changes');
    expect(text).toContain('changes in the data. 4 of 4 comparable scores moved.');
    expect(text).toContain('New in this run: D. No longer in it: C.');
    expect(text).toContain('Joined the efficient set B: cost at 5% and 50%');
    expect(text).toContain('Left the efficient set A: cost at 5% and 50%');
    expect(await rowsOf(page, 'Largest moves')).toContainEqual(['A', 'Cost', '50%', '1.0000', '0.7500', '−0.2500']);
    expect(await accessibilityFaults(page)).toEqual([]);
  });

  it('prints every row of a table that has several pages', async () => {
    const page = await openReport(costRun(numbered(120)));
    await page.evaluate('dispatchEvent(new Event("beforeprint"))');
    expect(await rowsOf(page, TABLE)).toHaveLength(120);
    await page.evaluate('dispatchEvent(new Event("afterprint"))');
    expect(await rowsOf(page, TABLE)).toHaveLength(50);
  });

  it('stays small in the browser at 10,000 units, and reaches each of them', async () => {
    const page = await openReport(costRun(numbered(10_000), [0.001, 0.01, 0.04, 0.05, 0.1, 0.3, 0.4, 0.5]));
    expect(await page.locator('*').count()).toBeLessThan(3000);
    expect(await pixelsOf(page, '#risk', 'highlight')).toBeGreaterThan(5000);
    await page.getByRole('button', { name: 'Next' }).click();
    expect(await textOf(page, '[role=status]')).toBe('51 to 100 of 10,000 units at a risk of 5%');
    expect((await rowsOf(page, TABLE))[0][0]).toBe('Branch 9950');
    await page.locator('#unit input').fill('branch 5001');
    expect(await textOf(page, '.verdict')).toMatch(/^Branch 5001 has a score of 0.8500/);
  });

  it('says what a run that is too large leaves out, and keeps its findings whole', async () => {
    const limits = { scores: 200, detailCharacters: 5000 };
    const page = await openReport(costRun(numbered(100), [0.01, 0.05, 0.1, 0.5]), { limits });
    expect(await textOf(page, '#findings .note')).toMatch(/scores at 5%, 10% only.*peers\.csv/);
    expect(await rowsOf(page, 'Peers')).toHaveLength(1);
    await page.getByLabel('Risk α').selectOption('50%');
    expect(await textOf(page, '#findings')).toContain('cut total cost by 37.1%');
    expect(await textOf(page, '[role=status]')).toContain('decomposition.csv');
    expect(await textOf(page, '#unit')).toMatch(/scores\.csv.*targets\.csv/);
  });
});
