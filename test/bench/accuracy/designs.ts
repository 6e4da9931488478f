import type { Design } from '../../support/known-truth.ts';

export const design = (
  units: number,
  inputs: number,
  outputs: number,
  noise: number,
  efficient: number,
  measure: Design['measure'],
  rts: Design['rts'],
  more: Partial<Design> = {},
): Design => ({ units, inputs, outputs, noise, efficient, measure, rts, ...more });

export const CROSS_SECTIONS = [
  design(30, 1, 1, 0.05, 0.1, 'technical', 'crs'),
  design(50, 3, 2, 0.05, 0.1, 'technical', 'crs', { frontier: 'ces', inefficiency: 'exponential' }),
  design(50, 2, 2, 0.1, 1, 'technical-output', 'vrs'),
  design(60, 2, 1, 0.15, 0.3, 'technical', 'vrs', { frontier: 'kinked' }),
  design(100, 1, 1, 0.02, 1, 'technical', 'crs'),
  design(100, 2, 1, 0, 0.2, 'technical-output', 'vrs', { frontier: 'ces' }),
  design(100, 2, 1, 0.1, 0, 'technical-output', 'crs', { inefficiency: 'gamma', noiseKind: 'outputs only' }),
  design(100, 1, 2, 0.05, 0.9, 'technical', 'crs', { frontier: 'kinked', inefficiency: 'exponential' }),
  design(150, 2, 2, 0.06, 0.3, 'technical', 'vrs', { noiseKind: 'unequal by variable' }),
  design(200, 1, 2, 0.1, 0.1, 'technical', 'crs'),
  design(200, 2, 1, 0.04, 0, 'technical-output', 'vrs', { frontier: 'kinked', inefficiency: 'uniform' }),
  design(200, 2, 1, 0.06, 0.5, 'technical-output', 'crs', { frontier: 'ces', noiseKind: 'heavy' }),
  design(300, 2, 1, 0.08, 0.2, 'technical', 'crs', { inefficiency: 'exponential', noiseKind: 'unequal by unit' }),
  design(500, 3, 2, 0.02, 0.5, 'technical-output', 'crs', { inefficiency: 'gamma' }),
];

const panel = (periods: number, growth: number, drift: number) => ({ panel: { periods, growth, drift } });

export const PANELS = [
  design(30, 2, 1, 0.04, 0.2, 'technical-output', 'crs', panel(5, 0.08, 0.01)),
  design(50, 1, 2, 0.08, 0.1, 'technical', 'crs', { ...panel(4, 0.02, 0.02), frontier: 'kinked' }),
  design(60, 2, 2, 0.05, 0.9, 'technical', 'vrs', { ...panel(3, 0, 0.02), noiseKind: 'heavy' }),
  design(100, 2, 1, 0.12, 0, 'technical-output', 'vrs', {
    ...panel(2, 0.03, 0.03),
    frontier: 'ces',
    inefficiency: 'gamma',
    noiseKind: 'unequal by variable',
  }),
];
