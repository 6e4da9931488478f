import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Dataset } from '../../lib/dataset/dataset.ts';
import { CATALOGUE, measureOf, type MeasureName } from '../../lib/measures/catalogue.ts';
import { planStudy } from '../../lib/study/study.ts';
import { fixtureRandom } from '../support/random.ts';
import { rowsOf } from '../support/scoring.ts';
import { synthesise, toCsv } from '../support/synthetic.ts';
import { quickest } from './command.ts';
import { ALPHAS, SHAPE, type Problem } from './solving.ts';

const NOISE_BETWEEN_YEARS = 0.06;

/** The same units in each year, with noise around their figures. */
function writePanel(folder: string, units: number, years: number, withDeviations: boolean) {
  const dataset = synthesise({ ...SHAPE, units });
  const random = fixtureRandom(SHAPE.seed);
  const kept = (_: string, column: number) => withDeviations || column === 0 || column % 3 !== 0;
  const lines = Array.from({ length: years }, (_, year) => {
    const variables = dataset.variables.map((variable) => ({
      ...variable,
      means: variable.means.map((mean) => mean * Math.exp(NOISE_BETWEEN_YEARS * random.normal())),
    }));
    return toCsv({ ...dataset, variables })
      .trimEnd()
      .split('\n')
      .map((line, k) => `${line.split(',').filter(kept).join(',')},${k === 0 ? 'year' : 2010 + year}\n`)
      .slice(year === 0 ? 0 : 1);
  });
  const file = join(folder, `panel-${units}-${years}.csv`);
  writeFileSync(file, lines.flat().join(''));
  return file;
}

export function costOfSequential(folder: string) {
  const file = writePanel(folder, 30, 1_000, true);
  const flags = ['--time', 'year', '--measures', 'technical', '--alpha', '0.05,0.5', '--frontier'];
  const [global, sequential] = quickest(
    2,
    ['global', 'sequential'].map((span) => ({ file, flags: [...flags, span] })),
  );
  const figures = [sequential, global].map((run) => `${run.seconds.toFixed(1)} s and ${run.megabytes.toFixed(0)} MB`);
  return `${(sequential.seconds / global.seconds).toFixed(2)}× the time of global (${figures.join(' against ')})`;
}

export function* benchStudies(folder: string, medium: Problem) {
  const technical = ['--measures', 'technical', '--threads', '1'];
  const [one, ten] = quickest(
    3,
    [1, 10].map((years) => ({
      file: writePanel(folder, medium.units, years, true),
      flags: [...technical, '--alpha', `${ALPHAS}`, ...(years > 1 ? ['--time', 'year'] : [])],
    })),
  );
  yield `1,000 units × 10 periods: ${(ten.seconds / 10 / one.seconds).toFixed(2)}× one period's time per solve`;

  const [few, many] = quickest(
    2,
    [200, 2000].map((units) => ({
      file: writePanel(folder, units, 8, false),
      flags: ['--period', 'year', '--estimate', 'covariance'],
    })),
  );
  yield `covariances from 8 periods, 200 to 2,000 units: ${(many.seconds / few.seconds).toFixed(1)}× the time (${few.seconds.toFixed(1)} s to ${many.seconds.toFixed(1)} s)`;
}

async function secondsPerSolve(dataset: Dataset, name: MeasureName, settings: Parameters<typeof planStudy>[1] = {}) {
  const study = planStudy(dataset, { alpha: ALPHAS, measures: [name], ...settings });
  let best = Infinity;
  for (let round = 0; round < 3; round++) {
    const start = performance.now();
    const rows = await rowsOf(dataset, study);
    best = Math.min(best, (performance.now() - start) / 1000 / rows.length / measureOf(name).solves({ draws: 0 }));
  }
  return best;
}

/** Every measure of one period that is a program of its own, warm. */
export async function* benchMeasures({ dataset }: Problem) {
  const own = CATALOGUE.filter(
    ({ form, needs }) => ['level', 'super'].includes(form) && !needs.groups && !needs.stages,
  );
  const cases = [
    ...own.map(({ name }) => ({
      label: name as string,
      name,
      settings: name.includes('profit') ? { rts: 'vrs' } : {},
    })),
    { label: 'technical under fdh', name: 'technical', settings: { rts: 'fdh' } },
    { label: 'technical with a weight ratio', name: 'technical', settings: { weightRatios: ['x1/x2=0.5..2'] } },
  ] as { label: string; name: MeasureName; settings: Parameters<typeof planStudy>[1] }[];
  for (const { label, name, settings } of cases) {
    const ratio = (await secondsPerSolve(dataset, name, settings)) / (await secondsPerSolve(dataset, 'technical'));
    yield `${label}, 1,000 units: ${ratio.toFixed(2)}× technical's time per solve`;
  }
}
