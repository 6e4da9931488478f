// What the findings must not claim, each on the smallest data that tempts them to.
import { describe, expect, it } from 'vitest';
import { cautionsOf, sortWarnings } from '../../lib/report/cautions.ts';
import { methodsOf } from '../../lib/report/methods.ts';
import { provenanceOf } from '../../lib/report/provenance.ts';
import { costRun, findingsIn, row, runOf, sheetOf, solveFile, withSettings } from '../report/fixtures.ts';

const solve = (csv: string, flags: object = {}) => solveFile('data.csv', flags, Buffer.from(csv));
const said = async (csv: string, flags: object = {}) => findingsIn(await solve(csv, flags)).join('\n');

const PLANTS = `plant,input:fuel,output:power,bad:CO2
Clean,100,100,50
Big,200,205,100
Mid,150,130,120
Filthy,900,210,2000`;

describe('a full score', () => {
  it('is not what leads, where there are bads', async () => {
    const [first, second] = findingsIn(await solve(PLANTS));
    expect([first, second]).toEqual([expect.stringContaining('would cut CO2 by'), '1 of 4 units is efficient.']);
  });

  it('is no praise for a unit that nobody is like', async () => {
    const findings = await said(PLANTS, { rts: 'vrs' });
    expect(findings).toContain('3 of 4 units are efficient, 1 of them only because nobody is like it.');
    expect(findings).toContain('Who is efficient: Clean and Big.');
    expect(findings).toContain('Filthy (the most power) would have a full score whatever its other figures');
    expect(await said(PLANTS, { disposal: 'weak' })).toMatch(
      /nobody is like it: Filthy has the most CO2 for its power/,
    );
  });

  it('is no praise for an outlier', async () => {
    const lines = ['Typo,1,100', ...[9, 10, 11, 12, 13, 14].map((staff) => `U${staff},${staff},10`)];
    for (const measures of ['technical', 'technical-super']) {
      const findings = await said(['unit,input:staff,output:loans', ...lines].join('\n'), { screen: 3, measures });
      expect(findings).toContain('2 of 7 units are technically efficient, 1 of them an outlier.');
      expect(findings.split('\n').filter((line) => line.includes('Typo'))).toEqual([
        expect.stringMatching(/^Set aside/),
      ]);
    }
  });

  it.each(['technical', 'technical-super', 'sbm'])(
    'is not given on %s to a unit that a reference cannot score',
    (measure) => {
      const rows = [
        row('Clean', measure === 'sbm' ? null : 0.5, measure, 1),
        row('Filthy', measure === 'sbm' ? null : 0.5, measure, 'infeasible'),
      ];
      const findings = findingsIn(runOf(rows, { reference: { observations: 3 } })).join('\n');
      expect(findings).toMatch(/The one unit scored is .* Another 1 is not comparable/);
      expect(findings).toMatch(/Who is efficient: Clean\.[^]*Not comparable: Filthy\./);
    },
  );
});

