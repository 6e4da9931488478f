import { INFEASIBLE, isEfficient, isScore, MISSING } from '../../../measures/score.ts';
import { gainAt, type Side } from '../../sides.ts';
import {
  blockId,
  type BlockKind,
  type Level,
  type Observation,
  type PageData,
  type PageMeasure,
  type Remark,
  type UnitDetail,
  type UnitValues,
} from '../data.ts';
import { levelFor } from '../../../questions/findings/levels.ts';
import { Outline } from '../outline.ts';

/** The JSON of a block, or undefined if the report has no such block. */
export type BlockSource = (id: string) => string | undefined;

export interface Amounts {
  readonly observed: number;
  readonly target: number;
}

export interface Detail {
  readonly peerCount: number;
  readonly peers: readonly (Observation & { weight: number })[];
  readonly targets: readonly (PageData['variables'][number] & Amounts)[];
  readonly total?: Amounts;
}

function pairsOf(flat: readonly number[]): [number, number][] {
  return flat.flatMap((key, index): [number, number][] => (index % 2 === 0 ? [[key, flat[index + 1]]] : []));
}

/** Entries are in order of position, with gaps, so an observation's is at its position or a little before. */
function entryOf<Entry extends UnitDetail | UnitValues>(
  entries: readonly Entry[],
  position: number,
): Entry | undefined {
  let at = Math.min(position, entries.length - 1);
  while (at >= 0 && entries[at][0] > position) at -= 1;
  return at >= 0 && entries[at][0] === position ? entries[at] : undefined;
}

/** One run's results, each block parsed when it is first needed. An observation is known by its position. */
export class Results extends Outline {
  readonly #source: BlockSource;
  readonly #blocks = new Map<string, unknown>();

  constructor(source: BlockSource) {
    const data = source('data');
    if (data === undefined) throw new Error('The report has no block of data.');
    super(JSON.parse(data) as PageData);
    this.#source = source;
  }

  positionsIn(period: string | undefined): number[] {
    return [...this.data.units.keys()].filter((position) => this.periodAt(position) === period);
  }

  observationAt(position: number): Observation {
    return { unit: this.data.units[position], period: this.periodAt(position) };
  }

  /** Undefined where the page had no room for them. */
  scoresOf(measure: PageMeasure, level: Level): readonly number[] | undefined {
    return this.#blockOf('scores', measure, level);
  }

  isInPage(level: Level): boolean {
    return this.data.measures.every((measure) => this.scoresOf(measure, level));
  }

  scoreOf(position: number, measure: PageMeasure, level: Level): number {
    return this.scoresOf(measure, level)?.[position] ?? MISSING;
  }

  remarkOf(position: number, measure: PageMeasure, level: Level): Remark | undefined {
    return this.#blockOf<Remark | null>('remarks', measure, level)?.[position] ?? undefined;
  }

  isEfficient(position: number, measure: PageMeasure, level: Level): boolean {
    if (measure.isSlack) return this.remarkOf(position, measure, level) === 'strong';
    return isEfficient(measure, this.scoreOf(position, measure, level), this.data.peersAreReference);
  }

  /** Higher for a better unit, whichever way the measure runs. Null where there is no telling. */
  meritOf(position: number, measure: PageMeasure, level: Level): number | null {
    const score = this.scoreOf(position, measure, level);
    if (score === INFEASIBLE && this.isEfficient(position, measure, level)) return Number.MAX_VALUE;
    if (!isScore(score)) return null;
    return measure.better === 'higher' ? score : -score;
  }

  gainOf(position: number, side: Side, level: Level): number | null {
    const observed = this.data.totals[side.overall]?.[position];
    const score = this.scoreOf(position, this.measureNamed(side.overall), level);
    return typeof observed === 'number' && score > 0 ? gainAt(side, observed, score) : null;
  }

  /** Null where the observation has no score, and undefined where the page had no room. */
  detailOf(position: number, measure: PageMeasure, level: Level): Detail | null | undefined {
    const details = this.#blockOf<UnitDetail>('details', measure, level);
    const detail = details && entryOf(details, position);
    if (!detail) return details && null;
    const [, peerCount, peers, targets, total] = detail;
    const observed = this.figuresOf(position);
    return {
      peerCount,
      peers: pairsOf(peers).map(([peer, weight]) => ({ ...this.data.peers[peer], weight })),
      targets: pairsOf(targets).map(([variable, target]) => ({
        ...this.data.variables[variable],
        observed: observed.get(variable) ?? 0,
        target,
      })),
      total: total && { observed: total[0], target: total[1] },
    };
  }

  /** By the variable's position. The page has those for which some measure sets the observation a target. */
  figuresOf(position: number): Map<number, number> {
    return new Map(pairsOf(this.#block<UnitValues>('observations')?.[position][1] ?? []));
  }

  /** By the variable's position. Empty where the model has none, and undefined where the page had no room. */
  weightsOf(position: number, measure: PageMeasure, level: Level): Map<number, number> | undefined {
    const weights = this.#blockOf<UnitValues>('weights', measure, level);
    return weights && new Map(pairsOf(entryOf(weights, position)?.[1] ?? []));
  }

  #blockOf<Item>(kind: BlockKind, measure: PageMeasure, level: Level): Item[] | undefined {
    return this.#block(blockId(kind, measure.name, levelFor(measure, level).alpha));
  }

  #block<Item>(id: string): Item[] | undefined {
    if (!this.#blocks.has(id)) {
      const json = this.#source(id);
      this.#blocks.set(id, json ? JSON.parse(json) : undefined);
    }
    return this.#blocks.get(id) as Item[] | undefined;
  }
}
