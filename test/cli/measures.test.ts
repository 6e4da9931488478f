import { expect, it } from 'vitest';
import { listMeasures } from '../../lib/cli/measures-view.ts';
import { MEASURE_NAMES } from '../../lib/measures/catalogue.ts';

it('lists every measure with its meaning and what it needs', () => {
  const table = listMeasures('', 'table');
  expect(MEASURE_NAMES.filter((name) => !table.includes(`\n  ${name} `))).toEqual([]);
  expect(JSON.parse(listMeasures('chance-sbm-malmquist', 'json')).measures[0]).toMatchObject({
    name: 'chance-sbm-malmquist',
    better: 'higher',
    needs: ['--time', '--frontier global'],
  });
  expect(listMeasures('forgoes', 'csv')).toMatch(
    /^name,.*\nprofit,".*",0,lower,"input and output prices; --rts vrs, nirs or fdh"\n$/,
  );
  expect(() => listMeasures('happiness', 'table')).toThrow(/No measure has "happiness"/);
});
