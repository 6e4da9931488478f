import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { benchNetworks } from './networks.ts';
import { benchFitted } from './fitted.ts';
import { hasLibrary } from './r.ts';
import { benchReading } from './reading.ts';
import { besideRelease, buildRelease } from './release.ts';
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
import { benchMeasures, benchStudies, costOfSequential } from './studies.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { full: { type: 'boolean' }, release: { type: 'string' } },
});
const SCORED_OF_LARGEST = values.full ? 100_000 : 4_000;

const folder = mkdtempSync(join(tmpdir(), 'ccdea-bench-'));
const [small, medium, large] = [48, 1_000, 10_000].map((units) => problemOf(folder, units));

const release = () => buildRelease(values.release ?? join(folder, 'release'));

const beside = (...given: Parameters<typeof besideEcos>) =>
  hasLibrary('ECOSolveR')
    ? besideEcos(...given)
    : `${alone(given[2])}. R with ECOSolveR (Debian's r-cran-ecosolver) was not found, so there is no ratio.`;

async function mediumBesideEcos(measure: 'cost' | 'technical') {
  return [`${measure}, 1,000 units: ${beside(medium, measure, await timeProcess(medium, measure, { rounds: 9 }), 30)}`];
}

async function* benchSolvers() {
  for (const measure of ['cost', 'technical'] as const) {
    yield `${measure}, 48 units, warm: ${beside(small, measure, await timeWarm(small.dataset, measure), 48)}`;
    yield `${measure}, 10,000 units: ${beside(large, measure, await timeProcess(large, measure), 4)}`;
    yield `${measure}, α = 0.5, 10,000 units: ${await besideGlpk(large, measure, 30)}`;
  }
  yield `sbm, 10,000 units: ${await besideGlpk(large, 'sbm', 30)}`;
}

async function* benchGrowth() {
  const largest = problemOf(folder, 100_000);
  for (const measure of ['cost', 'technical'] as const) {
    yield `${measure}, 1,000 correlated units, warm: ${await costOfCorrelation(medium.units, measure)}`;
    const one = await timeProcess(large, measure);
    const huge = await timeProcess(largest, measure, { scored: SCORED_OF_LARGEST });
    const growth = `${(huge.perSolve / one.perSolve).toFixed(1)}× the time per solve of 10,000`;
    yield `${measure}, 100,000 units, ${SCORED_OF_LARGEST} scored: ${growth} (${alone(huge)}), peak ${huge.megabytes.toFixed(0)} MB`;
  }
}

const PARTS = {
  bootstrap: async () => [
    hasLibrary('lpSolve')
      ? `technical-bootstrap, vrs, 1,000 units: ${await bootstrapBesideLpSolve(medium)}`
      : "R with lpSolve was not found (Debian's r-cran-lpsolve), so the bootstrap has no ratio.",
  ],
  cost: () => mediumBesideEcos('cost'),
  technical: () => mediumBesideEcos('technical'),
  default: async () => [`the default job, 10,000 units: ${await besideRelease(release(), large, { rounds: 2 })}`],
  threads: () => [`the default job, 10,000 units, two threads: ${gainOfThreads(large)}`],
  confidence: async () => {
    const flags = ['--confidence', '0.95,0.5', '--measures', 'technical'];
    const job = { flags, rounds: 3, movesScores: true };
    return [`${flags.join(' ')}, 1,000 units: ${await besideRelease(release(), medium, job)}`];
  },
  out: async () => [
    `the default job with --out, 1,000 units: ${await besideRelease(release(), medium, { out: true, rounds: 3 })}`,
  ],
  sequential: () => [`--frontier sequential, 30 units × 1,000 periods: ${costOfSequential(folder)}`],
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
  const unknown = positionals.find((name) => !(name in PARTS));
  if (unknown) throw new Error(`There is no benchmark "${unknown}". Choose among ${Object.keys(PARTS).join(', ')}.`);
  for (const [name, run] of Object.entries(PARTS)) {
    if (positionals.length > 0 && !positionals.includes(name)) continue;
    for await (const line of await run()) console.log(line);
  }
} finally {
  rmSync(folder, { recursive: true });
}
