import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { benchNetworks } from './networks.ts';
import { benchFitted } from './fitted.ts';
import { hasLibrary } from './r.ts';
import { benchReading } from './reading.ts';
import { benchRelease, buildRelease } from './release.ts';
import {
  alone,
  besideEcos,
  besideGlpk,
  bootstrapBesideLpSolve,
  costOfCorrelation,
  gainOfThreads,
  problemOf,
  timeProcess,
  timeWarm,
} from './solving.ts';
import { benchMeasures, benchStudies } from './studies.ts';

const { values } = parseArgs({
  options: { full: { type: 'boolean' }, only: { type: 'string' }, release: { type: 'string' } },
});
const SCORED_OF_LARGEST = values.full ? 100_000 : 4_000;

const folder = mkdtempSync(join(tmpdir(), 'ccdea-bench-'));
const [small, medium, large] = [48, 1_000, 10_000].map((units) => problemOf(folder, units));

async function* benchSolvers() {
  const ecos = hasLibrary('ECOSolveR');
  if (!ecos) yield "R with ECOSolveR was not found (Debian's r-cran-ecosolver), so there are no ratios to ECOS.";
  const beside = (...given: Parameters<typeof besideEcos>) => (ecos ? besideEcos(...given) : alone(given[2]));
  for (const measure of ['cost', 'technical'] as const) {
    yield `${measure}, 48 units, warm: ${beside(small, measure, await timeWarm(small.dataset, measure), 48)}`;
    yield `${measure}, 1,000 units: ${beside(medium, measure, await timeProcess(medium, measure, { rounds: 5 }), 40)}`;
    yield `${measure}, 10,000 units: ${beside(large, measure, await timeProcess(large, measure), 8)}`;
    yield `${measure}, α = 0.5, 10,000 units: ${await besideGlpk(large, measure, 30)}`;
  }
  yield `sbm, 10,000 units: ${await besideGlpk(large, 'sbm', 30)}`;
}

async function* benchGrowth() {
  const largest = problemOf(folder, 100_000);
  for (const measure of ['cost', 'technical'] as const) {
    yield `${measure}, 1,000 correlated units, warm: ${await costOfCorrelation(medium.units, measure)}`;
    yield `${measure}, two threads, 10,000 units: ${await gainOfThreads(large, measure)}`;
    const one = await timeProcess(large, measure);
    const huge = await timeProcess(largest, measure, { scored: SCORED_OF_LARGEST });
    const growth = `${(huge.perSolve / one.perSolve).toFixed(1)}× the time per solve of 10,000`;
    yield `${measure}, 100,000 units, ${SCORED_OF_LARGEST} scored: ${growth} (${alone(huge)}), peak ${huge.megabytes.toFixed(0)} MB`;
  }
}

const PARTS = {
  release: () => benchRelease(buildRelease(values.release ?? join(folder, 'release')), medium, large, folder),
  bootstrap: async () => [
    hasLibrary('lpSolve')
      ? `technical-bootstrap, vrs, 1,000 units: ${await bootstrapBesideLpSolve(medium)}`
      : "R with lpSolve was not found (Debian's r-cran-lpsolve), so the bootstrap has no ratio.",
  ],
  solvers: benchSolvers,
  studies: () => benchStudies(folder, medium),
  measures: () => benchMeasures(medium),
  networks: benchNetworks,
  fitted: () => benchFitted(folder),
  growth: benchGrowth,
  reading: async () => (await benchReading()).map((line) => `reading ${line}`),
};

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
try {
  for (const [name, run] of Object.entries(PARTS)) {
    if (values.only && !values.only.split(',').includes(name)) continue;
    for await (const line of await run()) console.log(line);
  }
} finally {
  rmSync(folder, { recursive: true });
}
