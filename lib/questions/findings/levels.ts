import type { MeasureFacts } from '../../measures/measure.ts';

/** A risk level, or a confidence. */
export interface Level {
  readonly alpha: number | null;
  /** For a menu or an axis. */
  readonly label: string;
  /** For a sentence, with a space before it: " at a risk of 5%". Empty where there is nothing to say. */
  readonly phrase: string;
  /** Those that were calibrated to this α, highest first. */
  readonly confidences: readonly number[];
}

export const NO_LEVEL: Level = { alpha: null, label: 'any', phrase: '', confidences: [] };

export const BEST_ESTIMATE = 0.5;

/** The level as it bears on a measure, which may have no α. */
export function levelFor({ hasAlpha }: MeasureFacts, level: Level): Level {
  return hasAlpha ? level : NO_LEVEL;
}

/** At a confidence the scores are bounds, so a full score shows only that no gap could be found. */
export function isBound({ confidences }: Level): boolean {
  return confidences[0] > BEST_ESTIMATE;
}

/** What the units with a full score are called in a heading or a key. */
export function efficientLabel(level: Level): string {
  return isBound(level) ? 'May be efficient' : 'Efficient';
}
