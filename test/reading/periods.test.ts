import { describe, expect, it } from 'vitest';
import { yearsOfPeriods } from '../../lib/dataset/calendar/years.ts';
import type { Settings } from '../../lib/study/settings.ts';
import { join, read, refusalOf } from './support.ts';

const HEADER = ['unit', 't', 'input:x', 'output:y'];
const panelOf = (periods: string[]) => join([HEADER, ...periods.map((period) => ['A', period, 1, 1])], '\t');

async function orderOf(text: string, settings: Settings = {}) {
  const { periods, warnings } = await read(text, { time: 't', ...settings });
  return { order: periods!.names.join('|'), isTold: warnings.some((warning) => warning.includes('--time-order')) };
}

describe('the order of periods', () => {
  it.each([
    '9|10|10.5',
    'Q2|Q10',
    'wave 2|Wave 3|wave_10',
    '1st round|2nd round|10th round',
    '2021-12-31|2022-01-01',
    '2020/21|2021/22',
    '1999-00|2000-01|2011-12',
    '2011-11|2011-12|2012-01',
    '2010-14|2015-2019',
    '98/99|99/00|00/01',
    '98|99|00|01',
    'FY99|FY00|FY 2001|2002*',
    'Q4 2020|Q1 2021|Q2 2021',
    '4Q99|1Q00',
    'Q4 FY99|Q1FY00',
    '2020 Q4|2021 Q1',
    '2020 IV|2021 I|2021 II',
    'T3 2020|T1 2021',
    '2020-W53|2021-W01',
    '2020m9|2020m10|2021m1',
    '12/2020|02/2021',
    '11.2020|2.2021',
    '2020.9|2020.10|2021.1',
    '2020.09|2020.1|2020.11',
    'Jan|Feb|March|Sept',
    'Nov|Dec|Jan',
    'enero|febrero|marzo|abril',
    'Dec-20|Apr-21|May-21',
    'Okt 2020|Dez 2020|März 2021|Mai 2021',
    'août 2020|déc. 2020|févr. 2021',
    'out/20|dez/20|fev/21',
    'декабрь 2020|1 февраля 2021 г.',
    '31 de diciembre de 2020|2 de abril de 2021',
    '2020年9月|2020年10月|2021年1月5日',
    'November 2020|2020-12|Jan-21|02/2021|2021-03-01',
    '31 December 2020|April 2nd, 2021',
    'Fall 2020|Spring 2021|Summer 2021',
    '02.01.2021|01.02.2021',
    '12/31/2020|01/31/2021',
    '31/12/2020|31/01/2021',
    '11/30/2019 0:00|12/31/2019 0:00|1/31/2020 0:00',
    '1/31/2020 9:00 AM|1/31/2020 12:30 PM|1/31/2020 1:00 PM',
  ])('is %s, whichever way the file runs', async (order) => {
    const names = order.split('|');
    for (const periods of [names, names.toReversed()]) expect((await orderOf(panelOf(periods))).order).toBe(order);
  });

  it.each([
    'before|after',
    'pre|mid|post',
    't-2|t-1',
    '2 years ago|1 year ago',
    'Nov 30|Dec 31|Jan 31',
    '11/30|12/31|01/31',
    'Autumn 2020|Winter 2020|Spring 2021',
    'baseline|2020|follow-up 1',
    'Q3|Q4|Q1',
    '11|12|1|2',
    'Jul|Oct|Jan|Apr',
    '21-01-31|21-02-28|21-03-31',
  ])("is the file's for %s, with a note", async (order) => {
    expect(await orderOf(panelOf(order.split('|')))).toEqual({ order, isTold: true });
  });

  it.each(['2022|2021', 'Jan|Dec', '3|1|2', '0|30|90'])('needs no note for %s', async (order) => {
    expect((await orderOf(panelOf(order.split('|')))).isTold).toBe(false);
  });

  it('follows all units, since the first may lack a period', async () => {
    const rows = ['A,after', 'B,during', 'B,after', 'C,before', 'C,during'].map((row) => [row, 1, 1]);
    expect((await orderOf(join([HEADER, ...rows]))).order).toBe('before|during|after');
  });

  it('is refused where it depends on the country', async () => {
    const { message } = await refusalOf(panelOf(['01/02/2021', '02/01/2021']), { time: 't' });
    expect(message).toMatch(/whether the day or the month comes first/);
  });

  it('is that of --time-order, which must list each period once', async () => {
    const text = panelOf(['01/02/2021', '02/01/2021', 'later']);
    const timeOrder = ['LATER', '02/01/2021', 'unused', '01/02/2021'];
    expect(await orderOf(text, { timeOrder })).toEqual({ order: 'later|02/01/2021|01/02/2021', isTold: false });
    const errorOf = async (settings: Settings) => (await refusalOf(text, { time: 't', ...settings })).message;
    expect(await errorOf({ timeOrder: timeOrder.with(0, 'latter') })).toMatch(/lacks "later". Did you mean/);
    expect(await errorOf({ timeOrder: [...timeOrder, 'later'] })).toMatch(/repeats "later"/);
  });

  it('warns of one period in two spellings', async () => {
    const { warnings } = await read(panelOf(['Jan 2021', '2021-01', 'Feb 2021']), { time: 't' });
    expect(warnings.join()).toContain('start at the same time: "Jan 2021", "2021-01"');
  });
});

describe('the years between periods', () => {
  it.each([
    ['2015|2016|2020', [1, 5]],
    ['FY99|FY00', [1]],
    ['2010-11|2011-12', [1]],
    ['Q4 2020|Q1 2021|2021Q3', [0.25, 0.75]],
    ['2020-12|2021-03', [0.25]],
    ['31/12/2019|31/12/2021', [2]],
    ['01/07/2019|01/07/2020', [1]],
  ])('are known for %s', (names, distances) => {
    const [first, ...rest] = yearsOfPeriods(names.split('|'))!;
    expect(rest.map((years) => years - first)).toEqual(distances.map((distance) => expect.closeTo(distance, 9)));
  });

  it.each(['1|2|3', 'before|after', 'Jan|Feb', '2021|2020', '2021-1|2021-2', '01/01/2021|01/02/2021', '1001|1002'])(
    'are unknown for %s',
    (names) => expect(yearsOfPeriods(names.split('|'))).toBeNull(),
  );
});
