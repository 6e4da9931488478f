import type { Dataset } from '../../dataset/dataset.ts';
import type { NoiseSource } from '../../reading/noise.ts';
import type { Reading } from '../../reading/read.ts';
import type { Noise } from './noise.ts';

/** The account of a file as if the estimated noise had been stated. `dataset` is the one that has it. */
export function withEstimate(reading: Reading, dataset: Dataset, estimate: Noise | undefined): Reading {
  const noise = reading.noise.map((source): NoiseSource =>
    estimate && source.from === 'nowhere' ? { from: 'share', share: estimate.cv } : source,
  );
  return { ...reading, dataset, noise };
}
