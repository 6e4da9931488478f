import { mean } from '../../../lib/statistics/summaries.ts';
import type { Design, World } from '../../support/known-truth.ts';
import { prepare, rowsOf, scoreAll } from '../../support/scoring.ts';
import { design } from './designs.ts';
import { describe, isMiss, percent, printHead, printRow, rootMeanSquare, shareOf, trials, type Part } from './part.ts';

const BOOTSTRAP_DRAWS = 100;

const DESIGNS = [
  design(30, 1, 1, 0.05, 0.1, 'technical', 'crs'),
  design(30, 2, 1, 0.15, 0.3, 'cost', 'vrs'),
  design(50, 3, 3, 0.05, 0.1, 'technical', 'crs'),
  design(50, 2, 2, 0.1, 1, 'technical-output', 'vrs'),
  design(100, 1, 1, 0.02, 1, 'technical', 'crs'),
  design(100, 2, 1, 0.1, 0.05, 'cost', 'crs'),
  design(100, 1, 2, 0.15, 0.3, 'revenue', 'crs'),
  design(200, 1, 2, 0.1, 0.1, 'technical', 'crs'),
  design(200, 3, 2, 0.02, 0.5, 'technical-output', 'crs'),
  design(200, 2, 1, 0.15, 0.02, 'technical', 'vrs'),
  design(200, 2, 1, 0.1, 0.2, 'technical', 'crs', { periods: 5 }),
  design(1000, 1, 1, 0.05, 0.1, 'technical', 'crs'),
  design(1000, 2, 2, 0.1, 0.5, 'technical-output', 'vrs'),
  design(1000, 3, 1, 0.05, 1, 'cost', 'crs'),
  design(200, 1, 2, 0.1, 0.1, 'technical', 'crs', { stated: 0.5 }),
  design(200, 1, 2, 0.1, 0.1, 'technical', 'crs', { stated: 2 }),
];
const METHODS = ['classical', 'bootstrap', 'α = 0.05', 'confidence 0.95', 'confidence 0.5'];

/** For each method, each unit's true score, its estimate, and the score that the method says it is no better than. */
async function sample({ truth, observed }: World, chosen: Design, seed: number) {
  const settings = { measures: [chosen.measure], rts: chosen.rts, seed };
  const truths = await scoreAll(truth, settings);
  const study = await prepare(observed, { ...settings, confidence: [0.95, 0.5] });
  const [sure, best] = study.calibration!.map(({ alpha }) => alpha);
  const rows = await rowsOf(observed, { ...study, alphas: [...new Set([0.5, 0.05, sure, best])] });
  const at = (alpha: number) => rows.filter((row) => row.alpha === alpha);
  const resampled =
    chosen.measure === 'technical' || chosen.measure === 'technical-output'
      ? await scoreAll(observed, { ...settings, measures: [`${chosen.measure}-bootstrap`], draws: BOOTSTRAP_DRAWS })
      : [];
  const found = [at(0.5), resampled, at(0.05), at(sure), at(best)].map((list) =>
    list.map(({ score, interval }, unit) => ({
      truth: truths[unit].score!,
      score: score!,
      most: interval?.[1] ?? score!,
    })),
  );
  return { methods: found, sure };
}

/** The methods side by side, where the analyst states the noise. */
export const stated: Part = async (options) => {
  printHead(['Measure', 'α for 0.95', ...METHODS]);
  const rightlyStated: number[] = [];
  for await (const { design, found } of trials(DESIGNS, options, sample)) {
    const cells = METHODS.map((method, m) => {
      const units = found.flatMap(({ methods }) => methods[m]);
      if (units.length === 0) return '–';
      const misses = shareOf(units.map(({ truth, most }) => isMiss(most, truth)));
      if (method === 'confidence 0.95' && !design.stated) rightlyStated.push(misses);
      const error = rootMeanSquare(units.map(({ truth, score }) => score - truth));
      const power = shareOf(units.filter(({ truth }) => Math.abs(truth - 0.75) < 0.025).map(({ most }) => most < 1));
      return `${percent(misses)} / ${error.toFixed(3)} / ${percent(power, 0)}`;
    });
    const alpha = Math.exp(mean(found.map(({ sure }) => Math.log(sure)))).toPrecision(2);
    printRow([...describe(design), design.measure, alpha, ...cells]);
  }
  console.log('Each cell: misses / error / power.');
  console.log(
    `With the noise stated rightly, confidence 0.95 misses ${percent(mean(rightlyStated))} on average, and ${percent(Math.max(...rightlyStated))} at most.`,
  );
};
