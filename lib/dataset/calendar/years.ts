import { momentsOf, type Convention } from './moments.ts';

const ROUNDING = 1e-9;

function risingYears(periods: readonly string[], convention: Convention): number[] | undefined {
  const moments = momentsOf(periods, convention);
  const rises = moments?.every(({ years }, at) => at === 0 || years > moments[at - 1].years);
  return rises && moments?.some(({ isExact }) => isExact) ? moments.map(({ years }) => years) : undefined;
}

/**
 * Each period's position in years, such as 2021.25 for `Q2 2021`, to take differences of. Null unless the labels are
 * years or dates that rise in this order, and whose distances can be read in only one way.
 */
export function yearsOfPeriods(periods: readonly string[]): number[] | null {
  const [dayFirst, monthFirst] = [risingYears(periods, 'day'), risingYears(periods, 'month')];
  if (!dayFirst || !monthFirst) return dayFirst ?? monthFirst ?? null;
  const shift = dayFirst[0] - monthFirst[0];
  return dayFirst.every((years, at) => Math.abs(years - monthFirst[at] - shift) < ROUNDING) ? dayFirst : null;
}
