// Each question's sentences, held against sums made here from the rows alone.
import { describe, expect, it } from 'vitest';
import { formatAmount, formatPercent } from '../../lib/dataset/figures.ts';
import { formatScore } from '../../lib/measures/score.ts';
import { QUESTIONS } from '../../lib/questions/catalogue.ts';
import { signed } from '../../lib/questions/findings/figures.ts';
import type { ResultRow } from '../../lib/study/result.ts';
import { findingsIn, type Run, solveFile } from '../report/fixtures.ts';

const SEEDS = [1, 2, 3, 4];
/** Noise is left out of growth, since no unit is then ranked by its index. */
const NOISY_SEED = 3;
const YEARS = [2015, 2016, 2020];
const JARGON = /--[a-z]|\b(sbm|[cv]rs|infeasible|decomposition|no gap shown)\b|α|NaN|undefined|null|Infinity|\[object/i;

/** Plants that make power with staff and fuel, and waste the more the further away they are. */
function plants(seed: number, years: readonly number[]): Buffer {
  let state = seed * 7919;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const lines = Array.from({ length: 10 + 4 * seed }, (_, unit) => {
    const [size, distance] = [10 + 90 * random(), random()];
    return years.map((year) => {
      const [staff, fuel] = [size * (0.5 + random()), size * (0.5 + random())];
      const power = (staff * fuel) ** 0.5 * Math.exp(-distance * random() + 0.03 * (year - 2015));
      const figures = [
        staff,
        fuel,
        power,
        fuel * (1 + 2 * random()),
        1 + random(),
        1 + random(),
        3 + random(),
        distance,
      ];
      return [`P${unit + 1}`, year, 'NSW'[unit % 3], ...figures.map((figure) => figure.toPrecision(5))].join();
    });
  });
  return Buffer.from(['plant,year,region,staff,fuel,power,CO2,wage,oil,tariff,distance', ...lines.flat()].join('\n'));
}

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const meanOf = (rows: ResultRow[]) => sum(rows.map(({ score }) => score!)) / rows.length;
const rowsOn = (run: Run, name: string) => run.units.flat().filter(({ measure }) => measure === name);
const some = (count: number) => (count > 0 ? count : 'None');
const most = <Item>(items: Item[], valueOf: (item: Item) => number) =>
  items.toSorted((a, b) => valueOf(b) - valueOf(a))[0];

/** The gaps between observed and target, of a variable or of the total, as a finding must give them. */
function gapsOf(rows: ResultRow[], variable?: string) {
  const gaps = rows.map(({ unit, total, targets }) => {
    const { observed, target } = variable ? targets.find((one) => one.variable === variable)! : total!;
    return { unit, observed, gap: Math.abs(observed - target) };
  });
  const [gap, observed] = [sum(gaps.map(({ gap }) => gap)), sum(gaps.map(({ observed }) => observed))];
  const top = most(gaps, ({ gap }) => gap);
  return {
    amount: formatAmount(gap),
    share: formatPercent(gap / observed),
    top: `${top.unit} (${formatAmount(top.gap)}`,
  };
}

function efficientOn(run: Run, measure: string, full = 1): string {
  const rows = rowsOn(run, measure);
  return `${some(rows.filter(({ score }) => score === full).length)} of ${rows.length} units`;
}

/** For each question: its settings, what its first sentence must say, and what the rest must. */
const CASES: Record<string, [object, (run: Run) => [first: string, ...rest: string[]]]> = {
  'spend-less': [
    { inputPrices: 'wage,oil' },
    (run) => {
      const costs = rowsOn(run, 'cost');
      const { amount, share, top } = gapsOf(costs);
      const waste = sum(rowsOn(run, 'technical').map(({ score }, k) => costs[k].total!.observed * (1 - score!)));
      return [
        `cut total cost by ${share}`,
        `Possible saving: ${amount}`,
        `Technical part: ${formatAmount(waste)}`,
        top,
        efficientOn(run, 'cost'),
      ];
    },
  ],
  'earn-more': [
    { outputPrices: 'tariff' },
    (run) => {
      const { amount, share, top } = gapsOf(rowsOn(run, 'revenue'));
      return [`raise total revenue by ${share}`, `Possible gain: ${amount}`, top, efficientOn(run, 'revenue')];
    },
  ],
  'use-less': [
    {},
    (run) => {
      const [staff, fuel] = ['staff', 'fuel'].map((input) => gapsOf(rowsOn(run, 'technical'), input));
      return [
        `staff by ${staff.share}`,
        `fuel by ${fuel.share}`,
        `cut in fuel: ${fuel.amount}`,
        `The most: ${staff.top}`,
        efficientOn(run, 'technical'),
      ];
    },
  ],
  'make-more': [
    {},
    (run) => {
      const { amount, share, top } = gapsOf(rowsOn(run, 'technical-output'), 'power');
      return [`raise power by ${amount}, or ${share}`, `The most: ${top}`];
    },
  ],
  size: [
    {},
    (run) => {
      const rows = rowsOn(run, 'scale');
      const [small, large] = ['increasing', 'decreasing'].map((way) => rows.filter(({ returns }) => returns === way));
      const worst = (units: ResultRow[], heading: string) =>
        units.length > 0
          ? [
              `${heading}: ${most(units, ({ score }) => -score!).unit} (${formatPercent(1 - Math.min(...units.map(({ score }) => score!)))})`,
            ]
          : [];
      return [
        `${some(small.length)} of ${rows.length} units`,
        `Too large: ${large.length} `,
        ...worst(small, 'Who is too small'),
        ...worst(large, 'Who is too large'),
      ];
    },
  ],
  growth: [
    { time: 'year', rts: 'crs' },
    (run) => {
      const rows = rowsOn(run, 'technical-malmquist');
      const units = [...Map.groupBy(rows, ({ unit }) => unit)].map(([unit, [first, second]]) => ({
        unit,
        rate: (first.score! * second.score!) ** (1 / 5) - 1,
      }));
      const rate = Math.exp(sum(units.map(({ rate }) => Math.log1p(rate))) / units.length) - 1;
      const best = most(units, ({ rate }) => rate);
      return [
        `From 2015 to 2020, productivity ${rate > 0 ? 'rose' : 'fell'} by ${formatPercent(Math.abs(rate))} a year`,
        `a year, ${best.unit} (${signed(best.rate)})`,
      ];
    },
  ],
  groups: [
    { group: 'region' },
    (run) => {
      const ends = (measure: string) => {
        const means = [...Map.groupBy(rowsOn(run, measure), ({ group }) => group)].map(([group, rows]) => ({
          group,
          mean: meanOf(rows),
        }));
        return [1, -1]
          .map((sign) => most(means, ({ mean }) => sign * mean))
          .map(({ group, mean }) => `group ${group} (${formatScore(mean)})`);
      };
      return [
        `best in ${ends('technical').join(' and worst in ')}`,
        run.header.groupTest!.p > 0.05 ? 'That could be chance.' : 'by more than chance.',
        `all units in ${ends('technical-group-ratio')[0]}`,
      ];
    },
  ],
  'pollute-less': [
    { bads: 'CO2' },
    (run) => {
      const { amount, share, top } = gapsOf(rowsOn(run, 'directional'), 'CO2');
      expect(new Set(Object.values(run.header.returnsToScale!)).size).toBe(1);
      return [`cut CO2 by ${amount}, or ${share}`, `The most: ${top}`, efficientOn(run, 'directional', 0)];
    },
  ],
  profit: [
    { inputPrices: 'wage,oil', outputPrices: 'tariff', rts: undefined },
    (run) => {
      const { amount, top } = gapsOf(rowsOn(run, 'profit'));
      return ['raise total profit by', `Profit forgone: ${amount}`, top, efficientOn(run, 'profit', 0)];
    },
  ],
  ranking: [
    {},
    (run) => {
      const best = rowsOn(run, 'technical-super')
        .filter(({ score }) => score! >= 1)
        .sort((a, b) => b.score! - a.score!);
      const order = best.slice(0, 2).map(({ unit, score }) => `${unit} (${formatScore(score!)})`);
      return [
        `${best[0].unit} ranks first`,
        `in order: ${order[0]}`,
        ...order,
        `could use ${formatPercent(best[0].score! - 1)} more`,
      ];
    },
  ],
  intervals: [
    { draws: 30 },
    (run) => {
      const rows = rowsOn(run, 'technical-bootstrap').sort((a, b) => b.score! - a.score!);
      const { unit, interval } = rows[rows.length / 2];
      const below = rows.filter(({ interval }) => interval![1] < meanOf(rows));
      return [
        `${unit}, has a true score of ${interval!.map(formatScore).join(' to ')}`,
        `Corrected mean score: ${formatScore(meanOf(rows))}`,
        `Clearly below the mean: ${below.length} `,
      ];
    },
  ],
  stages: [
    { stage: 'buying=staff:fuel;burning=fuel:power', inputs: undefined, outputs: undefined },
    (run) => {
      const rows = rowsOn(run, 'network');
      const means = ['buying', 'burning'].map((name, k) => ({
        name,
        mean: sum(rows.map(({ stages }) => stages![k].alone!)) / rows.length,
      }));
      const { name, mean } = most(means, ({ mean }) => -mean);
      return [
        `is ${name}, with a mean score of ${formatScore(mean)}`,
        `cut staff by ${gapsOf(rows, 'staff').amount}`,
        efficientOn(run, 'network'),
      ];
    },
  ],
  circumstances: [
    { explain: 'distance', draws: 20 },
    (run) => {
      const [low, high] = run.header.explanation!.coefficients[1].interval;
      if (low <= 0 && high >= 0) return ['No circumstance has a clear link'];
      return [`Units with higher distance tend to be ${low > 0 ? 'less' : 'more'} efficient`, 'does not show a cause'];
    },
  ],
};

describe.each(QUESTIONS)('$title', ({ name }) => {
  it.each(SEEDS)('is answered first, truly and in plain words, on random data %i', async (seed) => {
    const [own, expectedOf] = CASES[name];
    const roles = { unit: 'plant', inputs: 'staff,fuel', outputs: 'power', rts: seed % 2 ? 'crs' : 'vrs' };
    const run = await solveFile(
      'plants.csv',
      {
        ...roles,
        ...(seed === NOISY_SEED && name !== 'growth' && { cv: '0.02', alpha: '0.2' }),
        question: name,
        ...own,
      },
      plants(seed, 'time' in own ? YEARS : [2015]),
    );
    const [first, ...rest] = expectedOf(run);
    const lines = findingsIn(run);
    expect(lines[0]).toContain(first);
    for (const words of rest) expect(lines.join('\n')).toContain(words);
    expect(lines.join('\n')).not.toMatch(JARGON);
  });
});
