import * as fc from 'fast-check';
import pc from 'picocolors';
import stringWidth from 'fast-string-width';
import { describe, expect, it } from 'vitest';
import { renderScoreTable } from '../../lib/cli/score-table.ts';
import { measureOf } from '../../lib/measures/catalogue.ts';
import { PAPER_MEASURES as MEASURES } from '../soak/cases.ts';
import { costRun, numbered, render, row, type Run, runOf, withSettings } from '../report/fixtures.ts';

async function tableOf(run: Run, width = 80, abridge = false) {
  const screen = { width, abridge, colours: pc.createColors(false) };
  return (await render(run, (sheet) => renderScoreTable(sheet, screen))).toString();
}

describe('the table of scores', () => {
  it('has a column per measure when there is one risk level', async () => {
    const rows = [
      row('東京', 0.1, 'cost', 0.5, { total: { observed: 100, target: 50 } }),
      row('東京', 0.1, 'technical', 0.8),
      row('Köln', 0.1, 'cost', 'failed'),
      row('Köln', 0.1, 'technical', 1),
    ];
    expect((await tableOf(runOf(rows))).split('\n')).toEqual([
      'Scores of 2 units at risk α = 0.1, under crs',
      '',
      'Unit               cost  technical',
      '──────────────────────────────────',
      '東京             0.5000     0.8000',
      'Köln             failed     1.0000',
      '──────────────────────────────────',
      'Unit               cost  technical',
      'Mean             0.5000     0.9000',
      'Efficient units       0          1',
      'Possible saving   50.0%      20.0%',
      '',
      '',
    ]);
  });

  it('counts as efficient neither a unit that is not comparable nor a group ratio of 1', async () => {
    const rows = [1, 'infeasible'].flatMap((score, k) => [
      row('AB'[k], 0.5, 'technical', score),
      row('AB'[k], 0.5, 'technical-group-ratio', 1),
    ]);
    expect(await tableOf(runOf(rows, { reference: { observations: 3 } }))).toMatch(
      /Efficient units +1 +-\nNot comparable +1 +0\n/,
    );
  });

  it('gives a mean index by the year, where the steps are of other lengths', async () => {
    const rows = Object.entries({ 2016: 1.1, 2020: 1.4641 }).map(([period, index]) =>
      row('A', 0.5, 'technical-malmquist', index, { period }),
    );
    expect(await tableOf(runOf(rows, { periods: ['2015', '2016', '2020'] }))).toMatch(/Mean a year +1.1000/);
  });

  it('ends on the answer to a question', async () => {
    const table = await tableOf(withSettings(costRun(['A', 'B'], [0.5]), { question: 'spend-less' }));
    expect(table).toContain('Who could spend less?\nMatching best practice would cut total cost by 18.8%.');
  });

  it('shows only the first of many units on a terminal, says so, and sums up all of them', async () => {
    const run = costRun(numbered(1000));
    const abridged = await tableOf(run, 80, true);
    expect(abridged.match(/^Branch/gm)).toHaveLength(20);
    expect(abridged).toMatch(/Possible saving +15\.0% +37\.5%[^]*first 20 units/);
    expect((await tableOf(run)).match(/^Branch/gm)).toHaveLength(1000);
  });

  it('fits any terminal of 50 columns or more, and loses no score', async () => {
    const names = fc.uniqueArray(fc.string({ unit: 'grapheme', minLength: 1, maxLength: 90 }), { minLength: 1 });
    const measures = fc.subarray([...MEASURES], { minLength: 1 });
    const [levelCounts, widths] = [fc.integer({ min: 1, max: 32 }), fc.integer({ min: 50, max: 200 })];
    const property = fc.asyncProperty(names, measures, levelCounts, widths, async (units, chosen, levels, width) => {
      const alphas = Array.from({ length: levels }, (_, level) => (level + 1) / 100);
      const rowsOf = (unit: string) =>
        chosen.flatMap((one) =>
          (measureOf(one).hasAlpha ? alphas : [null]).map((alpha) => row(unit, alpha, one, 0.1234)),
        );
      const rows = units.flatMap(rowsOf);
      const table = await tableOf(runOf(rows), width);
      expect(Math.max(...table.split('\n').map((line) => stringWidth(line)))).toBeLessThanOrEqual(width);
      const means = units.length > 1 ? rows.length / units.length : 0;
      expect(table.match(/0\.1234/g)).toHaveLength(rows.length + means);
    });
    await fc.assert(property, { seed: 7, numRuns: 40 });
  });
});
