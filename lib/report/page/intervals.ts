import type { PageMeasure } from './data.ts';

export function hasNoiseIntervals({ suffix }: PageMeasure): boolean {
  return suffix === 'interval' || suffix === 'rank';
}

export function hasIntervals(measure: PageMeasure): boolean {
  return measure.form === 'estimate' || hasNoiseIntervals(measure);
}
