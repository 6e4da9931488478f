import { Arena } from '../../solver/arena.ts';
import { NO_SCENARIOS, type Valuation } from '../comparison.ts';
import type { Frontier } from '../frontier.ts';
import { signOf } from '../returns-to-scale.ts';
import { combine } from '../row.ts';
import { signIn, stageOf, unitOf } from '../stages.ts';
import type { Layout } from './layout.ts';

/**
 * The possible peers as columns of a program: scaled by their size, and priced with its duals. They are the source of
 * kernels/source.ts, with a family for each stage.
 */
export class UnitColumns {
  /** The members that are priced: the whole frontier, or its likely peers. */
  candidates: Frontier;
  /** Members that are likely to be its peers, if any are known. */
  readonly nearby: readonly number[];
  private readonly layout: Layout;
  /** What each row adds to the size of a peer of its stage. */
  private readonly rowSizeWeights: readonly number[];
  private readonly sizeWeights: Float64Array[] = [];
  private readonly leastSize: number;
  private described: Frontier | undefined;

  constructor(layout: Layout, candidates: Frontier, nearby: readonly number[] = []) {
    const { rows, sizeMultipliers, leftOut, rule } = layout.comparison;
    this.layout = layout;
    this.candidates = candidates;
    this.nearby = nearby.filter((unit) => !leftOut.includes(unit));
    this.rowSizeWeights = rows.map(({ size }, i) => (sizeMultipliers[i] * size) / layout.sizes[i]);
    this.leastSize = rule.atMostOne ? 1 : 0;
  }

  /** Its inputs relative to those of the observation under study, and its weight where the total weight is capped. */
  sizeOf(peer: number): number {
    const { sample, rows } = this.layout.comparison;
    const { means } = sample;
    const stage = stageOf(sample, peer);
    const weights = (this.sizeWeights[stage] ??= combine(
      sample,
      rows,
      rows.map((row, i) => (row.stage === stage ? this.rowSizeWeights[i] : 0)),
      stage,
    ));
    const unit = unitOf(sample, peer);
    let size = this.leastSize;
    for (let v = 0; v < means.length; v++) if (weights[v] !== 0) size += weights[v] * means[v][unit];
    return size;
  }

  /** Makes these the kernels' source, ready for pricing. Call it again after anything else has used the frontier. */
  ready(): Arena {
    const { candidates } = this;
    const { arena } = candidates.totals;
    if (Arena.user !== this || this.described !== candidates) this.describe(arena);
    candidates.beginPass();
    candidates.passOver(this.layout.comparison.leftOut);
    return arena;
  }

  /** A peer's place among the candidates. If it has none, it is the kernels' first guest until the next call. */
  take(peer: number): number {
    const { sample } = this.layout.comparison;
    const unit = unitOf(sample, peer);
    const place = this.candidates.placeOf(unit);
    if (place < 0) this.candidates.totals.setGuest(-1, sample.variables, unit);
    return place;
  }

  /** The units that do best when all rows count alike. They stay on the kernels' shortlist. */
  seed(count: number): number[] {
    const { comparison, sizes } = this.layout;
    const { rows, stageCount } = comparison;
    const inputs = rows.filter(({ terms }) => terms[0].weight > 0).length;
    const multipliers = rows.map(
      ({ terms }, i) => 1 / sizes[i] / (terms[0].weight > 0 ? inputs : rows.length - inputs),
    );
    const scaleMultipliers = new Array<number>(stageCount).fill(0);
    return this.cheapest({ multipliers, scenarios: NO_SCENARIOS, scaleMultipliers }, [], count).peers;
  }

  /** Prices every candidate but those `taken`, in every stage. A gain is minus a reduced cost, per unit of size. */
  cheapest(valuation: Valuation, taken: readonly number[], count: number): { peers: number[]; bestGain: number } {
    const { comparison, sizes } = this.layout;
    const { rows, rule, stageCount } = comparison;
    const { kernels } = this.ready();
    kernels.beginGivenPricing(count);
    for (const peer of taken) kernels.addTaken(peer);
    for (let i = 0; i < rows.length; i++) kernels.setGivenMultiplier(i, valuation.multipliers[i] * sizes[i]);
    for (let stage = 0; stage < stageCount; stage++) {
      if (stage > 0) this.ready();
      kernels.setGivenMultiplier(rows.length + stage, signOf(rule) * valuation.scaleMultipliers[stage]);
      valuation.scenarios().forEach((scenario, i) => {
        const sign = signIn(rows[i], stage);
        if (scenario && sign !== 0) rows[i].noise?.addMoves(scenario, sign, this.candidates, { base: 0, move: 0 });
      });
      kernels.priceGiven(stage);
    }
    return { peers: this.shortlisted(), bestGain: kernels.bestGain() };
  }

  shortlisted(): number[] {
    const { kernels } = this.candidates.totals.arena;
    const peers: number[] = [];
    for (let peer = kernels.listedAt(0); peer >= 0; peer = kernels.listedAt(peers.length)) peers.push(peer);
    return peers;
  }

  private describe(arena: Arena): void {
    const { kernels } = arena;
    const { sample, stageCount } = this.layout.comparison;
    Arena.user = this;
    this.described = this.candidates;
    kernels.beginSource(this.candidates.totals.table, this.candidates.placed.length, sample.dataset.units.length);
    for (let stage = 0; stage < stageCount; stage++) {
      if (!(kernels.addFamily() && this.describeStage(stage))) throw new RangeError('The model has too many terms.');
    }
  }

  /** A peer that uses an input which the observation under study does without can be in no feasible mix: it is barred. */
  private describeStage(stage: number): boolean {
    const { comparison, sizes, scaleRowCount } = this.layout;
    const { rows, rule, closedRows } = comparison;
    const { arena, positions } = this.candidates.totals;
    const { kernels } = arena;
    for (let i = 0; i < rows.length; i++) {
      const sign = signIn(rows[i], stage);
      if (sign === 0) continue;
      const { terms, noise } = rows[i];
      const sizeWeight = sign > 0 ? this.rowSizeWeights[i] : 0;
      const bars = sign > 0 && closedRows.includes(i);
      for (let k = 0; k < terms.length; k++) {
        const { variable, weight } = terms[k];
        if (!kernels.addTerm(i, positions[variable], (sign * weight) / sizes[i], sizeWeight * weight, !!noise, bars))
          return false;
      }
    }
    const constant = positions.length;
    return (
      !scaleRowCount || !!kernels.addTerm(rows.length + stage, constant, signOf(rule), this.leastSize, false, false)
    );
  }
}
