import { describe, expect, it } from 'vitest';
import { freezeDataset, thawDataset } from '../../lib/dataset/frozen.ts';
import { judge } from '../../lib/engine/proof/verdict.ts';
import { MixSearch } from '../../lib/engine/search/mix-search.ts';
import { network } from '../../lib/measures/network/radial.ts';
import { scopesOf } from '../../lib/measures/plan.ts';
import { comparisonOf, viewOf } from '../../lib/measures/view.ts';
import { readDataset } from '../../lib/reading/read.ts';
import { solveQuickly } from '../../lib/solver/methods.ts';
import { parseSettings } from '../../lib/study/settings.ts';
import { planStudy } from '../../lib/study/study.ts';
import { Verifier } from '../../lib/study/verification.ts';
import { networkCase } from '../soak/cases.ts';
import { brokenIn } from '../support/properties.ts';
import { pick, scoreAll } from '../support/scoring.ts';

// A turns staff into deposits best, at 4 each, and B deposits into loans, at 2 each.
const BANKS = 'bank,staff,deposits,loans,co2\nA,1,4,4,1\nB,2,4,8,3\nC,4,8,4,2\n';
const CHAIN = ['funding=staff:deposits', 'lending=deposits:loans'];

const read = (settings: object, text = BANKS) =>
  readDataset({ name: 'banks.csv', bytes: Buffer.from(text) }, parseSettings({ stage: CHAIN, ...settings }));

describe('a chain of two stages', () => {
  it('scores the product of its stages, and gives each its peers and targets', async () => {
    const rows = await scoreAll(await read({}), { measures: ['network', 'technical'] });
    expect(pick(rows, 'C', 'network', 0.5)).toMatchObject({
      score: 0.125,
      peers: [],
      stages: [
        {
          name: 'funding',
          alone: 0.5,
          score: 0.5,
          peers: [{ unit: 'A', weight: expect.closeTo(0.5) }],
          targets: [
            { variable: 'staff', observed: 4, target: expect.closeTo(0.5) },
            { variable: 'deposits', observed: 8, target: expect.closeTo(2) },
          ],
        },
        { name: 'lending', alone: 0.25, score: 0.25, peers: [{ unit: 'B', weight: expect.closeTo(0.5) }] },
      ],
    });
    expect(pick(rows, 'C', 'technical', 0.5).targets.map(({ variable }) => variable)).toEqual(['staff', 'loans']);
    expect(pick(rows, 'C', 'technical', 0.5).score).toBe(0.25);
  });

  it('has the same score with its stages named in the other order', async () => {
    const [row] = await scoreAll(await read({ stage: CHAIN.toReversed() }), { units: ['C'], measures: ['network'] });
    expect([row.score, ...row.stages!.map(({ score }) => score)]).toEqual([0.125, 0.25, 0.5]);
  });

  it('holds a fixed link at its own amount', async () => {
    const [row] = await scoreAll(await read({ fixed: 'deposits' }), { units: ['C'], measures: ['network'] });
    expect(row.score).toBe(0.5);
  });

  it('gives the first stage the most that the whole score allows', async () => {
    // Any weights on the links that sum to 1 give Q and R their score, and a first stage from 0.25 to 0.5.
    const text = 'unit,x,z1,z2,y\nP,1,1,1,1\nQ,2,0.5,1,0.25\nR,2,1,0.5,0.25\n';
    const dataset = await read({ stage: ['x:z1,z2', 'z1,z2:y'] }, text);
    const rows = await scoreAll(dataset, { units: ['Q', 'R'], measures: ['network'] });
    expect(rows.flatMap(({ stages }) => stages!.map(({ score }) => score))).toEqual([0.5, 0.25, 0.5, 0.25]);
  });

  it('is stored whole', async () => {
    const dataset = await read({ cv: 0.1 });
    expect(thawDataset(freezeDataset(dataset))).toEqual(dataset);
  });
});

