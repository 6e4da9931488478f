import { DenseSimplex } from '../../solver/dense-simplex.ts';
import type { Start } from '../../solver/program.ts';
import { dot, zeros } from '../../solver/vectors.ts';
import { NO_SCENARIOS, ownMix, type Claim } from '../comparison.ts';
import type { Frontier } from '../frontier.ts';
import { FIRST_EXTRA, LEAD, type Layout } from './layout.ts';
import { MixBuilder } from './mix-builder.ts';
import type { UnitColumns } from './unit-columns.ts';

const SEED_UNITS = 8;
/** A mix is better than the observation itself if it costs less by more than rounding. */
const LEAST_GAIN = 1e-11;

/**
 * A comparison with no risk margins, by the simplex method. Its columns are the slacks, the lead, the extras and then the
 * peers.
 */
export class LinearSearch {
  readonly candidates: Frontier;
  /** Whether the last claim was a solution, and not the observation itself. */
  foundBetter = false;
  protected readonly layout: Layout;
  protected readonly columns: UnitColumns;
  protected readonly simplex: DenseSimplex;
  private readonly firstPeer: number;

  constructor(layout: Layout, columns: UnitColumns) {
    const { constraints, equalities, fixedCount, cost } = layout;
    const bounds = constraints.map((fixed) => -fixed[0]);
    this.layout = layout;
    this.columns = columns;
    this.candidates = columns.candidates;
    this.simplex = new DenseSimplex(columns.ready(), bounds, equalities);
    this.simplex.addColumn(cost[LEAD], constraints, LEAD);
    for (let j = FIRST_EXTRA; j < fixedCount; j++) this.simplex.addColumn(cost[j], constraints, j);
    this.firstPeer = this.simplex.kernels.endFixedColumns();
  }

  /** It can go on only until the next linear search is made. */
  get canGoOn(): boolean {
    return this.simplex.isInUse;
  }

  /** Call this first, with any peers that are likely. An observation that may be its own peer is a feasible start. */
  begin(fromItself: boolean, likely: readonly number[] = []): this {
    const { layout, columns } = this;
    const { kernels, rowCount } = this.simplex;
    if (fromItself) {
      for (const peer of ownMix(layout.comparison).units)
        kernels.addToFirstBasis(kernels.joinSimplex(peer, columns.take(peer)));
      if (layout.ownLead > 0) kernels.addToFirstBasis(rowCount);
    }
    kernels.startSimplex();
    for (const peer of likely) kernels.joinSimplex(peer, columns.take(peer));
    if (likely.length > 0) return this;
    columns.seed(SEED_UNITS);
    kernels.joinShortlist();
    return this;
  }

  /** Goes on from the last basis. */
  claim(): Claim {
    const { simplex, layout, firstPeer } = this;
    const { kernels } = simplex;
    const { inside, leftOut } = layout.comparison;
    this.columns.ready();
    const status = simplex.solve();
    const x = this.fixedValues(layout.fixedCount);
    const mix = new MixBuilder(layout.divisorOf(x));
    for (let i = 0; i < simplex.rowCount; i++) {
      const column = kernels.basicColumn(i);
      if (column >= firstPeer && !leftOut.includes(kernels.nameOfJoined(column)))
        mix.add(kernels.nameOfJoined(column), kernels.basicValue(i), kernels.sizeOfJoined(column));
    }
    this.foundBetter = status === 'solved' && (!inside || dot(layout.cost, x) < layout.ownCost - LEAST_GAIN);
    return layout.claim(
      x,
      mix,
      layout.valuation(simplex.multipliers, layout.sizes, NO_SCENARIOS, status === 'infeasible'),
    );
  }

  /** The other peers that came nearest to being in the solution, those in it first. */
  nearest(count: number): number[] {
    const { kernels } = this.simplex;
    const { leftOut } = this.layout.comparison;
    kernels.shortlistNearest(count + 1);
    const peers: number[] = [];
    for (let rank = 0; kernels.listedAt(rank) >= 0 && peers.length < count; rank++)
      if (!leftOut.includes(kernels.listedAt(rank))) peers.push(kernels.listedAt(rank));
    return peers;
  }

  /** The last solution, for a cone program on these peers. */
  startOn(peers: readonly number[]): Start {
    const { kernels, rowCount } = this.simplex;
    const { fixedCount } = this.layout;
    const x = this.fixedValues(fixedCount + peers.length);
    for (let i = 0; i < rowCount; i++) {
      const column = kernels.basicColumn(i);
      const k = column < this.firstPeer ? -1 : peers.indexOf(kernels.nameOfJoined(column));
      if (k >= 0) x[fixedCount + k] = kernels.basicValue(i);
    }
    const multipliers = zeros(rowCount);
    multipliers.set(this.simplex.multipliers);
    return { x, multipliers };
  }

  /** In the layout's order, followed by zeros. */
  private fixedValues(length: number): Float64Array {
    const { kernels, rowCount } = this.simplex;
    const x = zeros(length);
    for (let i = 0; i < rowCount; i++) {
      const column = kernels.basicColumn(i);
      if (column < rowCount || column >= this.firstPeer) continue;
      x[column === rowCount ? LEAD : FIRST_EXTRA + column - rowCount - 1] = kernels.basicValue(i);
    }
    return x;
  }
}
