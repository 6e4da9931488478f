import type { Peer } from '../../measures/outcome.ts';
import type { ReportedMeasure } from '../../questions/findings/evidence.ts';
import type { Observation } from '../../questions/findings/prose.ts';
import type { ResultRow } from '../../study/result.ts';

export interface Benchmark extends Observation {
  /** How many units lean on it. */
  followers: number;
  /** Its weights, where each follower's are scaled to sum to 1. */
  weight: number;
}

export interface Benchmarks {
  /** The units that lean on any other. */
  readonly followers: number;
  /** The most leant on first. */
  readonly peers: readonly Benchmark[];
}

export function keyOf({ unit, period }: Observation): string {
  return period === undefined ? unit : JSON.stringify([unit, period]);
}

/** Counts how far the scores on one measure lean on each peer, as the rows stream past. */
export class Reliance {
  readonly measure: ReportedMeasure | undefined;
  readonly #peersAreReference: boolean;
  /** By risk level and period. */
  readonly #tallies = new Map<string, { followers: number; peers: Map<string, Benchmark> }>();

  constructor(measures: readonly ReportedMeasure[], peersAreReference: boolean) {
    this.measure = measures.find(({ hasPeers }) => hasPeers);
    this.#peersAreReference = peersAreReference;
  }

  add(rows: readonly ResultRow[]): void {
    for (const row of rows) if (row.measure === this.measure?.name) this.#count(row);
  }

  at(alpha: number | null, period: string | undefined): Benchmarks {
    const tally = this.#tallies.get(`${this.measure?.hasAlpha ? alpha : null} ${period}`);
    const peers = [...(tally?.peers.values() ?? [])].sort((a, b) => b.followers - a.followers || b.weight - a.weight);
    return { followers: tally?.followers ?? 0, peers };
  }

  #count(row: ResultRow): void {
    const isOther = ({ unit, period }: Peer): boolean =>
      this.#peersAreReference || unit !== row.unit || period !== row.period;
    const others = row.peers.filter(isOther);
    if (others.length === 0) return;
    const tally = this.#tallies.get(`${row.alpha} ${row.period}`) ?? {
      followers: 0,
      peers: new Map<string, Benchmark>(),
    };
    this.#tallies.set(`${row.alpha} ${row.period}`, tally);
    tally.followers += 1;
    const total = others.reduce((sum, { weight }) => sum + weight, 0);
    for (const peer of others) {
      const benchmark = tally.peers.get(keyOf(peer)) ?? { ...peer, followers: 0, weight: 0 };
      tally.peers.set(keyOf(peer), benchmark);
      benchmark.followers += 1;
      benchmark.weight += peer.weight / total;
    }
  }
}
