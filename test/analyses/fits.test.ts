import { describe, expect, it } from 'vitest';
import type { ConvergedFit } from '../../lib/analyses/fits/fit.ts';
import type { Dataset } from '../../lib/dataset/dataset.ts';
import { planStudy } from '../../lib/study/study.ts';
import { fixtureRandom } from '../support/random.ts';
import { dataPath, fromCsv, load, prepare, rowsOf } from '../support/scoring.ts';
import { seenThrough, synthesise } from '../support/synthetic.ts';

const ALL = ['sfa', 'sfa-output', 'sfa-cost', 'stoned', 'stoned-output'];

async function run(dataset: Dataset, settings) {
  const study = await prepare(dataset, settings);
  const rows = await rowsOf(dataset, study);
  const scores = Object.fromEntries(
    rows.map(({ unit, period, measure, score }) => [`${unit} ${period} ${measure}`, score]),
  );
  return { fit: study.fits![0] as ConvergedFit, warnings: study.warnings.join('\n'), rows, scores };
}

const near = (scores, digits) =>
  Object.fromEntries(Object.entries<number>(scores).map(([key, score]) => [key, expect.closeTo(score, digits)]));
const changed = (dataset: Dataset, change): Dataset => ({
  ...dataset,
  variables: dataset.variables.map((one, v) => ({ ...one, ...change(one, v) })),
});

/** y = 2·a^0.6·b^0.3·exp(v − u), with u from the unit's own uniform z. */
async function simulate(units: number, drawU, { sigmaV = 0.1, periods = 1, decay = 0, seed = 1 } = {}) {
  const random = fixtureRandom(seed);
  const lines = ['unit,input:a,input:b,output:y'];
  const [truths, zs] = [[], []] as number[][];
  for (let unit = 0; unit < units; unit++) {
    const z = random.uniform();
    const u = drawU(random, z);
    for (let period = 0; period < periods; period++) {
      const [a, b] = [Math.exp(random.normal()), Math.exp(random.normal())];
      truths.push(Math.exp(-u * Math.exp(decay * (periods - 1 - period))));
      zs.push(z);
      lines.push(
        `U${lines.length},${a},${b},${2 * a ** 0.6 * b ** 0.3 * Math.exp(sigmaV * random.normal()) * truths.at(-1)!}`,
      );
    }
  }
  const dataset = await fromCsv(lines.join('\n'));
  const panel = periods > 1 && {
    units: truths.map((_, row) => `U${Math.floor(row / periods)}`),
    periods: { names: [...Array(periods).keys()].map(String), of: Int32Array.from(truths, (_, row) => row % periods) },
  };
  return { dataset: { ...dataset, ...panel }, truths, circumstances: [{ name: 'z', values: Float64Array.from(zs) }] };
}

const halfNormal = (random) => Math.abs(0.3 * random.normal());
const truncated = (random, mean) => {
  for (;;) for (const u of [mean + 0.3 * random.normal()]) if (u >= 0) return u;
};

describe('no score changes', () => {
  it.each([
    [1, {}, []],
    [2, { form: 'translog' }, []],
    [3, { fitRts: 'crs', inefficiency: 'exponential' }, []],
    [4, { measures: ['stoned', 'stoned-output'] }, ['ties']],
    [5, { measures: ['sfa-cost', 'stoned', 'stoned-output'] }, ['zeros', 'copies']],
  ] as const)('with the order of rows or columns, or a unit of measure: seed %d', async (seed, settings, hardships) => {
    const drawn = synthesise({ seed, units: 70, inputs: 2, outputs: 2, hardships });
    const dataset = hardships.length > 0 ? drawn : seenThrough(0.15, drawn, seed);
    const scoresOf = async (data) => (await run(data, { measures: ALL, ...settings })).scores;
    const order = [...dataset.units.keys()].map((unit) => (unit * 23) % 70);
    const shuffled = (values) => Float64Array.from(order, (unit) => values[unit]);
    const factors = [1e-6, 7, 1e9, 0.3];
    const scores = await scoresOf(dataset);
    expect(Object.values(scores)).not.toContain(null);
    for (const other of [
      {
        ...changed(dataset, (one) => ({ means: shuffled(one.means), prices: shuffled(one.prices) })),
        units: order.map((unit) => dataset.units[unit]),
      },
      { ...dataset, variables: [1, 0, 3, 2].map((v) => dataset.variables[v]) },
      changed(dataset, ({ means, prices }, v) => ({
        means: means.map((x) => x * factors[v]),
        prices: prices.map((x) => x / factors[v]),
      })),
    ])
      expect(await scoresOf(other)).toEqual(near(scores, 5));
  });
});

