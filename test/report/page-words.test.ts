// What the page says without its script.
import { build } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { CATALOGUE } from '../../lib/measures/catalogue.ts';
import type { Changes } from '../../lib/report/changes.ts';
import { SCRIPT } from '../../lib/report/page/assets.generated.ts';
import { costRun, reportOf, row, type Run, runOf, solveFile, withSettings, writeToMemory } from './fixtures.ts';

/** The text of a section, or of the header, at every level. */
function wordsOf(run: Run, id: string, changes?: Changes | null): string {
  const part = new RegExp(id === 'header' ? '<header>.*</header>' : `<section id="${id}".*?</section>`, 's');
  return (part.exec(reportOf(run, changes).markup)?.[0] ?? '')
    .replace(/<\/?(a|bdi|strong|span|code)\b[^>]*>/g, '')
    .replace(/(<[^>]*>|&nbsp;|\s)+/g, ' ');
}

function sectionsOf(run: Run): string[] {
  return [...reportOf(run).markup.matchAll(/<section id="(\w+)"/g)].map(([, id]) => id);
}

it('has a section only for what the run has', () => {
  expect(sectionsOf(costRun(['A', 'B']))).toEqual(['findings', 'risk', 'decomposition', 'peers', 'unit', 'about']);
  const nothing = { ...runOf([row('A', 0.5, 'technical-malmquist', 1)], { periods: ['1', '2'] }), units: [] };
  expect(sectionsOf(nothing)).toEqual(['findings', 'about']);
  expect(wordsOf(nothing, 'findings')).toContain('No change over time could be measured.');
});

it('names in its heading the returns to scale, the frontier and the disposal', async () => {
  const flags = {
    alpha: '0.5',
    measures: 'technical,sbm',
    disposal: 'weak',
    exclude: 'U2',
    units: 'U1',
    title: 'Mills',
  };
  expect(wordsOf(await solveFile('test/data/synthetic/kinds.csv', flags), 'header')).toBe(
    ' Mills 1 unit, scored against all · 3 inputs (1 fixed) · 2 outputs · 1 unwanted output Compared with units of any size ' +
      '(constant returns to scale); for the slacks-based score, units of like size (variable returns to scale) Best practice ' +
      'from all units, without U2 Unwanted outputs can be cut only with the other outputs ',
  );
});

describe('a panel', () => {
  const step = (unit: string, period: string, catchUp: number, shift: number | 'infeasible') => [
    row(unit, 0.5, 'technical-malmquist', shift === 'infeasible' ? shift : catchUp * shift, { period }),
    row(unit, 0.5, 'technical-catch-up', catchUp, { period }),
    row(unit, 0.5, 'technical-frontier-shift', shift, { period }),
  ];
  const cost = (unit: string, period: string, score: number) =>
    row(unit, 0.5, 'cost', score, { period, total: { observed: 100, target: 100 * score } });
  const costs = ['2021', '2022', '2023'].flatMap((period, k) => [
    cost('A', period, 1),
    cost('B', period, 0.25 + k / 4),
  ]);
  const steps = [
    step('A', '2022', 1, 2),
    step('B', '2022', 4, 2),
    step('A', '2023', 2, 2),
    step('B', '2023', 9, 'infeasible'),
  ];
  const panel = runOf([...costs, ...steps.flat()], {
    periods: ['2021', '2022', '2023'],
  });

  it('leads with the latest period, and adds no money across periods', () => {
    const findings = wordsOf(panel, 'findings');
    expect(findings).toContain('1 of 2 units is cost-efficient in 2023, the latest period.');
    expect(findings).toContain('Possible saving 25 on a cost of 200 in 2023');
    expect(wordsOf(panel, 'time')).toMatch(/2021 2 1 0.6250 75 37.5% 2022 2 1 0.7500 50 25.0% 2023 2 1 0.8750 25/);
  });

  it('gives geometric means that multiply out, without the infeasible', () => {
    expect(wordsOf(panel, 'time')).toContain(
      '2021 to 2022 2 4.0000 2.0000 2.0000 2022 to 2023 2 4.0000 1 not comparable 2.0000 1 not comparable 2.0000 1 not comparable',
    );
    expect(wordsOf(panel, 'findings')).toMatch(
      /rose by 300.0% a year.*catching up \+100.0% .* frontier shift \+100.0%.* 3 steps.*not comparable: 1\..* B \(\+700.0%\) did best/,
    );
  });

  it('tells the periods apart in what changed, and which way is better', async () => {
    const runWith = (scores: number[]) =>
      runOf(
        scores.map((score, k) => row('A', 0.5, 'directional', score, { period: `${k + 1}` })),
        { periods: ['1', '2'] },
      );
    const { snapshot } = await writeToMemory(runWith([0.25, 0]));
    const { changes } = await writeToMemory(runWith([0, 0.5]), { previous: snapshot });
    const words = wordsOf(runWith([0, 0.5]), 'changes', changes);
    expect(words).toMatch(/Joined the efficient set A \(1\).* Left the efficient set A \(2\)/);
    expect(words).toMatch(/A \(2\) .* \+0.5000 worse A \(1\) .* −0.2500 better/);
  });
});

