import type { Declarations, Setting, Topic, ValuesOf } from '../dataset/setting.ts';
import { toNumber } from '../dataset/spelling.ts';
import { READING_SETTINGS } from '../reading/reading-settings.ts';
import { STUDY_SETTINGS } from './study-settings.ts';

const DECLARATIONS = {
  ...STUDY_SETTINGS,
  ...READING_SETTINGS,
  cellsPerInvocation: {
    topic: 'reading',
    label: 'Cells per invocation',
    help: 'For the service only: how much work a solve invocation gets.',
    argument: 'count',
    expects: 'the number of cells in one solve invocation of the service',
    schema: (z) => z.int().positive(),
    read: toNumber,
  },
} satisfies Declarations;

export type Settings = ValuesOf<typeof DECLARATIONS>;
export type SettingKey = keyof Settings;

/** Every setting of the flags, the settings file, the workbench, the API and the library. */
export const SETTINGS: Readonly<Record<SettingKey, Setting>> = DECLARATIONS;
export const SETTING_KEYS = Object.keys(SETTINGS) as SettingKey[];

export function isSettingKey(key: string): key is SettingKey {
  return Object.hasOwn(SETTINGS, key);
}

export function keysOn(topic: Topic): SettingKey[] {
  return SETTING_KEYS.filter((key) => SETTINGS[key].topic === topic);
}

/** Turns the command line's spelling of settings into the schema's. What it does not know is left for the schema. */
export function normaliseSettings(raw: unknown): unknown {
  if (typeof raw !== 'object' || raw === null || Array.isArray(raw)) return raw;
  const entries = Object.entries(raw).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    entries.map(([spelling, value]) => {
      const camel = spelling.replace(/(?<=[a-z])[-_]([a-z])/g, (_, letter: string) => letter.toUpperCase());
      // The flag is given once for each stage, but a list of them is as naturally called `stages`.
      const key = camel === 'stages' ? 'stage' : camel;
      return [key, (isSettingKey(key) ? SETTINGS[key].read?.(value) : undefined) ?? value];
    }),
  );
}
