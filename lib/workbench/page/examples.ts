import branches from '../../../examples/branch-panel.csv';
import plants from '../../../examples/power-plants.csv';
import states from '../../../examples/us-manufacturing-2002.csv';
import { textSource, type Delivery } from './sources.ts';

export const EXAMPLES: readonly (Pick<Delivery, 'data' | 'settings'> & { title: string; hint: string })[] = [
  {
    title: 'US manufacturing',
    hint: '48 states in 2002, with prices and noise. Who could spend less?',
    data: textSource('us-manufacturing-2002.csv', states),
  },
  {
    title: 'Bank branches',
    hint: 'Invented figures for five years, whose spread gives the noise.',
    data: textSource('branch-panel.csv', branches),
    settings: {
      period: 'year',
      inputs: ['staff', 'floor_area'],
      outputs: ['loans', 'accounts'],
      inputPrices: ['wage', 'rent'],
    },
  },
  {
    title: 'Power plants',
    hint: 'Invented figures with years, regions and CO₂. Who improved?',
    data: textSource('power-plants.csv', plants),
    settings: { time: 'year', group: 'region' },
  },
];
