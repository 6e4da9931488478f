import type { MeasureName } from '../../../lib/measures/catalogue.ts';
import type { Design, World } from '../../support/known-truth.ts';
import { scoreAll } from '../../support/scoring.ts';
import { design } from './designs.ts';
import { describe, isMiss, percent, printHead, printRow, shareOf, trials, type Part } from './part.ts';

const MEASURES: MeasureName[] = ['technical', 'cost', 'technical-output', 'revenue'];
const DESIGNS = [
  design(100, 3, 2, 0.05, 0.1, 'technical', 'crs'),
  design(100, 2, 2, 0.1, 1, 'technical-output', 'vrs'),
  design(200, 2, 3, 0.08, 0.3, 'technical', 'vrs', { frontier: 'kinked', inefficiency: 'exponential' }),
  design(40, 3, 2, 0.06, 0.5, 'technical-output', 'crs', { panel: { periods: 3, growth: 0.03, drift: 0.01 } }),
];

async function sample({ truth, observed }: World, { rts }: Design, seed: number) {
  const settings = { measures: MEASURES, rts, seed };
  const truths = await scoreAll(truth, settings);
  const rows = await scoreAll(observed, { ...settings, confidence: [0.95] });
  return rows.map(({ measure, score }, row) => ({ measure, missed: isMiss(score!, truths[row].score!) }));
}

/** The misses of each radial measure, where one run at 95% has them all. */
export const measures: Part = async (options) => {
  printHead(MEASURES);
  const all: number[] = [];
  // Each sample takes a calibration for each measure.
  for await (const { design, found } of trials(DESIGNS, { ...options, scores: options.scores / 2 }, sample)) {
    const misses = MEASURES.map((name) =>
      shareOf(
        found
          .flat()
          .filter(({ measure }) => measure === name)
          .map(({ missed }) => missed),
      ),
    );
    all.push(...misses);
    printRow([...describe(design), ...misses.map((share) => percent(share))]);
  }
  console.log(`A radial measure misses at most ${percent(Math.max(...all))} (target 8%).`);
};
