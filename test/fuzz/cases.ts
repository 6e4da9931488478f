import { readdirSync, readFileSync } from 'node:fs';
import { unzipSync, zipSync } from 'fflate';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import type { Dataset } from '../../lib/dataset/dataset.ts';
import { InputError } from '../../lib/dataset/errors.ts';
import { readDataset } from '../../lib/reading/read.ts';
import { parseSettingsFile } from '../../lib/study/settings.ts';
import { buildWorkbook } from '../reading/workbook-builder.ts';

/** A whole number from 0 up to, but not including, the bound. */
type Draw = (bound: number) => number;

interface Sample {
  data: Buffer;
  settings?: object;
  covariance?: Buffer;
}

const fileAt = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url));
const PAPER = fileAt('examples/us-manufacturing-2002.csv').toString().split('\n').slice(0, 8);
const ROWS = PAPER.map((line) => line.split(',').map((cell) => (/^[\d.]+$/.test(cell) ? Number(cell) : cell)));
const RECORDS = ROWS.slice(1).map((cells) => Object.fromEntries(cells.map((cell, at) => [ROWS[0][at], cell])));
const PANEL = { period: 'year', inputs: ['staff', 'floor_area'], outputs: ['loans'], inputPrices: ['wage', 200] };
const WORKBOOKS = readdirSync(new URL('../data/workbooks', import.meta.url)).sort();

const STATA_FILES = readdirSync(new URL('../data/stata', import.meta.url)).sort();

const DATED = { time: 'year', inputs: ['staff'], outputs: ['sales'] };
const rowsOf = (text: string) => text.split(';').map((row) => row.split(',').map((cell) => Number(cell) || cell));
const textOf = (text: string) => Buffer.from(text.replaceAll(';', '\n'));
const sheetsOf = (sheets: Record<string, string>) =>
  Buffer.from(buildWorkbook(Object.entries(sheets).map(([name, text]) => ({ name, rows: rowsOf(text) }))));
const BY_VARIABLE = sheetsOf({ staff: 'unit,2021,2022;A,1,2;B,3,4', sales: 'year,B,A;2022,8,6;2021,7,5' });
const LAYOUTS: Sample[] = [
  { data: textOf('unit,staff2021,sales2021,staff_2022,sales 2022;A,1,5,2,6;B,3,7,4,8'), settings: DATED },
  {
    data: textOf('unit,(I)staff,,(O)sales,;,Dec-21,Jan-22,Dec-21,Jan-22;A,1,2,5,6;B,3,4,7,8'),
    settings: { time: 't' },
  },
  {
    data: textOf('u,year,staff,sales;A,11/30/2019 0:00,1,2;A,Q1 2020,1,2;A,FY21,3,4;A.,März 2022,1,1'),
    settings: DATED,
  },
  { data: sheetsOf({ 2021: 'unit,staff,sales;A,1,5;B,3,7', 2022: 'unit,sales,staff;B,8,4;A,6,2' }), settings: DATED },
  { data: BY_VARIABLE, settings: { ...DATED, timeOrder: '2022,2021' } },
  { data: BY_VARIABLE },
  { data: sheetsOf({ In: 'unit,(I)staff;A,1;B,3', Out: 'unit,(O)sales;B,7;A,5' }), settings: { sheet: '*' } },
];

const SAMPLES: Sample[] = [
  { data: Buffer.from(PAPER.join('\n')) },
  { data: Buffer.from(`\ufeff${PAPER.join('\r\n').replaceAll(',', ';').replaceAll('.', ',')}`, 'utf16le') },
  { data: Buffer.from(PAPER.join('é\n').replaceAll(',', ' '), 'latin1'), settings: { encoding: 'gbk' } },
  { data: Buffer.from(PAPER.slice(1).join('\n')), settings: { noHeader: true, inputs: '3,4', outputs: 2 } },
  { data: Buffer.from(JSON.stringify(RECORDS)) },
  { data: Buffer.from(JSON.stringify({ columns: ROWS[0], data: ROWS.slice(1) })), settings: { skipIncomplete: true } },
  { data: fileAt('examples/branch-panel.csv') },
  { data: fileAt('examples/branch-panel.csv'), settings: { ...PANEL, estimate: 'covariance', skipIncomplete: true } },
  { data: fileAt('examples/power-plants.csv'), settings: { time: 'year', group: 'region', explain: 'age' } },
  {
    data: Buffer.from('unit,input:x,output:y,sd:x\nA,5,6,1\nB,7,8,2\n'),
    covariance: Buffer.from('unit,variable,other_unit,other_variable,covariance\nA,x,B,x,0.5\nA,y,A,y,1\n'),
  },
  { data: Buffer.from(buildWorkbook([{ rows: ROWS }])) },
  ...LAYOUTS,
  ...WORKBOOKS.map((name) => ({ data: fileAt(`test/data/workbooks/${name}`) })),
  ...STATA_FILES.map((name) => ({ data: fileAt(`test/data/stata/${name}`) })),
];

