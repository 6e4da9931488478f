import { expect, it } from 'vitest';
import { packRows, unpackRows } from '../../lib/evaluation/packed-rows.ts';
import { createScorer } from '../../lib/study/scorer.ts';
import type { StudySettings } from '../../lib/study/study-settings.ts';
import { planStudy } from '../../lib/study/study.ts';
import { withFeatures } from '../support/features.ts';
import { synthesise } from '../support/synthetic.ts';

const dataset = withFeatures(synthesise({ seed: 2, units: 24, inputs: 2, outputs: 2 }), ['periods', 'groups']);

it.each<[StudySettings['measures'], boolean, boolean]>([
  [['cost', 'allocative', 'sbm'], false, true],
  [['cost', 'scale'], false, false],
  [['technical'], true, false],
])('loses nothing of the rows of %j, detailed: %s', async (measures, detailed, asNumbers) => {
  const study = planStudy(dataset, { measures, alpha: [0.1, 0.5] });
  const scorer = createScorer(dataset, study, { detailed });
  for (const unit of study.units) {
    const rows = await scorer.scoreUnit(unit);
    const packed = structuredClone(packRows(rows, study));
    expect(packed instanceof Float64Array).toBe(asNumbers);
    expect(unpackRows(packed, unit, dataset, study)).toStrictEqual(rows);
  }
});
