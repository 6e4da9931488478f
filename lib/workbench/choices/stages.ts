// The changes that the panel of stages makes to the settings.
import { parseStage, spellStage, type TypedStage } from '../../dataset/stages.ts';
import type { Settings } from '../../study/settings.ts';
import type { ChosenVariable, ColumnRole, Roles } from './roles.ts';

export type End = 'uses' | 'makes';

/** In place of a stage's position: the world outside the unit. */
export const OUTSIDE = -1;

export function stagesIn({ stage = [] }: Settings): TypedStage[] {
  return stage.map(parseStage);
}

function settingsOf(stages: readonly TypedStage[]): Settings {
  if (stages.length > 0) return { stage: stages.map(spellStage), stageWeights: undefined };
  return { stage: undefined, stageWeights: undefined, links: undefined };
}

/** The position of the stage that uses, or makes, a variable. */
export function stageOf(roles: Roles, settings: Settings, { column }: ChosenVariable, end: End): number {
  return stagesIn(settings).findIndex((stage) => stage[end].some((name) => roles.find(name) === column));
}

/** The first two have all the inputs and all the outputs, which leaves only the links to choose. */
export function withOneMore(roles: Roles, settings: Settings): Settings {
  const namesOf = (side: string): string[] =>
    roles.variables.filter(({ role }) => role === side).map(({ column }) => roles.nameOf(column));
  const stages = stagesIn(settings);
  if (stages.length > 0) return settingsOf([...stages, { uses: [], makes: [] }]);
  return settingsOf([
    { uses: namesOf('input'), makes: [] },
    { uses: [], makes: namesOf('output') },
  ]);
}

/** One stage is no network, so the last two go together. */
export function withOneLess(settings: Settings): Settings {
  const stages = stagesIn(settings);
  return settingsOf(stages.length > 2 ? stages.slice(0, -1) : []);
}

export function withName(settings: Settings, position: number, name: string): Settings {
  const stages = stagesIn(settings);
  return {
    stage: stages.with(position, { ...stages[position], name: name.replaceAll('"', '').trim() }).map(spellStage),
  };
}

/** What is only used becomes an input, and what is only made an output. */
export function withPlace(
  roles: Roles,
  settings: Settings,
  variable: ChosenVariable,
  end: End,
  place: number,
): Settings {
  const { column, kind } = variable;
  const stage = stagesIn(settings).map((one, k) => {
    const others = one[end].filter((name) => roles.find(name) !== column);
    return spellStage({ ...one, [end]: k === place ? [...others, roles.nameOf(column)] : others });
  });
  const [isUsed, isMade] = (['uses', 'makes'] as const).map(
    (one) => stageOf(roles, { stage }, variable, one) !== OUTSIDE,
  );
  const side = isUsed === isMade ? variable.role : isUsed ? 'input' : 'output';
  const role: ColumnRole =
    side === variable.role ? roles.of(column.position) : kind === 'fixed' ? `fixed-${side}` : side;
  return { ...roles.assign(column.position, role), stage };
}
