import { noise } from '../../../lib/analyses/noise/noise.ts';
import { sensitivity } from '../../../lib/analyses/noise/sensitivity.ts';
import { finish } from '../../../lib/statistics/work.ts';
import { requestOf } from '../../../lib/study/groundwork.ts';
import type { Design, World } from '../../support/known-truth.ts';
import { groundworkOf, rowsOf } from '../../support/scoring.ts';
import { design } from './designs.ts';
import { describe, percent, printHead, printRow, trials, type Part } from './part.ts';

const SAMPLES = 3;
const DESIGNS = [
  design(1000, 1, 1, 0.05, 0.1, 'technical', 'crs'),
  design(1000, 3, 2, 0.08, 0.2, 'technical', 'vrs'),
  design(1000, 2, 2, 0.05, 0.2, 'technical', 'crs', { panel: { periods: 3, growth: 0.03, drift: 0.01 } }),
];

/** In seconds of the processor. */
async function timed<Result>(work: () => Promise<Result>) {
  const before = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  return { result, seconds: (user + system) / 1e6 };
}

async function sample({ plain }: World, { measure, rts }: Design, seed: number) {
  const settings = { measures: [measure], rts, seed, confidence: [0.95] };
  const whole = await timed(async () => {
    const groundwork = await groundworkOf(plain, settings);
    await rowsOf(groundwork.dataset, groundwork.study);
    return groundwork;
  });
  const { dataset, study } = whole.result;
  const finding = await timed(async () => {
    await finish(noise.work(requestOf(plain, study, settings)));
    await finish(sensitivity.work(requestOf(dataset, study, settings)));
  });
  return { finding: finding.seconds, rest: whole.seconds - finding.seconds };
}

/** What estimating the noise, and counting the units at the ends of its range, add to a run of `--confidence`. */
export const noiseTime: Part = async (options) => {
  printHead(['Finding the noise', 'The rest', 'Added (target 10%)']);
  for await (const { design, found } of trials(DESIGNS, { ...options, samples: options.samples ?? SAMPLES }, sample)) {
    const [finding, rest] = (['finding', 'rest'] as const).map(
      (part) => found.reduce((sum, one) => sum + one[part], 0) / found.length,
    );
    printRow([...describe(design), `${finding.toFixed(3)} s`, `${rest.toFixed(2)} s`, percent(finding / rest)]);
  }
};
