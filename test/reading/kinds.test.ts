import { expect, it } from 'vitest';
import { freezeDataset, thawDataset } from '../../lib/dataset/frozen.ts';
import { readDataset } from '../../lib/reading/read.ts';
import type { Settings } from '../../lib/study/settings.ts';
import { deviationsOf, fileOf, read, refusalOf } from './support.ts';

const kindsOf = async (header: string, settings?: Settings) =>
  (await read(`unit,${header}\nA,1,2,3,4,5\n`, settings)).variables.map(
    ({ name, role, kind = '' }) => `${name} ${kind} ${role}`,
  );
const KINDS = ['a  input', 'b fixed input', 'd  output', 'e fixed output', 'c bad output'];

it.each([
  'input:a,fixed-input:b,bad:c,output:d,Fixed output: e',
  'a {I},b {IN},(OBad)c,d {O},e {ON}',
  '(I)a,(IN)b,(OBad)c,(OGood)d,(ON)e',
])('reads the kinds of %s', async (header) => {
  expect(await kindsOf(header)).toEqual(KINDS);
});

it('reads the kinds from the settings, and a bad among the outputs stays a bad', async () => {
  const settings = { inputs: ['a', 'b'], bads: ['c'], fixed: ['b', 'e'] };
  expect(await kindsOf('a,b,c,d,e', { ...settings, outputs: ['d', 'e'] })).toEqual(KINDS);
  expect(await kindsOf('a,b,c,d,e', { ...settings, outputs: ['c', 'd', 'e'] })).toEqual(KINDS);
});

it("warns that DEA-Solver's tag for a fixed variable may mean another model", async () => {
  expect((await read('unit,(I)a,(IN)b,(O)y\nA,1,2,3\n')).warnings.join()).toMatch(
    /Read as fixed: "\(IN\)b".*non-controllable/,
  );
  expect((await read('unit,a {I},b {IN},y {O}\nA,1,2,3\n')).warnings.join()).not.toContain('fixed');
});

it.each<[string, Settings, RegExp]>([
  ['unit,a,b,y\nA,1,2,3\n', { inputs: ['a'], outputs: ['y'], fixed: ['b'] }, /--fixed names a column that is no input/],
  ['unit,input:a,bad:b\nA,1,2\n', {}, /no output column/],
  ['unit,input:a,output:y,bad:b\nA,1,0,2\n', {}, /no outputs at all/],
  ['unit,input:a,output:y,sd:a\nA,1,1,-1\n', {}, /noise has no sign/],
  ['unit,input:a,output:y,sd:price:a\nA,1,1,1\n', {}, /no price of "a"/],
  ['plant,labour,output,CO2 emissions\nA,1,2,3\nB,2,3,4\n', {}, /--outputs output --bads 'CO2 emissions'/],
])('refuses %j', async (text, settings, message) => {
  expect((await refusalOf(text, settings)).message).toMatch(message);
});

it('takes negative values, with a share of their size as noise', async () => {
  expect(deviationsOf(await read('unit,input:x,output:y\nA,1,-2\nB,1,0\n', { cv: 0.5 }))[1]).toEqual([1, 0]);
});

it('needs no price for a fixed variable, and reads the noise of prices', async () => {
  const text = 'unit,input:a,fixed-input:b,output:y,price:y,sd:price:y\nA,1,2,3,10,0.5\n';
  const pricesOf = async (settings: Settings) =>
    (await read(text, settings)).variables.map(({ prices, priceDeviations }) => [prices?.[0], priceDeviations?.[0]]);
  expect(await pricesOf({ inputPrices: [4] })).toEqual([
    [4, undefined],
    [undefined, undefined],
    [10, 0.5],
  ]);
  expect(await pricesOf({ inputPrices: [4, 2], priceCv: 0.25 })).toEqual([
    [4, 1],
    [2, 0.5],
    [10, 2.5],
  ]);
});

it('a stored dataset keeps all of this', async () => {
  const text = 'unit,t,zone,input:x,output:y,bad:b,price:x\nA,2,n,1,-1,1,2\nB,1,s,2,2,1,3\n';
  const settings = { group: 'zone', explain: ['zone', 't'], priceCv: 0.1, cv: 0.1 };
  for (const panel of [{ time: 't' }, { period: 't' }]) {
    const dataset = await readDataset(fileOf(text), { ...settings, ...panel }, { reference: fileOf(text) });
    // The rows behind an average serve only to estimate the noise, which is done before a dataset is stored.
    expect(thawDataset(freezeDataset(dataset))).toEqual({ ...dataset, measurements: undefined });
  }
});
