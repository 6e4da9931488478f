import { describe, expect, it } from 'vitest';
import { guessColumns } from '../../lib/reading/read.ts';
import { DEFAULT_CHOICES } from '../../lib/measures/choices.ts';
import { parseSettings, type Settings } from '../../lib/study/settings.ts';
import { carryChoices } from '../../lib/workbench/choices/carrying.ts';
import { commandLine } from '../../lib/workbench/choices/command-line.ts';
import { Editing } from '../../lib/workbench/choices/editing.ts';
import { FIELDS, type Key } from '../../lib/workbench/choices/fields.ts';
import { plainly } from '../../lib/workbench/choices/plain-words.ts';
import { QUESTIONS } from '../../lib/questions/catalogue.ts';
import { answerTo } from '../../lib/questions/question.ts';
import { type ColumnRole, Roles, settled, suggestRoles } from '../../lib/workbench/choices/roles.ts';
import { fileOf, read, refusalOf } from '../reading/support.ts';

function assigned(header: string, steps: [number, ColumnRole][], settings: Settings = {}) {
  const headers = header.split(',');
  for (const [position, role] of steps) settings = new Roles(headers, settings).assign(position, role);
  const roles = new Roles(headers, settings);
  return { settings: settled(settings), roles: headers.map((_, position) => roles.of(position)).join() };
}

describe('the roles of columns', () => {
  const plain = 'shop,a,b,c,pa,pb';
  const sides = { inputs: ['a', 'b'], outputs: ['c'] };

  it('count prices only once a whole side has them, and keep each with its variable', () => {
    const half = assigned(plain, [[5, 'price:2']], sides);
    expect(half).toEqual({ settings: sides, roles: 'none,input,input,output,none,price:2' });
    const priced = { ...sides, inputPrices: [200, 'pb'], cv: [0.1, 0.2, 0.3] };
    expect(assigned(plain, [[2, 'output']], priced).settings).toEqual({
      inputs: ['a'],
      outputs: ['b', 'c'],
      inputPrices: [200],
      outputPrices: undefined,
      cv: { a: 0.1, b: 0.2, c: 0.3 },
    });
    expect(assigned(plain, [[1, 'fixed-input']], priced).settings).toMatchObject({ fixed: ['a'], inputPrices: ['pb'] });
  });

  it('leave the tags alone until a variable changes, and then overrule them', () => {
    const tagged = 'shop,year,input:a,input:b,output:c,price:a,sd:c';
    expect(assigned(tagged, [[1, 'period']])).toEqual({
      settings: { time: 'year' },
      roles: 'none,period,input,input,output,price:2,noise',
    });
    expect(assigned(tagged, [[3, 'bad']]).settings).toEqual({
      inputs: ['input:a'],
      outputs: ['output:c'],
      bads: ['input:b'],
    });
    expect(assigned(tagged, [[4, 'none']]).roles).toBe('none,none,input,input,none,price:2,noise');
  });

  it('name a column by its position where its header is not its own', () => {
    const steps: [number, ColumnRole][] = [
      [0, 'unit'],
      [1, 'input'],
      [2, 'output'],
    ];
    expect(assigned(',x,x', steps).settings).toEqual({ unit: '1', inputs: ['2'], outputs: ['3'] });
    expect(assigned(',x,x', [...steps, [0, 'group']]).settings).toMatchObject({ numberUnits: true, group: '1' });
  });

  it.each([
    ['unit,input:a,output:b\nA,1,2\nB,2,3', {}],
    ['year,firm,input:a,output:b\n1,A,1,2\n1,B,2,3\n2,A,1,2\n2,B,2,3', { time: 'year', unit: 'firm' }],
    ['x1,y1,w1\n7,2,3\n4,3,1', { inputs: ['x1'], outputs: ['y1'], inputPrices: ['w1'], numberUnits: true }],
  ])('are suggested for %j', async (text, expected) => {
    expect(settled(suggestRoles(await guessColumns(fileOf(text)), {}))).toEqual(expected);
  });
});

it('an edit goes by name where that is the row’s own, and else by row', () => {
  const texts = ['Ash,2020,1', 'Ash,2021,2', 'Elm,2020,3', 'Elm,2020,4', ',2020,5', 'Long…,2020,6'];
  const rows = texts.map((text, at) => ({ number: at + 2, cells: text.split(',') }));
  const roles = new Roles(['shop', 'year', 'i_staff'], { unit: 'shop', time: 'year' });
  const editing = (settings: Settings) => new Editing(roles, settings, rows);
  expect(rows.flatMap((row) => editing({}).toggled(row).omit).join()).toBe('Ash,Ash,row 4,row 5,row 6,row 7');
  expect(editing({ omit: ['Ash/2020', 'Oak'] }).toggled(rows[0])).toEqual({ omit: ['Oak'] });
  const corrected = (value: string, ...correct: string[]) =>
    editing({ correct }).corrected(rows[1], roles.columns[2], value);
  expect(corrected('9', 'row 3/3=8')).toEqual({ correct: ['Ash/2021/staff=9'] });
  expect(corrected('2', 'Ash/2021/staff=9')).toEqual({ correct: undefined });
  expect(corrected('2', 'Ash/staff=9')).toEqual({ correct: ['Ash/staff=9', 'Ash/2021/staff=2'] });
  expect(corrected('=1+1')).toBeUndefined();
});