describe('with noise', async () => {
  const dataset = await read({ cv: 0.1 });
  const study = planStudy(dataset, { alpha: [0.2], measures: ['network'] });

  it('breaks the link as often as α', () => {
    const { breakages } = new Verifier(dataset, study, { draws: 10_000, seed: 1 }).verify(2);
    expect(breakages.map(({ constraint, binding, agrees }) => [constraint, binding, agrees])).toEqual([
      ['staff', true, true],
      ['loans', true, true],
      ['deposits', true, true],
    ]);
  });

  it('refuses a claim that breaks the link, or whose weights would prove too much', () => {
    const view = viewOf(scopesOf(dataset, study, false)([]), 2);
    const comparison = comparisonOf(view, network.recipes(view)[0]);
    const claim = new MixSearch(comparison).claim(1, { method: solveQuickly, penalty: 100 });
    const { mix, valuation, step } = claim;
    const smallerFirst = mix.weights.map((weight, k) => (mix.units[k] < 3 ? 0.999 * weight : weight));
    const dearerLoans = valuation.multipliers.with(1, 1.001 * valuation.multipliers[1]);
    expect(judge(comparison, claim, 1).status).toBe('optimal');
    expect(judge(comparison, { ...claim, mix: { ...mix, weights: smallerFirst } }, 1).status).toBe('failed');
    const overrated = { ...claim, step: 1.001 * step, valuation: { ...valuation, multipliers: dearerLoans } };
    expect(judge(comparison, overrated, 1).status).toBe('failed');
  });

  it('has its risk found from a confidence', async () => {
    const [row] = await scoreAll(dataset, { confidence: [0.5], units: ['C'], measures: ['network'] });
    expect(row.score).toBeGreaterThanOrEqual(0.125);
    expect(row.score).toBeLessThan(0.15);
  });
});

it('reads stages as text, as a list and as objects', () => {
  const stage = ['funding=staff,"rent, net":deposits', 'deposits:loans'];
  expect(parseSettings({ stage: stage.join('; ') })).toEqual({ stage });
  const objects = [
    { name: 'funding', uses: ['staff', 'rent, net'], makes: ['deposits'] },
    { uses: 'deposits', makes: 'loans' },
  ];
  expect(parseSettings({ stages: objects })).toEqual({ stage });
  expect(() => parseSettings({ stage: 'staff,deposits' })).toThrow(/USES:MAKES/);
});

it.each<[string, object, RegExp]>([
  ['a cycle', { stage: ['a=staff,loans:deposits', 'b=deposits:loans,co2'] }, /"a", "b" form a cycle/],
  ['a loop', { stage: ['staff,deposits:deposits,loans'] }, /"stage 1" uses what it makes/],
  ['two users', { stage: ['a=staff:deposits', 'b=staff:loans'] }, /staff.*input of more than one stage: "a", "b"/s],
  ['two makers', { stage: ['a=staff:loans', 'b=deposits:loans'] }, /loans.*output of more than one stage/s],
  ['no input', { stage: ['staff:deposits', ':loans'] }, /"stage 2" has no input/],
  ['no output', { stage: ['a=staff:', 'deposits:loans'] }, /"a" has no output/],
  ['one name twice', { stage: ['a=staff:deposits', 'a=deposits:loans'] }, /Two stages are called "a"/],
  ['an unknown column', { stage: ['staf:loans'] }, /--stage names "staf".*Did you mean "staff"/s],
  ['a bad in no stage', { bads: 'co2' }, /co2.*a bad, but no stage has it/s],
  ['a bad as a link', { bads: 'deposits' }, /deposits.*cannot be a link/s],
  ['only bads', { stage: ['staff:deposits,loans', 'deposits:co2'], bads: 'co2' }, /"stage 2" has no output but bads/],
  ['a list that disagrees', { inputs: 'staff,loans', outputs: 'deposits' }, /loans.*make it an output/s],
])('refuses %s', async (_, settings, message) => {
  await expect(read(settings)).rejects.toThrow(message);
});

it('refuses what a network cannot be scored on', async () => {
  const dataset = await read({});
  expect(() => planStudy(dataset, { stageWeights: [1, 2, 3] })).toThrow(/3 weights for 2 stages/);
  expect(() => planStudy(dataset, { rts: 'fdh' })).toThrow(/network is not defined under fdh/);
  expect(() => planStudy({ ...dataset, network: undefined }, { measures: ['network'] })).toThrow(/Give --stage/);
  const idle = await read({}, `${BANKS}D,1,0,1,1\n`);
  expect(() => planStudy(idle, {})).toThrow(/"D".*All that "funding" makes is zero/s);
});

it.each([1, 2, 3, 5, 8, 9])('keeps the properties of a network on the random case %i', async (seed) => {
  expect(await brokenIn(networkCase(seed))).toEqual([]);
});
