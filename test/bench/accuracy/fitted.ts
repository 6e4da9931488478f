import type { Dataset } from '../../../lib/dataset/dataset.ts';
import { mean } from '../../../lib/statistics/summaries.ts';
import type { Settings } from '../../../lib/study/settings.ts';
import type { Design, World } from '../../support/known-truth.ts';
import { prepare, rowsOf } from '../../support/scoring.ts';
import { CROSS_SECTIONS } from './designs.ts';
import { describe, percent, printHead, printRow, rootMeanSquare, shareOf, trials, type Part } from './part.ts';

const METHODS = ['classical', 'confidence 0.5', 'SFA', 'SFA, translog', 'StoNED'];

/** StoNED measures one variable, or a sum at prices. A sum would count a wrong mix too, so it is tried only on one. */
function settingsOf({ measure, rts, inputs, outputs }: Design, seed: number): (Settings | null)[] {
  const isOutput = measure === 'technical-output';
  const sfa = { measures: [isOutput ? 'sfa-output' : 'sfa'], fitRts: rts } satisfies Settings;
  return [
    { measures: [measure], rts, alpha: [0.5] },
    { measures: [measure], rts, confidence: [0.5], seed },
    sfa,
    { ...sfa, form: 'translog' },
    (isOutput ? outputs : inputs) === 1 ? { measures: [isOutput ? 'stoned-output' : 'stoned'], fitRts: rts } : null,
  ];
}

async function attempt(dataset: Dataset, settings: Settings, efficiencies: number[]) {
  const study = await prepare(dataset, settings);
  const rows = await rowsOf(dataset, study);
  return {
    isSound: study.fits?.every((fit) => fit.converged && !fit.edge) ?? true,
    units: rows.flatMap(({ score, interval }, unit) => {
      const truth = efficiencies[unit];
      return score === null ? [] : { error: score - truth, truth, interval };
    }),
  };
}

async function sample({ observed, efficiencies }: World, design: Design, seed: number) {
  const found = [];
  for (const settings of settingsOf(design, seed))
    found.push(settings && (await attempt(observed, settings, efficiencies)));
  return found;
}

/** DEA, SFA and StoNED against the efficiencies that made the data. */
export const fitted: Part = async (options) => {
  printHead(METHODS);
  const errors: number[][] = [];
  for await (const { design, found } of trials(CROSS_SECTIONS, options, sample)) {
    const attempts = METHODS.map((_, method) => found.flatMap((all) => all[method] ?? []));
    const units = attempts.map((some) => some.flatMap((one) => one.units));
    errors.push(units.map((some) => rootMeanSquare(some.map(({ error }) => error))));
    const cells = attempts.map((some, method) => {
      if (some.length === 0) return '–';
      const error = errors.at(-1)![method].toFixed(3);
      if (!units[method][0].interval) return error;
      const misses = shareOf(
        units[method].filter(({ truth }) => truth < 1).map(({ truth, interval }) => interval![1] < truth),
      );
      return `${error} / ${percent(misses, 0)} / ${percent(shareOf(some.map(({ isSound }) => !isSound)), 0)}`;
    });
    printRow([...describe(design), ...cells]);
  }
  console.log('Each cell: error / inefficient units whose interval lies below the truth / fits on an edge or failed.');
  const meansOver = (rows: number[][]) =>
    METHODS.map((method, k) => [method, mean(rows.map((row) => row[k]))] as const)
      .filter(([, error]) => error >= 0)
      .map(([method, error]) => `${method} ${error.toFixed(3)}`)
      .join(', ');
  console.log(`Mean error: ${meansOver(errors)}.`);
  console.log(`Where StoNED applies: ${meansOver(errors.filter((row) => row.at(-1)! >= 0))}.`);
};
