// A row is several objects, which take longer to copy between threads than its score took to find. Where only the scores are
// wanted, most rows are a few numbers.
import type { Dataset } from '../dataset/dataset.ts';
import { rowsFromJson } from '../report/row-json.ts';
import type { ResultRow } from '../study/result.ts';
import { identityOf } from '../study/scorer.ts';
import type { Study } from '../study/study.ts';

const [MEASURE, ALPHA, SCORE, GAP, OBSERVED, TARGET, NUMBERS_PER_ROW] = [0, 1, 2, 3, 4, 5, 6];
const PACKED_FIELDS = new Set([
  'unit',
  'period',
  'group',
  'alpha',
  'measure',
  'status',
  'score',
  'peers',
  'targets',
  'gap',
  'total',
]);

/** An observation's rows on their way: as they are, as numbers or as JSON. */
export type Packed = ResultRow[] | Float64Array | string;

function isBare(row: ResultRow): boolean {
  for (const field in row) if (!PACKED_FIELDS.has(field)) return false;
  return row.status === 'optimal' && row.gap !== undefined && row.peers.length === 0 && row.targets.length === 0;
}

/** An observation's rows as numbers, if that loses nothing. */
export function packRows(rows: ResultRow[], study: Study): Packed {
  if (!rows.every(isBare)) return rows;
  const numbers: number[] = [];
  for (const { measure, alpha, score, gap, total } of rows) {
    numbers.push(study.measures.indexOf(measure), alpha ?? NaN, score as number, gap as number);
    numbers.push(total?.observed ?? NaN, total?.target ?? NaN);
  }
  return new Float64Array(numbers);
}

export function unpackRows(packed: Packed, unit: number, dataset: Dataset, study: Study): ResultRow[] {
  if (typeof packed === 'string') return rowsFromJson(packed);
  if (Array.isArray(packed)) return packed;
  const identity = identityOf(dataset, unit);
  const rows: ResultRow[] = [];
  for (let at = 0; at < packed.length; at += NUMBERS_PER_ROW) {
    const row: ResultRow = {
      ...identity,
      alpha: Number.isNaN(packed[at + ALPHA]) ? null : packed[at + ALPHA],
      measure: study.measures[packed[at + MEASURE]],
      status: 'optimal',
      score: packed[at + SCORE],
      peers: [],
      targets: [],
      gap: packed[at + GAP],
    };
    if (!Number.isNaN(packed[at + OBSERVED]))
      row.total = { observed: packed[at + OBSERVED], target: packed[at + TARGET] };
    rows.push(row);
  }
  return rows;
}
