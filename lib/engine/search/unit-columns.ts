import { addScaled } from '../../solver/vectors.ts';
import type { Comparison, Valuation } from '../comparison.ts';
import type { Frontier } from '../frontier.ts';
import { combine, meanAt } from '../row.ts';
import { peerOf, signIn, stageOf, unitOf } from '../stages.ts';
import { UNITS_PER_BLOCK } from '../totals/unit-totals.ts';
import { Shortlist } from './shortlist.ts';

/** A unit enters when its reduced cost per unit of size is below minus this. */
const PRICING_TOLERANCE = 1e-11;
/** Units are priced in chunks that double, since the bar rises fastest at the start. */
const FIRST_CHUNK = 4 * UNITS_PER_BLOCK;

/** The possible peers as columns of a program: scaled by their size, and priced with its duals. */
export class UnitColumns {
  /** The size of the observation under study. No feasible mix that improves on it is larger. */
  readonly ownSize: number;
  /** The members that are priced: the whole frontier, or its likely peers. */
  candidates: Frontier;
  /** Members that are likely to be its peers, if any are known. */
  readonly nearby: readonly number[];
  private readonly comparison: Comparison;
  private readonly rowSizes: readonly number[];
  /** For each stage. */
  private readonly sizeWeights: Float64Array[] = [];
  private readonly leastSize: number;

  constructor(
    comparison: Comparison,
    rowSizes: readonly number[],
    candidates: Frontier,
    nearby: readonly number[] = [],
  ) {
    const { sample, rows, sizeMultipliers } = comparison;
    this.comparison = comparison;
    this.rowSizes = rowSizes;
    this.candidates = candidates;
    this.nearby = nearby.filter((unit) => !comparison.leftOut.includes(unit) && !this.isBarred(unit));
    for (let stage = 0; stage < comparison.stageCount; stage++) {
      const multipliers = rows.map((row, i) =>
        row.stage === stage ? (sizeMultipliers[i] * row.size) / rowSizes[i] : 0,
      );
      this.sizeWeights.push(combine(sample, rows, multipliers, stage));
    }
    this.leastSize = comparison.rule.atMostOne ? 1 : 0;
    this.ownSize = this.sizeOf(comparison.unit);
  }

  /** Its inputs relative to those of the observation under study, and its weight where the total weight is capped. */
  sizeOf(peer: number): number {
    const { sample } = this.comparison;
    const { means } = sample;
    const sizeWeights = this.sizeWeights[stageOf(sample, peer)];
    const unit = unitOf(sample, peer);
    let size = this.leastSize;
    for (let v = 0; v < means.length; v++) if (sizeWeights[v] !== 0) size += sizeWeights[v] * means[v][unit];
    return size;
  }

  /** The units that do best when all rows count alike. */
  seed(count: number): number[] {
    const { rows } = this.comparison;
    const inputs = rows.filter(({ terms }) => terms[0].weight > 0).length;
    const multipliers = rows.map(
      ({ terms }, i) => 1 / this.rowSizes[i] / (terms[0].weight > 0 ? inputs : rows.length - inputs),
    );
    const scaleMultipliers = this.sizeWeights.map(() => 0);
    return this.cheapest({ multipliers, scenarios: [], scaleMultipliers }, [], count).units;
  }

  /** Prices every candidate but those `taken`, in every stage. A gain is minus a reduced cost, per unit of size. */
  cheapest(valuation: Valuation, taken: readonly number[], count: number): Shortlist {
    const best = new Shortlist(count, PRICING_TOLERANCE);
    for (let stage = 0; stage < this.comparison.stageCount; stage++) this.priceStage(stage, valuation, taken, best);
    return best;
  }

  private priceStage(stage: number, valuation: Valuation, taken: readonly number[], best: Shortlist): void {
    const { sample, rows, leftOut } = this.comparison;
    const { candidates } = this;
    const { totals, members } = candidates;
    const costs = totals.values;
    candidates.beginPass();
    valuation.scenarios.forEach((scenario, i) => {
      const sign = signIn(rows[i], stage);
      if (scenario && sign !== 0) rows[i].noise?.addMoves(scenario, sign, candidates, { base: 0, move: 0 });
    });
    candidates.passOver(leftOut);
    const weights = combine(sample, rows, valuation.multipliers, stage);
    for (let from = 0, to: number, charged = 0; from < costs.length; from = to) {
      to = Math.min(costs.length, 2 * from + FIRST_CHUNK);
      // Size is linear too. Charging the bar for it leaves a negative cost only to the few units that can pass.
      addScaled(weights, best.bar - charged, this.sizeWeights[stage]);
      charged = best.bar;
      const limit = -valuation.scaleMultipliers[stage] - charged * this.leastSize;
      const found = totals.below(limit, weights, from, to);
      for (let k = 0; k < found; k++) {
        const other = peerOf(sample, stage, members[totals.list[k]]);
        const gain = charged + (limit - costs[totals.list[k]]) / this.sizeOf(other);
        if (gain > best.bar && !taken.includes(other) && !this.isBarred(other)) best.add(other, gain);
      }
    }
  }

  /** A peer that uses an input which the observation under study does without can be in no feasible mix. */
  private isBarred(peer: number): boolean {
    const { sample, rows, closedRows } = this.comparison;
    for (const i of closedRows) {
      if (rows[i].stage === stageOf(sample, peer) && meanAt(sample, rows[i], unitOf(sample, peer)) > 0) return true;
    }
    return false;
  }
}
