import { GroupedNorm } from '../../solver/grouped-norm.ts';
import { DiagonalNorm } from '../../solver/norms.ts';
import { square, zeros } from '../../solver/vectors.ts';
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

/** The observation under study has two shocks: one that the step can scale, and the rest. The peers' shocks follow. */
const [STEADY_SHOCK, MOVING_SHOCK, FIRST_PEER_SHOCK] = [0, 1, 2];

/** Observations that vary independently of each other, so that a row has one shock for each. */
export class IndependentUnits implements RowNoise {
  readonly linksUnits = false;
  /** The deviations of the observation's two shocks. */
  readonly moving: OwnMove;
  readonly steady: number = 0;
  private readonly sample: Sample;
  private readonly unit: number;
  private readonly terms: readonly Term[];
  private readonly firstDeviations: Float64Array;
  private readonly ownDeviation: number;

  /** Terms that move differently must be independent of each other. */
  constructor(sample: Sample, unit: number, terms: readonly Term[]) {
    const { variables } = sample;
    const [{ variable, base, move }] = terms;
    this.sample = sample;
    this.unit = unit;
    this.terms = terms;
    this.firstDeviations = variables[variable].deviations;
    this.ownDeviation = this.deviationAt(unit);
    this.moving = { base: base * this.ownDeviation, move: move * this.ownDeviation };
    if (terms.every((term) => term.move === move)) return;

    const sum = (part: (term: Term) => number): number =>
      terms.reduce(
        (total, term) => total + part(term) * (term.weight * variables[term.variable].deviations[unit]) ** 2,
        0,
      );
    const moved = Math.sqrt(sum((term) => term.move ** 2));
    const along = moved > 0 ? sum((term) => term.base * term.move) / moved ** 2 : 0;
    this.moving = { base: along * moved, move: moved };
    this.steady = Math.sqrt(sum((term) => (term.base - along * term.move) ** 2));
  }

  deviation({ units, weights }: Mix, step: number): number {
    const own = units.indexOf(this.unit);
    const asPeer = own < 0 ? 0 : weights[own] * this.ownDeviation;
    let variance = square(this.steady) + square(this.moving.base + this.moving.move * step - asPeer);
    for (let k = 0; k < units.length; k++) if (k !== own) variance += square(weights[k] * this.deviationAt(units[k]));
    return Math.sqrt(variance);
  }

  /** Whether a peer's variance is the sum of its terms' variances. */
  get addsVariances(): boolean {
    return this.terms.length === 1 || this.sample.shocks === null;
  }

  /** The scenario of a given length that does most harm to a mix of others. Null if nothing can move it. */
  worstCase({ units, weights }: Mix, step: number, length: number): Scenario | null {
    const shocks = [STEADY_SHOCK, MOVING_SHOCK];
    const sizes = [-this.steady, -(this.moving.base + this.moving.move * step)];
    for (let k = 0; k < units.length; k++) {
      if (units[k] === this.unit) {
        sizes[MOVING_SHOCK] += weights[k] * this.ownDeviation;
        continue;
      }
      shocks.push(FIRST_PEER_SHOCK + units[k]);
      sizes.push(weights[k] * this.deviationAt(units[k]));
    }
    let variance = 0;
    for (let k = 0; k < sizes.length; k++) variance += sizes[k] * sizes[k];
    if (!(variance > 0)) return null;
    const scale = length / Math.sqrt(variance);
    for (let k = 0; k < sizes.length; k++) sizes[k] *= scale;
    return { shocks, weights: sizes };
  }

  spread(columns: Columns, factor: number): Spread | null {
    const { units, weights, fixedCount } = columns;
    const diagonal = zeros(fixedCount + units.length);
    const offset = -factor * timesIn(columns, 0, this.moving);
    diagonal[STEADY_SHOCK] = -factor * this.steady;
    diagonal[MOVING_SHOCK] = -factor * timesIn(columns, 1, this.moving);
    let random = offset !== 0 || diagonal[STEADY_SHOCK] !== 0 || diagonal[MOVING_SHOCK] !== 0;
    for (let k = 0; k < units.length; k++) {
      diagonal[fixedCount + k] = factor * weights[k] * this.deviationAt(units[k]);
      random ||= diagonal[fixedCount + k] !== 0;
    }
    if (!random) return null;
    const groups = columns.staged ? this.groupsOf(columns) : null;
    return {
      norm: groups ? new GroupedNorm(diagonal, groups, offset) : new DiagonalNorm(diagonal, offset),
      scenario(direction, scale) {
        const shocks = [STEADY_SHOCK, MOVING_SHOCK];
        const sizes = [scale * direction[STEADY_SHOCK], scale * direction[MOVING_SHOCK]];
        for (let k = 0; k < units.length; k++) {
          if (direction[fixedCount + k] === 0 || diagonal[fixedCount + k] === 0) continue;
          if (groups && groups[fixedCount + k] !== fixedCount + k) continue;
          shocks.push(FIRST_PEER_SHOCK + units[k]);
          sizes.push(scale * direction[fixedCount + k]);
        }
        return { shocks, weights: sizes };
      },
    };
  }

  addMoves({ shocks, weights }: Scenario, factor: number, frontier: Frontier, own: OwnMove): void {
    for (let k = 0; k < shocks.length; k++) {
      const size = factor * weights[k];
      if (shocks[k] === STEADY_SHOCK) own.base += size * this.steady;
      else if (shocks[k] === MOVING_SHOCK) {
        own.base += size * this.moving.base;
        own.move += size * this.moving.move;
        const place = frontier.placeOf(this.unit);
        if (place >= 0) frontier.totals.add(place, size * this.ownDeviation);
      } else {
        const place = frontier.placeOf(shocks[k] - FIRST_PEER_SHOCK);
        if (place >= 0) frontier.totals.add(place, size * this.deviationAt(shocks[k] - FIRST_PEER_SHOCK));
      }
    }
  }

  /** For each column, the first that has the same shock. Null if no two share one. */
  private groupsOf({ units, weights, fixedCount }: Columns): number[] | null {
    const groups: number[] = [];
    for (let j = 0; j < fixedCount; j++) groups.push(j);
    let shared = false;
    for (let k = 0; k < units.length; k++) {
      let first = weights[k] === 0 ? k : units.indexOf(units[k]);
      while (first < k && weights[first] === 0) first = units.indexOf(units[k], first + 1);
      const isOwn = units[k] === this.unit && weights[k] !== 0;
      groups.push(isOwn ? MOVING_SHOCK : fixedCount + first);
      shared ||= isOwn || first < k;
    }
    return shared ? groups : null;
  }

  private deviationAt(unit: number): number {
    const { terms, sample } = this;
    if (terms.length === 1) return Math.abs(terms[0].weight) * this.firstDeviations[unit];
    if (sample.shocks !== null) return sample.shocks.deviationAt(terms, unit);
    let variance = 0;
    for (const { variable, weight } of terms) variance += square(weight * sample.variables[variable].deviations[unit]);
    return Math.sqrt(variance);
  }
}

/** Whether each peer adds only a variance of its own to a row, which is the sum of its terms' variances. */
export function addsOwnVariances({ noise }: { readonly noise: RowNoise | null }): boolean {
  return noise === null || (noise instanceof IndependentUnits && noise.addsVariances);
}
