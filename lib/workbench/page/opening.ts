// Which settings a table starts with.
import type { Settings } from '../../study/settings.ts';
import { carryChoices, type Carried } from '../choices/carrying.ts';
import { Roles, settled, suggestRoles } from '../choices/roles.ts';
import { accepted, isRefusal, type Source } from '../job.ts';
import type { Preview } from '../worker/preview.ts';
import type { Engine } from './engine.ts';

export const AFRESH = 'None of your inputs and outputs is in this table, so the choices start afresh.';

export interface Opened {
  readonly table: Preview;
  readonly settings: Settings;
  /** Whether the inputs and outputs rest on no more than what the headers seem to mean. */
  readonly isGuessed: boolean;
}

function headersOf({ columns }: Preview): string[] {
  return columns.map(({ header }) => header);
}

export function rolesOf({ table, settings }: Opened): Roles {
  return new Roles(headersOf(table), settings, table.unit);
}

/** The table under these settings, with suggested roles where they give none. Throws an InputError. */
export async function openTable(engine: Engine, data: Source, given?: Settings): Promise<Opened> {
  const table = accepted(await engine.call((tasks) => tasks.previewTable(data, settled(given ?? {}))));
  const hasRoles = new Roles(headersOf(table), given ?? {}).variables.length > 0;
  if (given && hasRoles) return { table, settings: given, isGuessed: false };
  const sheet = table.sheets.length > 1 ? table.sheet : undefined;
  return { table, settings: suggestRoles(table.columns, { sheet, ...given }), isGuessed: !hasRoles };
}

/** The table of another file or sheet, with the choices that still apply. Undefined if none does. */
export async function reopenTable(
  engine: Engine,
  data: Source,
  before: Opened,
): Promise<(Opened & Carried) | undefined> {
  const { sheet, ...elsewhere } = before.settings;
  const table = await engine.call((tasks) => tasks.previewTable(data, settled(before.settings)));
  if (isRefusal(table))
    return sheet === undefined ? undefined : reopenTable(engine, data, { ...before, settings: elsewhere });
  const carried = carryChoices(rolesOf(before), headersOf(table));
  return carried && { ...carried, table, isGuessed: before.isGuessed };
}
