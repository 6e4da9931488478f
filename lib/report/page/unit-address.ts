import type { Observation } from './data.ts';

/** What a link to a unit's view says. With no α, the reader's level stays. */
export interface UnitAddress extends Observation {
  readonly alpha?: number;
}

/** What follows the `#`: `unit=Leeds&period=2023`. */
export function fragmentOf({ unit, period, alpha }: UnitAddress): string {
  const fields = new URLSearchParams({ unit });
  if (period !== undefined) fields.set('period', period);
  if (alpha !== undefined) fields.set('alpha', String(alpha));
  return fields.toString();
}

/** Null for any other fragment, such as a section's. */
export function addressIn(hash: string): UnitAddress | null {
  const fields = new URLSearchParams(hash.slice(1));
  const [unit, period, alpha] = ['unit', 'period', 'alpha'].map((name) => fields.get(name) ?? undefined);
  return unit ? { unit, period, alpha: alpha === undefined ? undefined : Number(alpha) } : null;
}
