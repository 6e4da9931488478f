import { expect, it } from 'vitest';
import { prepareOnThreads } from '../../lib/evaluation/crew.ts';
import { answerRequests, type ThreadSource } from '../../lib/evaluation/threads.ts';
import type { MeasureName } from '../../lib/measures/catalogue.ts';
import type { Settings } from '../../lib/study/settings.ts';
import { mean, variance } from '../../lib/statistics/summaries.ts';
import { noisyCopy } from '../../lib/statistics/noisy-copy.ts';
import { drawWorld, type Design } from '../support/known-truth.ts';
import { fixtureRandom } from '../support/random.ts';
import { prepare, rowsOf, scoreAll } from '../support/scoring.ts';
import { synthesise } from '../support/synthetic.ts';

it('wrongs about 5% of the units where α = 0.05 wrongs far more, and estimates better than classical DEA', async () => {
  const design: Design = {
    units: 400,
    inputs: 1,
    outputs: 1,
    noise: 0.05,
    efficient: 0.5,
    measure: 'technical',
    rts: 'crs',
  };
  const errors: number[][] = [[], [], [], []];
  for (let seed = 1; seed <= 6; seed++) {
    const { truth, observed } = drawWorld(design, fixtureRandom(seed));
    const truths = await scoreAll(truth, { measures: ['technical'] });
    const study = await prepare(observed, { measures: ['technical'], confidence: [0.95, 0.5], seed });
    const rows = await rowsOf(observed, { ...study, alphas: [...study.alphas, 0.05, 0.5] });
    rows.forEach(({ score }, k) => errors[k % 4].push(score! - truths[k >> 2].score!));
  }
  const [sure, , plain] = errors.map((list) => mean(list.map((error) => Number(error < -1e-7))));
  const [, best, , classical] = errors.map((list) => Math.sqrt(mean(list.map((error) => error ** 2))));
  expect(sure).toSatisfy((share: number) => share > 0.01 && share < 0.08);
  expect(plain).toBeGreaterThan(0.25);
  expect(best).toBeLessThan(classical / 2);
});

it('is seeded, is of a radial measure, and works with covariances', async () => {
  const dataset = synthesise({ seed: 2, units: 12, inputs: 1, outputs: 1, correlation: 'common-shocks' });
  const calibrate = async (seed: number) =>
    (await prepare(dataset, { measures: ['allocative', 'revenue'], confidence: [0.9], seed })).calibration!;
  const [first, again, other] = await Promise.all([1, 1, 2].map(calibrate));
  expect(first).toEqual([{ confidence: 0.9, alpha: expect.any(Number), measure: 'revenue', z: expect.any(Number) }]);
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});

it('takes the smallest α that any radial measure needs, and names that measure', async () => {
  const design: Design = {
    units: 40,
    inputs: 3,
    outputs: 1,
    noise: 0.08,
    efficient: 0.5,
    measure: 'technical',
    rts: 'crs',
  };
  const { observed } = drawWorld(design, fixtureRandom(1));
  const calibrate = async (measures: MeasureName[]) =>
    (await prepare(observed, { measures, confidence: [0.5] })).calibration!;
  const [[technical], cost] = [await calibrate(['technical']), await calibrate(['cost'])];
  expect(cost[0].alpha).toBeLessThan(technical.alpha);
  expect(await calibrate(['technical', 'allocative', 'cost'])).toEqual(cost);
});

it('gives the same on any number of threads, which do some of the work', async () => {
  const dataset = synthesise({ seed: 2, units: 60, inputs: 1, outputs: 1 });
  const settings: Settings = { measures: ['technical'], confidence: [0.95] };
  let answers = 0;
  // These threads answer between the main one's pauses, as real ones do, but with no start to wait for.
  const source: ThreadSource = {
    cores: 3,
    start(onAnswer, onError) {
      const handle = answerRequests(
        (answer) => (answers++, onAnswer(structuredClone(answer))),
        (error) => onError(error as Error),
      );
      return { send: (request) => handle(structuredClone(request)), stop() {} };
    },
  };
  const alone = await prepareOnThreads(dataset, settings, { threads: 1 });
  expect(await prepareOnThreads(dataset, settings, { threads: 3, source })).toEqual(alone);
  expect(answers).toBeGreaterThan(0);
});

it('a noisy copy of averages has the error of an average, and estimates its noise again', () => {
  const count = 4000;
  const variable = {
    name: 'x',
    role: 'input' as const,
    prices: null,
    means: new Float64Array(count).fill(100),
    deviations: Float64Array.from({ length: count }, (_, k) => 4 + k / 1e6),
  };
  const truth = {
    units: Array.from({ length: count }, String),
    variables: [variable],
    covariance: null,
    warnings: [],
    repeats: new Int32Array(count).fill(4),
  };
  const { variables, covariance } = noisyCopy(truth, { degrees: null, estimatesCovariance: true }, fixtureRandom(1));
  const [{ means, deviations }] = variables;
  expect(Math.sqrt(variance(means))).toBeCloseTo(2, 1);
  expect(mean(deviations.map((deviation) => deviation ** 2))).toBeCloseTo(16, 0);
  expect(Math.hypot(...covariance!.loadings.subarray(0, 4))).toBeCloseTo(deviations[0], 10);
});
