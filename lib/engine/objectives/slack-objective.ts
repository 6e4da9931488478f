import type { Row } from '../row.ts';
import type { Cut, Goal } from './goal.ts';

export interface SlackWeights {
  /** 1 for a ratio, and 0 for a plain sum. */
  readonly constant: number;
  /** A weight for each row. No row has one in both lists. */
  readonly above: readonly number[];
  readonly below: readonly number[];
  /** The weighted slacks are at most zero: each is how far its row must be eased. */
  readonly eases?: boolean;
}

/** (constant − Σ above × slack) / (1 + Σ below × slack) */
export class SlackObjective implements Goal {
  readonly kind = 'slack';
  readonly neutralStep = 0;
  readonly efficient: number;
  readonly scale: number;
  readonly above: readonly number[];
  readonly below: readonly number[];
  /** The sign of the slacks that count. */
  readonly sign: number;

  constructor(rows: readonly Row[], { constant, above, below, eases = false }: SlackWeights) {
    this.efficient = constant;
    this.scale = constant === 0 ? rows.reduce((sum, { size }, i) => sum + above[i] * size, 0) || 1 : 0;
    this.above = above;
    this.below = below;
    this.sign = eases ? -1 : 1;
  }

  counts(row: number): boolean {
    return this.above[row] + this.below[row] > 0;
  }

  valueAt(_step: number, slacks: readonly number[]): number {
    let [top, bottom] = [this.efficient, 1];
    for (let i = 0; i < slacks.length; i++) {
      const slack = slacks[i] * this.sign > 0 ? slacks[i] : 0;
      top -= this.above[i] * slack;
      bottom += this.below[i] * slack;
    }
    return bottom > 0 ? top / bottom : NaN;
  }

  /** A ratio of linear terms is lowest at a corner of the cut, where one slack takes up the whole limit. */
  lowestWithin({ perSlack, limit }: Cut): number {
    const { efficient, above, below, sign } = this;
    if (sign > 0 && limit < 0) return Infinity;
    if (sign < 0 && limit >= 0) return efficient;
    let lowest = sign > 0 ? efficient : Infinity;
    for (let i = 0; i < perSlack.length; i++) {
      if (!this.counts(i) || (sign < 0 && perSlack[i] === 0)) continue;
      if (perSlack[i] === 0) return -Infinity;
      const slack = limit / perSlack[i];
      const bottom = 1 + below[i] * slack;
      if (!(bottom <= 0)) lowest = Math.min(lowest, (efficient - above[i] * slack) / bottom);
    }
    return lowest;
  }

  highestWithin(): number {
    return Infinity;
  }
}
