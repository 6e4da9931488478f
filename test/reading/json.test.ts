import { describe, expect, it } from 'vitest';
import { readDataset } from '../../lib/reading/read.ts';
import { fileOf, meansOf, read, refusalOf } from './support.ts';

const RECORDS = [
  { unit: '007', 'input:x': 1.234, 'output:y': 2 },
  { 'output:y': '4.5', unit: 'B', 'input:x': 3 },
];
const ROWS = [
  ['007', 1.234, 2],
  ['B', 3, 4.5],
];
const HEADER = ['unit', 'input:x', 'output:y'];

describe('JSON', () => {
  it.each(
    Object.entries({
      records: RECORDS,
      'wrapped records': { title: 'Test', data: RECORDS },
      'nested records': ROWS.map(([unit, x, y]) => ({ unit, inputs: { x }, outputs: { y } })),
      'records with a numeric key': RECORDS.map((record, index) => ({ ...record, 2024: index })),
      rows: [HEADER, ...ROWS],
      'columns and data': { columns: HEADER, data: ROWS },
      'columns, index and data': {
        columns: HEADER.slice(1),
        index: ['007', 'B'],
        data: ROWS.map((row) => row.slice(1)),
      },
      'a list for each column': { unit: ['007', 'B'], 'input:x': [1.234, 3], 'output:y': [2, 4.5] },
      'an object for each column': {
        unit: { 0: '007', 1: 'B' },
        'input:x': { 0: 1.234, 1: 3 },
        'output:y': { 0: 2, 1: 4.5 },
      },
      'an object for each unit': Object.fromEntries(RECORDS.map(({ unit, ...rest }) => [unit, rest])),
    })
      .map(([shape, json]) => [shape, JSON.stringify(json, null, 1)])
      .concat([['a record on each line', RECORDS.map((record) => JSON.stringify(record)).join('\r\n')]]),
  )('is read as %s', async (_, text) => {
    const dataset = await read(text);
    expect([dataset.units, meansOf(dataset)]).toEqual([
      ['007', 'B'],
      [
        [1.234, 3],
        [2, 4.5],
      ],
    ]);
  });

  it('is not taken for a text table when a comment comes first', async () => {
    const file = fileOf(`// branches\n${JSON.stringify(RECORDS, null, 1)}`, 'data.json');
    await expect(readDataset(file)).rejects.toThrow('not valid JSON');
  });

  it('keeps a unit called __proto__', async () => {
    const text = '{"__proto__": {"i_x": 1, "o_y": 2}, "constructor": {"i_x": 3, "o_y": 4}}';
    expect((await read(text)).units).toEqual(['__proto__', 'constructor']);
  });

  it('reports null, NaN, an absent key and a list by record', async () => {
    const { problems } = await refusalOf('[{"u": "A", "i_x": null, "o_y": NaN}, {"u": "B", "o_y": [1]}]');
    expect(problems.map(({ row, unit, column }) => `${row} ${unit} ${column}`)).toEqual([
      '1 A i_x',
      '1 A o_y',
      '2 B i_x',
      '2 B o_y',
    ]);
  });

  it.each([
    ['{"A": {"i_x": 1, "o_y": 2},\n"A": {"i_x": 3, "o_y": 4}}', 'The key "A" is repeated on line 2'],
    ['[{"u": "A", "i_x": 1,\n}]', 'not valid JSON, from line 2'],
    ['{"u": ["A", "B"], "i_x": [1], "o_y": [1, 2]}', 'column "i_x": It has 1 value'],
    ['[[1], 2]', 'does not hold a table'],
    ['[]', 'empty'],
  ])('%s is refused', async (text, message) => {
    expect((await refusalOf(text)).message).toContain(message);
  });
});
