import { describe, expect, it } from 'vitest';
import { NORMAL } from '../../lib/engine/risk.ts';
import type { MeasureName } from '../../lib/measures/catalogue.ts';
import { RADIAL_MEASURES } from '../support/properties.ts';
import { fromCsv, pick, scoreAll } from '../support/scoring.ts';
import { synthesise } from '../support/synthetic.ts';

const dataset = synthesise({ seed: 3, units: 40, inputs: 3, outputs: 2 });
const variable = (name: string) => dataset.variables.find((candidate) => candidate.name === name)!;
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

describe('targets', () => {
  it.each(['cost', 'revenue'] as const)("of %s come to the optimal total at the unit's prices", async (measure) => {
    for (const { unit, targets, total, score } of await scoreAll(dataset, { measures: [measure], alpha: [0.05] })) {
      const worth = sum(
        targets.map((entry) => variable(entry.variable).prices![dataset.units.indexOf(unit)] * entry.target),
      );
      expect(worth / total!.target).toBeCloseTo(1, 8);
      expect(measure === 'cost' ? worth / total!.observed : total!.observed / worth).toBeCloseTo(score!, 8);
    }
  });

  it('of technical are the radial point, less each slack', async () => {
    for (const { targets, constraints, score } of await scoreAll(dataset, { measures: ['technical'], alpha: [0.2] })) {
      targets.forEach(({ variable: name, observed, target }, i) => {
        const { slack } = constraints![i];
        expect(target / (variable(name).role === 'input' ? score! * observed - slack : observed + slack)).toBeCloseTo(
          1,
          8,
        );
      });
    }
  });
});

describe('shadow prices', () => {
  it.each(['crs', 'vrs'] as const)(
    'at α = 0.5 solve the multiplier model under %s, for efficient units too',
    async (rts) => {
      const rows = await scoreAll(dataset, { measures: ['technical'], alpha: [0.5], rts });
      expect(rows.filter(({ score }) => score === 1).length).toBeGreaterThan(2);
      rows.forEach(({ constraints, score, scalePrice = 0 }, unit) => {
        const value = (role: string, j: number) =>
          sum(
            dataset.variables.map((entry, v) =>
              entry.role === role ? constraints![v].shadowPrice * entry.means[j] : 0,
            ),
          );
        expect(value('input', unit)).toBeCloseTo(1, 9);
        expect(value('output', unit) - scalePrice).toBeCloseTo(score!, 8);
        expect(
          Math.max(...dataset.units.map((_, j) => value('output', j) - scalePrice - value('input', j))),
        ).toBeLessThan(1e-9);
      });
    },
  );

  it('give the rate at which the score follows an output', async () => {
    const settings = { measures: ['cost' as const], alpha: [0.1] };
    const before = await scoreAll(dataset, settings);
    const unit = before.findIndex(({ score, constraints }) => score! < 1 && constraints![1].shadowPrice > 0);
    const step = variable('y1').means[unit] * 1e-6;
    const variables = dataset.variables.map((v) =>
      v.name === 'y1' ? { ...v, means: v.means.with(unit, v.means[unit] + step) } : v,
    );
    const after = await scoreAll({ ...dataset, variables }, settings);
    expect((after[unit].score! - before[unit].score!) / step / before[unit].constraints![1].shadowPrice).toBeCloseTo(
      1,
      4,
    );
  });
});

describe('with one noisy input and two units, where the answer has a closed form', async () => {
  // B's mix is A with weight 1, so 1 − 2θ + z × 0.25 = 0.
  const pair = await fromCsv('unit,input:x,output:y,sd:x\nA,1,1,0.25\nB,2,1,0\n');
  const rows = await scoreAll(pair, {
    alpha: [0.05],
    measures: ['technical', 'technical-super', 'technical-break-even'],
  });
  const z = 1.6448536269514722;

  it('the score, the margin and the shadow price follow it', () => {
    const { score, constraints } = pick(rows, 'B', 'technical', 0.05);
    expect(score).toBeCloseTo((1 + z / 4) / 2, 11);
    expect(constraints![0]).toEqual({
      name: 'x',
      slack: 0,
      riskMargin: expect.closeTo(z / 4, 11),
      shadowPrice: expect.closeTo(0.5, 11),
    });
  });

  it('the break-even risk is Φ(−4), and 0.5 for the unit that is always efficient', () => {
    expect(pick(rows, 'B', 'technical-break-even').score).toBeCloseTo(3.167124183311998e-5, 10);
    expect(pick(rows, 'A', 'technical-break-even').score).toBe(0.5);
  });

  it('super-efficiency exceeds 1', () => {
    expect(pick(rows, 'A', 'technical-super', 0.05).score).toBeCloseTo(2 / (1 - z / 4), 10);
  });
});

describe('edge cases', () => {
  it('a single unit is efficient, and its super-efficiency is infeasible', async () => {
    const measures = RADIAL_MEASURES.flatMap((radial) => [radial, `${radial}-super` as const]);
    const rows = await scoreAll(synthesise({ seed: 1, units: 1, inputs: 2, outputs: 2 }), { alpha: [0.05], measures });
    expect(rows.map(({ score, status }) => score ?? status)).toEqual(RADIAL_MEASURES.flatMap(() => [1, 'infeasible']));
  });

  it('a unit that is beaten with certainty has a break-even risk of 0', async () => {
    const rows = await scoreAll(await fromCsv('unit,input:x,output:y\nA,1,1\nB,2,1\n'), {
      measures: ['technical-break-even'],
    });
    expect(rows.map(({ score }) => score)).toEqual([0.5, 0]);
  });

  it('sbm gives no weight to a variable that the unit has none of, and bars peers that use such an input', async () => {
    const zeros = await fromCsv('unit,input:a,input:b,output:y,output:w\nA,4,0,1,0\nB,2,0,2,5\nC,1,1,9,9\n');
    const row = pick(await scoreAll(zeros, { measures: ['sbm'] }), 'A', 'sbm');
    expect(row.score).toBeCloseTo((1 - 0.5 / 2) / (1 + 1 / 2), 10);
    expect(row.peers).toEqual([{ unit: 'B', weight: expect.closeTo(1, 10) }]);
    expect(row.slacks!.map(({ slack }) => slack)).toEqual([2, 0, 1, 5].map((slack) => expect.closeTo(slack, 10)));
  });

  it('a mix spreads over hundreds of equal peers', async () => {
    const twins = Array.from({ length: 400 }, (_, j) => `T${j},1,1,0.2\n`).join('');
    const [row] = await scoreAll(await fromCsv(`unit,input:x,output:y,sd:x\nP,2,1,0\n${twins}`), {
      units: ['P'],
      alpha: [0.05],
      measures: ['technical'],
    });
    expect(row.peers).toHaveLength(400);
    expect(row.score).toBeCloseTo((1 + (NORMAL.safetyFactor(0.05) * 0.2) / 20) / 2, 9);
  });
});

it.each<[MeasureName, MeasureName]>([
  ['cost', 'allocative'],
  ['technical', 'allocative'],
  ['technical-output', 'allocative-output'],
  ['technical', 'technical-slack'],
])('gives %s its peers and targets, though %s is asked for before it', async (measure, earlier) => {
  const rowsAmong = async (measures: MeasureName[]) =>
    (await scoreAll(dataset, { measures, alpha: [0.1] })).filter((row) => row.measure === measure);
  const alone = await rowsAmong([measure]);
  expect(alone.every(({ peers, targets }) => peers.length > 0 && targets.length > 0)).toBe(true);
  expect(await rowsAmong([earlier, measure])).toEqual(alone);
});
