import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { inspectDataset } from '../../lib/reading/read.ts';
import { createScorer } from '../../lib/study/scorer.ts';
import type { Settings } from '../../lib/study/settings.ts';
import { planStudy } from '../../lib/study/study.ts';
import { scoreTrial } from '../../lib/workbench/worker/trial.ts';
import { fileOf } from '../reading/support.ts';
import { dataPath, prepare, scoreAll } from '../support/scoring.ts';

type Amounts = [staff: number, rent: number, sales: number];
type Case = { noise?: string; settings?: Settings; covariance?(amounts: Amounts): string; reference?: string };

const OTHERS = 'B,4,9,20,0.1\nC,8,3,22,0.2\nD,6,6,18,0.1';
const OBSERVED: Amounts = [9, 8, 15];

async function studyOf(amounts: Amounts, { noise = 'spare', settings, covariance, reference }: Case) {
  const header = `unit,input:staff,input:rent,output:sales,${noise}`;
  const reading = await inspectDataset(fileOf(`${header}\nA,${amounts},0.15\n${OTHERS}`), settings ?? {}, {
    covariance: covariance && fileOf(`unit,variable,other_unit,other_variable,covariance\n${covariance(amounts)}`),
    reference: reference === undefined ? undefined : fileOf(`${header}\n${reference}`),
  });
  return { reading, study: planStudy(reading.dataset, { measures: ['technical'], alpha: [0.1], ...settings }) };
}

async function trialOf(amounts: Amounts, given: Case, observed = OBSERVED) {
  const { reading, study } = await studyOf(observed, given);
  return scoreTrial(reading, study, 0, { amounts, measure: study.measures[0], alpha: 0.1 });
}

it.each<[string, Case, Amounts?]>([
  ['no noise', {}],
  ['a deviation', { noise: 'sd:sales' }],
  ['a column of shares', { noise: 'cv:sales' }],
  ['one share', { settings: { cv: 0.1 } }],
  ['a share of what was zero', { settings: { cv: 0.1 } }, [9, 0, 15]],
  ['correlated shares', { settings: { cv: 0.1 }, covariance: ([, , sales]) => `A,sales,C,sales,${0.1 * sales}` }],
  ['a reference file', { settings: { cv: 0.1 }, reference: OTHERS }],
  ['a direction that follows the data', { settings: { measures: ['directional'], direction: 'range' } }],
])('a trial with %s scores as the changed file does', async (_, given, observed) => {
  const amounts: Amounts = [10, 7, 11];
  const { reading, study } = await studyOf(amounts, given);
  const [expected] = await createScorer(reading.dataset, study).scoreUnit(0);
  expect(expected.peers.map(({ unit }) => unit)).not.toContain('A');
  expect(await trialOf(amounts, given, observed)).toMatchObject({ score: expect.closeTo(expected.score!, 7) });
});

it.each(['sfa-output', 'stoned-output'] as const)('a trial of %s fits the frontier again', async (measure) => {
  const text = readFileSync(dataPath('synthetic/circumstances.csv'), 'utf8');
  const settings = { measures: [measure], explain: ['distance'] };
  const reading = await inspectDataset(fileOf(text), settings);
  const changed = await inspectDataset(fileOf(text.replace(/^U1(,[^,]+){3}/m, 'U1,20,30,9')), settings);
  const [expected] = await scoreAll(changed.dataset, settings);
  const study = await prepare(reading.dataset, settings);
  expect(study.estimates![measure]!.scores[0]).not.toBeCloseTo(expected.score!, 2);
  expect(await scoreTrial(reading, study, 0, { amounts: [20, 30, 9], measure, alpha: null })).toEqual(expected);
});

it('a unit that overtakes the others is its own peer', async () => {
  expect(await trialOf([2, 2, 30], {})).toMatchObject({ score: 1, peers: [{ unit: 'A', weight: 1 }] });
});

it.each<[Amounts, RegExp, Case?, Amounts?]>([
  [[0, 0, 15], /With no inputs at all/],
  [[-1, 8, 15], /-1 is negative/],
  [[1e99, 8, 15], /outside the sizes/],
  [[9, 5, 15], /"rent" is zero in the file/, { noise: 'cv:rent' }, [9, 0, 15]],
])('the trial %j gets a reason and no score', async (amounts, reason, given = {}, observed = OBSERVED) => {
  expect(await trialOf(amounts, given, observed)).toMatch(reason);
});
