import type { Dataset } from '../../../lib/dataset/dataset.ts';
import { mean } from '../../../lib/statistics/summaries.ts';
import type { Design, World } from '../../support/known-truth.ts';
import { groundworkOf, rowsOf, scoreAll } from '../../support/scoring.ts';
import { CROSS_SECTIONS, PANELS } from './designs.ts';
import { describe, isMiss, percent, printHead, printRow, rootMeanSquare, shareOf, trials, type Part } from './part.ts';

/** Power is the share of the units with a true score in this band that are found short. */
const BAND = [0.65, 0.8];
const FEWEST_IN_BAND = 20;

const ratioOf = (pairs: number[][]) => mean(pairs.map(([found]) => found)) / mean(pairs.map(([, held]) => held));

async function sample({ truth, observed, plain }: World, { measure, rts, noise }: Design, seed: number) {
  const settings = { measures: [measure], rts, seed };
  async function calibrated(given: Dataset, confidence: number[]) {
    const { dataset, study } = await groundworkOf(given, { ...settings, confidence });
    const rows = await rowsOf(dataset, study);
    return { study, scores: study.calibration!.map(({ alpha }) => rows.filter((row) => row.alpha === alpha)) };
  }
  const [truths, classical] = [await scoreAll(truth, settings), await scoreAll(plain, settings)];
  const { study, scores } = await calibrated(plain, [0.95, 0.5]);
  const stated = noise > 0 ? (await calibrated(observed, [0.95])).scores[0] : classical;
  const units = truths.map(({ score }, unit) => ({
    truth: score!,
    classical: classical[unit].score!,
    sure: scores[0][unit].score!,
    best: scores[1][unit].score!,
    stated: stated[unit].score!,
  }));
  return { units, noise: study.noise! };
}

/** `--confidence` with no noise stated, beside the same with the true noise, and beside classical DEA. */
export const auto: Part = async (options) => {
  printHead([
    'Noise found',
    'Cannot tell',
    'Misses',
    'with true noise',
    'Power',
    'with true noise',
    'Error',
    'of classical',
  ]);
  const lines = [];
  for await (const { design, found } of trials([...CROSS_SECTIONS, ...PANELS], options, sample)) {
    const units = found.flatMap((one) => one.units);
    const inBand = units.filter(({ truth }) => truth > BAND[0] && truth < BAND[1]);
    const [misses, powers] = [
      (['sure', 'stated'] as const).map((way) => shareOf(units.map((unit) => isMiss(unit[way], unit.truth)))),
      (['sure', 'stated'] as const).map((way) =>
        inBand.length < FEWEST_IN_BAND ? NaN : shareOf(inBand.map((unit) => unit[way] < 1)),
      ),
    ];
    const errors = (['best', 'classical'] as const).map((way) =>
      rootMeanSquare(units.map((unit) => unit[way] - unit.truth)),
    );
    lines.push({ isPanel: !!design.panel, misses, powers, errors });
    printRow([
      ...describe(design),
      percent(mean(found.map(({ noise }) => noise.cv))),
      percent(shareOf(found.map(({ noise }) => !noise.separable)), 0),
      ...misses.map((share) => percent(share)),
      ...powers.map((share) => percent(share, 0)),
      ...errors.map((error) => error.toFixed(3)),
    ]);
  }
  for (const [kind, isPanel, leastPower] of [
    ['Cross-sections', false, 75],
    ['Panels', true, 90],
  ] as const) {
    const own = lines.filter((line) => line.isPanel === isPanel);
    if (own.length === 0) continue;
    console.log(
      `${kind}: misses are at most ${percent(Math.max(...own.map(({ misses }) => misses[0])))} (target 8%).`,
      `Mean power is ${percent(ratioOf(own.map(({ powers }) => powers).filter(([power]) => power >= 0)), 0)} of that with the true noise (target ${leastPower}%).`,
    );
  }
  const error = ratioOf(lines.map(({ errors }) => errors));
  console.log(`The best estimate's mean error is ${percent(error, 0)} of classical DEA's (target 75%).`);
};
