import type { Random } from '../../../lib/statistics/random.ts';
import { mean } from '../../../lib/statistics/summaries.ts';
import { drawWorld, type Design, type World } from '../../support/known-truth.ts';
import { fixtureRandom } from '../../support/random.ts';

const FEWEST_SAMPLES = 8;
const MOST_SAMPLES = 60;
const TOLERANCE = 1e-7;

export interface Options {
  seed: number;
  /** About so many observations are drawn for each design. */
  scores: number;
  /** In place of that, so many samples. */
  samples?: number;
  /** The numbers of the designs to run, from 1. */
  only?: number[];
}

/** Prints a table, and a line for each target. */
export type Part = (options: Options) => Promise<void>;

/** Tries a method on samples of each design in turn. */
export async function* trials<Found>(
  designs: readonly Design[],
  { seed, scores, samples, only }: Options,
  attempt: (world: World, design: Design, seed: number, random: Random) => Promise<Found>,
): AsyncGenerator<{ design: Design; found: Found[] }> {
  for (const [number, design] of designs.entries()) {
    if (only && !only.includes(number + 1)) continue;
    const fitting = Math.round(scores / design.units / (design.panel?.periods ?? 1));
    const found: Found[] = [];
    for (let k = 0; k < (samples ?? Math.min(MOST_SAMPLES, Math.max(FEWEST_SAMPLES, fitting))); k++) {
      const own = 100_000 * seed + 100 * number + k;
      const random = fixtureRandom(own);
      found.push(await attempt(drawWorld(design, random), design, own, random));
    }
    yield { design, found };
  }
}

export const isMiss = (score: number, truth: number) => score < truth - TOLERANCE;
/** NaN of none. */
export const shareOf = (flags: boolean[]) => mean(flags.map(Number));
export const rootMeanSquare = (values: number[]) => Math.sqrt(mean(values.map((value) => value ** 2)));
export const percent = (share: number, digits = 1) => (Number.isNaN(share) ? '–' : `${(100 * share).toFixed(digits)}%`);

export const printRow = (cells: (string | number)[]) => console.log(`| ${cells.join(' | ')} |`);

/** The head of a table whose rows begin with `describe`. */
export function printHead(columns: string[]): void {
  const all = ['Units', 'Inputs, outputs', 'Frontier', 'Efficient', 'Noise', ...columns];
  printRow(all);
  printRow(all.map(() => '---'));
}

export function describe(design: Design): string[] {
  const { units, inputs, outputs, rts, efficient, noise, noiseKind, stated, periods, panel } = design;
  const { frontier = 'cobb-douglas', inefficiency = 'half-normal' } = design;
  const listed = (...parts: unknown[]) => parts.filter(Boolean).join(', ');
  return [
    panel ? `${units} × ${panel.periods}` : String(units),
    `${inputs}, ${outputs}`,
    listed(frontier, rts),
    listed(percent(efficient, 0), efficient < 1 && inefficiency),
    listed(percent(noise, 0), noiseKind, stated && `stated ×${stated}`, periods && `${periods} periods`),
  ];
}