describe('simulated parameters are recovered', () => {
  it.each([
    ['half-normal', {}, halfNormal, {}, {}],
    ['exponential', { inefficiency: 'exponential' }, (random) => -0.3 * Math.log(random.uniform()), {}, {}],
    ['truncated', { inefficiency: 'truncated-normal' }, (random) => truncated(random, 0.3), {}, { mean: 0.3 }],
    ['explained', {}, (random, z) => truncated(random, 0.8 * z - 0.1), {}, { mean: -0.1, z: 0.8 }],
    ['decaying', { persistence: 'decay' }, halfNormal, { periods: 5, decay: 0.1 }, { trend: 0, decay: 0.1 }],
    ['translog', { form: 'translog' }, halfNormal, {}, { 'a × a': 0, 'a × b': 0, 'b × b': 0 }],
  ])('by SFA: %s', async (name, settings, drawU, options, more) => {
    const { dataset, truths, circumstances } = await simulate(2000 / (options.periods ?? 1), drawU, options);
    const { fit, rows, warnings } = await run(
      { ...dataset, ...('z' in more && { circumstances }) },
      { measures: ['sfa-output'], ...settings },
    );
    for (const [term, truth] of Object.entries<number>({ a: 0.6, b: 0.3, ...more })) {
      const { estimate, standardError } = fit.coefficients.find((one) => one.name === term);
      expect(Math.abs(estimate - truth), term).toBeLessThan(3.5 * standardError);
      expect(standardError, term).toBeLessThan(0.1);
    }
    expect(fit).toMatchObject({
      sigmaU: expect.closeTo(0.3, 1),
      sigmaV: expect.closeTo(0.1, 1.3),
      returnsToScale: expect.closeTo(0.9, 1.5),
    });
    const covered = rows.filter(({ interval }, row) => interval![0] <= truths[row] && truths[row] <= interval![1]);
    expect(covered.length / rows.length).toBeCloseTo(0.95, 1.2);
    expect(fit.test.pValue).toBeLessThan(1e-6);
    expect(warnings).toBe('');
  });

  it('by StoNED, within its bound', async () => {
    const { dataset, circumstances } = await simulate(250, (random, z) => halfNormal(random) + 0.5 * z);
    const { fit, rows } = await run({ ...dataset, circumstances }, { measures: ['stoned-output'] });
    expect(fit).toMatchObject({ sigmaU: expect.closeTo(0.3, 1), sigmaV: expect.closeTo(0.1, 1), beyondBound: [] });
    expect(Math.abs(fit.coefficients[0].estimate + 0.5)).toBeLessThan(3 * fit.coefficients[0].standardError);
    expect(fit.lowerBound / fit.sumOfSquares).toBeCloseTo(1, 7);
    expect(rows.filter((row) => 'gap' in row)).toEqual([]);
  });
});

