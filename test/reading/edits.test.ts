import { describe, expect, it } from 'vitest';
import { readDataset } from '../../lib/reading/read.ts';
import { parseSettings, type Settings } from '../../lib/study/settings.ts';
import { fileOf, meansOf, read, refusalOf, substanceOf } from './support.ts';

const SHOPS = 'shop,input:staff,output:km/h\nAsh,n/a,80\nA/B,7,85\nElm,5,60';
const PANEL = 'shop,year,input:staff,output:sales\nAsh,2020,1,2\nAsh,2021,3,4\nElm,2020,5,6\nElm,2021,7,8';

describe('edits', () => {
  it.each<[string, string, object, string]>([
    ['cells by name', SHOPS, { correct: 'Ash/staff=4,"A/B/km/h=8,5"' }, SHOPS.replace('n/a', '4').replace('85', '8.5')],
    ['a unit whose cell is faulty', SHOPS, { omit: 'Ash' }, SHOPS.replace('Ash,n/a,80\n', '')],
    ['a repeated name', 'u,i_a,o_b\nA,1,2\nA,3,4', { correct: 'row 3/1=B' }, 'u,i_a,o_b\nA,1,2\nB,3,4'],
    ['a row that is short', 'u,i_a,o_b\nA,1,2\nB,3', { correct: 'B/b=4' }, 'u,i_a,o_b\nA,1,2\nB,3,4'],
    ['a numbered unit', 'i_a,o_b\n1,2\n3,4\n5,6', { omit: 2 }, 'u,i_a,o_b\n1,1,2\n3,5,6'],
    ['all periods of a unit', PANEL, { omit: 'Ash', time: 'year' }, PANEL.replace(/Ash.*\n/g, '')],
    [
      'one period, and the narrower of two addresses',
      PANEL,
      { omit: 'Elm/2020', correct: 'Ash/2021/staff=9,Ash/staff=2', time: 'year' },
      'shop,year,input:staff,output:sales\nAsh,2020,2,2\nAsh,2021,9,4\nElm,2021,7,8',
    ],
  ])('give what the edited file gives, for %s', async (_, text, spelt, edited) => {
    const settings = parseSettings(spelt);
    expect(substanceOf(await read(text, settings))).toEqual(substanceOf(await read(edited, { time: settings.time })));
  });

  it('are listed, with what the file had', async () => {
    expect((await read(SHOPS, { correct: ['Ash/staff=4', 'Elm/staff=1'], omit: ['Elm'] })).warnings).toEqual([
      'Corrected 1 cell: "input:staff" of "Ash" (row 2) from "n/a" to "4".',
      'Left out 1 unit by choice: "Elm" (row 4).',
    ]);
  });

  it('leave a reference file alone, and pass over the covariances of a unit that is out', async () => {
    const text = SHOPS.replace('n/a', '4');
    const covariance = fileOf('unit,variable,other_unit,other_variable,covariance\nElm,staff,Elm,staff,1');
    const settings = { correct: ['Ash/staff=9'], omit: ['Elm'] };
    const dataset = await readDataset(fileOf(text), settings, { reference: fileOf(text), covariance });
    expect(meansOf(dataset)[0]).toEqual([9, 7, 4, 7, 5]);
  });

  it.each<[Settings, RegExp]>([
    [{ correct: ['Ash/staff=four'] }, /"four" is not a number/],
    [{ correct: ['Ashe/staff=4'] }, /no such cell. Did you mean "Ash"/],
    [{ correct: ['Ash/stuff=4'] }, /--correct names "Ash\/stuff=4", but the file has no such cell/],
    [{ omit: ['Ash', 'A/B', 'Elm'] }, /Every unit is left out/],
  ])('are refused for %j', async (settings, message) => {
    expect((await refusalOf(SHOPS, settings)).message).toMatch(message);
  });
});

describe('the remedy of a problem', () => {
  it.each<[string, Settings, string]>([
    [SHOPS, {}, 'Leave out incomplete units'],
    ['u,i_a,o_b\nA,0,2\nB,1,2', {}, 'Leave out incomplete units'],
    [PANEL.replace('\nElm,2021,7,8', ''), { period: 'year' }, 'Leave out incomplete units'],
    [SHOPS, { omit: ['Oak', 'Ash'] }, 'Drop "Oak"'],
    [PANEL, {}, '"year" holds the periods of each "shop"'],
    ['u,i_a,o_b\nA,1,2\nA,3,4', {}, 'Number the units'],
    ['1 2\n3 4\n5 6', { inputs: ['1'], outputs: ['2'] }, 'The file has no header row'],
  ])('mends %j', async (text, settings, label) => {
    const [remedy] = (await refusalOf(text, settings)).problems[0].remedies!;
    expect(remedy.label).toBe(label);
    expect((await read(text, { ...settings, ...remedy.settings })).units).not.toEqual([]);
  });

  it.each([',', '.'])('answers one question for all the figures like 65%s502', async (mark) => {
    const text = 'u;i_a;i_b;o_c\nA;65,502;1,200;3,100\nB;7,250;2,400;4,000'.replaceAll(',', mark);
    const { problems } = await refusalOf(text);
    expect(problems.map(({ question }) => question)).toEqual([`What does "65${mark}502" mean?`]);
    const answers = problems[0].remedies!.map(async ({ label, settings }) => [
      label,
      meansOf(await read(text, settings))[0],
    ]);
    expect(await Promise.all(answers)).toEqual([
      ['65502, a whole number', [65502, 7250]],
      ['65 and 502 thousandths', [65.502, 7.25]],
    ]);
  });
});