describe('growth', () => {
  const panel = (periods: string[]) =>
    `unit,when,input:staff,output:loans\n${periods.map((when, k) => `A,${when},10,${[100, 110, 161.051][k]}\nB,${when},10,${[50, 60.5, 129.687][k]}`).join('\n')}`;

  it.each([
    [['2015', '2016', '2020'], '15.4% a year'],
    [['2015-01-01', '2016-01-01', '2020-01-01'], '15.4% a year'],
    [['1', '2', '3'], '43.0% a period'],
  ])('over %s is %s', async (periods, rate) => {
    expect(await said(panel(periods), { time: 'when' })).toContain(`productivity rose by ${rate}`);
  });

  it('names a unit as better or worse only where its interval says so', () => {
    const steps = { Up: [1.1, 1.02, 1.2], Lucky: [1.3, 0.9, 1.8], Down: [0.8, 0.7, 0.95] };
    const rows = Object.entries(steps).map(([unit, [index, ...interval]]) =>
      row(unit, null, 'technical-malmquist-interval', index, { period: '2020', interval }),
    );
    const growth = [{ measure: 'technical-malmquist', mean: 1.0404, interval: [0.81, 1.21] as [number, number] }];
    const findings = findingsIn(
      runOf(rows, { periods: ['2018', '2020'], hasNoise: true, intervals: { draws: 200, growth } }),
    ).join('\n');
    expect(findings).toMatch(
      /a year, which could be noise[^]*it is \+2.0% a year, and the noise leaves −10.0% to \+10.0%/,
    );
    expect(findings).toContain(
      '1 unit clearly improved: Up (+10.0%). 1 unit clearly fell back: Down (−20.0%). For 1 unit',
    );
    expect(findings).not.toContain('Lucky');
  });

  it('names no unit as better or worse where noise could have done it', async () => {
    const flags = { time: 'when', measures: 'technical-malmquist', alpha: '0.5' };
    expect(await said(panel(['2015', '2016', '2020']), flags)).toContain('B (+21.0%) did best, and A (+10.0%) worst');
    expect(await said(panel(['2015', '2016', '2020']), { ...flags, cv: '0.05' })).toContain(
      'Who improved: No unit is named',
    );
  });
});

it('gives a lone input its total saving', async () => {
  const [first] = findingsIn(await solve('unit,input:staff,output:loans\nA,10,10\nB,30,10'));
  expect(first).toBe('Matching best practice would cut staff by 20, or 50.0%.');
});

it('tells stated noise that is not used from no noise', async () => {
  const csv = 'unit,input:staff,sd:staff,output:loans\nA,10,1,10\nB,30,1,10';
  expect(await said(csv, { alpha: '0.5' })).toContain('The noise that was stated plays no part');
  expect(await said(PLANTS)).toContain('No allowance for noise: The scores take the data at face value.');
});

it('says what noise it estimated, and for which scores the confidence holds', async () => {
  const run = await solveFile('test/data/synthetic/plain.csv', {
    measures: 'technical,cost,allocative',
    alpha: '0.05',
    units: 'U1,U2',
  });
  Object.assign(run.header, {
    calibration: [{ confidence: 0.95, alpha: 0.05, measure: 'technical', z: 1.6 }],
    noise: { source: 'panel', cv: 0.04, range: [0.03, 0.05], variables: run.header.variables.map(({ name }) => name) },
    sensitivity: { measure: 'cost', alpha: 0.05, units: 60, short: [40, 30], sampled: false },
  });
  expect(findingsIn(run).join('\n')).toMatch(
    /cost-efficient at 95% confidence[^]*at 4.0% of .*With noise of 3.0%, 40 of the 60 units would fall short, and with 5.0%, 30\.\n.*their cost or technical score.*other scores/,
  );
});

it('calls no unit efficient on a fitted frontier, and no fit DEA', () => {
  const rows = [0.9, 0.7, 0.5].map((score, k) =>
    row('ABC'[k], null, 'sfa', score, { interval: [score - 0.1, score + 0.05] }),
  );
  const findings = findingsIn(runOf(rows)).join('\n');
  expect(findings).toMatch(
    /^By SFA, the mean score of 3 units is 0.7000\.[^]*above the mean: A .*below the mean: C [^]*are estimates/,
  );
  expect(`${findings} ${methodsOf(sheetOf(runOf(rows)))}`).not.toMatch(
    /efficient\b|benchmark|prove|face value|envelopment/i,
  );
});

it('names the weakest stage of a network', () => {
  const rows = [
    [0.5, 1],
    [0.75, 0.5],
    [0.25, 0.75],
  ].map(([first, second], k) =>
    row('ABC'[k], 0.5, 'network', first * second, {
      stages: [
        { name: 'selling', alone: first },
        { name: 'lending', alone: second },
      ],
    }),
  );
  expect(findingsIn(runOf(rows)).join('\n')).toMatch(
    /^The weakest stage is selling, with a mean score of 0.5000\.\nNone of 3 units is efficient[^]*selling in 2 units and lending in 1 unit/,
  );
});

