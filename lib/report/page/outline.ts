import type { MeasureName } from '../../measures/catalogue.ts';
import { collect } from '../../dataset/collect.ts';
import type { Pace } from '../../questions/findings/evidence.ts';
import { paceOf } from '../../questions/findings/indices.ts';
import type { Level, Observation, PageData, PageMeasure } from './data.ts';
import type { Html } from './html.ts';
import { BEST_ESTIMATE, NO_LEVEL } from '../../questions/findings/levels.ts';
import { unitLink, unitName } from './phrases.ts';

/** Who and what a run scored, for the sections that are written out and for the script alike. */
export class Outline {
  readonly data: PageData;
  readonly lead: PageMeasure;
  readonly firstLevel: Level;
  /** What the levels are called. */
  readonly levelName: 'Risk' | 'Confidence';
  /** Each once, in the order of the file. */
  readonly units: readonly string[];
  /** Those that have observations, in the order of time. Empty for a run without periods. */
  readonly periods: readonly string[];
  readonly pace: Pace;
  readonly #positions: ReadonlyMap<string, readonly number[]>;

  constructor(data: PageData) {
    const observed = new Set(data.periods?.of);
    this.data = data;
    this.lead = data.measures[0];
    this.firstLevel = this.levelAt(data.firstAlpha);
    this.levelName = data.calibrated ? 'Confidence' : 'Risk';
    this.#positions = collect(data.units.keys(), (position) => data.units[position]);
    this.pace = paceOf(data.periods?.names, data.years);
    this.units = [...this.#positions.keys()];
    this.periods = data.periods?.names.filter((_, period) => observed.has(period)) ?? [];
  }

  measureNamed(name: MeasureName): PageMeasure {
    return this.data.measures.find((measure) => measure.name === name) as PageMeasure;
  }

  get askedMeasures(): PageMeasure[] {
    return this.data.asked.map((name) => this.measureNamed(name));
  }

  levelAt(alpha: number | null): Level {
    return this.data.levels.find((level) => level.alpha === alpha) ?? NO_LEVEL;
  }

  get bestEstimate(): Level | undefined {
    return this.data.levels.find(({ confidences }) => confidences.includes(BEST_ESTIMATE));
  }

  periodAt(position: number): string | undefined {
    return this.data.periods?.names[this.data.periods.of[position]];
  }

  groupAt(position: number): string | undefined {
    return this.data.groups?.names[this.data.groups.of[position]];
  }

  /** A unit's observations. */
  positionsOf(unit: string): readonly number[] {
    return this.#positions.get(unit) ?? [];
  }

  positionOf({ unit, period }: Observation): number | undefined {
    return this.positionsOf(unit).find((position) => this.periodAt(position) === period);
  }

  /** With its period. A reference unit has no view to lead to, even if a scored unit has its name. */
  peerName(peer: Observation): Html {
    const isScored = !this.data.peersAreReference && this.positionOf(peer) !== undefined;
    return (isScored ? unitLink : unitName)(peer, 'dated');
  }
}