describe('the choices for a changed file', () => {
  function carried(before: string, settings: Settings, after: string) {
    const kept = carryChoices(new Roles(before.split(','), settings), after.split(','));
    return kept && { settings: settled(kept.settings), news: kept.news.join(' ') };
  }

  it('follow their columns by name, and say what was dropped', () => {
    const settings = { unit: '1', inputs: ['a', '4'], outputs: ['c'], inputPrices: [7, 'pb'], group: 'g', rts: 'vrs' };
    expect(carried('shop,g,a,b,c,pb', { ...settings, cv: [0.1, 0.2, 0.3] }, 'id,C,pb,b,shop,area')).toEqual({
      settings: {
        unit: 'shop',
        inputs: ['b'],
        outputs: ['C'],
        inputPrices: ['pb'],
        cv: { b: 0.2, C: 0.3 },
        rts: 'vrs',
      },
      news:
        'Your choices are kept for the columns that remain. No longer in the file, and so dropped: "g" (group), ' +
        '"a" (input). New, and not used yet: "id", "area".',
    });
  });

  it('leave a new column to its tag, and keep each price with its input', () => {
    expect(carried('u,input:a,output:b', { cv: 0.1 }, 'u,input:z,input:a,output:b')).toEqual({
      settings: { cv: 0.1 },
      news: 'Your choices are kept. New, and used as tagged: "input:z" (input).',
    });
    expect(carried('u,i_a,i_b,o_c', { inputPrices: [1, 2] }, 'u,i_b,i_a,o_c')?.settings).toMatchObject({
      inputs: ['i_a', 'i_b'],
      inputPrices: [1, 2],
    });
  });

  it('keep the edits that go by name, and drop those that go by row', () => {
    const edits = { correct: ['Ash/2=4', 'row 3/a=1', 'Elm/note=x'], omit: ['row 4', 'Oak'] };
    expect(carried('u,i_a,o_b,note', edits, 'u,o_b,i_a')).toEqual({
      settings: { correct: ['Ash/a=4'], omit: ['Oak'] },
      news:
        'Your choices are kept. Still corrected, whatever this file says: "Ash/a=4". Still left out: "Oak". ' +
        'Dropped, as they may no longer fit: the changes "row 3/a=1", "Elm/note=x", "row 4".',
    });
  });

  it('tell columns with one header apart, and end where no variable is left', () => {
    const settings = { unit: '1', inputs: ['2'], outputs: ['3'] };
    expect(carried(',x,x', settings, 'n,,x,x')?.settings).toEqual({ unit: '2', inputs: ['3'], outputs: ['4'] });
    expect(carried(',x,x', settings, ',y,z')).toBeUndefined();
  });
});

it('a question takes the measures that the data allows, or says what it needs', async () => {
  const dataset = await read('unit,g,input:a,output:b,price:a\nA,n,-1,2,1\nB,s,2,3,1', { group: 'g' });
  const answer = (word: string) =>
    answerTo(
      QUESTIONS.find(({ title }) => title.includes(word))!,
      dataset,
      { ...DEFAULT_CHOICES, rts: 'vrs' },
    );
  expect(answer('groups')).toEqual({
    measures: ['technical-output', 'technical-output-group', 'technical-output-group-ratio'],
  });
  expect(['earn', 'improved', 'pollute', 'do with less'].map((word) => answer(word).need)).toEqual([
    'Needs a price for every output.',
    'Needs a “Period” column.',
    'Needs an “Unwanted output” column.',
    expect.stringContaining('-1 is negative'),
  ]);
});

it('every menu offers values of its setting', () => {
  for (const [key, { options = {} }] of Object.entries(FIELDS)) {
    for (const value of Object.keys(options).filter(Boolean))
      expect(parseSettings({ [key]: value })[key as Key]).toBe(value);
  }
});

it.each([
  ['unit,a,b\nA,1,2', {}, 'Choose “Input” and “Output” in the menus above the columns.'],
  ['unit,a,b\nA,1,2', { inputs: ['a'] }, 'Choose at least one output in the menus above the columns.'],
  ['1 2\n3 4\n5 6', {}, 'If the file starts with its figures, tick “No header row”.'],
  ['u,year,i_a,o_b\nA,1,1,2\nA,2,1,2', {}, 'Give year the role “Period”, or else rename or remove one.'],
  ['u,i_a,o_b\nA,,2', {}, 'Enter the number (0 for none), or leave such units out.'],
])('the fix for %j names controls and no flags', async (text, settings, expected) => {
  expect(plainly((await refusalOf(text, settings)).problems[0].fix)).toBe(expected);
});

it('a flag is renamed, but not in what the user wrote', () => {
  expect(plainly('--exclude names "--cv". Give --rts vrs.')).toBe(
    '“Units that are no peers” names "--cv". Set “Returns to scale” to vrs.',
  );
});

it('the command names the companion files, and the settings file where flags would change a value', () => {
  const source = (name: string) => ({ name, bytes: new Uint8Array(), isOnDisk: true });
  const files = { data: source('-a.csv'), reference: source('last year.csv') };
  expect(commandLine({ files, settings: { exclude: ['A, B', 'C'], joint: true } })).toBe(
    `ccdea solve ./-a.csv --exclude '"A, B",C' --joint --reference 'last year.csv' --out results`,
  );
  const namesakes = { data: source('a.csv'), reference: source('a.csv') };
  expect(commandLine({ files: namesakes, settings: { joint: true } })).toBe('ccdea solve a.ccdea --out results');
  for (const settings of [{ exclude: ['"A"'] }, { title: 'a\nb' }]) {
    expect(commandLine({ files, settings })).toContain('./-a.csv --settings settings.json --reference');
  }
});