it('promises no confidence for first place, or for its lead', () => {
  const rows = [row('A', 0.05, 'technical-super', 1.5), row('B', 0.05, 'technical-super', 0.9)];
  const calibration = [{ confidence: 0.95, alpha: 0.05, measure: 'technical', z: 1.6 }];
  const findings = findingsIn(withSettings(runOf(rows, { calibration }), { question: 'ranking' }));
  expect(findings[0]).toBe('A ranks first with the margin for noise.');
  expect(findings.join()).not.toContain('still be efficient');
});

it('says how much of the order is open', () => {
  const rows = [
    [1, 2],
    [1, 3],
    [2, 4],
    [3, 4],
  ].map((interval, k) => row('ABCD'[k], null, 'technical-rank', k + 1, { interval }));
  expect(findingsIn(runOf(rows)).join('\n')).toMatch(
    /^C is in place 3, but .* true place is 2 to 4\.[^]*better half: A \(1 to 2\)\. Surely in the worse half: D \(3 to 4\)\./,
  );
});

it('lists no α beside the confidence that finds it', () => {
  const flagsOf = (settings: object) =>
    provenanceOf(withSettings(costRun(['A']), settings).header).map(([flag]) => flag);
  expect(flagsOf({})).toContain('--alpha');
  expect(flagsOf({ confidence: [0.95] })).not.toContain('--alpha');
});

it('lists settings that give the same run again', async () => {
  const csv = 'unit,a,b,c,d\nA,1,2,3,4\nB,2,3,5,4\nC,4,3,2,1';
  const run = await solve(csv, { stage: 'a,b:c;c:d', question: 'stages', cv: '0.05', alpha: '0.1,0.2' });
  const flags = provenanceOf(run.header).flatMap(([flag, value]) =>
    flag.startsWith('--') ? [[flag.slice(2), value]] : [],
  );
  expect(await solve(csv, Object.fromEntries(flags))).toEqual(run);
});

it('sets a warning apart from a note, and gives the reader no flags', async () => {
  const csv = 'code,unit,input:staff,input:zero,output:loans,spare\n1,A,10,0,10,5\n2,B,30,0,10,6';
  const run = await solve(csv, { rts: 'crs', disposal: 'weak' });
  const { warnings, notes } = sortWarnings(run.header.warnings);
  expect(warnings).toEqual([expect.stringMatching(/more variables/), expect.stringMatching(/^Zero for every unit/)]);
  expect(notes.join()).toMatch(/no role.*No noise.*does not apply.*--disposal has no effect/);
  run.header.warnings = ['Column "a. --b" is odd. Give --decimal comma.', '--explain fell back.'];
  expect(cautionsOf(sheetOf(run))).toEqual([
    'Column "a. --b" is odd.',
    expect.stringMatching(/^The setting “\w+” fell back\.$/),
  ]);
});

it('cuts a long warning between its items, and keeps no flag in brackets', () => {
  const items = Array.from({ length: 50 }, (_, k) => `"U${k}" is 1`).join('; ');
  const run = runOf([row('A', 0.5, 'technical', 1)], {
    warnings: [`Odd: ${items}. Check them. Look for outliers (--screen).`],
  });
  expect(cautionsOf(sheetOf(run))).toEqual([expect.stringMatching(/^Odd: "U0" .* "U2\d" is 1 … Check them\.$/)]);
});

it('writes the methods from the run', async () => {
  const flags = {
    time: 'year',
    measures: 'technical,technical-malmquist',
    rts: 'vrs',
    alpha: '0.1',
    joint: true,
    exclude: 'U2',
    units: 'U1',
  };
  expect(methodsOf(sheetOf(await solveFile('test/data/synthetic/panel.csv', flags)))).toMatch(
    /^We scored 1 unit over 3 periods .* input-oriented technical efficiency under variable returns to scale\..*Malmquist.*own frontier.*1 named unit.*held together.*α to 0\.1\. The software was ccdea \d/,
  );
});
