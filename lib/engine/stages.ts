import type { Mix } from './noise/noise.ts';
import type { Sample } from './sample.ts';

// A model has a mix for each of its stages, and most have one stage. All the mixes are kept as one list of peers. A peer
// is an observation in a stage, and is numbered so that in the first stage it is the observation's own position.

/** Whose mix a row is about. */
export interface Placement {
  readonly stage: number;
  /** For a link, which is about the stage's mix less another: the earlier stage that makes it. */
  readonly maker: number | null;
}

export function signIn({ stage, maker }: Placement, ofStage: number): number {
  return ofStage === stage ? 1 : ofStage === maker ? -1 : 0;
}

export function peerOf({ dataset }: Sample, stage: number, unit: number): number {
  return stage * dataset.units.length + unit;
}

export function stageOf({ dataset }: Sample, peer: number): number {
  return peer < dataset.units.length ? 0 : Math.floor(peer / dataset.units.length);
}

export function unitOf({ dataset }: Sample, peer: number): number {
  return peer < dataset.units.length ? peer : peer % dataset.units.length;
}

/** The observations that a row is about, each once. In a link a weight can be negative. */
export function mixIn(sample: Sample, placement: Placement, peers: Mix): Mix {
  const units: number[] = [];
  const weights: number[] = [];
  peers.units.forEach((peer, k) => {
    const sign = signIn(placement, stageOf(sample, peer));
    if (sign === 0) return;
    const unit = unitOf(sample, peer);
    const place = units.includes(unit) ? units.indexOf(unit) : units.push(unit) - 1;
    weights[place] = (weights[place] ?? 0) + sign * peers.weights[k];
  });
  return { units, weights };
}
