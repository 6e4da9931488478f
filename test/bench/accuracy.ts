import { parseArgs } from 'node:util';
import { auto } from './accuracy/auto.ts';
import { measures } from './accuracy/measures.ts';
import { noiseTime } from './accuracy/noise-time.ts';
import { fitted } from './accuracy/fitted.ts';
import type { Part } from './accuracy/part.ts';
import { stated } from './accuracy/stated.ts';
import { equalGroups, indexCoverage, rankCoverage } from './accuracy/statements.ts';

const PARTS: Record<string, Part> = {
  auto,
  'noise-time': noiseTime,
  measures,
  stated,
  ranks: rankCoverage,
  indices: indexCoverage,
  groups: equalGroups,
  fitted,
};

const { values } = parseArgs({
  options: {
    part: { type: 'string', default: Object.keys(PARTS).join() },
    seed: { type: 'string', default: '1' },
    only: { type: 'string' },
    scores: { type: 'string', default: '3000' },
    samples: { type: 'string' },
  },
});

for (const name of values.part.split(',')) {
  if (!(name in PARTS)) throw new Error(`There is no part ${name}. The parts are ${Object.keys(PARTS).join(', ')}.`);
  console.log(`\n## ${name}\n`);
  await PARTS[name]({
    seed: Number(values.seed),
    scores: Number(values.scores),
    samples: values.samples === undefined ? undefined : Number(values.samples),
    only: values.only?.split(',').map(Number),
  });
}
