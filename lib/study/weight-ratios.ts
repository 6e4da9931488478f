import type { Dataset, Variable } from '../dataset/dataset.ts';
import type { Problem, ProblemList } from '../dataset/errors.ts';
import { listNames, quote } from '../dataset/wording.ts';
import type { WeightRatio } from '../measures/choices.ts';
import { WEIGHT_RATIO } from '../measures/settings.ts';

/** Bounds such as 1/3 and 3 are typed with a few digits, but must then still not cross. */
const ROUNDING = 1e-14;

/** A name may hold a slash itself, so every slash is tried. */
function findPair(text: string, variables: readonly Variable[]): [number, number] | undefined {
  const positionOf = (name: string): number => variables.findIndex((variable) => variable.name === name.trim());
  const splits = [...text.matchAll(/\//g)].map(({ index }): [number, number] => [
    positionOf(text.slice(0, index)),
    positionOf(text.slice(index + 1)),
  ]);
  return splits.find(([of, over]) => of >= 0 && over >= 0);
}

function readRatio(text: string, variables: readonly Variable[]): WeightRatio | Problem {
  const [, names, low = '0', high] = WEIGHT_RATIO.exec(text) ?? [];
  const refuse = (why: string, fix: string): Problem => ({ reason: `The weight ratio ${quote(text)} ${why}.`, fix });
  const pair = findPair(names, variables);
  if (!pair)
    return refuse('does not name two variables', `Use two of ${listNames(variables.map(({ name }) => name))}.`);
  const [top, bottom] = pair.map((position) => variables[position]);
  if (top === bottom || top.role !== bottom.role || top.kind !== bottom.kind || top.kind === 'bad') {
    return refuse(
      'is not of two inputs, or of two outputs',
      'Name two of one side, both free or both fixed, and no bad.',
    );
  }
  const ratio = { of: pair[0], over: pair[1], low: Number(low), high: high === undefined ? null : Number(high) };
  const inOrder = ratio.high === null ? ratio.low > 0 : ratio.high > 0 && ratio.low <= ratio.high;
  return inOrder && Number.isFinite(ratio.low + (ratio.high ?? 0))
    ? ratio
    : refuse('leaves no range of positive ratios', 'Give the lower bound first, as in 0.5..2.');
}

/** The variables that the bounds, chained together, would have to be worth more than themselves. */
function contradicted(ratios: readonly WeightRatio[], count: number): number[] {
  const least = Array.from({ length: count }, () => new Array<number>(count).fill(0));
  for (const { of, over, low, high } of ratios) {
    least[of][over] = Math.max(least[of][over], low);
    if (high !== null) least[over][of] = Math.max(least[over][of], 1 / high);
  }
  for (let via = 0; via < count; via++) {
    for (const row of least)
      for (let to = 0; to < count; to++) row[to] = Math.max(row[to], row[via] * least[via][to] || 0);
    const found = [...least.keys()].filter((variable) => least[variable][variable] > 1 + ROUNDING);
    if (found.length > 0) return [...new Set([...found, via])].sort((a, b) => a - b);
  }
  return [];
}

export function resolveWeightRatios(
  { variables }: Dataset,
  texts: readonly string[],
  problems: ProblemList,
): WeightRatio[] {
  const ratios: WeightRatio[] = [];
  for (const read of texts.map((text) => readRatio(text, variables))) {
    if ('reason' in read) problems.add(read);
    else ratios.push(read);
  }
  const names =
    ratios.length > 1 ? contradicted(ratios, variables.length).map((position) => variables[position].name) : [];
  if (names.length > 0) {
    problems.add({
      reason: `The weight ratios on ${listNames(names)} contradict each other: no shadow prices meet them all.`,
      fix: 'Widen a range, or leave one out.',
    });
  }
  return ratios;
}