const TOKENS = [
  ...',;\t \n\r"\'[]{}<>/&=#:-.%0\0',
  ...['1e999', '-1', '99999999999', 'NaN', 'null', '__proto__', 'input:', '(C)', 'sd:', '&#x110000;', '<f/>', '<row/>'],
];
const WORDS = [0, 1, -1, -2, 0x7fff, 0xffff, 0x7fffffff];

function mutateOnce(bytes: Buffer, draw: Draw): Buffer {
  const at = draw(bytes.length + 1);
  const span = bytes.subarray(at, at + 1 + draw(2 ** draw(8)));
  const token = Buffer.from(TOKENS[draw(TOKENS.length)]);
  const splice = (removed: number, ...added: Uint8Array[]) =>
    Buffer.concat([bytes.subarray(0, at), ...added, bytes.subarray(at + removed)]);
  const word = Buffer.from(Int32Array.of(draw(2) ? WORDS[draw(WORDS.length)] : draw(32)).buffer);
  const digits = /\d+/.exec(bytes.toString('latin1', at));
  const overwrites = [
    () => splice(1, Uint8Array.of(draw(256))),
    () => splice(1, Uint8Array.of(bytes[at] ^ (1 << draw(8)))),
    () => splice(4, word),
  ];
  const others = [
    () => splice(0, token),
    () => splice(span.length),
    () => splice(bytes.length),
    () => splice(0, ...Array(2 ** draw(12)).fill(draw(2) ? span : token)),
    () => (digits ? splice(digits.index + digits[0].length, bytes.subarray(at, at + digits.index), token) : bytes),
  ];
  // Moving the bytes of an .xls or a Stata file would only ever test its first checks.
  const isRigid = bytes[0] === 0xd0 || bytes[2] === 1 || bytes.toString('latin1', 0, 6) === '<stata';
  const choices = isRigid && draw(10) > 0 ? overwrites : [...overwrites, ...others];
  return choices[draw(choices.length)]();
}

/** Most changes to a zip archive go inside one of its parts, where they reach the parsers. */
function mutate(bytes: Buffer, draw: Draw): Buffer {
  const scramble = (original: Buffer) =>
    Array.from({ length: 1 + draw(4) }).reduce<Buffer>((sofar) => mutateOnce(sofar, draw), original);
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b || draw(4) === 0) return scramble(bytes);
  const parts = unzipSync(bytes, { filter: ({ name }) => /content|manifest|rels$|^xl\/(?!theme)/.test(name) });
  const names = Object.keys(parts);
  const name = names[draw(names.length)];
  return Buffer.from(zipSync({ ...parts, [name]: scramble(Buffer.from(parts[name])) }, { level: 1 }));
}

function isSound({ units, periods, variables }: Dataset) {
  const isAmount = (value: number) => Number.isFinite(value) && value >= 0;
  const sides = ['input', 'output'].map((side) =>
    variables.filter(({ role, kind }) => role === side && kind !== 'bad'),
  );
  // Among gains and losses, zero is a value like any other.
  const isActive = (unit: number) =>
    sides.every((side) => side.some(({ means }) => means[unit] !== 0 || means.some((mean) => mean < 0)));
  const isWhole = (array: Float64Array, isLegal: (value: number) => boolean) =>
    array.length === units.length && array.every(isLegal);
  return (
    new Set(units.map((name, unit) => `${periods?.of[unit]} ${name}`)).size === units.length &&
    units.every((_, unit) => isActive(unit)) &&
    variables.every(
      ({ means, deviations, prices }) =>
        isWhole(means, Number.isFinite) && isWhole(deviations, isAmount) && isWhole(prices ?? deviations, isAmount),
    )
  );
}

/** Reads the sample that a seed picks and damages. Throws unless that gives a sound dataset or an InputError. */
export async function fuzzOnce(seed: number): Promise<'read' | 'refused'> {
  const generator = xoroshiro128plus(seed);
  generator.jump();
  const draw: Draw = (bound) => uniformInt(generator, 0, bound - 1);
  const sample = SAMPLES[seed % SAMPLES.length];
  const files = { ...sample, settings: Buffer.from(JSON.stringify(sample.settings ?? {})) as Buffer };
  const targets = Object.keys(sample) as (keyof Sample)[];
  const target = draw(2) ? 'data' : targets[draw(targets.length)];
  files[target] = mutate(files[target]!, draw);
  try {
    const settings = parseSettingsFile(files.settings, 'settings');
    const covariance = files.covariance && { name: 'covariance', bytes: files.covariance };
    if (isSound(await readDataset({ name: 'data', bytes: files.data }, settings, { covariance }))) return 'read';
    throw new Error('The dataset is not sound.');
  } catch (error) {
    if (error instanceof InputError) return 'refused';
    throw new Error(`Seed ${seed} gave neither a sound dataset nor an InputError.`, { cause: error });
  }
}
