import * as z from 'zod';
import type { SchemaKit } from '../dataset/setting.ts';
import { SETTINGS, type SettingKey, type Settings } from './all-settings.ts';

/** Named one by one, so that a bundle takes no more of the library than these. */
export const SCHEMA_KIT: SchemaKit = {
  array: z.array,
  boolean: z.boolean,
  enum: z.enum,
  int: z.int,
  literal: z.literal,
  number: z.number,
  object: z.object,
  record: z.record,
  string: z.string,
  tuple: z.tuple,
  union: z.union,
};

type Shape = { [Key in SettingKey]: z.ZodOptional<z.ZodType<NonNullable<Settings[Key]>>> };

/** Of these settings alone, since a schema takes time to build. */
export function schemaOfSettings(keys: readonly SettingKey[]): z.ZodObject<Shape, z.core.$strict> {
  const schemaOf = (key: SettingKey): z.ZodType =>
    SETTINGS[key].schema(SCHEMA_KIT).describe(SETTINGS[key].expects).optional();
  return z.strictObject(Object.fromEntries(keys.map((key) => [key, schemaOf(key)])) as Shape);
}
