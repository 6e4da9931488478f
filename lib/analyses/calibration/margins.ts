import { solverFor } from '../../engine/solve.ts';
import { classicalVerdict } from '../../measures/families/resampling.ts';
import { scoredCount } from '../../measures/frontiers.ts';
import { comparisonOf } from '../../measures/view.ts';
import { Arena } from '../../solver/arena.ts';
import { noisyCopy } from '../../statistics/noisy-copy.ts';
import { inPieces, type Crew, type Task } from '../../statistics/pieces.ts';
import { seededRandom } from '../../statistics/random.ts';
import { SAME_SCORE } from '../../statistics/ranks.ts';
import { quantiles } from '../../statistics/summaries.ts';
import { during, type Work } from '../../statistics/work.ts';
import { viewsIn } from '../subject.ts';
import { radialOf, valueOf, type Simulating } from './simulating.ts';
import { atCommonPrices, worldAt } from './world.ts';

/** Each copy has a stream of its own, counted down from here, so that any thread can draw it. */
const FIRST_STREAM = -20_000;
const FIRST_WORLD_Z = 0.8;
/** Each round's world is built at the z that the round before found to miss this share, and has so many noisy copies. */
const ROUNDS = [
  { builtToMiss: null, copies: 40 },
  { builtToMiss: 0.5, copies: 60 },
  { builtToMiss: 0.04, copies: 160 },
];
const STREAMS_PER_ROUND = 1000;
const UNITS_PER_COPY = 10;
const SOLVES_PER_PICK = 4;
const LARGEST_Z = 8;
const Z_TOLERANCE = 0.02;
const MAX_PROBES = 8;

/** The least z at which a score is not below the truth. Scores rise almost in a line with z, so secants find it quickly. */
function marginNeeded(scoreAt: (z: number) => number, truth: number, guess: number): number {
  let [low, lowScore, high, highScore] = [0, scoreAt(0), Infinity, Infinity];
  if (!(lowScore < truth - SAME_SCORE)) return 0;
  let z = guess;
  for (let probes = 0; probes < MAX_PROBES && low < LARGEST_Z; probes++) {
    const score = scoreAt(z);
    const onward = z + ((truth - score) * (z - low)) / (score - lowScore);
    if (score < truth - SAME_SCORE) [low, lowScore] = [z, score];
    else [high, highScore] = [z, score];
    const between =
      highScore < Infinity ? low + ((truth - lowScore) * (high - low)) / (highScore - lowScore) : (low + high) / 2;
    const next = high < Infinity ? between : Math.min(LARGEST_Z, onward > z ? onward : Infinity, 3 * z);
    if (Math.abs(next - z) < Z_TOLERANCE) return next;
    z = next;
  }
  return z;
}

/** For random units of a noisy copy of a world: the margin below which each would be scored under its true score. */
export const MARGINS: Task<Simulating & { firstStream: number; guess: number }, number[]> = {
  name: 'margins',
  start(task) {
    const { dataset: world, plan, firstStream, guess } = task;
    const [measure, trueViewOf] = [radialOf(task), viewsIn(world, plan, task)];
    const truths = new Map<number, number>();
    function truthOf(unit: number): number {
      if (!truths.has(unit)) truths.set(unit, valueOf(classicalVerdict(measure, trueViewOf(unit))));
      return truths.get(unit) as number;
    }
    return (copy) => {
      const random = seededRandom(plan.seed, firstStream - copy);
      const noisy = noisyCopy(world, task, random);
      const picked = Array.from({ length: UNITS_PER_COPY }, () => Math.floor(random.uniform() * scoredCount(world)))
        .map((unit) => ({ unit, truth: truthOf(unit) }))
        .filter(({ truth }) => Number.isFinite(truth));
      return Arena.briefly(() => {
        const viewOf = viewsIn(noisy, plan, task);
        return picked.map(({ unit, truth }) => {
          // Without the unit itself, the score goes on rising past 1, where a secant can follow it. Not so in a network,
          // where it may be its own peer in one stage.
          const view = { ...viewOf(unit), withoutUnit: !measure.needs.stages };
          const solvers = measure.recipes(view).map((recipe) => solverFor(comparisonOf(view, recipe)));
          return marginNeeded((z) => Math.min(...solvers.map((solveAt) => valueOf(solveAt(z)))), truth, guess);
        });
      });
    };
  },
};

/** About how many programs one measure takes. */
export function solvesToCalibrate(observations: number, rounds = ROUNDS): number {
  return rounds.reduce((sum, { copies }) => sum + observations + copies * UNITS_PER_COPY * SOLVES_PER_PICK, 0);
}

/** For each confidence, the margin z at which the rest of the units are scored below their true score. */
export function* calibrate(given: Simulating, confidences: readonly number[], crew?: Crew): Work<number[]> {
  const rounds = ROUNDS.slice(0, confidences.every((confidence) => confidence === 0.5) ? 2 : 3);
  const task = { ...given, dataset: atCommonPrices(given.dataset) };
  const { length } = task.dataset.units;
  const total = solvesToCalibrate(length, rounds);
  const found: number[][] = [];
  for (const [round, { builtToMiss, copies }] of rounds.entries()) {
    const z = builtToMiss === null ? FIRST_WORLD_Z : quantiles(found[round - 1], [1 - builtToMiss])[0] || 0;
    const [from, to] = [round, round + 1].map((count) => solvesToCalibrate(length, rounds.slice(0, count)) / total);
    const middle = from + length / total;
    const dataset = yield* during(from, middle, worldAt(task, z, crew));
    const input = {
      ...task,
      dataset,
      firstStream: FIRST_STREAM - round * STREAMS_PER_ROUND,
      guess: Math.max(z / 2, 0.5),
    };
    found.push((yield* during(middle, to, inPieces(MARGINS, input, copies, crew))).flat());
  }
  const [best] = quantiles(found[1], [0.5]);
  return confidences.map((confidence) =>
    confidence === 0.5 ? best : Math.max(best, quantiles(found[2], [confidence])[0]),
  );
}
