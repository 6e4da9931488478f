import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seenThrough, synthesise, toCsv } from '../support/synthetic.ts';
import { quickest } from './command.ts';
import { fitWithEcos, hasLibrary } from './r.ts';

const NOISE = 0.15;
const seconds = (time: number) => `${time.toPrecision(2)} s`;

/** Whole processes, with all of the JSON written. */
export function* benchFitted(folder: string) {
  function job(units: number, inputs: number, outputs: number, flags: string) {
    const file = join(folder, `observed-${units}.csv`);
    writeFileSync(file, toCsv(seenThrough(NOISE, synthesise({ seed: 1, units, inputs, outputs }))));
    return { file, flags: `${flags} --format json`.split(' ') };
  }

  const [translog, classical] = quickest(3, [
    job(10_000, 4, 4, '--measures sfa --form translog'),
    job(10_000, 4, 4, '--measures technical --alpha 0.5'),
  ]);
  yield `translog sfa, 10,000 units, 8 variables: ${(translog.seconds / classical.seconds).toFixed(2)}× the time of classical DEA (${seconds(translog.seconds)} against ${seconds(classical.seconds)})`;

  const [large] = quickest(2, [job(1_000, 1, 3, '--measures stoned')]);
  const smallJob = job(300, 1, 3, '--measures stoned');
  const [small] = quickest(5, [smallJob]);
  const [ofSmall, ofLarge] = [seconds(small.seconds), `${seconds(large.seconds)} and ${large.megabytes.toFixed(0)} MB`];
  if (!hasLibrary('ECOSolveR')) {
    yield `stoned: ${ofSmall} for 300 units, and ${ofLarge} for 1,000. R with ECOSolveR was not found, so there is no ratio.`;
    return;
  }
  const ecos = fitWithEcos(smallJob.file);
  const difference = Math.abs(
    JSON.parse(readFileSync(small.path, 'utf8')).fits[0].sumOfSquares / ecos.sumOfSquares - 1,
  );
  yield `stoned, 300 units: ${(ecos.seconds / small.seconds).toFixed(0)}× ECOS (${ofSmall} against ${seconds(ecos.seconds)}); the sums of squares differ by a share of ${difference.toExponential(0)}`;
  yield `stoned, 1,000 units: ${(large.seconds / ecos.seconds).toFixed(2)}× ECOS's time for 300 (${ofLarge})`;
}
