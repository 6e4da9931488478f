import type { Dataset } from '../dataset/dataset.ts';
import { warnOfTotals } from './rows/totals.ts';
import { listNames, listSome, plural, quote } from '../dataset/wording.ts';

/** A normal quantity is negative with a probability of 1% when its mean is this many deviations above zero. */
const DEVIATIONS_AT_ONE_PERCENT = 2.3263478740408408;
const CELLS_NAMED = 5;

type Data = Pick<Dataset, 'units' | 'variables' | 'periods'>;

function nameOf({ units, periods }: Data, at: number): string {
  return quote(units[at]) + (periods ? ` in ${quote(periods.names[periods.of[at]])}` : '');
}

function warnOfNegativeRisk(data: Data): string[] {
  const { units, variables } = data;
  const named: string[] = [];
  let count = 0;
  for (const { name, means, deviations } of variables) {
    // A variable that is negative somewhere may well be so by chance too.
    if (means.some((mean) => mean < 0)) continue;
    for (let unit = 0; unit < units.length; unit++) {
      if (means[unit] >= DEVIATIONS_AT_ONE_PERCENT * deviations[unit]) continue;
      if (count++ < CELLS_NAMED) named.push(`${quote(name)} of ${nameOf(data, unit)}`);
    }
  }
  if (count === 0) return [];
  const examples = `${count > CELLS_NAMED ? ', as for' : ':'} ${listSome(named)}`;
  return [
    `In ${plural(count, 'cell')} the deviation is above 43% of the mean, so the normal model gives a negative ` +
      `quantity a probability above 1%${examples}. Read the scores with care.`,
  ];
}

/** A negative value may as well be a typing error, or a code such as -999 for a missing one. */
function warnOfNegatives(data: Data): string[] {
  const found = data.variables.flatMap(({ name, means }) => {
    const least = means.reduce((lowest, mean) => Math.min(lowest, mean));
    return least < 0 ? `${quote(name)} (down to ${least}, in ${nameOf(data, means.indexOf(least))})` : [];
  });
  return found.length > 0
    ? [`Negative values were read as they stand in ${listSome(found)}. Only some measures take them.`]
    : [];
}

/** Warnings about data that is legal but will probably mislead. */
export function reviewData(data: Data): string[] {
  const { units, variables } = data;
  const warnings = [...warnOfTotals(units, variables), ...warnOfNegatives(data), ...warnOfNegativeRisk(data)];
  if (variables.length > units.length) {
    warnings.push(
      `There are more variables (${variables.length}) than units (${units.length}), so nearly all units will look ` +
        'efficient. Add units, or combine variables.',
    );
  }
  const unused = variables.filter(({ means }) => means.every((mean) => mean === 0)).map(({ name }) => name);
  if (unused.length > 0) warnings.push(`Zero for every unit: ${listNames(unused)}.`);
  return warnings;
}
