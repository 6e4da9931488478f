import { withLinks, type Dataset } from '../../lib/dataset/dataset.ts';
import type { MeasureName } from '../../lib/measures/catalogue.ts';
import { createScorer } from '../../lib/study/scorer.ts';
import { planStudy } from '../../lib/study/study.ts';
import { synthesise } from '../support/synthetic.ts';
import { ALPHAS, SHAPE } from './solving.ts';

const UNITS = 1_000;
const ROUNDS = 4;
const STAGES = [
  { name: 'first', uses: ['x1', 'x2', 'x3', 'x4', 'x5'], makes: ['y4', 'y5'] },
  { name: 'second', uses: ['y4', 'y5'], makes: ['y1', 'y2', 'y3'] },
];

async function secondsFor(dataset: Dataset, measure: MeasureName, rts: 'crs' | 'vrs', detailed: boolean) {
  const study = planStudy(dataset, { alpha: ALPHAS, measures: [measure], rts });
  const scorer = createScorer(dataset, study, { detailed });
  const start = process.cpuUsage();
  for (const unit of study.units) await scorer.scoreUnit(unit);
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

/** The usual inputs and outputs, with two links between them. Warm, and the best of a few rounds, taken in turn. */
export async function* benchNetworks() {
  const dataset = withLinks(synthesise({ ...SHAPE, outputs: SHAPE.outputs + 2, units: UNITS }), STAGES);
  for (const rts of ['crs', 'vrs'] as const) {
    const ratios = [];
    for (const detailed of [false, true]) {
      let [network, technical] = [Infinity, Infinity];
      for (let round = 0; round < ROUNDS; round++) {
        network = Math.min(network, await secondsFor(dataset, 'network', rts, detailed));
        technical = Math.min(technical, await secondsFor(dataset, 'technical', rts, detailed));
      }
      ratios.push((network / technical).toFixed(1));
    }
    yield `network, two stages, ${rts}, 1,000 units: ${ratios[0]}× technical's time per solve, and ${ratios[1]}× per row, which also solves each stage alone`;
  }
}
