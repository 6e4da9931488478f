// Which settings a table starts with.
import { InputError } from '../../dataset/errors.ts';
import { ALL_SHEETS } from '../../reading/arrangement/arrange.ts';
import type { Settings } from '../../study/settings.ts';
import { carryChoices, type Carried } from '../choices/carrying.ts';
import { Roles, settled, suggestRoles } from '../choices/roles.ts';
import { accepted, isRefusal, type Source } from '../job.ts';
import type { Preview } from '../worker/preview.ts';
import type { Engine } from './engine.ts';

export const AFRESH = 'None of your inputs and outputs is in this table, so the choices start afresh.';

const NOT_SO_LAID_OUT = {
  periods: 'No periods were found. Head the columns like “Staff 2021”, or give each period or each variable a sheet.',
  joined: 'No two sheets have the same units in their first column.',
};

export type TableLayout = 'plain' | keyof typeof NOT_SO_LAID_OUT;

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

/** Without this, the sheets that are read would change with the roles. */
function allSheetsOf({ sheets }: Preview): string | undefined {
  return sheets.length > 1 ? ALL_SHEETS : undefined;
}

/** The table under these settings, with suggested roles where they give none. Throws an InputError. */
export async function openTable(engine: Engine, data: Source, given?: Settings): Promise<Opened> {
  const table = accepted(await engine.call((tasks) => tasks.previewTable(data, settled(given ?? {}))));
  if (!given && table.offer)
    return openTable(engine, data, { ...table.offer, sheet: table.offer.sheet ?? allSheetsOf(table) });
  const hasRoles = new Roles(headersOf(table), given ?? {}).variables.length > 0;
  if (given && hasRoles) return { table, settings: given, isGuessed: false };
  const sheet = table.sheets.length > 1 ? table.sheet : undefined;
  return {
    table,
    settings: suggestRoles(table.columns, { ...given, sheet: given?.sheet ?? sheet }),
    isGuessed: !hasRoles,
  };
}

/** The file's table in another layout, with roles suggested afresh. Throws an InputError if it has no such layout. */
export async function layOutTable(engine: Engine, data: Source, layout: TableLayout, before: Opened): Promise<Opened> {
  const { encoding, decimal } = before.settings;
  const plain = await openTable(engine, data, { encoding, decimal, sheet: before.table.sheet });
  if (layout === 'plain') return plain;
  const { offer } = plain.table;
  const time = layout === 'periods' ? (offer?.time ?? 'period') : undefined;
  const sheet = (time && offer?.sheet) ?? allSheetsOf(plain.table);
  const opened = await openTable(engine, data, { encoding, decimal, time, sheet });
  if (!opened.table.isRearranged) throw new InputError(NOT_SO_LAID_OUT[layout]);
  return opened;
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
