import { defaultsOf, type DefaultsOf } from '../dataset/setting.ts';
import type { Distribution } from '../engine/risk.ts';
import { MODEL_SETTINGS, type DIRECTIONS } from './settings.ts';

type Defaults = DefaultsOf<typeof MODEL_SETTINGS>;

/** Which periods make the frontier of a period: itself, all up to it, or all. */
export type Span = Defaults['frontier'];

/** Bounds on the shadow price of one variable over that of another, which are given by their positions. */
export interface WeightRatio {
  readonly of: number;
  readonly over: number;
  readonly low: number;
  /** Null for none. */
  readonly high: number | null;
}

/** The settings that decide what a measure computes, with every default filled in. Plain JSON. */
export interface Choices extends Omit<Defaults, 'direction'> {
  /** By name, or an amount for each variable. */
  readonly direction: (typeof DIRECTIONS)[number] | readonly number[];
  readonly weightRatios: readonly WeightRatio[];
  /** Empty for equal ones. */
  readonly stageWeights: readonly number[];
  readonly distribution: Distribution;
}

export const DEFAULT_CHOICES = { ...defaultsOf(MODEL_SETTINGS), weightRatios: [], stageWeights: [] } as Choices;
