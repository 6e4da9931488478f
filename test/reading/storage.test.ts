import { mkdtemp, rm, truncate, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { freezeDataset, thawDataset } from '../../lib/dataset/frozen.ts';
import { LIMITS } from '../../lib/dataset/limits.ts';
import { loadFile } from '../../lib/evaluation/load.ts';
import { read } from './support.ts';

const correlated = () =>
  read(
    'u,i_x,o_y,price:x,sd:x\nKöln,0.1,2,3,0.01\nB,4,5,6,1\n',
    {},
    'unit,variable,other_unit,other_variable,covariance\nKöln,x,B,x,0.005\n',
  );

/** Written by format 1. Every later release must open it. */
const FORMAT_1 =
  'Q0RFQQEAAADFAAAAeyJ1bml0cyI6WyJLw7ZsbiIsIkIiXSwidmFyaWFibGVzIjpbeyJuYW1lIjoieCIsInJvbGUiOiJpbnB1dCIsInByaWNl' +
  'ZCI6dHJ1ZX0seyJuYW1lIjoieSIsInJvbGUiOiJvdXRwdXQiLCJwcmljZWQiOmZhbHNlfV0sImNvdmFyaWFuY2UiOnsic2hvY2tDb3VudCI6' +
  'MiwiZW50cmllcyI6MywibGlua3NVbml0cyI6dHJ1ZX0sIndhcm5pbmdzIjpbXX2amZmZmZm5PwAAAAAAABBAexSuR+F6hD8AAAAAAADwPwAA' +
  'AAAAAAhAAAAAAAAAGEAAAAAAAAAAQAAAAAAAABRAAAAAAAAAAAAAAAAAAAAAAAAAAAABAAAAAwAAAAMAAAADAAAAAAAAAAAAAAABAAAAexSu' +
  'R+F6hD8BAAAAAADgP6xMWOh6tus/';

describe('a frozen dataset', () => {
  it('thaws to the same, from any offset', async () => {
    const dataset = await correlated();
    expect(thawDataset(Buffer.concat([Buffer.of(0), freezeDataset(dataset)]).subarray(1))).toEqual(dataset);
  });

  it('opens from format 1', async () => {
    expect(thawDataset(Buffer.from(FORMAT_1, 'base64'))).toEqual(await correlated());
  });

  it('is refused when cut short, foreign or newer', async () => {
    const bytes = freezeDataset(await correlated());
    expect(() => thawDataset(bytes.subarray(0, -1))).toThrow('cut short');
    expect(() => thawDataset(bytes.with(0, 0))).toThrow('not a stored dataset');
    expect(() => thawDataset(bytes.with(4, 99))).toThrow('newer release');
  });
});

it('loads a file under its base name, and refuses a missing one, a folder and one past the limit', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'ccdea-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const path = join(folder, 'a.csv');
  await expect(loadFile(path)).rejects.toThrow('no such file');
  await expect(loadFile(folder)).rejects.toThrow('folder');
  await writeFile(path, 'text');
  expect(await loadFile(path)).toEqual({ name: 'a.csv', bytes: Buffer.from('text') });
  await truncate(path, LIMITS.fileBytes + 1);
  await expect(loadFile(path)).rejects.toThrow('the limit is 128 MB');
});
