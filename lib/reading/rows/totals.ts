import type { Variable } from '../../dataset/dataset.ts';
import { listNames } from '../../dataset/wording.ts';

const TOTAL_WORDS = [
  '(grand |sub-?)?total(s|e|es|t)?',
  'sum(me|a|ma)?',
  'all( units)?',
  'overall',
  'average',
  'avg',
  'mean',
  'median',
  'min(imum)?',
  'max(imum)?',
  'st(d|andard)?\\.? ?dev(iation)?',
  '(ins)?gesamt',
  'totaal',
  'moyenne',
  'promedio',
  'итого',
  'всего',
  '合计',
  '合計',
];
const TOTAL = new RegExp(String.raw`^(${TOTAL_WORDS.join('|')})[.:]?$|^(grand |sub)?total\b|\btotal$`, 'i');
const ROUNDING = 1e-3;
const FEWEST_PARTS = 3;

export function looksLikeTotal(name: string): boolean {
  return TOTAL.test(name);
}

function lastIsSum(variables: readonly Variable[]): boolean {
  return variables.every(({ means }) => {
    const last = means[means.length - 1];
    return Math.abs(means.reduce((sum, mean) => sum + mean) - 2 * last) <= ROUNDING * Math.abs(last);
  });
}

/** A total that is scored as a unit joins the frontier, and may change the other scores. */
export function warnOfTotals(units: readonly string[], variables: readonly Variable[]): string[] {
  const isSum = units.length > FEWEST_PARTS && lastIsSum(variables);
  const totals = units.filter((unit, index) => looksLikeTotal(unit) || (isSum && index === units.length - 1));
  if (totals.length === 0) return [];
  return [
    `Scored as a unit, though it looks like a total or an average: ${listNames([...new Set(totals)])}. If so, delete the row.`,
  ];
}