describe('a fit tells of', () => {
  it.each(['sfa-output', 'stoned-output'])('a wrong skew, in %s', async (measure) => {
    const { dataset } = await simulate(100, (random) => -halfNormal(random));
    const { fit, rows, warnings } = await run(dataset, { measures: [measure] });
    expect(fit).toMatchObject({ edge: 'no-inefficiency', sigmaU: 0, test: { pValue: 1 } });
    expect(new Set(rows.map(({ score }) => score))).toEqual(new Set([1]));
    expect(warnings).toMatch(/skewed the wrong way.*every score is 1.*--screen/);
  });

  it('no noise, and then finds the true scores', async () => {
    const { dataset, truths } = await simulate(200, halfNormal, { sigmaV: 0 });
    const { fit, rows, warnings } = await run(dataset, { measures: ['sfa-output'] });
    expect(warnings).toMatch(/on the edge.*σᵥ has run to 0/);
    expect(fit.coefficients[1].standardError).toBeNull();
    rows.forEach(({ score }, row) => expect(score).toBeCloseTo(truths[row], 1.3));
  });

  it('a mean that runs away, and then has the exponential scores', async () => {
    const { dataset } = await simulate(300, (random) => 0.2 * random.normal() ** 2);
    const { scores, warnings } = await run(dataset, { measures: ['sfa'], inefficiency: 'truncated-normal' });
    expect(warnings).toMatch(/on the edge.*Give --inefficiency exponential/);
    expect(scores).toEqual(near((await run(dataset, { measures: ['sfa'], inefficiency: 'exponential' })).scores, 5));
  });

  it('wrong slopes and collinear terms', async () => {
    const { dataset } = await simulate(100, halfNormal);
    const [a, b, y] = dataset.variables;
    const variables = [
      a,
      { ...b, means: b.means.map((x) => 1 / x) },
      { ...a, name: 'twice', means: a.means.map((x) => 2 * x) },
      y,
    ];
    const { fit, warnings } = await run({ ...dataset, variables }, { measures: ['sfa-output'] });
    expect(fit).toMatchObject({ wrongSlopes: { observations: 100, variables: ['b'] }, dropped: ['twice'] });
    expect(warnings).toMatch(/wrong way in "b" at 100 of 100 observations/);
  });

  it('a unit beyond the range of the bound', async () => {
    const { dataset } = await simulate(60, halfNormal);
    const poor = changed(dataset, ({ means }, v) => ({ means: v === 2 ? means.with(4, means[4] / 20) : means }));
    expect((await run(poor, { measures: ['stoned-output'] })).fit).toMatchObject({
      lowerBound: null,
      beyondBound: ['U5'],
    });
  });

  it('inefficiency that cannot be told from noise, and fails', async () => {
    const { dataset, circumstances } = await simulate(200, (random, z) => 2 + z - 0.1 * random.normal() ** 2, {
      seed: 2,
    });
    const { fit, rows } = await run({ ...dataset, circumstances }, { measures: ['sfa-output'] });
    expect(fit).toMatchObject({ converged: false, reason: expect.stringMatching(/cannot tell how high.*Try/) });
    expect(rows[0]).toMatchObject({ status: 'failed', score: null, reason: fit.reason });
  });
});

it.each(ALL)('%s scores an excluded copy of a unit like that unit, and is not moved by it', async (measure) => {
  const dataset = seenThrough(0.1, synthesise({ seed: 2, units: 60, inputs: 2, outputs: 2 }));
  const copied = (values) => Float64Array.of(...values, values[7]);
  const grown = changed(dataset, ({ means, prices, deviations }) => ({
    means: copied(means),
    prices: copied(prices),
    deviations: copied(deviations),
  }));
  const { rows } = await run(
    { ...grown, units: [...dataset.units, 'copy'] },
    { measures: [measure], exclude: ['copy'] },
  );
  const alone = (await run(dataset, { measures: [measure] })).rows;
  expect(rows.map(({ score }) => score)).toEqual([...alone, alone[7]].map(({ score }) => expect.closeTo(score!, 6)));
});

it('refuses what it cannot fit, and says what to do', async () => {
  const dataset = await load(dataPath('synthetic/circumstances.csv'));
  const withCell = (v, amount) =>
    changed(dataset, ({ means }, at) => ({ means: at === v ? means.with(2, amount) : means }));
  const planning =
    (data, measure, settings = {}) =>
    () =>
      planStudy(data, { measures: [measure], ...settings });
  expect(planning(withCell(0, 0), 'sfa')).toThrow(/unit "U3", column "x1": It is 0/);
  expect(planning(withCell(0, 0), 'sfa-output')).not.toThrow();
  expect(planning(withCell(0, -1), 'sfa-output')).toThrow(/unit "U3", column "x1": It is -1.*logarithms/);
  expect(planning(withCell(0, -1), 'stoned-output', { fitRts: 'crs' })).toThrow(/Give --fit-rts vrs/);
  expect(planning(dataset, 'stoned')).toThrow(/needs one input, or prices/);
  expect(planning(dataset, 'sfa', { persistence: 'decay' })).toThrow(/Give --time/);
  expect(planning(synthesise({ seed: 1, units: 12, inputs: 3, outputs: 2 }), 'sfa', { form: 'translog' })).toThrow(
    /more than 17 observations/,
  );
  expect(planning(synthesise({ seed: 1, units: 2001, inputs: 1, outputs: 1 }), 'stoned')).toThrow(
    /at most 2,000 observations/,
  );
});
