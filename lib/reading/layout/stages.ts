import type { Stage } from '../../dataset/dataset.ts';
import type { ProblemList } from '../../dataset/errors.ts';
import { feeds, inOrderOfWork, parseStage } from '../../dataset/stages.ts';
import { listNames, quote } from '../../dataset/wording.ts';
import { findColumn, type Column } from './columns.ts';

export interface StageColumns {
  readonly name: string;
  readonly uses: readonly Column[];
  readonly makes: readonly Column[];
}

/** The stages, and the roles that follow from them. */
export interface NetworkColumns {
  readonly stages: readonly StageColumns[];
  readonly inputs: Column[];
  readonly outputs: Column[];
  readonly links: Column[];
}

const ENDS = [
  { end: 'uses', lack: 'input', rule: 'A variable has one user at most' },
  { end: 'makes', lack: 'output', rule: 'A variable has one maker at most' },
] as const;

export function namedBy({ name, uses, makes }: StageColumns, nameOf: (column: Column) => string): Stage {
  return { name, uses: uses.map(nameOf), makes: makes.map(nameOf) };
}

function checkEnds(stages: readonly StageColumns[], problems: ProblemList): void {
  for (const { end, lack, rule } of ENDS) {
    for (const { name } of stages.filter((stage) => stage[end].length === 0)) {
      const fix = 'Write it as USES:MAKES, such as staff,rent:deposits.';
      problems.add({ reason: `The stage ${quote(name)} has no ${lack}.`, fix });
    }
    for (const column of new Set(stages.flatMap((stage) => stage[end]))) {
      const names = stages.filter((stage) => stage[end].includes(column)).map(({ name }) => name);
      if (names.length < 2) continue;
      problems.add({
        column: column.header,
        reason: `It is an ${lack} of more than one stage: ${listNames(names)}.`,
        fix: `${rule}, so split the column into each stage's share.`,
      });
    }
  }
}

function checkOrder(given: readonly StageColumns[], problems: ProblemList): void {
  const stages = given.map((stage) => namedBy(stage, ({ position }) => String(position)));
  const backward = stages.map(({ name, uses, makes }) => ({ name, uses: makes, makes: uses }));
  const free = [...inOrderOfWork(stages), ...inOrderOfWork(backward)].map(({ name }) => name);
  const cycle = stages.filter(({ name }) => !free.includes(name));
  if (cycle.length === 0) return;
  const isLoop = cycle.length === 1 && feeds(cycle[0], cycle[0]);
  const names = listNames(cycle.map(({ name }) => name));
  problems.add({
    reason: isLoop ? `The stage ${names} uses what it makes itself.` : `The stages ${names} form a cycle.`,
    fix: 'No stage may use what it makes, or what is made from that.',
  });
}

function checkStages({ stages }: NetworkColumns, problems: ProblemList): void {
  const names = stages.map(({ name }) => name);
  for (const name of new Set(names.filter((one, k) => names.indexOf(one) < k))) {
    problems.add({ reason: `Two stages are called ${quote(name)}.`, fix: 'Give each a name of its own.' });
  }
  problems.throwIfAny();
  checkEnds(stages, problems);
  checkOrder(stages, problems);
  problems.throwIfAny();
}

/** As far as their columns are found, and whether or not they make a network. */
export function readStages(
  texts: readonly string[],
  columns: readonly Column[],
  problems: ProblemList,
): NetworkColumns {
  const find = (names: readonly string[]): Column[] => [
    ...new Set(names.flatMap((name) => findColumn(name, '--stage', columns, problems) ?? [])),
  ];
  const stages = texts
    .map(parseStage)
    .map(({ name, uses, makes }, k) => ({ name: name ?? `stage ${k + 1}`, uses: find(uses), makes: find(makes) }));
  const [used, made] = [stages.flatMap(({ uses }) => uses), stages.flatMap(({ makes }) => makes)];
  return {
    stages,
    inputs: used.filter((column) => !made.includes(column)),
    outputs: made.filter((column) => !used.includes(column)),
    links: made.filter((column) => used.includes(column)),
  };
}

/** Throws if the stages do not make a network. */
export function findStages(
  texts: readonly string[],
  columns: readonly Column[],
  problems: ProblemList,
): NetworkColumns {
  const network = readStages(texts, columns, problems);
  checkStages(network, problems);
  return network;
}
