import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const hasLibrary = (name: string) => spawnSync('Rscript', ['-e', `library(${name})`]).status === 0;

const numbersFrom = (script: string, words: string[]) =>
  execFileSync('Rscript', [fileURLToPath(new URL(script, import.meta.url)), ...words], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.split(',').map(Number));

/** A score is NaN where ECOS did not reach its own tolerance. */
export function solveWithEcos(file: string, measure: string, cells: { unit: number; alpha: number | null }[]) {
  const jobs = `${file}.jobs.csv`;
  writeFileSync(
    jobs,
    `measure,unit,alpha\n${cells.map(({ unit, alpha }) => `${measure},${unit + 1},${alpha}\n`).join('')}`,
  );
  return numbersFrom('ecos.R', [file, jobs]).map(([score, flag, seconds]) => ({
    score: flag === 0 ? score : NaN,
    seconds,
  }));
}

export function fitWithEcos(file: string) {
  const [[sumOfSquares, seconds]] = numbersFrom('ecos-stoned.R', [file]);
  return { sumOfSquares, seconds };
}

export function solveWithLpSolve(file: string, units: number[]) {
  return numbersFrom('lpsolve.R', [file, ...units.map((unit) => `${unit + 1}`)]).map(([score, seconds]) => ({
    score,
    seconds,
  }));
}
