import { InputError } from '../../dataset/errors.ts';
import { measureOf } from '../../measures/catalogue.ts';
import { midRanksOf, rankCorrelation, ranksOf } from '../../statistics/ranks.ts';
import { mean } from '../../statistics/summaries.ts';
import type { Series } from './series.ts';

export const COMBINATIONS = { best: (scores: number[]): number => Math.max(...scores), mean };
const MOST_WIDEST = 5;

export interface Combining {
  readonly combine?: keyof typeof COMBINATIONS;
  /** No combined score is lower. */
  readonly floor?: number;
}

export interface Compared {
  readonly unit: string;
  readonly period?: string;
  /** One for each model, or null where it gave none. */
  readonly scores: readonly (number | null)[];
  /** Among the observations that every model scored. Only those have ranks, and a combined score. */
  readonly ranks: readonly number[] | null;
  readonly combined?: number | null;
}

/** How far several models agree. Plain JSON. */
export interface Agreement extends Combining {
  readonly formatVersion: 1;
  readonly models: readonly { readonly label: string; readonly measure: string; readonly mean: number | null }[];
  /** Spearman's, for each pair of models. Null where one of them ranks nobody above another. */
  readonly correlations: readonly { readonly models: [number, number]; readonly correlation: number | null }[];
  /** The positions in `observations` of those whose ranks differ most, the widest first. */
  readonly widest: readonly number[];
  readonly observations: readonly Compared[];
}

type Joined = Pick<Compared, 'unit' | 'period'> & { scores: (number | null)[] };

function joined(all: readonly Series[]): Joined[] {
  const byName = new Map<string, Joined>();
  all.forEach(({ entries }, model) => {
    for (const { unit, period, score } of entries) {
      const key = JSON.stringify([unit, period]);
      const found = byName.get(key) ?? { unit, ...(period !== undefined && { period }), scores: all.map(() => null) };
      found.scores[model] = score;
      byName.set(key, found);
    }
  });
  return [...byName.values()];
}

function checkCombining(all: readonly Series[], { combine, floor }: Combining): void {
  if (floor !== undefined && !combine) throw new InputError('--floor bounds the combined score. Give --combine too.');
  const unlike = all.find(({ measure }) => {
    const { efficient, better, form } = measureOf(measure);
    return efficient !== 1 || better !== 'higher' || form === 'change';
  });
  if (combine && unlike) {
    throw new InputError(
      `--combine needs scores that are shares of 1, and ${unlike.label} is not one. Choose others with --measures.`,
    );
  }
}

/**
 * By mid-ranks, so that a unit which ties for first with many is not taken for the very best. A model that ties all the
 * units has no order to differ from.
 */
function widestOf(merits: readonly number[][], count: number): number[] {
  const ranks = merits.map(midRanksOf).filter((list) => list.some((rank) => rank !== list[0]));
  const spreads = Array.from({ length: count }, (_, at) => {
    const own = ranks.map((list) => list[at]);
    return Math.max(...own) - Math.min(...own);
  });
  const differing = [...spreads.keys()].filter((at) => spreads[at] > 0);
  return differing.sort((a, b) => spreads[b] - spreads[a]).slice(0, MOST_WIDEST);
}

/** Joins the series by unit and period. Throws an InputError if they cannot be combined as asked. */
export function agreementOf(all: readonly Series[], combining: Combining = {}): Agreement {
  checkCombining(all, combining);
  const { combine, floor = 0 } = combining;
  const rows = joined(all);
  const complete = [...rows.keys()].filter((at) => !rows[at].scores.includes(null));
  const scores = all.map((_, model) => complete.map((at) => rows[at].scores[model] as number));
  const merits = scores.map((list, model) =>
    measureOf(all[model].measure).better === 'higher' ? list : list.map((score) => -score),
  );
  const ranks = merits.map(ranksOf);
  const places = new Map(complete.map((at, place) => [at, place]));
  const observations = rows.map((row, at): Compared => {
    const place = places.get(at);
    if (place === undefined) return { ...row, ranks: null, ...(combine && { combined: null }) };
    const combined = combine && Math.max(floor, COMBINATIONS[combine](row.scores as number[]));
    return { ...row, ranks: ranks.map((list) => list[place]), ...(combine && { combined }) };
  });
  const pairs = [...all.keys()].flatMap((b) => Array.from({ length: b }, (_, a): [number, number] => [a, b]));
  return {
    formatVersion: 1,
    ...(combine && combining),
    models: all.map(({ label, measure }, k) => ({
      label,
      measure,
      mean: complete.length > 0 ? mean(scores[k]) : null,
    })),
    correlations: pairs.map(([a, b]) => ({ models: [a, b], correlation: rankCorrelation(merits[a], merits[b]) })),
    widest: widestOf(merits, complete.length).map((place) => complete[place]),
    observations,
  };
}
