// The parts of a declaration that many settings share.
import type { ZodType } from 'zod';
import { LIMITS } from './limits.ts';
import type { SchemaKit, Setting } from './setting.ts';
import { listOf, setOf, toKeyword, toName } from './spelling.ts';
import { either } from './wording.ts';

type Kind<Value> = Pick<Setting<Value>, 'argument' | 'schema' | 'read'>;

export const nameSchema = (z: SchemaKit): ZodType<string> => z.string().min(1);

export const SWITCH: Kind<boolean> = { schema: (z) => z.boolean() };

export const COLUMN: Kind<string> = { argument: 'column', schema: nameSchema, read: toName };

export const COLUMNS: Kind<string[]> = {
  argument: 'list',
  schema: (z) => z.array(nameSchema(z)).min(1).max(LIMITS.variables),
  read: listOf(toName),
};

export const UNIT_NAMES: Kind<string[]> = {
  argument: 'list',
  schema: (z) => z.array(nameSchema(z)).min(1).max(LIMITS.units),
  read: setOf(toName),
};

/** One of a few keywords. `options` gives each its words in a menu. */
export function oneOf<Value extends string>(
  subject: string,
  options: Record<Value, string>,
): Kind<Value> & Pick<Setting, 'options' | 'expects'> {
  const values = Object.keys(options) as Value[];
  return {
    argument: 'kind',
    options,
    expects: `${subject}: ${either(values)}`,
    schema: (z) => z.enum(values),
    read: toKeyword,
  };
}
