import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { loadInputs } from '../../lib/cli/inputs.ts';
import { LIMITS } from '../../lib/dataset/limits.ts';
import { isStudyFile, packStudy, unpackStudy } from '../../lib/study/study-file.ts';
import { buildWorkbook } from '../reading/workbook-builder.ts';

/** Written when the format was new. It must never be written again. */
const FORMAT_1 = 'test/study/format-1.ccdea';

const file = (name: string, text: string) => ({ name, bytes: new TextEncoder().encode(text) });
const STUDY = {
  files: {
    data: file('Läden 2024.csv', 'shop,staff,sales\nA,4,80\nB,7,85\n'),
    reference: file('Läden 2024.csv', 'shop,staff,sales\nC,2,50\n'),
    covariance: file('pairs.csv', 'unit,variable,other_unit,other_variable,covariance\nA,staff,A,staff,0.1\n'),
  },
  settings: { inputs: ['staff'], outputs: ['sales'], alpha: [0.05] },
};

function archive(record: object, others: Record<string, string> = { 'data/a.csv': '', 'settings.json': '{}' }) {
  const texts = Object.entries({ 'ccdea-study.json': JSON.stringify(record), ...others });
  return {
    name: 's.ccdea',
    bytes: zipSync(Object.fromEntries(texts.map(([path, text]) => [path, Buffer.from(text)]))),
  };
}

describe('a saved study', () => {
  it('gives back every byte, as does one of format 1', () => {
    const packed = packStudy(STUDY);
    expect(packed.name).toBe('Läden 2024.ccdea');
    expect(unpackStudy(packed)).toEqual(STUDY);
    expect(unpackStudy({ name: 'old', bytes: readFileSync(FORMAT_1) })).toEqual(STUDY);
  });

  it('is told from a workbook by its content', () => {
    const workbook = buildWorkbook([{ name: 'Shops', rows: [['shop']] }]);
    const contents = [packStudy(STUDY).bytes, workbook, STUDY.files.data.bytes];
    expect(contents.map((bytes) => isStudyFile({ name: 'a.zip', bytes }))).toEqual([true, false, false]);
  });

  it('yields to the flags of a command', async () => {
    const inputs = await loadInputs(FORMAT_1, { confidence: '0.9', reference: 'examples/power-plants.csv' });
    expect(inputs.settings).toEqual({ inputs: ['staff'], outputs: ['sales'], confidence: [0.9] });
    expect([inputs.file, inputs.reference, inputs.covariance].map((one) => one?.name)).toEqual([
      'Läden 2024.csv',
      'power-plants.csv',
      'pairs.csv',
    ]);
  });

  const files = { data: 'a.csv' };
  it.each([
    ['of a later format', archive({ formatVersion: 2 }), 'has format 2'],
    ['that is cut short', { name: 's.ccdea', bytes: packStudy(STUDY).bytes.subarray(0, 300) }, 'damaged'],
    ['that lacks a file', archive({ formatVersion: 1, files: { ...files, reference: 'b.csv' } }), 'damaged'],
    ['with a file of an unknown kind', archive({ formatVersion: 1, files: { ...files, other: 'a.csv' } }), 'damaged'],
    ['with a path for a name', archive({ formatVersion: 1, files: { data: '../a' } }, { 'data/../a': '' }), 'damaged'],
    [
      'with bad settings',
      archive({ formatVersion: 1, files }, { 'data/a.csv': '', 'settings.json': '{"rts": 3}' }),
      'rts cannot be "3"',
    ],
  ])('is refused if it is one %s', (_, study, message) => {
    expect(() => unpackStudy(study)).toThrow(message);
  });

  it('is refused before a file in it unpacks past the limit', () => {
    const study = archive({ formatVersion: 1, files });
    const bytes = Buffer.from(study.bytes);
    const UNPACKED_SIZE_BEFORE_NAME = 22;
    bytes.writeUInt32LE(LIMITS.fileBytes + 1, bytes.lastIndexOf('data/a.csv') - UNPACKED_SIZE_BEFORE_NAME);
    expect(() => unpackStudy({ ...study, bytes })).toThrow('data/a.csv: The file is 129 MB, and the limit is 128 MB');
  });
});
