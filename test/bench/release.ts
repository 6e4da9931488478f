import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { COMMAND, quickest, timeCommand } from './command.ts';
import type { Problem } from './solving.ts';

/** Release 0.2.0. */
const RELEASE = '70fad1e';
const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const AGREEMENT = 1e-8;
const UNITS_COMPARED = 300;

interface Work {
  flags?: string[];
  out?: boolean;
  rounds: number;
  /** Calibration has changed since the release, so those scores are not compared. */
  movesScores?: boolean;
}

/** Builds the release in `folder`, unless it is there already, and returns its command. */
export function buildRelease(folder: string) {
  const command = join(folder, 'dist/bin/ccdea.js');
  if (existsSync(command)) return command;
  mkdirSync(folder, { recursive: true });
  execFileSync('git', ['archive', '--output', join(folder, 'release.tar'), RELEASE], { cwd: ROOT });
  execFileSync('tar', ['-xf', 'release.tar'], { cwd: folder });
  execFileSync('npm', ['ci'], { cwd: folder, stdio: 'ignore' });
  return command;
}

async function largestDifference(release: string, file: string, flags: string[]) {
  const [theirs, ours] = [
    (await timeCommand(file, flags, { command: release })).sheet,
    (await timeCommand(file, flags)).sheet,
  ];
  let largest = 0;
  for (const [k, unit] of theirs.units.entries()) {
    for (const measure of theirs.header.settings.measures) {
      for (const alpha of theirs.levels) {
        const [old, now] = [theirs.scoreOf(unit, measure, alpha), ours.scoreOf(ours.units[k], measure, alpha)];
        if (!Object.is(old, now)) largest = Math.max(largest, Math.abs(old - now));
      }
    }
  }
  if (!(largest <= AGREEMENT)) throw new Error(`A score moved by ${largest} since the release.`);
  return largest;
}

/** The same job by both, in turn. */
export async function besideRelease(release: string, { file, dataset }: Problem, job: Work) {
  const { flags = [], out, rounds } = job;
  const [theirs, ours] = quickest(
    rounds,
    [release, COMMAND].map((command) => ({ command, file, flags, out })),
  );
  const figures = [ours, theirs].map((run) => `${run.seconds.toFixed(2)} s and ${run.megabytes.toFixed(0)} MB`);
  const ratio = `${(theirs.seconds / ours.seconds).toFixed(2)}× the release (${figures.join(' against ')})`;
  if (job.movesScores) return ratio;
  const some = ['--units', dataset.units.slice(0, UNITS_COMPARED).join(',')];
  const difference = await largestDifference(release, file, [...flags, ...some]);
  return `${ratio}; the scores of ${UNITS_COMPARED} units agree within ${difference.toExponential(0)}`;
}
