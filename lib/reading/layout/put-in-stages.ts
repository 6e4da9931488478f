import type { Stage } from '../../dataset/dataset.ts';
import type { ProblemList } from '../../dataset/errors.ts';
import { quote } from '../../dataset/wording.ts';
import type { Column } from './columns.ts';
import type { VariableLayout } from './companions.ts';
import { namedBy, type NetworkColumns } from './stages.ts';

/** Why a column's role, from a list or a tag, does not go with its place among the stages. */
function conflictOf(column: Column, variable: VariableLayout | undefined, network: NetworkColumns): string | undefined {
  if (network.links.includes(column)) {
    return variable?.kind === 'bad' ? 'It is a bad, and a bad cannot be a link between stages.' : undefined;
  }
  const role = network.inputs.includes(column) ? 'input' : network.outputs.includes(column) ? 'output' : undefined;
  if (role === variable?.role) return undefined;
  if (!role) return `It is ${variable?.kind === 'bad' ? 'a bad' : `an ${variable?.role}`}, but no stage has it.`;
  return `The stages make it an ${role} of the unit, but it is not listed among the ${role}s.`;
}

/** The variables with the links last, and the stages with their variables' names. Throws where the two disagree. */
export function putInStages(
  found: readonly VariableLayout[],
  network: NetworkColumns,
  problems: ProblemList,
): { variables: VariableLayout[]; stages: Stage[] } {
  const variableIn = (column: Column): VariableLayout | undefined => found.find((one) => one.column === column);
  for (const column of new Set([...found.map((one) => one.column), ...network.inputs, ...network.outputs])) {
    const reason = conflictOf(column, variableIn(column), network);
    if (reason) problems.add({ column: column.header, reason, fix: 'Change its role, or the stages.' });
  }
  for (const { name } of network.stages.filter(({ makes }) => makes.every((one) => variableIn(one)?.kind === 'bad'))) {
    problems.add({ reason: `The stage ${quote(name)} has no output but bads.`, fix: 'Add what it is there to make.' });
  }
  problems.throwIfAny();
  const links = network.links.map((column): VariableLayout => ({
    ...(variableIn(column) as VariableLayout),
    role: 'output',
    isLink: true,
    price: null,
    priceNoise: null,
  }));
  return {
    variables: [...found.filter(({ column }) => !network.links.includes(column)), ...links],
    stages: network.stages.map((stage) => namedBy(stage, (column) => (variableIn(column) as VariableLayout).name)),
  };
}