it('sets the groups side by side', () => {
  const rows = [0.2, 0.4, 0.6, 0.8, 1, 0.9].flatMap((score, k) =>
    Object.entries({ technical: score, 'technical-group': 1, 'technical-group-ratio': score }).map(([measure, value]) =>
      row(`U${k}`, 0.5, measure, value, { group: k < 5 ? 'north' : 'south' }),
    ),
  );
  const run = runOf(rows, { groups: ['north', 'south'] });
  expect(wordsOf(run, 'groups')).toMatch(
    /north 5 1 0.6000 0.4000 to 0.8000 0.2000 to 1.0000 south 1 0 .* north 0.6000 1.0000 0.6000/,
  );
  expect(wordsOf(run, 'findings')).toContain('best in group south (0.9000) and worst in group north (0.6000)');
});

it('counts who leans on each peer, and a unit on itself only if that is a reference unit', () => {
  const leaning = (unit: string, weights: object) =>
    row(unit, 0.5, 'directional', 0.5, {
      peers: Object.entries(weights).map(([peer, weight]) => ({ unit: peer, weight })),
    });
  const rows = [leaning('A', { A: 1 }), leaning('B', { A: 30, R: 10 }), leaning('C', { A: 0.1 })];
  expect(wordsOf(runOf(rows), 'peers')).toMatch(/2 scores lean on 2 peers.* A 2 87.5% R 1 12.5%/);
  expect(wordsOf(runOf(rows, { reference: { observations: 2 } }), 'peers')).toMatch(/3 scores .* A 3 91.7% R 1 8.3%/);
});

it('names the outliers, their limit and the excluded', () => {
  const outliers = [{ unit: 'A', score: 2.5, limit: 1.25 }];
  const run = withSettings(costRun(['A', 'B', 'C']), { screen: 1.5, exclude: ['B'] });
  run.header.screening = { measure: 'cost-super', limits: [{ limit: 1.25 }], outliers, infeasible: [{ unit: 'C' }] };
  expect(wordsOf(run, 'outliers')).toMatch(
    /Excluded by name.*: B\..* 1.5 times .* A 2.5000 1.2500 Not screened.*: C\./,
  );
  expect(wordsOf(run, 'header')).toContain('without B and 1 outlier');
});

it.each(['technical-slack', 'technical-output-slack'])(
  'tells weakly from strongly efficient by %s alone',
  async (measures) => {
    // Weak has A's least x1 with more x2. Far has no slack, and is not efficient at all.
    const csv = 'unit,input:x1,input:x2,output:y\nA,1,2,1\nB,2,1,1\nWeak,1,3,1\nFar,3,3,1\n';
    const findings = wordsOf(await solveFile('slack.csv', { measures }, Buffer.from(csv)), 'findings');
    expect(findings).toMatch(
      /2 of 4 units are strongly efficient.* A and B\..* no slack: 2 units\..* or output: Weak\./,
    );
  },
);

it('says what α promises, and what it does not', () => {
  const run = costRun(['A', 'B']);
  expect(wordsOf(run, 'findings')).toMatch(
    /true means.*each single comparison.*95%\. It is not the chance.*face value/,
  );
  const joint = wordsOf(withSettings(run, { joint: true }), 'findings');
  expect(joint).toContain('hold together with a probability of at least 50%');
  expect(joint).not.toContain('face value');
});

it('gives each coefficient its interval and its sentence', () => {
  const coefficients = [
    { name: 'intercept', estimate: 1.5, interval: [1, 2] as [number, number] },
    { name: 'distance', estimate: 0.25, interval: [0.125, 0.5] as [number, number] },
  ];
  const run = costRun(['A', 'B']);
  run.header.explanation = { measure: 'technical', coefficients, sigma: 0.5, observations: 40 };
  expect(wordsOf(run, 'circumstances')).toMatch(
    /distance 0.2500 0.1250 to 0.5000 A higher value of distance goes with less.* 40 observations/,
  );
});

it('is written without Node, and has none of the catalogue in its script', async () => {
  const bundling = build({
    entryPoints: ['lib/report/page/page.ts'],
    bundle: true,
    write: false,
    platform: 'browser',
    format: 'esm',
  });
  await expect(bundling).resolves.toMatchObject({ errors: [] });
  expect(CATALOGUE.filter(({ meaning }) => SCRIPT.includes(meaning))).toEqual([]);
});
