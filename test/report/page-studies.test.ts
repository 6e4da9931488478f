import { build } from 'esbuild';
import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import {
  accessibilityFaults,
  hasBrowser,
  NONSENSE,
  openPage,
  openReport,
  pixelsOf,
  rowsOf,
  textOf,
  textsOverChoices,
} from './browser.ts';
import { AWKWARD_NAMES, costRun, reportOf, row, runOf, solveFile, withSettings } from './fixtures.ts';

const TABLE = 'Scores of each unit';
const DATA = 'test/data/synthetic';

function choose(page: Page, section: string, menu: string, label: string) {
  return page.locator(`${section} label:has(span:text-is("${menu}")) select`).selectOption({ label });
}

describe.skipIf(!hasBrowser)('the report', () => {
  it('follows a panel through its periods, on a phone', async () => {
    const measures = 'technical,technical-malmquist,technical-catch-up,technical-group,technical-bootstrap';
    const flags = {
      time: 'year',
      group: 'region',
      alpha: '0.1,0.5',
      measures,
      draws: 20,
      units: 'U1,U2,U9',
      screen: 1.5,
    };
    const run = await solveFile(`${DATA}/panel.csv`, flags);
    const rowOf = (period: string, measure: string) =>
      run.units.flat().find((one) => one.unit === 'U2' && one.period === period && one.measure === measure)!;
    const shown = (period: string) => rowOf(period, 'technical').score!.toFixed(4);
    const page = await openReport(run, { viewport: { width: 320, height: 700 } });
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(320);
    expect(await accessibilityFaults(page)).toEqual([]);

    const path = await page.locator('#time canvas').getAttribute('aria-label');
    expect(path).toContain(`U2: ${shown('2021')} in 2021, ${shown('2022')} in 2022, ${shown('2023')} in 2023`);
    const growth = Math.sqrt(rowOf('2022', 'technical-malmquist').score! * rowOf('2023', 'technical-malmquist').score!);
    expect((await rowsOf(page, 'Change of each unit'))[0].slice(0, 3)).toEqual(['U2', '2', growth.toFixed(4)]);

    await choose(page, '#decomposition', 'Period', '2021');
    const interval = rowOf('2021', 'technical-bootstrap')
      .interval!.map((end) => end.toFixed(4))
      .join(' to ');
    const cells = ['U2', 'south', shown('2021'), '', '', expect.any(String), expect.stringContaining(interval)];
    expect((await rowsOf(page, TABLE))[0]).toEqual([...cells, expect.stringContaining('(2021)')]);
    expect(await textOf(page, '#unit')).toMatch(
      new RegExp(`score of ${shown('2021')} in 2021 .* interval is ${interval}`),
    );
    expect(await page.locator('#intervals canvas').getAttribute('aria-label')).toContain(interval);
    expect(await pixelsOf(page, '#intervals', 'highlight')).toBeGreaterThan(100);

    await choose(page, '#unit', 'Unit', 'U9');
    await choose(page, '#unit', 'Period', '2022');
    expect(await textOf(page, '.verdict')).toBe('U9 has no score in 2022.');
    await page.locator('#time a:has-text("U9")').dispatchEvent('click');
    expect(await textOf(page, '.verdict')).toContain('in 2023');
    for (const text of await textsOverChoices(page, '#decomposition select')) expect(text).not.toMatch(NONSENSE);
  });

  it('follows a measure on which lower is better, with each kind of variable', async () => {
    const amounts = { staff: [10, 5], area: [7, 6], margin: [-4, 2], smoke: [8, 2] };
    const targets = Object.entries(amounts).map(([variable, [observed, target]]) => ({ variable, observed, target }));
    const more = { targets, peers: [{ unit: 'A', weight: 1 }], total: { observed: -50, target: 25 } };
    const rows = Object.entries({ A: 0, B: 2.5e7, C: -0.5, D: 3 }).flatMap(([unit, score]) => [
      row(unit, 0.5, 'profit', score, more),
      row(unit, 0.5, 'scale', 0.5, { returns: 'increasing' }),
    ]);
    const variables = [
      { name: 'staff', role: 'input' },
      { name: 'area', role: 'input', kind: 'fixed' },
      { name: 'margin', role: 'output' },
      { name: 'smoke', role: 'output', kind: 'bad' },
    ] as const;
    const page = await openReport(runOf(rows, { variables: [...variables] }));
    expect(await textOf(page, '#findings')).toMatch(
      /efficient A and C\..*furthest behind B \(25.00 million\) and D \(3.0000\)/,
    );
    const table = await rowsOf(page, TABLE);
    expect(table.map(([unit]) => unit)).toEqual(['B', 'D', 'A', 'C']);
    expect(table[0][2]).toBe('0.5000 increasing returns');
    expect(await pixelsOf(page, '#decomposition', 'efficient')).toBeGreaterThan(0);
    expect(await textOf(page, '.verdict')).toBe('B has a score of 25.00 million.');
    expect((await rowsOf(page, 'Targets')).map((cells) => cells.join(' ').trim())).toEqual([
      'staff input 10 5 −50.0%',
      'area fixed input 7 fixed',
      'margin output -4 2 +6',
      'smoke bad 8 2 −75.0%',
      'Profit at its prices -50 25 +75',
    ]);
  });

  it('keeps a reference unit apart from its namesake, and fits scores above 1', async () => {
    const more = { peers: [{ unit: 'A', weight: 1 }] };
    const rows = [
      row('A', 0.5, 'technical', 3, more),
      row('B', 0.5, 'technical', 1, more),
      row('C', 0.5, 'technical', 0.8, more),
    ];
    const title = AWKWARD_NAMES[1].replace('script', 'title');
    const page = await openReport(withSettings(runOf(rows, { reference: { observations: 9 } }), { title }));
    expect([await page.title(), await textOf(page, 'h1')]).toEqual([title, title]);
    expect((await rowsOf(page, TABLE)).map((cells) => cells.at(-1))).toEqual(['A', 'A', 'A']);
    expect(await page.locator('#peers a, #unit a, #decomposition td a').count()).toBe(0);
    const [efficient, other] = [
      await pixelsOf(page, '#decomposition', 'efficient'),
      await pixelsOf(page, '#decomposition', 'score'),
    ];
    expect(efficient / other).toBeCloseTo((3 + 1) / 0.8, 0);
  });

  it('speaks in confidence where the risk was calibrated', async () => {
    const run = costRun(['A', 'B'], [0.001, 0.05, 0.3]);
    const alphas = [
      [0.5, 0.3],
      [0.8, 0.05],
      [0.95, 0.001],
      [0.96, 0.001],
    ];
    run.header.calibration = alphas.map(([confidence, alpha]) => ({ confidence, alpha, measure: 'cost', z: 1 }));
    const page = await openReport(run);
    expect(await page.locator('nav option').allTextContents()).toEqual(['96% and 95%', '80%', 'Best estimate']);
    expect(await textOf(page, '#findings')).toMatch(
      /1 of 2 units falls short of being cost-efficient at 96% confidence.*B \(0.8745, or 0.7250 on the best estimate\).*rate over units/,
    );
    expect(await textOf(page, '#unit .figures')).toMatch(/At 96% confidence 0.8745 .* Best estimate 0.7250/);
    await choose(page, '#unit', 'Unit', 'A');
    expect(await textOf(page, '.verdict')).toContain('does not show that it is cost-efficient');
    for (const text of await textsOverChoices(page, 'nav select'))
      expect(text.split('For the analyst')[0]).not.toMatch(/risk|α/i);
  });

  it('mounts in another page, extends the unit’s view, and is torn down without a trace', async () => {
    const { outputFiles } = await build({
      entryPoints: ['lib/report/page/browser/mount.ts'],
      bundle: true,
      write: false,
      globalName: 'library',
    });
    const page = await openPage(`<!doctype html><link rel="icon" href="data:,"><div id="root"></div>`);
    await page.addScriptTag({ content: `${outputFiles[0].text}; const calls = []; let end;` });
    const mount = (names: string[]) => {
      const report = reportOf(costRun(names));
      return page.evaluate(`{
        const blocks = new Map(${JSON.stringify([...report.blocks()])});
        root.innerHTML = ${JSON.stringify(report.markup)};
        end = library.mountReport(root, (id) => blocks.get(id), ({ unit, position, level, measure }, place) => {
          calls.push((place.textContent = [unit, position, level.alpha, measure.name].join(' ')));
          return () => calls.push('end');
        });
      }`);
    };
    await mount(['A', 'B']);
    await page.getByLabel('Risk α').selectOption('50%');
    expect(await textOf(page, '#unit .extension')).toBe('B 1 0.5 cost');
    await page.evaluate('end()');
    expect(await page.locator('canvas, select').count()).toBe(0);

    await mount(['X', 'Y', 'Z']);
    await page.evaluate('dispatchEvent(new Event("beforeprint"))');
    await page.locator('#decomposition th a:has-text("X")').dispatchEvent('click');
    expect(await page.evaluate('calls.join()')).toBe(
      'B 1 0.05 cost,end,B 1 0.5 cost,end,Z 2 0.05 cost,end,X 0 0.05 cost',
    );
  });
});
