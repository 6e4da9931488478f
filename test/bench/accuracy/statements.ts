import { ranksOf } from '../../../lib/statistics/ranks.ts';
import { mean } from '../../../lib/statistics/summaries.ts';
import type { Design, World } from '../../support/known-truth.ts';
import { groundworkOf, prepare, rowsOf, scoreAll } from '../../support/scoring.ts';
import { CROSS_SECTIONS, PANELS } from './designs.ts';
import { describe, percent, printHead, printRow, shareOf, trials, type Part } from './part.ts';

const ROUNDING = 1e-9;
const SUFFIXES = ['malmquist', 'catch-up', 'frontier-shift'] as const;
/** The test is cheap and its rate is small, so each sample is dealt into groups several times. */
const DEALS = 5;

const holds = ([low, high]: number[], truth: number) => low - ROUNDING <= truth && truth <= high + ROUNDING;

async function estimated(dataset: World['observed'], settings: Parameters<typeof prepare>[1]) {
  const found = await groundworkOf(dataset, settings);
  return { study: found.study, rows: await rowsOf(found.dataset, found.study) };
}

async function ranks({ truth, observed, plain }: World, { measure, rts, noise }: Design, seed: number) {
  const truths = ranksOf((await scoreAll(truth, { measures: [measure], rts })).map(({ score }) => score!));
  const covered = [];
  for (const dataset of [noise > 0 ? observed : null, plain]) {
    const { rows = [] } = dataset ? await estimated(dataset, { measures: [`${measure}-rank`], rts, seed }) : {};
    covered.push(
      rows.map(({ interval }, k) => ({ holds: holds(interval!, truths[k]), width: interval![1] - interval![0] })),
    );
  }
  return covered;
}

async function indices({ truth, observed, plain }: World, { measure, rts }: Design, seed: number) {
  const names = SUFFIXES.map((suffix) => `${measure}-${suffix}` as const);
  const truths = await scoreAll(truth, { measures: names, rts });
  const covered = [];
  for (const dataset of [observed, plain]) {
    const { study, rows } = await estimated(dataset, {
      measures: names.map((name) => `${name}-interval` as const),
      rts,
      seed,
    });
    const pairs = rows
      .map(({ measure: name, interval }, k) => ({ name, interval: interval!, truth: truths[k].score! }))
      .filter(({ interval, truth: index }) => interval && index !== null);
    const byName = names.map((name) => pairs.filter((pair) => pair.name === `${name}-interval`));
    const growth = Math.exp(mean(byName[0].map((pair) => Math.log(pair.truth))));
    covered.push([
      ...byName.map((own) => own.map((pair) => holds(pair.interval, pair.truth))),
      [holds(study.intervals!.growth[0].interval, growth)],
    ]);
  }
  return covered;
}

async function rejections(
  { plain }: World,
  { measure, rts, units }: Design,
  seed: number,
  random: { uniform(): number },
) {
  const rejected = [];
  for (let deal = 0; deal < DEALS; deal++) {
    const ofUnit = Array.from({ length: units }, () => Number(random.uniform() < 0.3));
    const groups = { names: ['a', 'b'], of: Int32Array.from(plain.units, (name) => ofUnit[Number(name.slice(1)) - 1]) };
    const { groupTest } = await prepare({ ...plain, groups }, { measures: [measure], rts, seed });
    if (groupTest) rejected.push(groupTest.p <= 0.05);
  }
  return rejected;
}

export const rankCoverage: Part = async (options) => {
  printHead(['Ranks covered, noise stated', 'Width', 'With --cv auto', 'Width']);
  for await (const { design, found } of trials(CROSS_SECTIONS, options, ranks)) {
    const cells = [0, 1].flatMap((way) => {
      const all = found.flatMap((sample) => sample[way]);
      return [
        percent(shareOf(all.map((one) => one.holds))),
        percent(mean(all.map(({ width }) => width)) / design.units, 0),
      ];
    });
    printRow([...describe(design), ...cells]);
  }
};

export const indexCoverage: Part = async (options) => {
  printHead([...SUFFIXES, 'mean growth']);
  for await (const { design, found } of trials(PANELS, options, indices)) {
    const cellOf = (k: number) =>
      [0, 1].map((way) => percent(shareOf(found.flatMap((sample) => sample[way][k])))).join(' / ');
    printRow([...describe(design), ...[0, 1, 2, 3].map(cellOf)]);
  }
  console.log('Each cell: the share covered with the noise stated / with --cv auto.');
};

export const equalGroups: Part = async (options) => {
  const all = [];
  for await (const { found } of trials([...CROSS_SECTIONS, ...PANELS], options, rejections)) all.push(...found.flat());
  console.log(`The test of groups rejects ${percent(shareOf(all))} of ${all.length} pairs of equal groups.`);
};
