import { formatCount } from './wording.ts';

export const LARGE_AMOUNTS = [
  [1e12, 'trillion'],
  [1e9, 'billion'],
  [1e6, 'million'],
] as const;

/** Those that a double holds exactly. */
export const POWERS_OF_TEN = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** By arithmetic where a power of ten is exact, which is several times as quick as going through text. */
export function toDigits(value: number, digits: number): number {
  const scale = POWERS_OF_TEN[digits - 1 - Math.floor(Math.log10(Math.abs(value)))];
  return scale ? Math.round(value * scale) / scale : Number(value.toPrecision(digits));
}

/** A quantity in the data's own unit of measurement: 0.1235, 12.35, 12,346 or 12.35 million. */
export function formatAmount(amount: number): string {
  const rounded = Number(amount.toPrecision(4));
  const size = Math.abs(rounded);
  if (size >= 1e15 || (size > 0 && size < 1e-4)) return amount.toExponential(3);
  const large = LARGE_AMOUNTS.find(([least]) => size >= least);
  if (large) return `${(rounded / large[0]).toPrecision(4)} ${large[1]}`;
  return size >= 1000 || Number.isInteger(amount) ? formatCount(Math.round(amount)) : amount.toPrecision(4);
}

export function formatPercent(share: number): string {
  return `${(100 * share).toFixed(1)}%`;
}

export function formatRisk(alpha: number): string {
  return `${Number((100 * alpha).toPrecision(12))}%`;
}
