import type { Dataset, Stage } from '../../lib/dataset/dataset.ts';

/** Random chains, forks and joins, with the names that `synthesise` gives. `below(n)` draws a whole number under n. */
export function drawStages(count: number, below: (limit: number) => number) {
  const stages = Array.from({ length: count }, (_, k) => ({
    name: `stage ${k + 1}`,
    uses: [] as string[],
    makes: [] as string[],
  }));
  const makers = [...stages.keys()].slice(0, -1).flatMap((k) => [[k], [k, k], [k], k > 0 ? [] : [k]][below(4)]);
  const edges = makers.map((maker) => [maker, maker + 1 + below(count - 1 - maker)]);
  let [inputs, outputs] = [0, 0];
  stages.forEach(({ uses, makes }, k) => {
    const [isFed, feeds] = [1, 0].map((end) => edges.some((edge) => edge[end] === k));
    for (let left = isFed ? below(2) : 1 + below(3); left > 0; left--) uses.push(`x${++inputs}`);
    for (let left = feeds ? below(2) : 1 + below(3); left > 0; left--) makes.push(`y${++outputs}`);
  });
  for (const [maker, user] of edges) {
    stages[maker].makes.push(`y${++outputs}`);
    stages[user].uses.push(`y${outputs}`);
  }
  return { stages, inputs, outputs };
}

/** Gives a unit that has nothing on one side of a stage a typical amount of that side's first variable. */
export function withoutIdleStages(dataset: Dataset, stages: readonly Stage[]): Dataset {
  for (const names of stages.flatMap(({ uses, makes }) => [uses, makes])) {
    const side = dataset.variables.filter(({ name }) => names.includes(name));
    const typical = side[0].means.find((mean) => mean > 0) ?? 1;
    dataset.units.forEach((_, unit) => side.every(({ means }) => means[unit] === 0) && (side[0].means[unit] = typical));
  }
  return dataset;
}
