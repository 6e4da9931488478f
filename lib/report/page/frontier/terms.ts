import type { Role } from '../../../dataset/dataset.ts';
import type { ReturnsToScale } from '../../../engine/returns-to-scale.ts';
import type { MeasureName } from '../../../measures/catalogue.ts';
import type { Span } from '../../../measures/choices.ts';
import type { Observation } from '../../../questions/findings/prose.ts';

export interface PicturedMeasure {
  readonly name: MeasureName;
  readonly rts: ReturnsToScale;
  /** The side that a radial measure scales. */
  readonly orientation?: Role;
  /** Whether a mix must have exactly as much of each bad. */
  readonly isWeak: boolean;
}

/** What the page must know to draw a run's frontier. */
export interface FrontierTerms {
  readonly measures: readonly PicturedMeasure[];
  readonly span: Span;
  readonly excluded: readonly string[];
  readonly outliers: readonly Observation[];
  readonly hasNoise: boolean;
}
