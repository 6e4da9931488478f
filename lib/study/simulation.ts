import { allVariables, type Dataset } from '../dataset/dataset.ts';
import type { Comparison } from '../engine/comparison.ts';
import { reportedSlack } from '../engine/proof/feasibility.ts';
import { FEASIBILITY_TOLERANCE } from '../engine/proof/tolerances.ts';
import type { Solved } from '../engine/proof/verdict.ts';
import { degreesOfFreedom, type Distribution } from '../engine/risk.ts';
import { mixIn } from '../engine/stages.ts';
import { addScaled } from '../solver/vectors.ts';
import { seededRandom, studentFactor } from '../statistics/random.ts';

/** A constraint whose deviation is below this share of its size is as good as certain, and never breaks. */
const NEGLIGIBLE_DEVIATION = 1e-6;
const MOST_NUMBERS_KEPT = 20_000_000;
/** The cells' shocks are numbered from 0, and the prices' down from here. */
const [TAIL_STREAM, FIRST_PRICE_STREAM] = [-1, -2];

export interface RowDraws {
  readonly name: string;
  /** Random, and with no slack to spare. */
  readonly binding: boolean;
  /** For each draw, whether the row broke. */
  readonly broken: Uint8Array;
}

/** Draws the data from its distribution, cell by cell. It uses none of the models' formulas for variances. */
export class Simulation {
  private readonly dataset: Dataset;
  private readonly distribution: Distribution;
  private readonly draws: number;
  private readonly seed: number;
  private readonly tails: Float64Array;
  private readonly drawn = new Map<number, Float64Array>();

  constructor(dataset: Dataset, distribution: Distribution, { draws, seed }: { draws: number; seed: number }) {
    const [degrees, random] = [degreesOfFreedom(distribution), seededRandom(seed, TAIL_STREAM)];
    this.dataset = dataset;
    this.distribution = distribution;
    this.draws = draws;
    this.seed = seed;
    this.tails = new Float64Array(draws).map(() => (degrees === null ? 1 : studentFactor(random, degrees)));
  }

  /** Each row that is a chance constraint. A slack that the measure counts is part of its row. */
  draw(comparison: Comparison, solved: Solved): RowDraws[] {
    const { rows, objective } = comparison;
    return rows.flatMap(({ name, equality }, i) => {
      if (equality) return [];
      const balance = solved.balances[i];
      const counted = objective.kind === 'slack' && objective.counts(i);
      const excesses = this.excesses(comparison, solved, i, balance.traded + (counted ? balance.slack : 0));
      const leeway = 2 * FEASIBILITY_TOLERANCE * balance.size;
      const broken = new Uint8Array(this.draws);
      let spread = 0;
      for (let draw = 0; draw < this.draws; draw++) {
        broken[draw] = excesses[draw] > leeway ? 1 : 0;
        spread += Math.abs(excesses[draw] - excesses[0]) / this.draws;
      }
      return {
        name,
        binding: (counted || reportedSlack(balance) === 0) && spread > NEGLIGIBLE_DEVIATION * balance.size,
        broken,
      };
    });
  }

  /** For each draw, by how much the mix uses more, or makes less, than it may. */
  private excesses({ sample, rows, unit }: Comparison, solved: Solved, row: number, certain: number): Float64Array {
    const [mix, { step }] = [mixIn(sample, rows[row], solved.mix), solved];
    const excesses = new Float64Array(this.draws).fill(certain + rows[row].shift * step);
    for (const { variable, weight, base, move, priceDeviation } of rows[row].terms) {
      const difference = new Float64Array(this.draws);
      mix.units.forEach((peer, k) => this.addCell(difference, mix.weights[k], variable, peer));
      this.addCell(difference, -(base + move * step), variable, unit);
      addScaled(excesses, weight, difference);
      if (priceDeviation === 0) continue;
      const shocks = this.shock(FIRST_PRICE_STREAM - variable);
      for (let draw = 0; draw < this.draws; draw++) excesses[draw] += priceDeviation * shocks[draw] * difference[draw];
    }
    return excesses;
  }

  private addCell(totals: Float64Array, factor: number, variable: number, unit: number): void {
    const { units, covariance } = this.dataset;
    const { means, deviations } = allVariables(this.dataset)[variable];
    const cell = variable * units.length + unit;
    for (let draw = 0; draw < totals.length; draw++) totals[draw] += factor * means[unit];
    if (covariance === null) return addScaled(totals, factor * deviations[unit], this.shock(cell));
    const { starts, shocks, loadings } = covariance;
    for (let at = starts[cell]; at < starts[cell + 1]; at++)
      addScaled(totals, factor * loadings[at], this.shock(shocks[at]));
  }

  /**
   * Each shock has a stream of its own, so every result meets the same draws, and they need not all be kept. Where the
   * noise may be any, it is exponential, which is far from normal.
   */
  private shock(index: number): Float64Array {
    let values = this.drawn.get(index);
    if (values === undefined) {
      if (this.drawn.size * this.draws > MOST_NUMBERS_KEPT) this.drawn.clear();
      const random = seededRandom(this.seed, index);
      const skewed = this.distribution === 'any';
      values = this.tails.map((tail) => (skewed ? -Math.log(1 - random.uniform()) - 1 : tail * random.normal()));
      this.drawn.set(index, values);
    }
    return values;
  }
}
