import { DenseNorm } from '../../solver/norms.ts';
import { zeros } from '../../solver/vectors.ts';
import type { Frontier } from '../frontier.ts';
import type { Sample } from '../sample.ts';
import {
  timesIn,
  type Columns,
  type Mix,
  type OwnMove,
  type RowNoise,
  type Scenario,
  type Spread,
  type Term,
} from './noise.ts';

/** A shock for each price, which moves the value of every observation by its mean amount. */
export class PriceShocks implements RowNoise {
  readonly linksUnits = true;
  private readonly means: Sample['means'];
  private readonly unit: number;
  private readonly terms: readonly Term[];

  /** Each term's weight is its price's deviation. */
  constructor({ means }: Sample, unit: number, terms: readonly Term[]) {
    this.means = means;
    this.unit = unit;
    this.terms = terms;
  }

  deviation({ units, weights }: Mix, step: number): number {
    const differences = this.terms.map(({ variable, weight, base, move }) => {
      const amounts = this.means[variable];
      const own = (base + move * step) * amounts[this.unit];
      return weight * units.reduce((sum, peer, k) => sum + weights[k] * amounts[peer], -own);
    });
    return Math.hypot(...differences);
  }

  spread(columns: Columns, factor: number): Spread {
    const { units, weights, fixedCount } = columns;
    const rows = this.terms.map((term) => {
      const [amounts, scale] = [this.means[term.variable], factor * term.weight];
      const row = zeros(fixedCount + units.length);
      for (const own of [0, 1] as const) row[own] = -scale * timesIn(columns, own, term) * amounts[this.unit];
      units.forEach((peer, k) => (row[fixedCount + k] = scale * weights[k] * amounts[peer]));
      return row;
    });
    return {
      norm: new DenseNorm(rows),
      scenario: (direction, scale) => ({ shocks: [...rows.keys()], weights: rows.map((_, k) => scale * direction[k]) }),
    };
  }

  addMoves({ shocks, weights }: Scenario, factor: number, { placed, totals }: Frontier, own: OwnMove): void {
    shocks.forEach((shock, k) => {
      const { variable, weight, base, move } = this.terms[shock];
      const [amounts, scale] = [this.means[variable], factor * weights[k] * weight];
      const values = totals.all();
      for (let place = 0; place < placed.length; place++) values[place] += scale * amounts[placed[place]];
      own.base += base * scale * amounts[this.unit];
      own.move += move * scale * amounts[this.unit];
    });
  }
}
