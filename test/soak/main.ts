import { parseArgs } from 'node:util';
import { createScorer } from '../../lib/study/scorer.ts';
import { planStudy } from '../../lib/study/study.ts';
import { brokenProperties } from '../support/properties.ts';
import { familyCase, networkCase, soakCase } from './cases.ts';

const { values } = parseArgs({
  options: {
    rows: { type: 'string', default: '1000000' },
    seed: { type: 'string', default: '1' },
    paper: { type: 'boolean' },
    networks: { type: 'boolean' },
  },
});
const NETWORK_EVERY = 4;
const caseOf = (seed: number) =>
  (values.paper ? soakCase : values.networks || seed % NETWORK_EVERY === 0 ? networkCase : familyCase)(seed);
const counts = { datasets: 0, rows: 0, optimal: 0, infeasible: 0, failed: 0, brokenProperties: 0 };
let worstGap = 0;
for (let seed = Number(values.seed); counts.rows < Number(values.rows); seed++, counts.datasets++) {
  const { recipe, dataset, settings } = caseOf(seed);
  if (settings.measures?.length === 0) continue;
  const study = planStudy(dataset, settings);
  const scorer = createScorer(dataset, study);
  const broken: string[] = [];
  for (const unit of study.units) {
    const rows = await scorer.scoreUnit(unit);
    for (const { status, gap = 0 } of rows) {
      counts.rows++;
      counts[status]++;
      worstGap = Math.max(worstGap, gap);
    }
    broken.push(...brokenProperties(rows, study, dataset));
  }
  counts.brokenProperties += broken.length;
  const chosen = { ...settings, measures: undefined, units: undefined };
  if (broken.length > 0) console.log(JSON.stringify({ ...recipe, ...chosen }), `${broken.length} broken:`, broken[0]);
}
console.log({ ...counts, worstGap });
process.exitCode = counts.brokenProperties === 0 ? 0 : 1;
